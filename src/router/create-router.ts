import { resolveOrigin } from '../link/origin.js';
import { normalMethod } from '../route/methods.js';
import { checkKeys } from '../route/options.js';
import type { AnyRoutes, Defaults, Registered } from '../route/types.js';
import { tableOf } from '../table/table.js';
import type { App } from './app.js';
import { dispatch } from './dispatch.js';
import { checkMiddleware, createEndpoints } from './handlers.js';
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
  const table = tableOf(routes);
  checkKeys('createRouter', options, 'use, origin, notFound, onError, trailingSlash, assetBase, methodOverride');
  const settings = { ...options } as RouterOptions;
  settings.use = [...checkMiddleware(settings.use ?? [])];
  if (![undefined, 'redirect', 'strict'].includes(settings.trailingSlash)) {
    throw new TypeError("trailingSlash must be 'redirect' or 'strict'.");
  }
  if (typeof settings.origin === 'string') resolveOrigin(settings.origin);
  const app: App = { table, options: settings, endpoints: createEndpoints(table, handlers, settings.use) };

  return {
    fetch(request, env, ctx) {
      const method = normalMethod(request.method);
      const answer = dispatch(app, request, method, env ?? NO_ENV, ctx);
      if (method !== 'HEAD') return answer;
      return answer instanceof Promise ? answer.then(withoutBody) : withoutBody(answer);
    },
  };
}

function withoutBody(response: Response): Response {
  // Bun works out `Content-Type` when the headers are first read, and not once the body has been.
  const { status, statusText, headers, body } = response;
  if (!body) return response;
  body.cancel().catch(() => {});
  return new Response(null, { status, statusText, headers });
}
