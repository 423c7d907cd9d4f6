import type { Resolution } from '../match/resolve.js';
import { type App, type Endpoint, endpointOf } from './app.js';
import { RequestContext } from './context.js';
import type { Answer, ExecutionContext } from './context-types.js';
import { run } from './pipeline.js';
import { forPreflight } from './preflight.js';
import { routeRequest } from './routing.js';
import { respondUnmatched } from './unmatched.js';
import { unmatchedParams } from './unmatched-params.js';

/** Picks the endpoint for a request, and runs it. */
export function dispatch(
  app: App,
  request: Request,
  sentMethod: string,
  env: unknown,
  ctx: ExecutionContext | undefined,
): Answer {
  const { method, address, resolution } = routeRequest(app, request, sentMethod);
  const route = resolution?.kind === 'matched' ? resolution.route : undefined;
  const found = resolution?.kind === 'matched' || resolution?.kind === 'moved' ? resolution.params : undefined;
  const { table } = app;
  const linkParams = found ?? (table.carry || table.defaults ? unmatchedParams(table, address) : undefined);
  // An error page needs to know its locale. Other apps' middleware counts on no params where there is no route.
  const params = (found || table.defaults || table.localeParam ? linkParams : undefined) ?? {};
  const c = new RequestContext(app, request, env, ctx, method, address, route, params, linkParams);
  const endpoint = route ? endpointOf(app, route) : unmatchedEndpoint(app, resolution);
  return run(method === 'OPTIONS' ? forPreflight(endpoint, c) : endpoint, c, 0);
}

/** The router's own responses pass through the app's middleware too. */
function unmatchedEndpoint(app: App, resolution: Resolution | undefined): Endpoint {
  return { middleware: app.middleware, handler: (c) => respondUnmatched(app, resolution, c) };
}
