import { createRouter, defineRoutes } from 'waymark';

function byName(routes, valueFor) {
  const object = {};
  for (const route of routes) object[route.name] = valueFor(route);
  return object;
}

const define = (routes) => defineRoutes(byName(routes, ({ method, path }) => `${method} ${path}`));

export function app(routes, { answer, notFound, middleware }) {
  const handlers = byName(routes, (route) => (c) => answer(route, c.params));
  const use = Array.from({ length: middleware }, () => (_, next) => next());
  return createRouter(define(routes), handlers, { use, notFound }).fetch;
}

export function finder(routes) {
  const { findRoute } = define(routes);
  return (method, path) => findRoute(path, method);
}

export const nameOf = (found) => found.route.name;

export function linker(routes) {
  const { routePath } = define(routes);
  return (route, params) => routePath(route.name, params);
}
