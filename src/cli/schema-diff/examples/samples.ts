/*
 * Small values that fit a schema, from which the examples in findings are built.
 */

import { type Json, toJson } from '../../../schema/json.js';
import { BINARY_TYPE } from '../../../schema/media-type.js';
import type { JsonSchema } from '../../../schema/reader/json-schema.js';
import { readerOfJson, type SchemaReader } from '../../../schema/reader/schema-reader.js';
import { mapChildren } from '../../../schema/reader/schema-tree.js';
import { type ValueSet, valueSetsOf } from '../../../schema/reader/value-sets.js';
import type { Step } from '../difference.js';
import { isBigint } from '../keywords.js';
import { fits, fitsSet, PLACEHOLDER } from './fits.js';
import { stringsLike } from './strings.js';

/** The largest examples that are built. A limit above these is reported as not compared. */
const MAX_SIZES = { string: 1_000_000, file: 200_000_000, array: 20_000, object: 2000 };

const BEYOND_SAFE_INTEGERS = 1e16;

const plainest = new WeakMap<SchemaReader, unknown>();
const inProgress = new WeakSet<SchemaReader>();

/** The reader of a schema from which examples are built. Equal simple fields share a reader, and so a sample. */
export function readerForSamples(schema: JsonSchema): SchemaReader {
  const simple = new Map<string, JsonSchema>();
  function share(part: JsonSchema): JsonSchema {
    if (Object.values(part).some((value) => typeof value === 'object')) return mapChildren(part, share);
    const text = toJson(part);
    if (!simple.has(text)) simple.set(text, part);
    return simple.get(text) ?? part;
  }
  return readerOfJson(mapChildren(schema, share));
}

/** One value that fits, or else the placeholder. It is `undefined` only where no value can stand. */
export function sampleOf(reader: SchemaReader): unknown {
  // A recursive schema must be left by another of its sets.
  if (plainest.has(reader) || inProgress.has(reader)) return plainest.get(reader);
  inProgress.add(reader);
  const [sample = valueSetsOf(reader).length > 0 ? PLACEHOLDER : undefined] = samplesAt(reader);
  inProgress.delete(reader);
  plainest.set(reader, sample);
  return sample;
}

function* samplesAt(reader: SchemaReader): Generator<unknown> {
  for (const set of valueSetsOf(reader)) {
    for (const sample of samplesOf(set)) if (fits(sample, reader) !== false) yield sample;
  }
}

/** Values of a set, the plainest first. With `other`, they include those just outside that set's limits. */
export function* samplesOf(set: ValueSet, other?: ValueSet): Generator<unknown> {
  for (const candidate of set.literals ?? candidatesFor(set, other)) {
    const isHolder = typeof candidate === 'object' && set.type !== 'file';
    // A list or an object is worth having even with a placeholder in it.
    if (candidate !== undefined && (fitsSet(candidate, set) ?? isHolder)) yield candidate;
  }
}

function* candidatesFor(set: ValueSet, other: ValueSet | undefined): Generator<unknown> {
  const { type, range } = set;
  const outside = other ? [other.range.min - 1, other.range.max + 1] : [];
  if (type === 'number') yield* numbersFor(set, other, outside);
  if (type === 'number' || type === 'boolean' || type === 'null') return;

  const usual = type === 'string' || type === 'file' ? 1 : 0;
  const sizes = [...new Set([usual, range.min, ...outside, range.min + 1, range.min + 2, range.min + 8])].filter(
    (size) => size >= range.min && size <= Math.min(range.max, MAX_SIZES[type]),
  );
  if (type === 'string') {
    yield* stringsLike(set.patterns, set.formats, sizes);
    return;
  }
  for (const size of sizes) {
    if (type === 'file') yield fileOf(set, size);
    else yield type === 'array' ? listOf(set, size) : objectOf(set, size);
  }
  if (type === 'object') yield objectOf(set, set.names.size);
}

function numbersFor(set: ValueSet, other: ValueSet | undefined, outside: number[]): Set<number> {
  const { range, steps } = set;
  const limits = [range.min, range.max, ...(other ? [other.range.min, other.range.max] : [])].filter(Number.isFinite);
  const between = limits.flatMap((limit) => limits.map((another) => (limit + another) / 2));
  const points = [1, 0, ...outside, ...limits, ...between, ...(isBigint(set) ? [BEYOND_SAFE_INTEGERS] : [])].filter(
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

/** A list of at least this length, and at least as long as the set requires. */
function listOf(set: ValueSet, length: number): unknown[] | undefined {
  const size = Math.max(length, set.range.min);
  if (size > MAX_SIZES.array) return undefined;
  const taken = new Set<string>();
  const items: unknown[] = [];
  for (let index = 0; index < size; index++) {
    const item = set.hasUniqueItems ? freshSample(set.item(index), taken) : sampleOf(set.item(index));
    if (item === undefined) return undefined;
    items.push(item);
  }
  return items;
}

/** An object with the required fields, and others until it has this many. */
function objectOf(set: ValueSet, size: number): Json | undefined {
  // In a union, the tags come first, even those with a default, so that an example shows which member it is.
  const tags = valueSetsOf(set.reader).length > 1 ? set.tags.keys() : [];
  const fields = new Map([...tags, ...set.required].map((name) => [name, sampleOf(set.field(name))]));
  if ([...fields.values()].includes(undefined)) return undefined;
  const wanted = Math.min(Math.max(size, set.range.min), MAX_SIZES.object);
  const madeUpCount = size > set.names.size || set.range.min > 0 ? wanted : 0;
  for (const name of [...set.names, ...Array.from({ length: madeUpCount }, (_, index) => `a${index}`)]) {
    if (fields.size >= wanted) break;
    const value = sampleOf(set.field(name));
    if (value !== undefined && value !== PLACEHOLDER) fields.set(name, value);
  }
  return Object.fromEntries(fields);
}

/**
 * A list or an object that has `value` under the step's key, or lacks the key if `value` is `undefined`. With `isFull`,
 * an object has its optional fields too, which may be all that sets it apart from another member of a union.
 */
export function holderWith({ holder, key }: Step, value: unknown, isFull = false): unknown {
  if (typeof key === 'number')
    return value === undefined ? listOf(holder, 0) : listOf(holder, key + 1)?.with(key, value);
  const object = objectOf(holder, isFull ? holder.names.size : 0);
  if (!object) return undefined;
  return Object.fromEntries(Object.entries({ ...object, [key]: value }).filter(([, field]) => field !== undefined));
}

/** A sample whose JSON is not in `taken`, to which it is then added. */
export function freshSample(reader: SchemaReader, taken: Set<string>): unknown {
  if (inProgress.has(reader)) return undefined;
  for (const sample of samplesAt(reader)) {
    if (taken.has(toJson(sample))) continue;
    taken.add(toJson(sample));
    return sample;
  }
  return undefined;
}
