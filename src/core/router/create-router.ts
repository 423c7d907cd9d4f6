import { forHead } from '#server';
import { describeValue } from '../errors/describe.js';
import { readHostAliases } from '../match/host-aliases.js';
import { normalizeMethod } from '../route/methods.js';
import type { Registered } from '../route/table-types.js';
import type { AnyRoutes, Defaults } from '../route/types.js';
import { tableOf } from '../table/table.js';
import type { App } from './app.js';
import { dispatch } from './dispatch.js';
import { addEndpoints, checkMiddleware } from './handlers.js';
import type { Inferring } from './hint-types.js';
import { checkRouterOptions } from './options.js';
import type { HintsFor, Router, RouterHandlers, RouterOptions } from './types.js';

/**
 * Makes an app from a route table and a handler for each of its routes.
 *
 * ```ts
 * export default createRouter(routes, { widget: ({ params }) => new Response(params.id) });
 * ```
 */
export function createRouter<
  R extends AnyRoutes,
  Env = Registered<'env'>,
  State = Registered<'state'>,
  Given = never,
  Hints = HintsFor<Given, R, Env, State>,
>(
  routes: R & (Defaults<Env, State> | object),
  handlers: RouterHandlers<R, Env, State, Hints> | Inferring<Given>,
  options?: NoInfer<RouterOptions<R, Env, State>>,
): Router {
  const settings = { ...options } as RouterOptions;
  checkRouterOptions(settings);
  const table = tableOf(routes);
  const { hostAliases } = settings;
  const app: App = {
    table: hostAliases ? { ...table, aliases: readHostAliases('createRouter', hostAliases, table.aliases) } : table,
    options: settings,
    middleware: checkMiddleware(settings.use ?? [], 'createRouter: `use`'),
    endpoints: [],
  };
  addEndpoints(app, handlers);
  settings.validate?.(app as never);

  return {
    fetch(request, env, ctx) {
      const given = request?.method;
      if (!given) throw notARequest(request);
      const method = normalizeMethod(given);
      // With `{}`, `c.env.NAME` is safe to read on runtimes that pass no `env`.
      const result = dispatch(app, request, method, env ?? {}, ctx);
      if (method !== 'HEAD') return result;
      return result instanceof Promise
        ? result.then((response) => forHead(response, request))
        : forHead(result, request);
    },
  };
}

function notARequest(given: unknown): TypeError {
  return new TypeError(`fetch expects a Request, but got ${describeValue(given)}. Pass new Request(url).`);
}
