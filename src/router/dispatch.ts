import type { Match } from '../match/match.js';
import { type Params, paramsOf } from '../match/params.js';
import { search } from '../match/search.js';
import type { App, Endpoint } from './app.js';
import { RequestContext } from './context.js';
import { run } from './pipeline.js';
import { requestAddress } from './request-address.js';
import type { Answer, ExecutionContext } from './types.js';
import { answerUnmatched } from './unmatched.js';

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
  const address = requestAddress(request, table.aliases);
  const match = address && search(table, address, method);
  const params = match && paramsOf(match);
  const route = params && !match.route.movedTo ? match.route : undefined;
  const c = new RequestContext(app, request, env, ctx, address, route, params ?? {});

  const endpoint = route ? endpoints[route.order]! : routerEndpoint(app, method, match, params);
  return run(method === 'OPTIONS' && app.forPreflight ? app.forPreflight(endpoint, c) : endpoint, c, 0);
}

function routerEndpoint(
  { options }: App,
  method: string,
  match: Match | undefined,
  params: Params | undefined,
): Endpoint {
  return { middleware: options.use!, handler: (c) => answerUnmatched(c, method, match?.route, params) };
}

function overriddenMethod(url: string): string {
  const wanted = new URLSearchParams(/^[^?#]*([^#]*)/.exec(url)![1]).get('_method') ?? '';
  return /^(?:PUT|PATCH|DELETE)$/i.test(wanted) ? wanted.toUpperCase() : 'POST';
}
