import type { JsonSchema } from './json-schema.js';
import type { Branch, ValueType } from './schema-branches.js';

/** The limits on a value's size: a number itself, or how many characters, bytes, items or fields it has. */
export interface SizeRange {
  min: number;
  max: number;
  excludesMin: boolean;
  excludesMax: boolean;
}

const KEYWORDS: Partial<Record<ValueType, [min: string, max: string]>> = {
  number: ['minimum', 'maximum'],
  string: ['minLength', 'maxLength'],
  file: ['minLength', 'maxLength'],
  array: ['minItems', 'maxItems'],
  object: ['minProperties', 'maxProperties'],
};

export function rangeOf(type: ValueType, parts: Branch, isWhole: boolean): SizeRange {
  const [minKeyword = '', maxKeyword = ''] = KEYWORDS[type] ?? [];
  const min = Math.max(type === 'number' ? -Infinity : 0, ...numbersAt(parts, minKeyword));
  const max = Math.min(...numbersAt(parts, maxKeyword), ...(type === 'array' ? parts.map(closedLength) : []));
  if (type !== 'number') return { min, max, excludesMin: false, excludesMax: false };

  const above = Math.max(...numbersAt(parts, 'exclusiveMinimum'));
  const below = Math.min(...numbersAt(parts, 'exclusiveMaximum'));
  if (isWhole) {
    // Among integers, "above 0" and "at least 1" are one limit.
    const lowest = Math.max(Math.ceil(min), Math.floor(above) + 1);
    const highest = Math.min(Math.floor(max), Math.ceil(below) - 1);
    return { min: lowest, max: highest, excludesMin: false, excludesMax: false };
  }
  return {
    min: Math.max(min, above),
    max: Math.min(max, below),
    excludesMin: Number.isFinite(above) && above >= min,
    excludesMax: Number.isFinite(below) && below <= max,
  };
}

/** A tuple that allows no more items has a longest length without saying so. */
function closedLength({ items, prefixItems = [] }: JsonSchema): number {
  return items === false ? prefixItems.length : Infinity;
}

export function numbersAt(parts: Branch, keyword: string): number[] {
  return parts.map((part) => part[keyword]).filter((value) => typeof value === 'number');
}

export function isInRange(size: number, { min, max, excludesMin, excludesMax }: SizeRange): boolean {
  return (excludesMin ? size > min : size >= min) && (excludesMax ? size < max : size <= max);
}

/** A value's size, as a range means it. A string's is in code points, as JSON Schema counts them. */
export function sizeOf(value: unknown): number {
  if (typeof value === 'number') return value;
  if (typeof value === 'string') return [...value].length;
  if (value instanceof Blob) return value.size;
  return Object.keys(value ?? {}).length;
}

/** Whether a number is a multiple of a step. It allows for rounding, since 0.3 / 0.1 is not quite 3. */
export function isMultiple(value: number, step: number): boolean {
  const times = value / step;
  return Number.isInteger(step) ? value % step === 0 : Math.abs(times - Math.round(times)) < 1e-9;
}
