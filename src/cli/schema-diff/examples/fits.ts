/*
 * Whether a value fits a JSON Schema. `fits` and `fitsSet` return `undefined` where they can't be sure.
 */

import { isObject, toJson } from '../../../schema/json.js';
import { isAmong } from '../../../schema/media-type.js';
import type { SchemaReader } from '../../../schema/reader/schema-reader.js';
import { type ValueSet, valueSetsOf } from '../../../schema/reader/value-sets.js';
import { allowsAnything, hasUnreadKeywords, overlappingOneOfs } from '../keywords.js';
import { mayTakeAnyway } from './lenient-parts.js';
import { hasFormat, matchesPattern } from './strings.js';

/** Stands in an example for a required value that the check can't make up, such as text for an intricate regex. */
export const PLACEHOLDER = '…';

export function fits(value: unknown, reader: SchemaReader): boolean | undefined {
  if (allowsAnything(reader)) return true;
  if (value === PLACEHOLDER || typeof value === 'bigint' || mayTakeAnyway(value, reader)) return undefined;
  let result: boolean | undefined = false;
  for (const set of valueSetsOf(reader)) {
    const fitsThis = fitsSet(value, set);
    if (fitsThis !== false) result = fitsThis;
    if (fitsThis) break;
  }
  if (result === false) return false;
  const fitsTwo = overlappingOneOfs(reader).some(
    (members) => members.filter((member) => fits(value, reader.readerOfAll([member]))).length > 1,
  );
  return fitsTwo ? false : result;
}

export function fitsSet(value: unknown, set: ValueSet): boolean | undefined {
  if (!set.keepsOwnLimits(value)) return false;
  let result: boolean | undefined = true;
  for (const passes of contentChecks(value, set)) {
    if (passes === false) return false;
    if (passes === undefined) result = undefined;
  }
  return result;
}

function* contentChecks(value: unknown, set: ValueSet): Generator<boolean | undefined> {
  if (typeof value === 'string') {
    for (const pattern of set.patterns) yield matchesPattern(value, pattern);
    // zod and arktype write a format together with the pattern that they really check.
    for (const format of set.formats) yield hasFormat(value, format) ?? (set.patterns.length > 0 || undefined);
  } else if (value instanceof Blob) {
    for (const type of set.mediaTypes) yield isAmong(value.type, [type]);
  } else if (Array.isArray(value)) {
    if (set.hasUniqueItems) yield hasUniqueItems(value);
    for (const [index, item] of value.entries()) yield fits(item, set.item(index));
  } else if (isObject(value)) {
    for (const name of set.required)
      yield Object.hasOwn(value, name) || (mayTakeAnyway(undefined, set.field(name)) && undefined);
    for (const [name, field] of Object.entries(value)) {
      yield fits(name, set.keys);
      yield fits(field, set.field(name));
    }
  }
  if (hasUnreadKeywords(set)) yield undefined;
}

export function hasUniqueItems(list: unknown[]): boolean {
  return new Set(list.map((item) => toJson(item))).size === list.length;
}

/** Whether the JSON Schema proves that a value doesn't fit, because of what it has or lacks at this path. */
export function failsAt(value: unknown, reader: SchemaReader, path: readonly (string | number)[]): boolean {
  const [key, ...rest] = path;
  if (key === undefined) return fits(value, reader) === false;
  if (mayTakeAnyway(value, reader) || typeof value !== 'object' || value === null) return false;
  const failsOnPath = (set: ValueSet) => {
    if (set.type !== (Array.isArray(value) ? 'array' : 'object')) return false;
    const inner = typeof key === 'number' ? set.item(key) : set.field(key);
    if (Object.hasOwn(value, key)) return failsAt(Object(value)[key], inner, rest);
    return (typeof key === 'number' ? key < set.range.min : set.required.has(key)) && !mayTakeAnyway(undefined, inner);
  };
  const others = valueSetsOf(reader).filter((set) => !failsOnPath(set));
  // No other member of a union may take the value instead.
  return others.length < valueSetsOf(reader).length && others.every((set) => fitsSet(value, set) === false);
}
