import type { ValueType } from '../../schema/reader/schema-branches.js';
import type { SizeRange } from '../../schema/reader/size-range.js';
import type { ValueSet } from '../../schema/reader/value-sets.js';

/** What a size counts. A number is its own size. */
const UNITS: Partial<Record<ValueType, string>> = { string: 'character', file: 'byte', array: 'item', object: 'field' };

/** Libraries spell out a format such as `email` as a regex too. One this long tells a reader less than the format does. */
const LONG_PATTERN = 40;

/** The limits of a set of values, in words: `['email', 'at most 80 characters']`. */
export function describeLimits({
  type,
  formats,
  mediaTypes,
  range,
  steps,
  patterns,
  hasUniqueItems,
}: ValueSet): string[] {
  if (type === 'null' || type === 'boolean') return [];
  const shownPatterns = patterns.filter((pattern) => formats.length === 0 || pattern.length < LONG_PATTERN);
  const limits = [
    ...formats,
    ...mediaTypes,
    describeRange(range, UNITS[type]),
    ...steps.filter((step) => step !== 1).map((step) => `multiple of ${step}`),
    ...shownPatterns.map((pattern) => `matches /${pattern}/`),
    hasUniqueItems ? 'unique' : '',
  ];
  return [...new Set(limits)].filter(Boolean);
}

/** `1 to 80 characters`, `at least 1 item`, or `over 0, at most 5`. It is empty if any size will do. */
function describeRange({ min, max, excludesMin, excludesMax }: SizeRange, unit: string | undefined): string {
  // zod gives every integer the limits of a safe one, which the schema's author never wrote.
  const hasMin = unit ? min > 0 : min > Number.MIN_SAFE_INTEGER;
  const hasMax = max < Number.MAX_SAFE_INTEGER;
  const counted = (size: number) => (unit ? `${size} ${unit}${size === 1 ? '' : 's'}` : `${size}`);
  if (hasMin && hasMax && !excludesMin && !excludesMax) {
    return min === max ? `exactly ${counted(max)}` : `${min} to ${counted(max)}`;
  }
  const lower = hasMin && `${excludesMin ? 'over' : 'at least'} ${counted(min)}`;
  const upper = hasMax && `${excludesMax ? 'under' : 'at most'} ${counted(max)}`;
  return [lower, upper].filter(Boolean).join(', ');
}
