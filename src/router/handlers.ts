import { isGroup } from '../route/group.js';
import { routeError } from '../route/route.js';
import { RouteError } from '../route/route-error.js';
import { type RouteList, routeNamed } from '../route/route-list.js';
import type { AnyRoutes, Registered, Routes, RouteTable } from '../route/types.js';
import type { Endpoint } from './app.js';
import { GUARDS } from './guards-key.js';
import type { Guarded, Middleware } from './types.js';

/** Puts middleware before one handler, or before all the handlers of a group. The first is the outermost. */
export function withMiddleware<
  Handlers,
  R extends AnyRoutes = Routes,
  Env = Registered<'env'>,
  State = Registered<'state'>,
>(
  middleware: readonly Middleware<R, Env, State>[],
  handlers: Handlers | Guarded<Handlers, R, Env, State>,
): Guarded<Handlers, R, Env, State> {
  return { [GUARDS]: { middleware, handlers: handlers as Handlers } };
}

/** A hole in the list would otherwise end the chain early, and skip the guards after it. */
export function checkMiddleware(middleware: readonly Middleware[]): readonly Middleware[] {
  if (!Array.isArray(middleware) || [...middleware].some((step) => typeof step !== 'function')) {
    throw new TypeError('Middleware must be an array of functions.');
  }
  return middleware;
}

/** Pairs each route with its handler and middleware. */
export function createEndpoints(list: RouteList, allHandlers: unknown, use: readonly Middleware[]): Endpoint[] {
  const endpoints: Endpoint[] = [];

  function add(
    table: RouteTable | undefined,
    name: string,
    handlers: unknown,
    middleware: readonly Middleware[],
    owner?: unknown,
  ): void {
    const guards = (handlers as Guarded<unknown> | undefined)?.[GUARDS];
    if (guards) {
      add(table, name, guards.handlers, middleware.concat(checkMiddleware(guards.middleware)), owner);
    } else if (table) {
      addGroup(table, name && `${name}.`, Object(handlers), middleware);
    } else {
      const route = routeNamed(list, name);
      if (typeof handlers !== 'function') {
        throw routeError('missing-handler', route, 'give it a handler, nested as the table is');
      }
      endpoints[route.order] = { middleware, handler: handlers as Endpoint['handler'], owner };
    }
  }

  function addGroup(
    table: RouteTable,
    prefix: string,
    handlers: Record<string, unknown>,
    middleware: readonly Middleware[],
  ): void {
    for (const key of Object.keys(table)) {
      const entry = table[key]!;
      const inherited = key in {} && !Object.hasOwn(handlers, key);
      add(
        isGroup(entry) ? entry.table : undefined,
        prefix + key,
        inherited ? undefined : handlers[key],
        middleware,
        handlers,
      );
    }
    // A controller has fields of its own. In a plain object, a key without a route is a slip.
    const isPlainObject = Object.getPrototypeOf(handlers) === Object.prototype;
    const stray = isPlainObject && Object.keys(handlers).find((key) => !Object.hasOwn(table, key));
    if (stray) {
      throw new RouteError('unknown-route', `The handler "${prefix}${stray}" has no route; add one, or remove it.`);
    }
  }

  add(list.table, '', allHandlers, use);
  return endpoints;
}
