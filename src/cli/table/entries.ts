import { RouteError } from '../../core/errors/route-error.js';
import { patternOf as patternOfText } from '../../core/route/pattern-of.js';
import type { Route } from '../../core/route/route.js';
import { createTable, type Table } from '../../core/table/table.js';

/** All that decides a route's URLs, as plain data. Its patterns are whole, with the base and the groups' prefixes. */
export interface Entry {
  route: string;
  name: string;
  was: string[];
}

/** `routes` are in the order of their table, each with its old paths. */
export function entriesOf(routes: Route[]): Entry[] {
  const entries = new Map<string, Entry>();
  for (const route of routes) {
    const { name } = route;
    if (route.movedTo) entries.get(name)?.was.push(patternOf(route));
    else entries.set(name, { route: writeRoute(route.methods, patternOf(route)), name, was: [] });
  }
  return [...entries.values()];
}

export function tableFrom(entries: Entry[]): Table {
  const routes = Object.fromEntries(entries.map(({ name, route, was }) => [name, { route, was }]));
  // Order decides ties, and an object would list a name such as `404` first.
  return createTable(new Proxy(routes, { ownKeys: () => entries.map(({ name }) => name) }), '');
}

/** `undefined` if the entries make no valid table. */
export function tryTableFrom(entries: Entry[]): Table | undefined {
  try {
    return tableFrom(entries);
  } catch (error) {
    if (error instanceof RouteError) return undefined;
    throw error;
  }
}

export function patternOf({ text }: Route): string {
  return patternOfText(text);
}

export function writeRoute(methods: readonly string[], pattern: string): string {
  return methods.includes('*') ? pattern : `${[...new Set(methods)].join('|')} ${pattern}`;
}

/** The methods that stand for all that a route takes, among tables that name only so many. */
export function methodsToTry(route: Route, ...tables: Table[]): string[] {
  const named = new Set(tables.flatMap((table) => [...table.methods.values()].flat()));
  named.delete('*');
  if (!route.methods.includes('*')) {
    return [...route.methods, ...(route.methods.includes('GET') && named.has('HEAD') ? ['HEAD'] : [])];
  }
  const unnamed = ['POST', 'PUT', 'PATCH', 'DELETE', 'PURGE'].find((method) => !named.has(method)) ?? 'OTHER';
  return [...new Set(['GET', ...named, unnamed])];
}
