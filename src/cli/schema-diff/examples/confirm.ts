/*
 * From suspected differences to what is worth reporting: each is tried with examples, and repeats are left out.
 */

import { toJson } from '../../../schema/json.js';
import type { SchemaReader } from '../../../schema/reader/schema-reader.js';
import { type Change, type Difference, rejectsNothing, type Step, stepsOf } from '../difference.js';
import { formatChoices, formatExcerpt, formatPath, formatValue, withFilesDescribed } from '../value-text.js';
import { fits, PLACEHOLDER } from './fits.js';
import { holderWith } from './samples.js';

const MAX_VALUES_TO_TRY = 20;

/** A difference that was tried. It holds no reader, so it is cheap to keep for the next route with the same schema. */
export interface TriedChange {
  change: Change;
  /** Where it lies, such as `.tags[0].id`. It is empty for the whole value. */
  path: string;
  /** The end of `path`, from the last field's name, such as `id`. */
  name: string;
  /** The value or values that would stand at the path, as text. */
  shownValue?: string;
  /** The whole value that confirms it, and the part of that which matters. Without it, the change is in doubt. */
  example?: { value: unknown; excerpt: string };
}

/** Tells whether a whole value is really a problem, because of what lies at the end of these steps. */
export type Judge = (value: unknown, steps: Step[], change: Change) => Promise<boolean>;

/** Tries each difference. They come with the most severe first, so that is the one that is kept of several. */
export async function confirmAll(differences: Difference[], sent: SchemaReader, judge: Judge): Promise<TriedChange[]> {
  const confirmed = new Map<string, TriedChange>();
  const confirmedChanges = new Set<Change>();
  const others = new Map<Change, TriedChange>();
  for (const difference of differences) {
    const { change } = difference;
    const steps = stepsOf(difference);
    const location = { change, path: formatPath(steps), name: lastName(steps) };
    // Five new types of one field are one finding. Two limits, or two members of a union, are two.
    const key = toJson([location.path, change.kind, change.kind === 'limit' && change.demand]);
    if (confirmedChanges.has(change) || confirmed.has(key)) continue;
    const found = await findExample(difference, steps, sent, judge);
    if (found) {
      confirmedChanges.add(change);
      confirmed.set(change.kind === 'member' ? key + found.shownValue : key, { ...location, ...found });
    } else if (change.kind !== 'untested' && !others.has(change)) {
      const [value] = difference.values();
      others.set(change, { ...location, shownValue: show(value, change) });
    }
  }
  const found = [...confirmed.values()];
  const left = [...others.values()].filter(({ change }) => !confirmedChanges.has(change));
  return [...found.filter((each) => !isExplained(each, found)), ...withoutRepeats(left, found)];
}

async function findExample(difference: Difference, steps: Step[], sent: SchemaReader, judge: Judge) {
  let count = 0;
  for (const part of difference.values()) {
    for (const isFull of steps.length > 0 ? [false, true] : [false]) {
      const whole = wholeWith(part, steps, isFull);
      if (whole === undefined || fits(whole, sent) === false) continue;
      if (!(await judge(whole, steps, difference.change))) continue;
      const example = { value: withFilesDescribed(whole), excerpt: formatExcerpt(whole, steps) };
      return { example, shownValue: show(part, difference.change) };
    }
    if (++count === MAX_VALUES_TO_TRY) break;
  }
  return undefined;
}

function show(value: unknown, change: Change): string | undefined {
  if (change.kind === 'value' && change.listed) return formatChoices(change.listed);
  return value === undefined ? undefined : formatValue(value);
}

/** A whole value with `part` at the end of the steps, or `undefined` if none can be built. */
function wholeWith(part: unknown, steps: Step[], isFull: boolean): unknown {
  let value = part;
  for (const step of steps.toReversed()) {
    value = holderWith(step, value, isFull);
    if (value === undefined) return undefined;
  }
  return value;
}

export function hasPlaceholder(value: unknown): boolean {
  return value === PLACEHOLDER || (typeof value === 'object' && Object.values(value ?? {}).some(hasPlaceholder));
}

function lastName(steps: Step[]): string {
  const last = steps.findLastIndex(({ key, isAnyName }) => typeof key === 'string' && !isAnyName);
  return last < 0 ? '' : formatPath(steps.slice(last)).replace(/^\./, '');
}

/** Whether a value was rejected for no known reason, in a field that also has a finding with one. */
function isExplained({ change, path }: TriedChange, found: TriedChange[]): boolean {
  return change.kind === 'untested' && found.some((other) => other.path === path && other.change !== change);
}

/** Leaves out what another finding already says. A doubt is given once, for all that lies inside its field. */
function withoutRepeats(left: TriedChange[], found: TriedChange[]): TriedChange[] {
  const kept: TriedChange[] = [];
  for (const each of left.toSorted((a, b) => a.path.length - b.path.length)) {
    const { change, path } = each;
    const here = (other: TriedChange) => other.path === path;
    const isRepeat = rejectsNothing(each)
      ? kept.some((other) => here(other) && other.change.kind === change.kind) ||
        found.some((other) => here(other) && ['missing', 'forbidden'].includes(other.change.kind))
      : kept.some((other) => !rejectsNothing(other) && isInside(path, other.path)) ||
        found.some((other) => (change.kind === 'unread' && change.isOneOf ? isInside(other.path, path) : here(other)));
    if (!isRepeat) kept.push(each);
  }
  return kept;
}

function isInside(path: string, outer: string): boolean {
  return path === outer || path.startsWith(`${outer}.`) || path.startsWith(`${outer}[`);
}
