import { search } from '../match/search.js';
import type { Endpoint } from './app.js';
import { backstage } from './context.js';
import { traitsOf } from './middleware-traits.js';
import type { MiddlewareContext } from './types.js';

/** A CORS preflight carries no credentials, so of its target's own middleware only `cors` gets to see it. */
export function forPreflight(endpoint: Endpoint, c: MiddlewareContext): Endpoint {
  const { table, options, endpoints, address } = backstage(c);
  const asked = c.request.headers?.get('access-control-request-method');
  const target = asked && address && search(table, address, asked);
  if (!target) return endpoint;
  const shared = options.use!.length;
  const guards = endpoints[(target.route.movedTo ?? target.route).order]!.middleware.slice(shared).filter(
    (guard) => traitsOf(guard).answersPreflight,
  );
  return { ...endpoint, middleware: endpoint.middleware.toSpliced(shared, 0, ...guards) };
}
