import { isSureMiss, locate, lookup, lookupPlain, plainParams } from '../table/lookup.js';
import { normalMethod } from '../table/methods.js';
import { checkKeys } from '../table/options.js';
import { resolveOrigin } from '../table/origin.js';
import { indexOf } from '../table/route-index.js';
import type { AnyRoutes, Defaults, Registered } from '../table/types.js';
import { type App, RequestContext } from './context.js';
import { checkMiddleware, createEndpoints, type Endpoint } from './handlers.js';
import { statusResponse } from './http-error.js';
import { run } from './pipeline.js';
import type { Answer, ExecutionContext, Handlers, MaybeGuarded, Router, RouterOptions } from './types.js';
import { answerUnmatched, type PreflightMiddleware } from './unmatched.js';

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
  if (![undefined, 'redirect', 'strict'].includes(settings.trailingSlash))
    throw new TypeError("trailingSlash must be 'redirect' or 'strict'.");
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

function dispatch(app: App, request: Request, method: string, env: object, ctx: ExecutionContext | undefined): Answer {
  const { url } = request;
  // The first slash after the shortest start that a URL can have, `http://a`.
  const start = url.indexOf('/', 8);
  if (app.options.methodOverride && method === 'POST') method = overriddenMethod(url);

  if (method !== 'OPTIONS' && url[0] !== '/') {
    const route = lookupPlain(app.index, url, start, method);
    if (route || isSureMiss(url)) {
      const c = new RequestContext(app, request, env, ctx, route, route ? plainParams(route, url) : {});
      return run(route ? app.endpoints[route.order]! : app.notFound, c, 0);
    }
  }
  return dispatchUnusual(app, request, method, env, ctx);
}

/** For a path that needs normalizing or decoding, for a table with hosts, and for a request that no route takes. */
function dispatchUnusual(
  app: App,
  request: Request,
  method: string,
  env: object,
  ctx: ExecutionContext | undefined,
): Answer {
  const { hostname, path } = locate(request.url);
  const match = path ? lookup(app.index, path, method, hostname) : undefined;
  const route = match?.params && match.route;
  let endpoint: Endpoint = route
    ? app.endpoints[route.order]!
    : {
        middleware: app.options.use!,
        handler: (c) =>
          path && !match ? answerUnmatched(app, c, path, hostname, method) : statusResponse(path ? 400 : 414),
      };
  const asked = method === 'OPTIONS' && request.headers.get('access-control-request-method');
  const target = path && asked && lookup(app.index, path, asked, hostname);
  if (target) endpoint = withPreflightGuards(app, endpoint, app.endpoints[target.route.order]!);
  return run(endpoint, new RequestContext(app, request, env, ctx, route, match?.params ?? {}), 0);
}

/** A preflight carries no credentials, so of its target's own middleware only `cors` gets to see it. */
function withPreflightGuards({ options }: App, endpoint: Endpoint, target: Endpoint): Endpoint {
  const shared = options.use!.length;
  const guards = target.middleware.slice(shared).filter((guard: PreflightMiddleware) => guard.answersPreflight);
  return { ...endpoint, middleware: endpoint.middleware.toSpliced(shared, 0, ...guards) };
}

function overriddenMethod(url: string): string {
  const wanted = new URLSearchParams(/^[^?#]*([^#]*)/.exec(url)![1]).get('_method') ?? '';
  return /^(?:PUT|PATCH|DELETE)$/i.test(wanted) ? wanted.toUpperCase() : 'POST';
}

function withoutBody(response: Response): Response {
  // Bun works out `Content-Type` when the headers are first read, and not once the body has been.
  const { status, statusText, headers, body } = response;
  if (!body) return response;
  body.cancel().catch(() => {});
  return new Response(null, { status, statusText, headers });
}
