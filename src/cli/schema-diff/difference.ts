import type { ValueSet } from '../../schema/reader/value-sets.js';
import { BE_AN_INTEGER } from './limits.js';

export type Change =
  /** A required field may be absent. */
  | { kind: 'missing' }
  /** A field or an item may be present where none is allowed. */
  | { kind: 'forbidden' }
  | { kind: 'type'; type: ValueSet['type']; isUndescribed: boolean }
  /** A value may lie outside an enum. */
  | { kind: 'value' }
  /** A member of a union has no counterpart. */
  | { kind: 'variant' }
  | { kind: 'limit'; demand: string }
  /** The schemas can't show that something is wrong, but the real one may reject the examples. */
  | { kind: 'untested' }
  /** A keyword that is not understood has changed. */
  | { kind: 'opaque' };

export interface Difference {
  /** A name for a field, an index for an item, and `null` for a field of any other name. */
  path: (string | number | null)[];
  change: Change;
  /** Values that may show it. `whole` is what is sent, and `part` what lies at the path. */
  examples(): Iterable<{ whole: unknown; part: unknown }>;
}

/** Bounds the work where many fields share one schema. Those that are kept still fail the check. */
const MAX_DIFFERENCES = 100;
const MAX_EXAMPLES = 20;

/** Whether old clients can't cope with this in a response. A new value of a type that they know may get past them. */
export function breaksReaders(change: Change): boolean {
  if (change.kind === 'limit') return change.demand === BE_AN_INTEGER;
  return change.kind === 'missing' || change.kind === 'type';
}

export function difference(change: Change, values: () => Iterable<unknown>): Difference {
  function* examples() {
    let count = 0;
    for (const value of values()) {
      if (value !== undefined) yield { whole: value, part: value };
      if (++count === MAX_EXAMPLES) return;
    }
  }
  return { path: [], change, examples };
}

export function missing(step: string | number, holder: () => unknown): Difference {
  return { ...difference({ kind: 'missing' }, () => [holder()]), path: [step] };
}

/** The differences of a field or an item, as those of what holds it. `build` puts an example into such a holder. */
export function within(
  step: string | number | null,
  inner: Difference[],
  build: (value: unknown) => unknown,
): Difference[] {
  return inner.map((each) => ({ ...rebuilt(each, build), path: [step, ...each.path] }));
}

export function rebuilt(inner: Difference, build: (value: unknown) => unknown): Difference {
  function* examples() {
    for (const { whole, part } of inner.examples()) {
      const holder = build(whole);
      if (holder !== undefined) yield { whole: holder, part };
    }
  }
  return { ...inner, examples };
}

function seriousness({ change }: Difference): number {
  if (change.kind === 'untested') return 0;
  return breaksReaders(change) ? 2 : 1;
}

export function weight(differences: Difference[]): number {
  return differences.reduce((sum, each) => sum + seriousness(each), 0);
}

export function mostSerious(differences: Difference[]): Difference[] {
  return differences.toSorted((a, b) => seriousness(b) - seriousness(a)).slice(0, MAX_DIFFERENCES);
}
