import type { Table } from '../link/link.js';
import type { Answer, Middleware, MiddlewareContext, RouterOptions } from './types.js';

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
  /** In the order of their routes. */
  endpoints: Endpoint[];
}
