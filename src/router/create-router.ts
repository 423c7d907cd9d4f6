import { normalMethod } from '../table/methods.js';
import { checkKeys } from '../table/options.js';
import { resolveOrigin } from '../table/origin.js';
import { indexOf } from '../table/route-index.js';
import type { AnyRoutes, Defaults, Registered } from '../table/types.js';
import type { App } from './context.js';
import { dispatch } from './dispatch.js';
import { checkMiddleware, createEndpoints } from './handlers.js';
import { statusResponse } from './http-error.js';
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
  const index = indexOf(routes);
  checkKeys('createRouter', options, 'use, origin, notFound, onError, trailingSlash, assetBase, methodOverride');
  const settings = { ...options } as RouterOptions;
  settings.use = [...checkMiddleware(settings.use ?? [])];
  if (![undefined, 'redirect', 'strict'].includes(settings.trailingSlash)) {
    throw new TypeError("trailingSlash must be 'redirect' or 'strict'.");
  }
  if (typeof settings.origin === 'string') resolveOrigin(settings.origin);
  const app: App = {
    index,
    options: settings,
    endpoints: createEndpoints(index, handlers, settings.use),
    notFound: { middleware: settings.use, handler: settings.notFound ?? (() => statusResponse(404)), owner: undefined },
  };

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
