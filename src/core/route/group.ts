import { checkKeys } from '../errors/options.js';
import { GROUP_KEYS, type GroupOptions, type Inheriting, inherit, otherPrefixes } from './inherit.js';
import type { Group, RouteTable } from './table-types.js';

/**
 * Routes under a common prefix, which may hold params or a host, or be empty.
 * The group's key in the table goes before their names, with a dot.
 */
export function group<
  const Prefix extends string,
  const Table extends RouteTable,
  const Meta = never,
  const Shared = never,
>(
  prefix: Prefix,
  table: Table,
  options?: GroupOptions & { readonly meta?: Meta; readonly responses?: Shared },
): Group<Prefix, Inheriting<Table, Meta, Shared>> {
  const owner = `Group "${prefix}"`;
  checkKeys(owner, options, GROUP_KEYS, 'bad-pattern');
  return {
    prefix,
    table: inherit(owner, table, options) as Inheriting<Table, Meta, Shared>,
    ...otherPrefixes(options),
  };
}
