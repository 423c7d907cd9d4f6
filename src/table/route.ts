import { createMatcher, type Matcher } from '../pattern/matcher.js';
import { parsePattern, parseSimplePath } from '../pattern/parse.js';
import type { Part, Pattern } from '../pattern/part.js';
import { compileUrlPattern } from '../pattern/url-pattern.js';
import { normalMethod } from './methods.js';
import { RouteError, type RouteErrorCode } from './route-error.js';
import type { RouteText } from './route-text.js';
import type { Template } from './template.js';
import type { RouteDefinition, RouteInfo } from './types.js';

/** A parsed route. What starts as `undefined` is made on first need, since most routes of a new isolate go unused. */
export interface Route {
  name: string;
  /** Its place in the table. */
  order: number;
  methods: readonly string[];
  text: RouteText;
  definition: Partial<RouteDefinition> | undefined;
  host: Pattern | undefined;
  path: Pattern;
  /** The host's groups, then the path's. */
  groups: Part[];
  info: RouteInfo | undefined;
  matcher: Matcher | undefined;
  template: Template | null | undefined;
}

/** What the routes of one table have in common, by its text. */
export interface Shared {
  parts: Map<string, Part>;
  methods: Map<string, readonly string[]>;
}

export function createRoute(
  name: string,
  order: number,
  text: RouteText,
  definition: RouteDefinition | undefined,
  shared: Shared,
): Route {
  try {
    const host = text.host ? parsePattern(text.host, '.') : undefined;
    const path = (!host && parseSimplePath(text.path, shared.parts)) || parsePattern(text.path, '/', host?.groups);
    const groups = host ? host.groups.concat(path.groups) : path.groups;
    const methods = shared.methods.get(text.methods) ?? (text.methods || '*').split('|').map(normalMethod);
    shared.methods.set(text.methods, methods);
    return {
      name,
      order,
      methods,
      text,
      definition,
      host,
      path,
      groups,
      info: undefined,
      matcher: undefined,
      template: undefined,
    };
  } catch (error) {
    throw routeError('bad-pattern', { name, text }, (error as Error).message);
  }
}

export function matcherOf(route: Route): Matcher {
  route.matcher ??= createMatcher(route.path);
  return route.matcher;
}

/** The public face of a route. Every request to the route gets the same one, so it is frozen. */
export function infoOf(route: Route): RouteInfo {
  route.info ??= createInfo(route);
  return route.info;
}

function createInfo({ name, methods, text, groups, definition, host, path }: Route): RouteInfo {
  const params = Object.freeze(groups.map((group) => group.name));
  const fields = {
    name,
    methods: Object.freeze([...methods]),
    path: text.path,
    host: text.host || undefined,
    params,
    doc: definition?.doc,
    meta: definition?.meta,
  };
  const info = Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined));
  let pattern: URLPattern | undefined;
  // Not enumerable, so that copying or printing a route doesn't build its URLPattern.
  Object.defineProperty(info, 'pattern', { get: () => (pattern ??= compileUrlPattern(path, host)) });
  return Object.freeze(info) as unknown as RouteInfo;
}

/** A route as messages quote it: `"widget" (GET /widgets/:id)`. */
export function quote({ name, text }: Pick<Route, 'name' | 'text'>): string {
  return `"${name}" (${text.methods && `${text.methods} `}${text.host && `//${text.host}`}${text.path})`;
}

export function routeError(code: RouteErrorCode, route: Pick<Route, 'name' | 'text'>, problem: string): RouteError {
  return new RouteError(code, `Route ${quote(route)}: ${problem}.`);
}
