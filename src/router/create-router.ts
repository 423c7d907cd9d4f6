import { forHead } from '#server';
import { resolveOrigin } from '../link/origin.js';
import { normalMethod } from '../route/methods.js';
import { checkKeys } from '../route/options.js';
import type { AnyRoutes, Defaults, Registered } from '../route/types.js';
import { tableOf } from '../table/table.js';
import type { App } from './app.js';
import { dispatch } from './dispatch.js';
import { addEndpoints, checkMiddleware } from './handlers.js';
import type { Handlers, MaybeGuarded, Router, RouterOptions } from './types.js';

/**
 * Makes an app from a route table and a handler for each of its routes.
 *
 * ```ts
 * export default createRouter(routes, { widget: ({ params }) => new Response(params.id) });
 * ```
 */
export function createRouter<R extends AnyRoutes, Env = Registered<'env'>, State = Registered<'state'>>(
  routes: R & (Defaults<Env, State> | object),
  handlers: MaybeGuarded<Handlers<NoInfer<R>, NoInfer<Env>, NoInfer<State>>, NoInfer<R>, NoInfer<Env>, NoInfer<State>>,
  options?: NoInfer<RouterOptions<R, Env, State>>,
): Router {
  checkKeys('createRouter', options, [
    'use',
    'origin',
    'notFound',
    'onError',
    'renderError',
    'trailingSlash',
    'assetBase',
    'methodOverride',
    'hostAliases',
    'validate',
  ]);
  const settings = { ...options } as RouterOptions;
  const { origin, trailingSlash = 'strict', hostAliases, validate } = settings;
  settings.use = checkMiddleware(settings.use ?? []);
  if (trailingSlash !== 'strict' && trailingSlash !== 'redirect') {
    throw new TypeError("trailingSlash must be 'redirect' or 'strict'.");
  }
  if (typeof origin === 'string') resolveOrigin(origin);
  // The longest alias comes first, so that `api.localhost` beats `localhost`.
  const aliases = hostAliases && Object.entries(hostAliases).sort(([a], [b]) => b.length - a.length);
  if (/[^a-z\d_,.-]/.test(`${aliases}`)) throw new TypeError('hostAliases must be hosts in lower case.');
  const app: App = { table: { ...tableOf(routes), aliases }, options: settings, endpoints: [] };
  addEndpoints(app, handlers);
  validate?.(app as never);

  return {
    fetch(request, env, ctx) {
      const given = request?.method;
      if (!given) throw new TypeError('Expected a Request.');
      const method = normalMethod(given);
      // With `{}`, `c.env.NAME` is safe to read on runtimes that pass no `env`.
      const answer = dispatch(app, request, method, env ?? {}, ctx);
      if (method !== 'HEAD') return answer;
      return answer instanceof Promise
        ? answer.then((response) => forHead(response, request))
        : forHead(answer, request);
    },
  };
}
