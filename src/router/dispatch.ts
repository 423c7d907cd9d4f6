import { isNearMiss, locate, lookup, lookupPlain, plainMiss, plainParams } from '../table/lookup.js';
import { type App, RequestContext } from './context.js';
import type { Endpoint } from './handlers.js';
import { statusResponse } from './http-error.js';
import { run } from './pipeline.js';
import type { Answer, ExecutionContext, Middleware } from './types.js';
import { answerUnmatched } from './unmatched.js';

/** Middleware that can answer a CORS preflight for the routes it hangs on, where no other middleware of theirs runs. */
interface PreflightMiddleware extends Middleware {
  answersPreflight?: true;
}

const HOST_AND_PORT = /^(?:[\w.-]*|\[[\w:.]+\])(?::\d*)?$/;

/** Picks the endpoint for a request, and runs it. */
export function dispatch(
  app: App,
  request: Request,
  method: string,
  env: object,
  ctx: ExecutionContext | undefined,
): Answer {
  const { url } = request;
  // Deno and workerd paste the `Host` header into the URL, where a `\`, `/` or `?` in it would start the path.
  if (!HOST_AND_PORT.test(request.headers?.get('host') ?? '')) {
    const endpoint = { ...app.notFound, handler: () => statusResponse(400) };
    return run(endpoint, new RequestContext(app, request, env, ctx, undefined, {}), 0);
  }
  // The first slash after the shortest start that a URL can have, `http://a`.
  const start = url.indexOf('/', 8);
  if (app.options.methodOverride && method === 'POST') method = overriddenMethod(url);

  if (method !== 'OPTIONS' && url[0] !== '/') {
    const route = lookupPlain(app.index, url, start, method);
    if (route) {
      return run(
        app.endpoints[route.order]!,
        new RequestContext(app, request, env, ctx, route, plainParams(route, url)),
        0,
      );
    }
    const path = plainMiss(url);
    if (path) {
      const endpoint = isNearMiss() ? unmatchedEndpoint(app, path, '', method) : app.notFound;
      return run(endpoint, new RequestContext(app, request, env, ctx, undefined, {}), 0);
    }
  }
  return dispatchUnusual(app, request, method, env, ctx);
}

/** For a path that needs normalizing or decoding, a table with hosts, and a preflight. */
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
  let endpoint: Endpoint;
  if (route) endpoint = app.endpoints[route.order]!;
  else if (path && !match) endpoint = unmatchedEndpoint(app, path, hostname, method);
  else endpoint = { ...app.notFound, handler: () => statusResponse(path ? 400 : 414) };
  const asked = method === 'OPTIONS' && request.headers.get('access-control-request-method');
  const target = path && asked && lookup(app.index, path, asked, hostname);
  if (target) endpoint = withPreflightGuards(app, endpoint, app.endpoints[target.route.order]!);
  return run(endpoint, new RequestContext(app, request, env, ctx, route, match?.params ?? {}), 0);
}

function unmatchedEndpoint(app: App, path: string, hostname: string, method: string): Endpoint {
  return { ...app.notFound, handler: (c) => answerUnmatched(app, c, path, hostname, method) };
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
