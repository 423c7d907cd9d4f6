import { winnerOf } from '../match/resolve.js';
import { normalizeMethod } from '../route/methods.js';
import { type Endpoint, endpointOf } from './app.js';
import { internalsOf } from './context.js';
import type { MiddlewareContext } from './context-types.js';
import { traitsOf } from './middleware/middleware-traits.js';

/** A CORS preflight carries no credentials, so of its target's own middleware only `cors` gets to see it. */
export function forPreflight(endpoint: Endpoint, c: MiddlewareContext): Endpoint {
  const app = internalsOf(c);
  const asked = c.request.headers?.get('access-control-request-method');
  const target = asked && app.address && winnerOf(app.table, normalizeMethod(asked), app.address);
  if (!target) return endpoint;
  const sharedCount = app.middleware.length;
  const own = endpointOf(app, target).middleware.slice(sharedCount);
  const forPreflight = own.filter((step) => traitsOf(step).answersPreflight);
  return { ...endpoint, middleware: endpoint.middleware.toSpliced(sharedCount, 0, ...forPreflight) };
}
