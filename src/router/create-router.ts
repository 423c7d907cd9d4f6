import { forHead } from '#server';
import { resolveOrigin } from '../link/origin.js';
import type { HostAliases } from '../match/host-aliases.js';
import { normalMethod } from '../route/methods.js';
import { checkKeys } from '../route/options.js';
import { routeError } from '../route/route.js';
import type { AnyRoutes, Defaults, Registered } from '../route/types.js';
import { tableOf } from '../table/table.js';
import type { App } from './app.js';
import { dispatch } from './dispatch.js';
import { addEndpoints, checkMiddleware } from './handlers.js';
import type { Handlers, MaybeGuarded, Router, RouterOptions } from './types.js';

/** So that `c.env.NAME` is safe to read on runtimes that pass no `env`. */
const NO_ENV = Object.freeze({});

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
  checkKeys(
    'createRouter',
    options,
    'use, origin, notFound, onError, renderError, trailingSlash, assetBase, methodOverride, hostAliases, validate',
  );
  const settings = { ...options } as RouterOptions;
  const { origin, trailingSlash = 'strict', hostAliases } = settings;
  settings.use = checkMiddleware(settings.use ?? []);
  if (trailingSlash !== 'strict' && trailingSlash !== 'redirect')
    throw new TypeError("trailingSlash must be 'redirect' or 'strict'.");
  if (typeof origin === 'string') resolveOrigin(origin);
  const table = { ...tableOf(routes), aliases: hostAliases && readAliases(hostAliases) };
  const app: App = { table, options: settings, endpoints: [] };
  addEndpoints(app, handlers);
  const checked = table.all.find(
    ({ definition: { params, query, headers, body, responses } }) => params ?? query ?? headers ?? body ?? responses,
  );
  if (settings.validate) (settings.validate as (app: App) => void)(app);
  else if (checked)
    throw routeError('missing-handler', checked, 'its schemas need { validate: validator() }, from waymark/contract');

  return {
    fetch(request, env, ctx) {
      const method = normalMethod(request?.method ?? refuseRequest());
      const answer = dispatch(app, request, method, env ?? NO_ENV, ctx);
      if (method !== 'HEAD') return answer;
      return answer instanceof Promise
        ? answer.then((response) => forHead(response, request))
        : forHead(answer, request);
    },
  };
}

function refuseRequest(): never {
  throw new TypeError('fetch needs a Request.');
}

/** The longest alias comes first, so that `api.localhost` beats `localhost`. */
function readAliases(hostAliases: Record<string, string>): HostAliases {
  const pairs = Object.entries(hostAliases);
  if (!/^[a-z\d_,.-]*$/.test(`${pairs}`))
    throw new TypeError('hostAliases must be hostnames in lower case, with no port.');
  return pairs.sort(([a], [b]) => b.length - a.length);
}
