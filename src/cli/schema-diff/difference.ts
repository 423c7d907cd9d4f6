/*
 * One way in which what is sent and what is accepted differ. Most are only suspected, until an example confirms them.
 */

import type { ValueType } from '../../schema/reader/schema-branches.js';
import type { ValueSet } from '../../schema/reader/value-sets.js';
import type { Edit } from './edits.js';
import { BE_AN_INTEGER } from './limits.js';

/** What differs. A `Difference` adds where it lies, and values that may show it. */
export type Change =
  /** A required field may be absent. */
  | { kind: 'missing' }
  /** A field or an item may be present where none is allowed. */
  | { kind: 'forbidden' }
  | { kind: 'type'; type: ValueType; isUndescribed: boolean }
  /** A value may lie outside an enum. `listed` has all such values, if the sender's schema lists them. */
  | { kind: 'value'; listed?: unknown[] }
  /** A member of a union has no counterpart. */
  | { kind: 'member' }
  /** No value of a response's enum, or no tag of its union, is one that was there before. */
  | { kind: 'replaced' }
  | { kind: 'limit'; demand: string }
  /** The schemas can't show that something is wrong, but the real one may reject the examples. */
  | { kind: 'untested' }
  /** A keyword that the check can't compare has changed, or a member of a `oneOf` whose members overlap. */
  | { kind: 'unread'; edit: Edit; isOneOf: boolean }
  /** Today's schema no longer names a field, and no value is rejected for that. */
  | { kind: 'removed' }
  | { kind: 'default'; before: unknown; after: unknown };

export interface Difference {
  change: Change;
  /** The first step from the whole value to where it lies. There is none if it lies in the whole. */
  step?: Step;
  /** How many steps there are. */
  depth: number;
  /** Values that may show it, if they stand there. `undefined` leaves a field out. */
  values(): Iterable<unknown>;
}

/** A step into a field or an item. Steps are linked, so that the many paths to a shared schema share their ends. */
export interface Step {
  /** The objects or lists that are sent. */
  holder: ValueSet;
  key: string | number;
  /** Whether `key` only stands for any name that the schema doesn't mention. */
  isAnyName?: boolean;
  next?: Step;
}

/** A schema that many fields share is reached by countless paths. One would do, unless no example can take it. */
const MAX_PATHS_TO_A_CHANGE = 3;

export function difference(change: Change, values: () => Iterable<unknown> = () => []): Difference {
  return { change, values, depth: 0 };
}

/** The differences of a field or an item, as those of what holds it. */
export function within(step: Step, inner: Difference[]): Difference[] {
  return inner.map((each) => ({ ...each, step: { ...step, next: each.step }, depth: each.depth + 1 }));
}

export function stepsOf({ step: first }: Difference): Step[] {
  const steps: Step[] = [];
  for (let step = first; step; step = step.next) steps.push(step);
  return steps;
}

/** Whether old clients can't cope with this in a response. A new value of a type that they know may get past them. */
export function breaksReaders(change: Change): boolean {
  if (change.kind === 'limit') return change.demand === BE_AN_INTEGER;
  return change.kind === 'missing' || change.kind === 'type' || change.kind === 'replaced';
}

/** Whether every value still fits, though it may mean something else. Such a change needs no example. */
export function rejectsNothing({ change }: { change: Change }): boolean {
  return change.kind === 'removed' || change.kind === 'default';
}

function severity(each: Difference): number {
  if (rejectsNothing(each) || each.change.kind === 'untested') return 0;
  return breaksReaders(each.change) ? 2 : 1;
}

/** How far apart two members of a union are. It is 0 if the schemas show no value that would be rejected. */
export function distance(differences: Difference[]): number {
  return differences.reduce((sum, each) => sum + severity(each), 0);
}

/** The differences with the most severe first, and with only the shortest few paths to each change. */
export function bySeverity(differences: Difference[]): Difference[] {
  const paths = new Map<Change, number>();
  const sorted = differences.toSorted((a, b) => severity(b) - severity(a) || a.depth - b.depth);
  return sorted.filter(({ change }) => {
    const count = paths.get(change) ?? 0;
    paths.set(change, count + 1);
    return count < MAX_PATHS_TO_A_CHANGE;
  });
}
