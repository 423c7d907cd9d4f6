import { compileUrlPattern } from '../pattern/url-pattern.js';
import type { Route } from './route.js';
import type { RouteInfo } from './types.js';

/** The public face of a route. Every request to the route gets the same one, so it is frozen. */
export function infoOf(route: Route): RouteInfo {
  route.info ??= createInfo(route);
  return route.info;
}

function createInfo(route: Route): RouteInfo {
  const { name, methods, text, keys, definition } = route;
  const fields = {
    name,
    methods: Object.freeze([...methods]),
    path: text.path,
    host: text.host || undefined,
    params: Object.freeze([...keys]),
    doc: definition?.doc,
    meta: definition?.meta,
  };
  const info = Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined));
  let pattern: URLPattern | undefined;
  // Not enumerable, so that copying or printing a route doesn't build its URLPattern.
  Object.defineProperty(info, 'pattern', { get: () => (pattern ??= compileUrlPattern(route.path, route.host)) });
  return Object.freeze(info) as unknown as RouteInfo;
}
