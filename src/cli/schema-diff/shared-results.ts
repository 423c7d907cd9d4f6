import { isDeepStrictEqual } from 'node:util';
import type { JsonSchema } from '../../schema/reader/json-schema.js';
import { EditFinder } from './edits.js';
import type { TriedChange } from './examples/confirm.js';
import type { Channel } from './subset.js';

const latest = new WeakMap<JsonSchema, { old: JsonSchema; channel: Channel; changes: Promise<TriedChange[]> }>();

/** The changes between two schemas. `compare` runs only if they differ, and once for all the routes that share them. */
export async function changesBetween(
  old: JsonSchema,
  today: JsonSchema,
  channel: Channel,
  compare: () => Promise<TriedChange[]>,
): Promise<TriedChange[]> {
  if (!new EditFinder(old, today).first(old, today)) return [];
  // Params depend on the route's path too.
  if (channel === 'params') return compare();
  const known = latest.get(today);
  if (known?.channel === channel && isDeepStrictEqual(known.old, old)) return known.changes;
  const changes = compare();
  latest.set(today, { old, channel, changes });
  return changes;
}
