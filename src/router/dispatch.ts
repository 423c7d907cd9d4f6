import { paramsOf } from '../match/params.js';
import { search } from '../match/search.js';
import type { App } from './app.js';
import { RequestContext } from './context.js';
import { run } from './pipeline.js';
import { forPreflight } from './preflight.js';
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
  if (options.methodOverride && method === 'POST') {
    const wanted = new URLSearchParams(request.url.replace(/^[^?#]*|#.*/g, '')).get('_method');
    if (/^(?:PUT|PATCH|DELETE)$/i.test(wanted!)) method = wanted!.toUpperCase();
  }
  const address = requestAddress(request, table.aliases);
  const match = address && search(table, address, method);
  const params = match && paramsOf(match);
  const route = params && !match.route.movedTo ? match.route : undefined;
  const c = new RequestContext(app, request, env, ctx, method, address, route, params ?? {});

  const endpoint = route
    ? endpoints[route.order]!
    : { middleware: options.use!, handler: answerUnmatched.bind(null, method, match?.route, params) };
  return run(method === 'OPTIONS' ? forPreflight(endpoint, c) : endpoint, c, 0);
}
