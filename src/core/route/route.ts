import { RouteError, type RouteErrorCode } from '../errors/route-error.js';
import { parsePattern } from '../pattern/parse.js';
import { isOptional, isRepeated, type Part } from '../pattern/part.js';
import { avoids } from '../pattern/regexp.js';
import type { RouteText, Scope } from './route-text.js';
import { isSimplePath, namesInSimplePath, type Prefix, paramsIn, parseHost, splitPrefix } from './simple-path.js';
import type { RouteDefinition, RouteInfo } from './table-types.js';
import { writeRouteText } from './write-route-text.js';

const NO_PARTS: readonly Part[] = [];

/** The definition of a route that is given as text alone. */
export const NO_DEFINITION: Partial<RouteDefinition> = {};

/** The paths of a route that has `translations`. */
export interface Translations<R = Route> {
  /** The name of the param that holds the locale. */
  readonly param: string;
  /** The pattern for each locale, and under `''` the one for a link that has no locale. */
  readonly byLocale: Map<string, R>;
}

/** One route of a table, or one of its translated or old paths. Most routes of a new isolate go unused, so what can wait is lazy. */
export class Route {
  readonly name: string;
  /** Its place among the table's patterns. A translated route has that of its first path. */
  order: number;
  /** `['*']` for any method. */
  readonly methods: readonly string[];
  readonly text: RouteText;
  readonly definition: Partial<RouteDefinition>;
  readonly host: readonly Part[] | undefined;
  /** Whether it has no host, and only fixed text and whole-segment params. See `simple-path.ts`. */
  readonly isSimple: boolean;
  /** If it is simple but for a prefix, those two. */
  readonly prefixed: { readonly prefix: Prefix; readonly rest: string } | undefined;
  /** For an old path, the route that has moved from it. */
  movedTo: Route | undefined;
  /** Whether it is an old path that no `was` asks for: one that a translation has replaced. */
  isImplied: boolean | undefined;
  /** For a translated route, its paths, and which locales are `translated`. Those paths are matched in its place. */
  translations: (Translations & { readonly translated: readonly string[] }) | undefined;
  /** For one of those paths, its route. */
  translationOf: Route | undefined;
  /** The table's `defaults` for the params of the route, if it has any such param. */
  defaults: ReadonlyMap<string, string> | undefined;
  /** Kept by `infoOf`. */
  info: RouteInfo | undefined;
  #path: readonly Part[] | undefined;
  #params: readonly Part[] | undefined;
  #paramNames: readonly string[] | undefined;
  #pathLikeParams: readonly Part[] | undefined;

  constructor(
    name: string,
    order: number,
    methods: readonly string[],
    text: RouteText,
    definition: Partial<RouteDefinition>,
  ) {
    this.name = name;
    this.order = order;
    this.methods = methods;
    this.text = text;
    this.definition = definition;
    this.isSimple = !text.host && isSimplePath(text.path);
    if (this.isSimple) return;
    this.prefixed = splitPrefix(text);
    try {
      this.host = this.prefixed ? this.prefixed.prefix.host : parseHost(text.host);
      this.#path = this.prefixed ? undefined : parsePattern(text.path, '/', this.host);
    } catch (error) {
      throw routeError('bad-pattern', this, (error as Error).message);
    }
  }

  get path(): readonly Part[] {
    this.#path ??= parsePattern(this.text.path, '/', this.host);
    return this.#path;
  }

  /** The parts that are params: the host's, and then the path's. */
  get params(): readonly Part[] {
    this.#params ??= paramsIn(this.host, this.path);
    return this.#params;
  }

  get paramNames(): readonly string[] {
    this.#paramNames ??= this.#findParamNames();
    return this.#paramNames;
  }

  #findParamNames(): string[] {
    if (this.isSimple) return namesInSimplePath(this.text.path);
    const names = (this.prefixed?.prefix ?? this).params.map((part) => part.name);
    return this.prefixed ? names.concat(namesInSimplePath(this.prefixed.rest)) : names;
  }

  /** The params whose values might be paths with a `..` in them. */
  get pathLikeParams(): readonly Part[] {
    this.#pathLikeParams ??= this.isSimple ? NO_PARTS : (this.prefixed?.prefix ?? this).params.filter(isPathLike);
    return this.#pathLikeParams;
  }
}

/** The route that a pattern belongs to, as `byName` has it. */
export function namedRoute(pattern: Route): Route {
  return pattern.movedTo ?? pattern.translationOf ?? pattern;
}

/** Another pattern of a route, with the same name, methods and defaults. */
export function patternAt(route: Route, scope: Scope, order = route.order, definition = route.definition): Route {
  const text = withRootedPath({ methods: route.text.methods, host: scope.host, path: scope.path });
  const pattern = new Route(route.name, order, route.methods, text, definition);
  pattern.defaults = route.defaults;
  return pattern;
}

/** An old path of a route. It throws if that lacks a param that the redirect needs. */
export function oldPathAt(route: Route, scope: Scope, order: number): Route {
  const old = patternAt(route, scope, order, NO_DEFINITION);
  const isKnown = (name: string): boolean | undefined => old.paramNames.includes(name) || route.defaults?.has(name);
  const lost = route.params.find((param) => !isOptional(param) && !isKnown(param.name));
  if (lost) {
    const problem = `this old path needs "${lost.name}", to redirect to ${route.text.path}. Name its params as today's are named, or give "${lost.name}" a default`;
    throw routeError('bad-pattern', old, problem);
  }
  old.movedTo = route;
  return old;
}

/** Outside any prefix, the path of `GET /` comes out empty, and that of a resource's index as `{.:format}?`. */
export function withRootedPath(text: RouteText): RouteText {
  return text.path.startsWith('/') || text.path.startsWith('{/') ? text : { ...text, path: `/${text.path}` };
}

function isPathLike(part: Part): boolean {
  return isRepeated(part) || (part.kind !== 'segment' && !avoids(part.source, '.'));
}

/** A route as messages quote it: `"widget" (GET /widgets/:id)`. */
export function quote({ name, text }: Pick<Route, 'name' | 'text'>): string {
  return `"${name}" (${writeRouteText(text)})`;
}

export function duplicateError(route: Route, earlier: Route): RouteError {
  const problem = `it repeats ${quote(earlier)}, with the same pattern and a method in common. Change the path or the method of one`;
  return routeError('duplicate-route', route, problem);
}

/** `problem` says what is wrong and what to do. It gets a full stop, unless it ends in a question. */
export function routeError(code: RouteErrorCode, route: Pick<Route, 'name' | 'text'>, problem: string): RouteError {
  return new RouteError(code, `Route ${quote(route)}: ${problem}${/[.?]$/.test(problem) ? '' : '.'}`);
}
