import { isGroup } from '../route/group.js';
import { routeError } from '../route/route.js';
import { RouteError } from '../route/route-error.js';
import { routeNamed } from '../route/route-list.js';
import type { RouteTable } from '../route/types.js';
import type { App, Endpoint } from './app.js';
import { GUARDS } from './guards-key.js';
import type { Guarded, Middleware } from './types.js';

/** A copy of the list. A hole in it would end the chain early, and skip the guards after it. */
export function checkMiddleware(middleware: readonly Middleware[]): Middleware[] {
  const copy = Array.isArray(middleware) ? [...middleware] : undefined;
  if (copy?.every((step) => typeof step === 'function')) return copy;
  throw new TypeError('Middleware must be an array of functions.');
}

/** Pairs each route with its handler and middleware. */
export function addEndpoints(app: App, allHandlers: unknown): void {
  function add(
    entry: RouteTable[string],
    name: string,
    given: unknown,
    middleware: readonly Middleware[],
    owner?: unknown,
  ): void {
    const handlers = Object(given);
    const guards: Guarded<unknown>[typeof GUARDS] | undefined = handlers[GUARDS];
    if (guards) {
      add(entry, name, guards.handlers, [...middleware, ...checkMiddleware(guards.middleware)], owner);
    } else if (isGroup(entry)) {
      const { table } = entry;
      const prefix = name && `${name}.`;
      for (const key of Object.keys(table)) {
        const isInherited = key in {} && !Object.hasOwn(handlers, key);
        add(table[key]!, prefix + key, !isInherited && handlers[key], middleware, handlers);
      }
      // A controller has fields of its own. In a plain object, a key without a route is a slip.
      const stray = Object.keys(handlers).find((key) => !Object.hasOwn(table, key));
      if (stray && handlers.constructor === Object)
        throw new RouteError('unknown-route', `The handler "${prefix}${stray}" has no route.`);
    } else {
      const route = routeNamed(app.table, name);
      if (typeof given !== 'function') {
        throw routeError('missing-handler', route, 'give it a handler');
      }
      const { params, query, headers, body, responses } = route.definition;
      if (!app.options.validate && (params ?? query ?? headers ?? body ?? responses)) {
        throw routeError('missing-handler', route, 'schemas need { validate: validator() } from waymark/contract');
      }
      app.endpoints[route.order] = { middleware, handler: given as Endpoint['handler'], declared: given, owner };
    }
  }

  add({ prefix: '', table: app.table.table }, '', allHandlers, app.options.use!);
}
