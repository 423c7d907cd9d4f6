import { namedRoute, type Route } from '../route/route.js';
import type { Table } from '../table/table.js';
import type { Answer, BaseContext, Middleware, MiddlewareContext } from './context-types.js';
import type { RouterOptions } from './types.js';

/** All that runs for a route. */
export interface Endpoint {
  middleware: readonly Middleware[];
  handler: (c: MiddlewareContext) => Answer;
  /** The function that the app gave for the route. The validator wraps it in `handler`. */
  declared?: unknown;
  /** The object that holds the handler, so that a controller's methods keep their `this`. */
  owner?: unknown;
}

/** What a router knows, and shares with each of its contexts. */
export interface App {
  table: Table;
  options: RouterOptions;
  /** The `use` option: the middleware that every request passes. */
  middleware: readonly Middleware[];
  /** At the `order` of their routes. */
  endpoints: Endpoint[];
  /** A hook that gets each error's response, which the validator compares with the route's `responses`. */
  onErrorResponse?: (response: Response, c: BaseContext) => void;
}

/** `createRouter` has made sure that every route has one. A translated or old path has that of its route. */
export function endpointOf({ endpoints }: Pick<App, 'endpoints'>, route: Route): Endpoint {
  return endpoints[namedRoute(route).order] as Endpoint;
}
