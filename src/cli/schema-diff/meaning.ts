/*
 * Changes in what a value means, where every value may still have the right type: a field that is no longer read or
 * sent, another default, and an enum whose values are all new.
 */

import { isDeepStrictEqual } from 'node:util';
import type { SchemaReader } from '../../schema/reader/schema-reader.js';
import { type ValueSet, valueSetsOf } from '../../schema/reader/value-sets.js';
import { type Difference, difference, within } from './difference.js';
import { allowsAnything, areDisjoint, isRecord } from './keywords.js';

/** The fields that the lock names and today's schema doesn't. A member that lives on unchanged has lost none. */
export function removedFields(locked: ValueSet, today: ValueSet, unchanged: ReadonlySet<ValueSet>): Difference[] {
  if (unchanged.has(locked) || isRecord(today) || allowsAnything(today.reader)) return [];
  const gone = [...locked.names].filter((name) => !today.names.has(name) && valueSetsOf(locked.field(name)).length > 0);
  if (gone.length === 0) return [];
  // An object may have been split into the members of a union, each with some of its fields.
  const heirs = valueSetsOf(today.reader).filter((set) => !unchanged.has(set) && !areDisjoint(set, locked));
  return gone
    .filter((name) => !heirs.some(({ names }) => names.has(name)))
    .flatMap((key) => within({ holder: locked, key }, [difference({ kind: 'removed' })]));
}

export function changedDefault(locked: SchemaReader, today: SchemaReader): Difference[] {
  const before = locked.keyword('default');
  const after = today.keyword('default');
  return before === undefined || isDeepStrictEqual(before, after)
    ? []
    : [difference({ kind: 'default', before, after })];
}

/** The differences of a response, with its new values marked if clients know none of those that are left. */
export function withReplacedValues(differences: Difference[], sent: SchemaReader, known: SchemaReader): Difference[] {
  const isNewValue = ({ change, step }: Difference) => !step && (change.kind === 'value' || change.kind === 'member');
  if (!differences.some(isNewValue) || !haveNothingInCommon(sent, known)) return differences;
  return differences.map((each) => (isNewValue(each) ? { ...each, change: { kind: 'replaced' } } : each));
}

/** Whether both sides list their values or tags, and have none in common but `null`. */
function haveNothingInCommon(sent: SchemaReader, known: SchemaReader): boolean {
  const sets = valueSetsOf(sent).filter(({ type }) => type !== 'null');
  return sets.every((set) => valueSetsOf(known).every((other) => areDisjoint(set, other)));
}
