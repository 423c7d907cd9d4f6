import { RouteError } from '../../core/errors/route-error.js';
import type { Params } from '../../core/match/params.js';
import { patternOf } from '../../core/route/pattern-of.js';
import { namedRoute, type Route } from '../../core/route/route.js';
import { infoOf } from '../../core/route/route-info.js';
import type { PatternOptions } from '../../core/route/route-list.js';
import { createTable, type Table } from '../../core/table/table.js';

/** All that decides a route's URLs, as plain data. Its patterns are whole, with the base and the groups' prefixes. */
export interface FlatEntry {
  route: string;
  name: string;
  /** The pattern for each translated locale, as in `{ de: '/:lang(de)/ueber-uns' }`. */
  translations?: Record<string, string> | undefined;
  /** Every old path, with those that a translation has replaced. */
  was: string[];
}

/** Patterns as entries, one for each name. They must come in the order of their table's `all`. */
export function flatEntriesOf(patterns: Route[]): FlatEntry[] {
  const entries = new Map<string, FlatEntry>();
  for (const pattern of patterns) {
    const route = namedRoute(pattern);
    const { name } = route;
    const entry = entries.get(name) ?? {
      route: writeRoute(route.methods, wholePatternOf(route)),
      name,
      translations: route.translations && infoOf(route).translations,
      was: [],
    };
    if (pattern.movedTo) entry.was.push(wholePatternOf(pattern));
    entries.set(name, entry);
  }
  return [...entries.values()];
}

/** The table that has these entries, in this order. */
export function tableFrom(entries: FlatEntry[], { defaults, localeParam }: PatternOptions): Table {
  const routes = Object.fromEntries(entries.map(({ name, ...definition }) => [name, definition]));
  // Order decides ties, and an object would list a name such as `404` first.
  return createTable(new Proxy(routes, { ownKeys: () => entries.map(({ name }) => name) }), '', {
    defaults,
    localeParam,
  });
}

/** The table of these entries, or `undefined` if they make no valid one. */
export function tryTableFrom(entries: FlatEntry[], options: PatternOptions): Table | undefined {
  try {
    return tableFrom(entries, options);
  } catch (error) {
    if (error instanceof RouteError) return undefined;
    throw error;
  }
}

/** The patterns at which a route is served with no redirect: its translated paths, or else its own. */
export function pathsOf(route: Route): Route[] {
  return route.translations ? [...new Set(route.translations.byLocale.values())] : [route];
}

/** The pattern at which a route is served with these params: the translated path for their locale, or else its own. */
export function pathFor(route: Route, params: Params): Route {
  const { translations } = route;
  return translations?.byLocale.get(params[translations.param] ?? '') ?? route;
}

/** A route's whole pattern, without its methods: `//shop.example/posts/:id`. */
export function wholePatternOf({ text }: Route): string {
  return patternOf(text);
}

/** A route as a table writes it: `GET|PUT /posts/:id`. */
export function writeRoute(methods: readonly string[], pattern: string): string {
  return methods.includes('*') ? pattern : `${[...new Set(methods)].join('|')} ${pattern}`;
}

/** The methods to try on a route. For an any-method route, those that the tables name and one that they don't. */
export function methodsToTry(route: Route, ...tables: Table[]): string[] {
  const named = new Set(tables.flatMap((table) => [...table.methods.values()].flat()));
  named.delete('*');
  if (!route.methods.includes('*')) {
    return [...route.methods, ...(route.methods.includes('GET') && named.has('HEAD') ? ['HEAD'] : [])];
  }
  const unnamed = ['POST', 'PUT', 'PATCH', 'DELETE', 'PURGE'].find((method) => !named.has(method)) ?? 'OTHER';
  return [...new Set(['GET', ...named, unnamed])];
}
