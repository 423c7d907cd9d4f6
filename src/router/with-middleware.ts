import { search } from '../match/search.js';
import type { AnyRoutes, Registered, Routes } from '../route/types.js';
import type { Endpoint } from './app.js';
import { backstage } from './context.js';
import { GUARDS } from './guards-key.js';
import { traitsOf } from './middleware-traits.js';
import type { Behind, InFront, MiddlewareContext, Steps } from './types.js';

/**
 * Puts middleware before one handler, or before all the handlers of a group. The first is the outermost.
 * What a `guard` in the list gives is in the type of `state` for all that comes after it.
 */
export function withMiddleware<
  Handlers,
  R extends AnyRoutes = Routes,
  Env = Registered<'env'>,
  State = Registered<'state'>,
  Found = never,
  List = unknown,
>(
  middleware: Steps<Found, List, R, Env, State>,
  handlers: Behind<Found, List, Handlers, R, Env, State>,
): InFront<Found, List, Handlers, R, Env, State> {
  return { [GUARDS]: { middleware, handlers, forPreflight } } as never;
}

/** A CORS preflight carries no credentials, so of its target's own middleware only `cors` gets to see it. */
function forPreflight(endpoint: Endpoint, c: MiddlewareContext): Endpoint {
  const { table, options, endpoints, address } = backstage(c);
  const asked = c.request.headers.get('access-control-request-method');
  const target = asked && address && search(table, address, asked);
  if (!target) return endpoint;
  const shared = options.use!.length;
  const guards = endpoints[(target.route.movedTo ?? target.route).order]!.middleware.slice(shared).filter(
    (guard) => traitsOf(guard).answersPreflight,
  );
  return { ...endpoint, middleware: endpoint.middleware.toSpliced(shared, 0, ...guards) };
}
