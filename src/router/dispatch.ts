import { paramsOf } from '../match/params.js';
import { search } from '../match/search.js';
import type { App, Endpoint } from './app.js';
import { RequestContext } from './context.js';
import { statusResponse } from './http-error.js';
import { run } from './pipeline.js';
import { requestAddress } from './request-address.js';
import type { Answer, ExecutionContext, Middleware } from './types.js';
import { answerUnmatched } from './unmatched.js';

/** Middleware that can answer a CORS preflight for the routes it hangs on, where no other middleware of theirs runs. */
interface PreflightMiddleware extends Middleware {
  answersPreflight?: true;
}

/** Picks the endpoint for a request, and runs it. */
export function dispatch(
  app: App,
  request: Request,
  method: string,
  env: unknown,
  ctx: ExecutionContext | undefined,
): Answer {
  const { table, options, endpoints } = app;
  if (options.methodOverride && method === 'POST') method = overriddenMethod(request.url);
  const address = requestAddress(request);
  const match = address && search(table, address, method);
  const params = match && paramsOf(match);
  const route = params && match.route;

  let endpoint = route
    ? endpoints[route.order]!
    : routerEndpoint(app, method, !address || match ? 400 : !address.path && 414);
  const asked = method === 'OPTIONS' && request.headers.get('access-control-request-method');
  const target = asked && address && search(table, address, asked);
  if (target) endpoint = withPreflightGuards(app, endpoint, endpoints[target.route.order]!);
  return run(endpoint, new RequestContext(app, request, env, ctx, address, route, params ?? {}), 0);
}

/** For a request that reaches no route, or that is refused with a status whatever the routes. */
function routerEndpoint({ options }: App, method: string, refusal: number | false): Endpoint {
  return { middleware: options.use!, handler: (c) => (refusal ? statusResponse(refusal) : answerUnmatched(c, method)) };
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
