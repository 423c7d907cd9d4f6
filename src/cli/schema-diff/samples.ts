/*
 * Small values that surely fit a schema, from which the examples in findings are built.
 */

import { type Json, toJson } from '../../schema/json.js';
import { BINARY_TYPE } from '../../schema/media-type.js';
import type { SchemaReader } from '../../schema/reader/schema-reader.js';
import { type ValueSet, valueSetsOf } from '../../schema/reader/value-sets.js';
import { fitsShape } from './fits.js';
import { isBigint } from './keywords.js';
import { stringsLike } from './strings.js';

/** The largest examples that are built. A limit above these is reported as not compared. */
const MAX_SIZES = { string: 1_000_000, file: 200_000_000, array: 20_000, object: 2000 };

const BEYOND_SAFE_INTEGERS = 1e16;

const plainest = new WeakMap<SchemaReader, unknown>();
const inProgress = new WeakSet<SchemaReader>();

/** One value that fits, or `undefined` if none was found. */
export function sampleOf(place: SchemaReader): unknown {
  // A recursive schema must be left by another of its shapes.
  if (plainest.has(place) || inProgress.has(place)) return plainest.get(place);
  inProgress.add(place);
  const [sample] = samplesAt(place);
  inProgress.delete(place);
  if (sample !== undefined) plainest.set(place, sample);
  return sample;
}

function* samplesAt(place: SchemaReader): Generator<unknown> {
  for (const shape of valueSetsOf(place)) yield* samplesOf(shape);
}

/** Values of a shape, the plainest first. With `other`, they include those just outside that shape's limits. */
export function* samplesOf(shape: ValueSet, other?: ValueSet): Generator<unknown> {
  for (const candidate of shape.literals ?? candidatesFor(shape, other)) {
    if (candidate !== undefined && fitsShape(candidate, shape)) yield candidate;
  }
}

function* candidatesFor(shape: ValueSet, other: ValueSet | undefined): Generator<unknown> {
  const { type, range } = shape;
  const outside = other ? [other.range.min - 1, other.range.max + 1] : [];
  if (type === 'number') yield* numbersFor(shape, other, outside);
  if (type === 'number' || type === 'boolean' || type === 'null') return;

  const usual = type === 'string' || type === 'file' ? 1 : 0;
  const sizes = [...new Set([usual, range.min, ...outside, range.min + 1, range.min + 2, range.min + 8])].filter(
    (size) => size >= range.min && size <= Math.min(range.max, MAX_SIZES[type]),
  );
  if (type === 'string') {
    yield* stringsLike(shape.patterns, shape.formats, sizes);
    return;
  }
  for (const size of sizes) {
    if (type === 'file') yield fileOf(shape, size);
    else yield type === 'array' ? listOf(shape, size) : objectOf(shape, size);
  }
}

function numbersFor(shape: ValueSet, other: ValueSet | undefined, outside: number[]): Set<number> {
  const { range, steps } = shape;
  const limits = [range.min, range.max, ...(other ? [other.range.min, other.range.max] : [])].filter(Number.isFinite);
  const between = limits.flatMap((limit) => limits.map((another) => (limit + another) / 2));
  const points = [1, 0, ...outside, ...limits, ...between, ...(isBigint(shape) ? [BEYOND_SAFE_INTEGERS] : [])].filter(
    Number.isFinite,
  );
  const step = steps.length > 0 ? Math.max(...steps) : undefined;
  const offsets = step ? [0, step, -step, 2 * step] : [0, 1, -1, 0.5, -0.5, 0.001];
  const rounded = points.map((point) => (step ? Math.round(point / step) * step : point));
  // The rounding takes away what floating point adds, and adding 0 turns -0 into 0.
  return new Set(offsets.flatMap((offset) => rounded.map((point) => Number((point + offset).toPrecision(15)) + 0)));
}

function fileOf({ mediaTypes: [range = BINARY_TYPE] }: ValueSet, size: number): File {
  return new File([new Uint8Array(size)], 'example', { type: range.replaceAll('*', 'example') });
}

/** A list of at least this length, and of the shape's least. */
export function listOf(shape: ValueSet, length: number): unknown[] | undefined {
  const size = Math.max(length, shape.range.min);
  if (size > MAX_SIZES.array) return undefined;
  const taken = new Set<string>();
  const items: unknown[] = [];
  for (let index = 0; index < size; index++) {
    const item = shape.hasUniqueItems ? freshSample(shape.item(index), taken) : sampleOf(shape.item(index));
    if (item === undefined) return undefined;
    items.push(item);
  }
  return items;
}

/** An object with the required fields, and others until it has this many. */
export function objectOf(shape: ValueSet, size: number): Json | undefined {
  const fields = new Map([...shape.required].map((name) => [name, sampleOf(shape.field(name))]));
  if ([...fields.values()].includes(undefined)) return undefined;
  const wanted = Math.min(Math.max(size, shape.range.min), MAX_SIZES.object);
  const spareNames =
    fields.size < wanted ? [...shape.names, ...Array.from({ length: wanted }, (_, at) => `a${at}`)] : [];
  for (const name of spareNames) {
    const value = fields.size < wanted ? sampleOf(shape.field(name)) : undefined;
    if (value !== undefined) fields.set(name, value);
  }
  return Object.fromEntries(fields);
}

/** A sample whose JSON is not in `taken`, to which it is then added. */
export function freshSample(place: SchemaReader, taken: Set<string>): unknown {
  if (inProgress.has(place)) return undefined;
  for (const sample of samplesAt(place)) {
    if (taken.has(toJson(sample))) continue;
    taken.add(toJson(sample));
    return sample;
  }
  return undefined;
}
