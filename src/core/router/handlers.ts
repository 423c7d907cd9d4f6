/*
 * Pairs each route with its handler, and with the middleware that `use` and `withMiddleware` put in front of it.
 */

import { describeValue } from '../errors/describe.js';
import { didYouMean } from '../errors/did-you-mean.js';
import { RouteError } from '../errors/route-error.js';
import { isGroup } from '../route/inherit.js';
import { type Route, routeError } from '../route/route.js';
import { routeNamed } from '../route/route-named.js';
import type { RouteTable } from '../route/table-types.js';
import type { App, Endpoint } from './app.js';
import type { Middleware } from './context-types.js';
import type { Guarded } from './middleware/guard-types.js';
import { GUARDS } from './middleware/guards-key.js';

/** A copy of the list. A hole in it would end the chain early, and skip the guards after it. */
export function checkMiddleware(middleware: readonly Middleware[], where: string): Middleware[] {
  if (!Array.isArray(middleware)) {
    throw new TypeError(
      `${where} must be an array of functions, not ${describeValue(middleware)}. Write [middleware].`,
    );
  }
  const copy = [...middleware];
  const position = copy.findIndex((step) => typeof step !== 'function');
  if (position < 0) return copy;
  const problem = `item ${position} is ${describeValue(copy[position])}. Check its import, or leave it out`;
  throw new TypeError(`${where} must be an array of functions, but ${problem}.`);
}

/** A place in the handlers that the app gave, which nest as its table does. */
interface HandlerPosition {
  /** The full name of the route or group, which is empty for the whole table. */
  readonly name: string;
  readonly given: unknown;
  /** The object that holds it. */
  readonly owner: object | undefined;
  /** All that is in front of it. */
  readonly middleware: readonly Middleware[];
}

export function addEndpoints(app: App, handlers: unknown): void {
  // The entries that `defineRoutes` was given, as one group.
  const whole = { prefix: '', table: app.table.table };
  addEntry(app, whole, { name: '', given: handlers, owner: undefined, middleware: app.middleware });
}

function addEntry(app: App, entry: RouteTable[string] | undefined, place: HandlerPosition): void {
  const guarded = (place.given as Partial<Guarded<unknown>> | undefined)?.[GUARDS];
  if (guarded) {
    const where = `withMiddleware${place.name && ` at "${place.name}"`}`;
    rejectSpread(Object.keys(place.given as object), where);
    const added = checkMiddleware(guarded.middleware, `The middleware of ${where}`);
    addEntry(app, entry, { ...place, given: guarded.handlers, middleware: [...place.middleware, ...added] });
  } else if (isGroup(entry)) {
    addGroup(app, entry.table, place);
  } else {
    addRoute(app, routeNamed(app.table, place.name), place);
  }
}

/** In `{ login, ...withMiddleware([signedIn], { account }) }`, the spread would hide the handlers beside it. */
function rejectSpread([beside]: string[], where: string): void {
  if (beside === undefined) return;
  const advice = 'Wrap each handler by itself, or put the guarded routes in a group and wrap its handlers';
  throw new RouteError('missing-handler', `${where} can't be spread beside the handler "${beside}". ${advice}.`);
}

function addGroup(app: App, table: RouteTable, { name, given, middleware }: HandlerPosition): void {
  const handlers: Record<string, unknown> = Object(given);
  const prefix = name ? `${name}.` : '';
  const keys = Object.keys(table);
  for (const key of keys) {
    // A controller's methods are inherited, but so is every object's `toString`.
    const isBuiltIn = key in Object.prototype && !Object.hasOwn(handlers, key);
    const place = { name: prefix + key, given: isBuiltIn ? undefined : handlers[key], owner: handlers, middleware };
    addEntry(app, table[key], place);
  }
  // A controller has fields of its own. In a plain object, a key without a route is a mistake.
  const stray = Object.keys(handlers).find((key) => !Object.hasOwn(table, key));
  if (stray !== undefined && handlers.constructor === Object) {
    const advice = didYouMean(stray, keys) || ' Add one to the table, or remove the handler.';
    throw new RouteError('unknown-route', `The handler "${prefix}${stray}" has no route.${advice}`);
  }
}

function addRoute(app: App, route: Route, { given, owner, middleware }: HandlerPosition): void {
  if (typeof given !== 'function') throw missingHandler(route, given, owner);
  const { params, query, headers, body, responses } = route.definition;
  if (!app.options.validate && (params ?? query ?? headers ?? body ?? responses)) {
    const advice = 'Give createRouter { validate: validator() } from waymark/contract';
    throw routeError('missing-handler', route, `it has schemas, but nothing checks them. ${advice}`);
  }
  app.endpoints[route.order] = { middleware, handler: given as Endpoint['handler'], declared: given, owner };
}

function missingHandler(route: Route, given: unknown, owner: object | undefined): RouteError {
  if (given !== undefined) {
    return routeError(
      'missing-handler',
      route,
      `its handler is ${describeValue(given)}. Give createRouter a function for it`,
    );
  }
  const key = route.name.slice(route.name.lastIndexOf('.') + 1);
  const misspelt = Object.keys(owner ?? {}).find((other) => didYouMean(other, [key]));
  const advice = misspelt
    ? `There is a handler "${misspelt}". Did you mean "${key}"?`
    : 'Give createRouter a function for it, nested as the table is';
  return routeError('missing-handler', route, `it has no handler. ${advice}`);
}
