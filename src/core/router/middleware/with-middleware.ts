import type { Registered } from '../../route/table-types.js';
import type { AnyRoutes, Routes } from '../../route/types.js';
import type { Behind, InFront, Steps } from './guard-types.js';
import { GUARDS } from './guards-key.js';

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
  Expected = unknown,
  App extends AnyRoutes = R,
>(
  middleware: Steps<Found, List, Expected, R, App, Env, State>,
  handlers: Behind<Found, List, Handlers, R, Env, State>,
): InFront<Found, List, Handlers, Expected, R, App, Env, State> {
  return { [GUARDS]: { middleware, handlers } } as never;
}
