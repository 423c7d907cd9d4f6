import { isGroup } from '../table/define-routes.js';
import { routeError } from '../table/route.js';
import { RouteError } from '../table/route-error.js';
import { type RouteIndex, routeNamed } from '../table/route-index.js';
import type { AnyRoutes, Registered, Routes, RouteTable } from '../table/types.js';
import type { Answer, Middleware, MiddlewareContext } from './types.js';

/** All that runs for a route. */
export interface Endpoint {
  middleware: readonly Middleware[];
  handler: (c: MiddlewareContext) => Answer;
  /** The object that holds the handler, so that a controller's methods keep their `this`. */
  owner: unknown;
}

const GUARDS = Symbol();

/** Handlers behind middleware, as `withMiddleware` returns them. */
export interface Guarded<Handlers, R extends AnyRoutes = Routes, Env = Registered<'env'>, State = Registered<'state'>> {
  readonly [GUARDS]: {
    middleware: readonly Middleware<R, Env, State>[];
    /** They may be guarded in turn. To say so here would bury the cause of a type error. */
    handlers: Handlers;
  };
}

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
export function createEndpoints(index: RouteIndex, allHandlers: unknown, use: readonly Middleware[]): Endpoint[] {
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
      const route = routeNamed(index, name);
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

  add(index.table, '', allHandlers, use);
  return endpoints;
}
