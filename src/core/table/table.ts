import { describeValue } from '../errors/describe.js';
import { KEEP_ONE_COPY } from '../errors/other-copy.js';
import { createFastPath } from '../link/fast-path.js';
import { followLink } from '../link/follow.js';
import type { LinkTable } from '../link/link-table.js';
import type { Address } from '../match/address.js';
import { createIndex, type RouteIndex } from '../match/route-index.js';
import { findMatch } from '../match/search.js';
import { type PatternOptions, type RouteList, readTable } from '../route/route-list.js';
import type { RouteTable } from '../route/table-types.js';
import type { AnyRoutes } from '../route/types.js';

/** All that is worked out about a table: its routes, their index, and what links need. */
export interface Table extends RouteList, RouteIndex, Omit<LinkTable, 'byName'> {
  readonly layout: number;
  /** The names of the params that a context's links take from its request. */
  readonly carry?: readonly string[] | undefined;
}

/** In the global registry, so that the CLI can read a table that another copy of waymark made. */
export const TABLE = Symbol.for('waymark.index');

/** Raise it in each release that changes what a table holds, so that no copy misreads another's. */
const LAYOUT = 4;

/** What a table is made with, beside its routes and its base. A table has these too, so it can serve to make a copy. */
export type TableOptions = PatternOptions & Pick<Table, 'carry' | 'aliases'>;

export function createTable(entries: RouteTable, base: string, options: TableOptions = {}): Table {
  const list = readTable(entries, base, options);
  const index = createIndex(list.all);
  const findWinner = (address: Address, method: string) => findMatch(index, address, method);
  return {
    ...list,
    ...index,
    layout: LAYOUT,
    carry: options.carry,
    aliases: options.aliases,
    follow: (route, address) => followLink(route, address, findWinner),
    fastPath: createFastPath(list.byName, index),
  };
}

export function tableOf(routes: AnyRoutes): Table {
  const table = (routes as { [TABLE]?: Table } | undefined)?.[TABLE];
  if (!table)
    throw new TypeError(`Expected routes, but got ${describeValue(routes)}. Pass what defineRoutes() returns.`);
  if (table.layout === LAYOUT) return table;
  throw new TypeError(`These routes come from another installed copy of waymark, of another version. ${KEEP_ONE_COPY}`);
}

/** The reverse of `tableOf`: a value that a public function such as `openApi` takes as its routes. It has no methods. */
export function routesOf(table: Table): AnyRoutes {
  return { [TABLE]: table } as unknown as AnyRoutes;
}
