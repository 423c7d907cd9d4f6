import type { Table } from '../link/link.js';
import { createIndex } from '../match/route-index.js';
import { KEEP_ONE_COPY } from '../route/other-copy.js';
import { readTable } from '../route/route-list.js';
import type { AnyRoutes, RouteTable } from '../route/types.js';

/** In the global registry, so that the command can read a table that another copy of waymark made. */
export const TABLE = Symbol.for('waymark.index');

/** Raise it in each release that changes what a table holds, so that no copy misreads another's. */
const LAYOUT = 3;

export function createTable(entries: RouteTable, base: string, carry?: readonly string[]): Table {
  const list = readTable(entries, base);
  const table = { ...list, ...createIndex(list.all), templates: new Map(), carry, layout: LAYOUT };
  return table;
}

export function tableOf(routes: AnyRoutes): Table {
  const table = (routes as { [TABLE]?: Table & { layout?: number } } | undefined)?.[TABLE];
  if (!table) throw new TypeError('Expected routes from defineRoutes.');
  if (table.layout === LAYOUT) return table;
  throw new TypeError(`These routes come from another installed copy of waymark, of another version. ${KEEP_ONE_COPY}`);
}
