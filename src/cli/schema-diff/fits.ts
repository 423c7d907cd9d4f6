/*
 * Whether a value fits a schema. Each function gives `undefined` where it can't be sure.
 */

import { isObject, toJson } from '../../schema/json.js';
import { isAmong } from '../../schema/media-type.js';
import type { SchemaReader } from '../../schema/reader/schema-reader.js';
import { type ValueSet, valueSetsOf } from '../../schema/reader/value-sets.js';
import { allowsAnything, isOpaque } from './keywords.js';
import { hasFormat, matchesPattern } from './strings.js';

export type Verdict = boolean | undefined;

export function fits(value: unknown, place: SchemaReader): Verdict {
  if (allowsAnything(place)) return true;
  let verdict: Verdict = false;
  for (const shape of valueSetsOf(place)) {
    const fitsThis = fitsShape(value, shape);
    if (fitsThis) return true;
    if (fitsThis === undefined) verdict = undefined;
  }
  return verdict;
}

export function fitsShape(value: unknown, shape: ValueSet): Verdict {
  if (!shape.keepsOwnLimits(value)) return false;
  let verdict: Verdict = isOpaque(shape) ? undefined : true;
  for (const each of verdictsOnContent(value, shape)) {
    if (each === false) return false;
    if (each === undefined) verdict = undefined;
  }
  return verdict;
}

function* verdictsOnContent(value: unknown, shape: ValueSet): Generator<Verdict> {
  if (typeof value === 'string') {
    for (const pattern of shape.patterns) yield matchesPattern(value, pattern);
    // zod and arktype write a format together with the pattern that they really check.
    for (const format of shape.formats) yield hasFormat(value, format) ?? (shape.patterns.length > 0 || undefined);
  } else if (value instanceof Blob) {
    for (const type of shape.mediaTypes) yield isAmong(value.type, [type]);
  } else if (Array.isArray(value)) {
    if (shape.hasUniqueItems) yield hasUniqueItems(value);
    for (const [index, item] of value.entries()) yield fits(item, shape.item(index));
  } else if (isObject(value)) {
    for (const name of shape.required) yield Object.hasOwn(value, name);
    for (const [name, field] of Object.entries(value)) {
      yield fits(name, shape.keys);
      yield fits(field, shape.field(name));
    }
  }
}

export function hasUniqueItems(list: unknown[]): boolean {
  return new Set(list.map((item) => toJson(item))).size === list.length;
}
