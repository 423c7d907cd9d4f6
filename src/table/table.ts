import type { Table } from '../link/link.js';
import { createIndex } from '../match/route-index.js';
import { readTable } from '../route/route-list.js';
import type { AnyRoutes, RouteTable } from '../route/types.js';

/** In the global registry, so that the command can read a table that another copy of waymark made. */
export const TABLE = Symbol.for('waymark.index');

export function createTable(entries: RouteTable, base: string, carry?: readonly string[]): Table {
  const list = readTable(entries, base);
  return { ...list, ...createIndex(list.all), templates: new Map(), carry };
}

export function tableOf(routes: AnyRoutes): Table {
  const table = (routes as { [TABLE]?: Table } | undefined)?.[TABLE];
  if (table) return table;
  throw new TypeError('Expected routes from defineRoutes.');
}
