/*
 * Whether a value fits a schema. Each function gives `undefined` where it can't be sure.
 */

import { isObject, toJson } from '../../schema/json.js';
import { isAmong } from '../../schema/media-type.js';
import { isInRange } from './range.js';
import { type Place, type Shape, typeOfValue } from './shape.js';
import { hasFormat, matchesPattern } from './strings.js';

export type Verdict = boolean | undefined;

export function fits(value: unknown, place: Place): Verdict {
  if (place.isAny) return true;
  let verdict: Verdict = false;
  for (const shape of place.shapes) {
    const fitsThis = fitsShape(value, shape);
    if (fitsThis) return true;
    if (fitsThis === undefined) verdict = undefined;
  }
  return verdict;
}

export function fitsShape(value: unknown, shape: Shape): Verdict {
  if (typeOfValue(value) !== shape.type || !isInRange(sizeOf(value), shape.range)) return false;
  if (shape.literals && !isListed(value, shape.literals)) return false;
  let verdict: Verdict = shape.isOpaque ? undefined : true;
  for (const each of verdictsOnContent(value, shape)) {
    if (each === false) return false;
    if (each === undefined) verdict = undefined;
  }
  return verdict;
}

function* verdictsOnContent(value: unknown, shape: Shape): Generator<Verdict> {
  if (typeof value === 'number') {
    for (const step of shape.steps) yield isMultiple(value, step);
  } else if (typeof value === 'string') {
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

function isListed(value: unknown, literals: unknown[]): boolean {
  return typeof value === 'object' ? literals.some((each) => toJson(each) === toJson(value)) : literals.includes(value);
}

export function hasUniqueItems(list: unknown[]): boolean {
  return new Set(list.map((item) => toJson(item))).size === list.length;
}

/** What a shape's range limits. */
export function sizeOf(value: unknown): number {
  if (typeof value === 'number') return value;
  if (typeof value === 'string') return [...value].length;
  if (value instanceof Blob) return value.size;
  return Object.keys(value ?? {}).length;
}

/** It allows for rounding, since 0.3 / 0.1 is not quite 3. */
export function isMultiple(value: number, step: number): boolean {
  const times = value / step;
  return Number.isInteger(step) ? value % step === 0 : Math.abs(times - Math.round(times)) < 1e-9;
}
