/*
 * Cuts a large value into slices that a schema can be run on one by one. Around its own entries, each slice has an outline
 * of the whole, so that they meet the same part of the schema as they would there:
 *
 *   { kind: 'a', rows: [r0, …, r2999] }  →  { kind: 'a', rows: [r0, …, r999] }
 *                                           { kind: 'a', rows: [r0, r1000, …, r1999] }
 *                                           { kind: 'a', rows: [r0, r2000, …, r2999] }
 *
 * A list's first items are in the outline. They keep a tuple's positions, and make every slice choose the same member of
 * a union of lists. Slices are copies, since a schema may change its input.
 */

import { isObject, type Json, mapValues } from '../schema/json.js';
import { type Container, isContainer, type Scale } from './weight.js';

/** An outline has this many of an object's fields from the start, and others when the schema asks for them. */
const FIRST_FIELDS = 16;

export type Path = readonly PropertyKey[];

export interface Slice {
  value: unknown;
  /** Where a path in the slice leads in the whole, or `undefined` if it leads only to the outline. */
  locate(path: Path): Path | undefined;
}

export interface SliceOptions {
  scale: Scale;
  /** The most that a slice weighs, without its outline. */
  maxWeight: number;
  /** How many of a list's first items are in the outline. */
  firstItems: number;
  /** What becomes of an entry that is too heavy for an outline. */
  heavyEntries: 'omit' | 'shorten';
}

/** Makes a slice of the entries from `start` on. `locate` is for the paths within each of them. */
type Assembler = (start: number, entries: unknown[], locate: Slice['locate']) => Slice;

/** What stands for an entry in the outline. */
type StandIn = (entry: unknown) => unknown;

const samePath: Slice['locate'] = (path) => path;

/** `spare` is the most that an entry of the outline may weigh. It halves at each level, so deep outlines stay light too. */
export function* slicesOf(whole: Container, options: SliceOptions, spare = options.maxWeight / 16): Generator<Slice> {
  const { scale, maxWeight, firstItems, heavyEntries } = options;
  const standIn: StandIn = (entry) =>
    heavyEntries === 'omit' && isContainer(entry) && scale.weigh(entry) > spare
      ? undefined
      : shorten(entry, scale, spare);
  const assemble = Array.isArray(whole) ? listAssembler(whole, firstItems, standIn) : objectAssembler(whole, standIn);
  const entries = Array.isArray(whole) ? whole : Object.values(whole);
  let start = 0;
  let weight = 0;
  for (const [at, entry] of entries.entries()) {
    const entryWeight = scale.weigh(entry);
    if (weight + entryWeight > maxWeight && at > start) {
      yield assemble(start, entries.slice(start, at).map(copy), samePath);
      start = at;
      weight = 0;
    }
    if (entryWeight > maxWeight && isContainer(entry)) {
      for (const { value, locate } of slicesOf(entry, options, spare / 2)) yield assemble(at, [value], locate);
      start = at + 1;
    } else {
      weight += entryWeight;
    }
  }
  if (start < entries.length) yield assemble(start, entries.slice(start).map(copy), samePath);
}

function listAssembler(whole: unknown[], firstItems: number, standIn: StandIn): Assembler {
  return (start, entries, locate) => {
    const before = whole.slice(0, Math.min(start, firstItems)).map(standIn);
    const after = whole.slice(start + entries.length, firstItems).map(standIn);
    return {
      value: [...before, ...entries, ...after],
      locate(path) {
        const offset = Number(path[0]) - before.length;
        const inner = offset >= 0 && offset < entries.length ? locate(path.slice(1)) : undefined;
        return inner && [start + offset, ...inner];
      },
    };
  };
}

function objectAssembler(whole: Json, standIn: StandIn): Assembler {
  const allKeys = Object.keys(whole);
  return (start, entries, locate) => {
    const own = new Map(allKeys.slice(start, start + entries.length).map((key, at) => [key, entries[at]]));
    return {
      value: withOutline(Object.fromEntries(own), whole, allKeys, standIn),
      locate(path) {
        const key = path[0];
        if (typeof key !== 'string' || !own.has(key)) return undefined;
        const inner = locate(path.slice(1));
        return inner && [key, ...inner];
      },
    };
  };
}

/** A schema may ask for any field by name, such as a union's tag after a thousand other keys, and then it gets that too. */
function withOutline(fields: Json, whole: Json, allKeys: string[], standIn: StandIn): Json {
  function withField(key: string | symbol): Json {
    if (typeof key === 'string' && !Object.hasOwn(fields, key) && Object.hasOwn(whole, key)) {
      const value = standIn(whole[key]);
      if (value !== undefined) fields[key] = value;
    }
    return fields;
  }
  allKeys.slice(0, FIRST_FIELDS).forEach(withField);
  if (allKeys.length <= FIRST_FIELDS) return fields;
  return new Proxy(fields, {
    get: (_, key) => Reflect.get(withField(key), key),
    has: (_, key) => Reflect.has(withField(key), key),
    getOwnPropertyDescriptor: (_, key) => Reflect.getOwnPropertyDescriptor(withField(key), key),
  });
}

/** A copy that weighs about `spare` at most: a list keeps only its first item, and objects too far down are left out. */
function shorten(value: unknown, scale: Scale, spare: number): unknown {
  if (!isContainer(value) || scale.weigh(value) <= spare) return copy(value);
  const isLastLevel = spare < 1;
  if (Array.isArray(value))
    return isLastLevel ? [] : value.slice(0, 1).map((first) => shorten(first, scale, spare / 2));
  const keys = Object.keys(value);
  const share = spare / Math.max(2, keys.slice(0, FIRST_FIELDS).filter((key) => isContainer(value[key])).length);
  return withOutline({}, value, keys, (field) =>
    isLastLevel && isObject(field) ? undefined : shorten(field, scale, share),
  );
}

function copy(value: unknown): unknown {
  if (!isContainer(value)) return value;
  return Array.isArray(value) ? value.map(copy) : mapValues(value, copy);
}
