import { locate, lookup, lookupPlain, plainParams } from '../table/lookup.js';
import { normalMethod } from '../table/methods.js';
import { resolveOrigin } from '../table/origin.js';
import { indexOf } from '../table/route-index.js';
import type { AnyRoutes, Registered } from '../table/types.js';
import { type App, RequestContext } from './context.js';
import { checkMiddleware, createEndpoints, type Endpoint, type Guarded } from './handlers.js';
import { statusResponse } from './http-error.js';
import { run } from './pipeline.js';
import type { Answer, ExecutionContext, Handlers, Router, RouterOptions } from './types.js';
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
  routes: R,
  handlers: NoInfer<Handlers<R, Env, State> | Guarded<Handlers<R, Env, State>, R, Env, State>>,
  options?: NoInfer<RouterOptions<R, Env, State>>,
): Router<Env> {
  const index = indexOf(routes);
  const settings = { ...options } as RouterOptions;
  settings.use = [...checkMiddleware(settings.use ?? [])];
  if (typeof settings.origin === 'string') resolveOrigin(settings.origin);
  const app: App = { index, options: settings, endpoints: createEndpoints(index, handlers, settings.use) };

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
  const query = url.indexOf('?');
  if (app.options.methodOverride && method === 'POST' && query >= 0) method = overriddenMethod(url.slice(query));

  const route = url[0] !== '/' && lookupPlain(app.index, url, start, query < 0 ? url.length : query, method);
  if (!route) return dispatchUnusual(app, request, method, env, ctx);
  return run(
    app.endpoints[route.order]!,
    new RequestContext(app, request, env, ctx, route, plainParams(route, url)),
    0,
  );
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
  if (match?.params) {
    return run(
      app.endpoints[match.route.order]!,
      new RequestContext(app, request, env, ctx, match.route, match.params),
      0,
    );
  }
  const endpoint: Endpoint = {
    middleware: app.options.use!,
    handler: (c) =>
      path && !match ? answerUnmatched(app, c, path, hostname, method) : statusResponse(path ? 400 : 414),
  };
  if (path && method === 'OPTIONS') {
    const target = lookup(app.index, path, request.headers.get('access-control-request-method') ?? method, hostname);
    const guards = target ? app.endpoints[target.route.order]!.middleware.slice(endpoint.middleware.length) : [];
    endpoint.middleware = endpoint.middleware.concat(
      guards.filter((guard: PreflightMiddleware) => guard.answersPreflight),
    );
  }
  return run(endpoint, new RequestContext(app, request, env, ctx, undefined, {}), 0);
}

function overriddenMethod(search: string): string {
  const wanted = new URLSearchParams(search.split('#')[0]).get('_method') ?? '';
  return /^(?:PUT|PATCH|DELETE)$/i.test(wanted) ? wanted.toUpperCase() : 'POST';
}

function withoutBody(response: Response): Response {
  // Bun works out `Content-Type` when the headers are first read, and not once the body has been.
  const { status, statusText, headers, body } = response;
  if (!body) return response;
  body.cancel().catch(() => {});
  return new Response(null, { status, statusText, headers });
}
