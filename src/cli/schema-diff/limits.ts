/*
 * Compares the limits that two value sets of one type put on a value itself, leaving aside its fields and items.
 */

import { excerpt } from '../../core/errors/excerpt.js';
import { isAmong } from '../../schema/media-type.js';
import type { ValueType } from '../../schema/reader/schema-branches.js';
import { isInRange, isMultiple, type SizeRange, sizeOf } from '../../schema/reader/size-range.js';
import type { ValueSet } from '../../schema/reader/value-sets.js';
import { counted } from '../terminal.js';
import { fitsSet, hasUniqueItems } from './examples/fits.js';
import { hasFormat, matchesPattern } from './examples/strings.js';
import { isBigint } from './keywords.js';

export interface Limit {
  /** Words that can follow "must", such as `be at most 5`. */
  demand: string;
  /** Whether the value may break the limit. It is false only if the value surely keeps it. */
  mayExclude(value: unknown): boolean;
}

export const BE_AN_INTEGER = 'be an integer';

const UNITS: Partial<Record<ValueType, string>> = {
  string: 'character',
  file: 'byte',
  array: 'item',
  object: 'field',
};

/** What `accepted` demands, and `sent` doesn't promise. */
export function unmetLimits(sent: ValueSet, accepted: ValueSet): Limit[] {
  const limits = [...unmetRange(sent, accepted), ...unmetPatterns(sent, accepted)];
  for (const step of accepted.steps) {
    if (sent.steps.some((own) => isMultiple(own, step))) continue;
    const demand = step === 1 ? BE_AN_INTEGER : `be a multiple of ${step}`;
    limits.push({ demand, mayExclude: (value) => !isMultiple(Number(value), step) });
  }
  if (isBigint(sent) && !isBigint(accepted)) {
    limits.push({ demand: 'be a safe integer', mayExclude: (value) => !Number.isSafeInteger(value) });
  }
  for (const type of accepted.mediaTypes) {
    if (sent.mediaTypes.some((own) => isAmong(own, [type]))) continue;
    limits.push({ demand: `have a type such as ${type}`, mayExclude: () => true });
  }
  if (accepted.hasUniqueItems && !sent.hasUniqueItems && sent.range.max > 1) {
    limits.push({ demand: 'have unique items', mayExclude: (value) => Array.isArray(value) && !hasUniqueItems(value) });
  }
  return limits;
}

function unmetRange(sent: ValueSet, { range }: ValueSet): Limit[] {
  const unit = UNITS[sent.type];
  const limit = (relation: string, count: number, openEnd: object): Limit => ({
    demand: unit ? `have ${relation} ${counted(count, unit)}` : `be ${relation} ${count}`,
    mayExclude: (value) => !isInRange(sizeOf(value), { ...range, ...openEnd }),
  });
  const limits: Limit[] = [];
  // A pattern or a format may rule out the empty string, and so keep a `minLength` of 1 without having one.
  const keepsMinimum = sent.type === 'string' && range.min === 1 && fitsSet('', sent) === false;
  if (reachesBelow(sent.range, range) && !keepsMinimum) {
    limits.push(limit(range.excludesMin ? 'above' : 'at least', range.min, { max: Infinity }));
  }
  if (reachesAbove(sent.range, range)) {
    limits.push(limit(range.excludesMax ? 'below' : 'at most', range.max, { min: -Infinity }));
  }
  return limits;
}

function unmetPatterns(sent: ValueSet, accepted: ValueSet): Limit[] {
  if (sent.type !== 'string') return [];
  const formats = accepted.formats.filter((format) => !sent.formats.includes(format));
  const patterns = accepted.patterns.filter((pattern) => !sent.patterns.includes(pattern));
  if (formats.length + patterns.length === 0) return [];
  // A format's name says more than the long pattern that a library writes beside it.
  const demand =
    formats.length > 0
      ? `have the format ${formats.join(' and ')}`
      : `match ${patterns.map((pattern) => `/${excerpt(pattern, 60)}/`).join(' and ')}`;
  const keepsAll = (text: string) =>
    formats.every((format) => hasFormat(text, format)) && patterns.every((pattern) => matchesPattern(text, pattern));
  return [{ demand, mayExclude: (value) => !keepsAll(String(value)) }];
}

function reachesBelow(range: SizeRange, other: SizeRange): boolean {
  return range.min < other.min || (range.min === other.min && other.excludesMin && !range.excludesMin);
}

function reachesAbove(range: SizeRange, other: SizeRange): boolean {
  return range.max > other.max || (range.max === other.max && other.excludesMax && !range.excludesMax);
}
