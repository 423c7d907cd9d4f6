import { createMatcher, type Matcher } from '../pattern/matcher.js';
import { parsePattern } from '../pattern/parse.js';
import type { Part, Pattern } from '../pattern/part.js';
import { parseSimplePath } from '../pattern/simple-path.js';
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
  definition: RouteDefinition | undefined;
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

/** A route as messages quote it: `"widget" (GET /widgets/:id)`. */
export function quote({ name, text }: Pick<Route, 'name' | 'text'>): string {
  return `"${name}" (${text.methods && `${text.methods} `}${text.host && `//${text.host}`}${text.path})`;
}

export function routeError(code: RouteErrorCode, route: Pick<Route, 'name' | 'text'>, problem: string): RouteError {
  return new RouteError(code, `Route ${quote(route)}: ${problem}.`);
}
