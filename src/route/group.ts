import type { Group, RouteTable } from './types.js';

/**
 * Routes under a common prefix, which may hold params or a host, or be empty.
 * The group's key in the table goes before their names, with a dot.
 */
export function group<const Prefix extends string, const Table extends RouteTable>(
  prefix: Prefix,
  table: Table,
): Group<Prefix, Table> {
  return { prefix, table };
}

export function isGroup(entry: RouteTable[string]): entry is Group {
  return !!(entry as Group | undefined)?.table;
}
