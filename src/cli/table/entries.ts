import { RouteError } from '../../core/errors/route-error.js';
import { patternOf as patternOfText } from '../../core/route/pattern-of.js';
import type { Route } from '../../core/route/route.js';
import { createTable, type Table } from '../../core/table/table.js';

/** All that decides a route's URLs, as plain data. Its patterns are whole, with the base and the groups' prefixes. */
export interface TableEntry {
  route: string;
  name: string;
  was: string[];
}

/** Routes as entries. They must come in the order of their table, each followed by its old paths. */
export function entriesOf(routes: Route[]): TableEntry[] {
  const entries = new Map<string, TableEntry>();
  for (const route of routes) {
    const { name } = route;
    if (route.movedTo) entries.get(name)?.was.push(patternOf(route));
    else entries.set(name, { route: writeRoute(route.methods, patternOf(route)), name, was: [] });
  }
  return [...entries.values()];
}

/** The table that has these entries, in this order. */
export function tableFrom(entries: TableEntry[]): Table {
  const routes = Object.fromEntries(entries.map(({ name, route, was }) => [name, { route, was }]));
  // Order decides ties, and an object would list a name such as `404` first.
  return createTable(new Proxy(routes, { ownKeys: () => entries.map(({ name }) => name) }), '');
}

/** The table of these entries, or `undefined` if they make no valid one. */
export function tryTableFrom(entries: TableEntry[]): Table | undefined {
  try {
    return tableFrom(entries);
  } catch (error) {
    if (error instanceof RouteError) return undefined;
    throw error;
  }
}

/** A route's whole pattern, without its methods: `//shop.example/posts/:id`. */
export function patternOf({ text }: Route): string {
  return patternOfText(text);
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
