import { createRouter, defineRoutes, type Handler, type Middleware, type RouteMatch } from 'waymark';
import type { AppOptions, BenchRoute, Fetch, TableOptions, Values } from '../types.ts';

function byName<Value>(routes: BenchRoute[], valueFor: (route: BenchRoute) => Value): Record<string, Value> {
  const object: Record<string, Value> = {};
  for (const route of routes) object[route.name] = valueFor(route);
  return object;
}

function entryOf({ method, path, translations }: BenchRoute) {
  return translations ? { route: `${method} ${path}`, translations } : `${method} ${path}`;
}

const define = (routes: BenchRoute[], options?: TableOptions) => defineRoutes(byName(routes, entryOf), options);

export function app(
  routes: BenchRoute[],
  { respond, notFound, middleware }: AppOptions,
  use: Middleware[] = [],
): Fetch {
  const handlers = byName<Handler>(routes, (route) => (c) => respond(route, c.params));
  for (let count = 0; count < middleware; count++) use.push((_, next) => next());
  return createRouter(define(routes), handlers, { use, notFound }).fetch;
}

export function finder(routes: BenchRoute[]) {
  const { findRoute } = define(routes);
  return (method: string, path: string) => findRoute(path, method);
}

export const nameOf = (found: RouteMatch) => found.route.name;

export function linker(routes: BenchRoute[], options?: TableOptions) {
  const { routePath } = define(routes, options);
  return (route: BenchRoute, params: Values) => routePath(route.name, params);
}
