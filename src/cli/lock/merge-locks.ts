/*
 * Makes one lock of two: some routes as they are today, and the others as they were locked.
 */

import { RouteError } from '../../core/errors/route-error.js';
import type { PatternOptions } from '../../core/route/route-list.js';
import type { Table } from '../../core/table/table.js';
import { hasSchemas } from '../schema-diff/contract.js';
import { type FlatEntry, flatEntriesOf, tableFrom } from '../table/entries.js';
import { type Lock, lockedOptionsOf } from './format.js';
import { withTiesSettled } from './ties.js';

/** A lock with today's entry for each recorded name, and the earlier one for every other. */
export function mergeLocks(earlier: Lock, today: Lock, recorded: Set<string>): Lock {
  const kept = flatEntriesOf(earlier.table.all).filter(({ name }) => !recorded.has(name));
  const taken = flatEntriesOf(today.table.all).filter(({ name }) => recorded.has(name));

  // Two routes that were not recorded keep their locked order. A recorded one ties with the others as it does today.
  const isDeclaredFirst = (one: string, other: string): boolean => {
    const { byName } = recorded.has(one) || recorded.has(other) ? today.table : earlier.table;
    return (byName.get(one)?.order ?? -1) < (byName.get(other)?.order ?? -1);
  };
  const options = mergeOptions(earlier.table, today.table, recorded);
  const table = tableFrom(withTiesSettled(mergedTable([...kept, ...taken], options), isDeclaredFirst), options);
  const base = kept.length > 0 ? earlier.base : today.base;

  // Version 1 says nothing of schemas. Where it can, it stays so: a later one would claim that the other routes had none.
  const staysVersion1 = !today.contracts || (hasSchemas(today.table) && !lockedOptionsOf(table));
  if (!earlier.contracts && staysVersion1) return { table, base };
  const contracts = new Map(earlier.contracts);
  for (const name of recorded) {
    const contract = today.contracts?.get(name);
    if (contract) contracts.set(name, contract);
    else contracts.delete(name);
  }
  return { table, base, contracts };
}

/** The earlier options, with today's for the params of the recorded routes. */
function mergeOptions(earlier: Table, today: Table, recorded: Set<string>): PatternOptions {
  const routes = [...recorded].flatMap((name) => today.byName.get(name) ?? []);
  const params = new Set(routes.flatMap(({ paramNames }) => paramNames));
  const defaults = Object.fromEntries([
    ...Object.entries(earlier.defaults ?? {}).filter(([param]) => !params.has(param)),
    ...Object.entries(today.defaults ?? {}).filter(([param]) => params.has(param)),
  ]);
  return { defaults, localeParam: (routes.some((route) => route.translations) ? today : earlier).localeParam };
}

/** The table of these entries. Translated paths can collide without having the same pattern, and that gets advice here. */
function mergedTable(entries: FlatEntry[], options: PatternOptions): Table {
  try {
    return tableFrom(entries, options);
  } catch (error) {
    if (!(error instanceof RouteError)) throw error;
    throw new Error(`Nothing was written. Give --only for each route that this names: ${error.message}`);
  }
}
