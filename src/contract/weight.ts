/*
 * A value's weight is an estimate of how many issues a schema could find in it: one for each value inside, and for each
 * object, one for every field that it might lack.
 */

import type { Json } from '../schema/json.js';
import { readersWithin } from '../schema/reader/schema-fields.js';
import type { SchemaReader } from '../schema/reader/schema-reader.js';

export type Container = unknown[] | Json;

/** What weighing and slicing need to know of a schema. */
export interface Profile {
  /** What a list or an object weighs without its entries. */
  containerWeight: number;
  leafWeight: number;
  /** The length of its longest tuple, and at least 1. */
  firstItems: number;
}

/** For a schema with no JSON Schema, which may have wide objects and large unions. */
const UNKNOWN_SCHEMA: Profile = { containerWeight: 40, leafWeight: 4, firstItems: 4 };
/** A pipe can lead to fields that the JSON Schema doesn't show. */
const MIN_CONTAINER_WEIGHT = 10;
/** Each member of a union can add an issue, but so can each of a string's checks. The limit leaves room for a few. */
const ISSUES_PER_WEIGHT = 4;
/** Below this, weighing again is cheaper than remembering. */
const MIN_REMEMBERED_WEIGHT = 500;
/** This many characters of a key take about as much as one more level of a path. */
const KEY_LENGTH_PER_LEVEL = 100;

/** A file is a single value. It is asked about last, since `instanceof Blob` is slow on Node. */
export function isContainer(value: unknown): value is Container {
  if (typeof value !== 'object' || value === null) return false;
  return Array.isArray(value) || Object.getPrototypeOf(value) === Object.prototype || !(value instanceof Blob);
}

const profiles = new WeakMap<SchemaReader, Profile>();

/** Goes by the schema's widest object and its largest union, wherever they are. */
export function profileOf(whole: SchemaReader): Profile {
  if (whole.isUnknown) return UNKNOWN_SCHEMA;
  let profile = profiles.get(whole);
  if (profile) return profile;
  profile = { containerWeight: MIN_CONTAINER_WEIGHT, leafWeight: 1, firstItems: 1 };
  for (const { branches, tupleLength } of readersWithin(whole)) {
    const required = branches.flat().flatMap((part) => part.required ?? []);
    profile.containerWeight = Math.max(profile.containerWeight, branches.length + required.length);
    profile.leafWeight = Math.max(profile.leafWeight, Math.ceil(branches.length / ISSUES_PER_WEIGHT));
    profile.firstItems = Math.max(profile.firstItems, tupleLength);
  }
  profiles.set(whole, profile);
  return profile;
}

/** Weighs the parts of one request's value. */
export class Scale {
  readonly #profile: Profile;
  readonly #known = new Map<Container, number>();

  constructor(profile: Profile) {
    this.#profile = profile;
  }

  weigh(value: unknown): number {
    if (!isContainer(value)) return this.#profile.leafWeight;
    const known = this.#known.get(value);
    if (known) return known;
    // A list weighs as an object does, since valibot takes it for one that lacks every field.
    let weight = this.#profile.containerWeight;
    for (const entry of Array.isArray(value) ? value : Object.values(value)) weight += this.weigh(entry);
    if (weight >= MIN_REMEMBERED_WEIGHT) this.#known.set(value, weight);
    return weight;
  }
}

/**
 * The longest path in a value, in levels. Every issue holds its path, and a library may write it out, so a long key counts
 * as several levels.
 */
export function longestPath(value: unknown): number {
  if (!isContainer(value)) return 0;
  let longest = 0;
  if (Array.isArray(value)) {
    for (const item of value) longest = Math.max(longest, longestPath(item));
  } else {
    for (const key in value) {
      longest = Math.max(longest, Math.floor(key.length / KEY_LENGTH_PER_LEVEL) + longestPath(value[key]));
    }
  }
  return longest + 1;
}

/** How many values there are in all, counted no further than just past `limit`. */
export function countValues(value: unknown, limit: number): number {
  if (!isContainer(value)) return 1;
  let count = 1;
  if (Array.isArray(value)) {
    for (let at = 0; at < value.length && count <= limit; at++) count += countValues(value[at], limit - count);
  } else {
    for (const key in value) {
      if (count > limit) break;
      count += countValues(value[key], limit - count);
    }
  }
  return count;
}
