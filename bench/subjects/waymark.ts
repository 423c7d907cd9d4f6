import { createRouter, defineRoutes, type Handler, type Middleware, type RouteMatch } from 'waymark';
import { debugRoutes } from 'waymark/debug';
import type { AppOptions, BenchRoute, Fetch, Values } from '../types.ts';

function byName<Value>(routes: BenchRoute[], valueFor: (route: BenchRoute) => Value): Record<string, Value> {
  const object: Record<string, Value> = {};
  for (const route of routes) object[route.name] = valueFor(route);
  return object;
}

const define = (routes: BenchRoute[]) => defineRoutes(byName(routes, ({ method, path }) => `${method} ${path}`));

export function app(routes: BenchRoute[], { respond, notFound, middleware, debug }: AppOptions): Fetch {
  const handlers = byName<Handler>(routes, (route) => (c) => respond(route, c.params));
  const use = Array.from({ length: middleware }, (): Middleware => (_, next) => next());
  if (debug) use.push(debugRoutes({ allow: () => false }));
  return createRouter(define(routes), handlers, { use, notFound }).fetch;
}

export function finder(routes: BenchRoute[]) {
  const { findRoute } = define(routes);
  return (method: string, path: string) => findRoute(path, method);
}

export const nameOf = (found: RouteMatch) => found.route.name;

export function linker(routes: BenchRoute[]) {
  const { routePath } = define(routes);
  return (route: BenchRoute, params: Values) => routePath(route.name, params);
}
