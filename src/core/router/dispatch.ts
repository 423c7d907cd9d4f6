import { type Resolution, resolve } from '../match/resolve.js';
import { type App, type Endpoint, endpointOf } from './app.js';
import { RequestContext } from './context.js';
import type { Answer, ExecutionContext } from './context-types.js';
import { run } from './pipeline.js';
import { forPreflight } from './preflight.js';
import { requestAddress } from './request-address.js';
import { respondUnmatched } from './unmatched.js';

/** Picks the endpoint for a request, and runs it. */
export function dispatch(
  app: App,
  request: Request,
  sentMethod: string,
  env: unknown,
  ctx: ExecutionContext | undefined,
): Answer {
  const { table, options } = app;
  const method = options.methodOverride && sentMethod === 'POST' ? overriddenMethod(request) : sentMethod;
  const address = requestAddress(request, table.aliases);
  const resolution = address && resolve(table, method, address, options.trailingSlash ?? 'redirect');

  const route = resolution?.kind === 'matched' ? resolution.route : undefined;
  const params = resolution?.kind === 'matched' || resolution?.kind === 'moved' ? resolution.params : {};
  const c = new RequestContext(app, request, env, ctx, method, address, route, params);
  const endpoint = route ? endpointOf(app, route) : unmatchedEndpoint(app, resolution);
  return run(method === 'OPTIONS' ? forPreflight(endpoint, c) : endpoint, c, 0);
}

/** An HTML form can only POST, so it names the method that it means in `?_method=`. */
function overriddenMethod({ url }: Request): string {
  const query = /^[^?#]*(\?[^#]*)/.exec(url)?.[1];
  const wanted = new URLSearchParams(query).get('_method') ?? '';
  return /^(?:PUT|PATCH|DELETE)$/i.test(wanted) ? wanted.toUpperCase() : 'POST';
}

/** The router's own responses pass through the app's middleware too. */
function unmatchedEndpoint(app: App, resolution: Resolution | undefined): Endpoint {
  return { middleware: app.middleware, handler: (c) => respondUnmatched(app, resolution, c) };
}
