import type { Table } from '../link/link.js';
import { createIndex } from '../match/route-index.js';
import { readTable } from '../route/route-list.js';
import type { AnyRoutes, RouteTable } from '../route/types.js';

/** In the global registry, so that the command can read a table that another copy of waymark made. */
export const TABLE = Symbol.for('waymark.index');

export function createTable(entries: RouteTable, base: string): Table {
  const list = readTable(entries, base);
  return { ...list, ...createIndex(list.byName.values()), templates: new Map() };
}

export function tableOf(routes: AnyRoutes): Table {
  const table = (routes as { [TABLE]?: Table } | undefined)?.[TABLE];
  if (!table) throw new TypeError('Expected the routes that defineRoutes() returns.');
  return table;
}
