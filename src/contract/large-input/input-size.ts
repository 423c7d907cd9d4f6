/*
 * The two measures of an input that the limits go by.
 */

import { isContainer } from '../../schema/json.js';

/** An object or list counts as at least this many values, since each field that it lacks is an issue. */
const MIN_CONTAINER_VALUES = 5;
/** This many characters of a key count as one more level, since a library may copy the key into every issue. */
const KEY_LENGTH_PER_LEVEL = 100;

/** How many values there are in all. The count ends once it is past `limit`. */
export function countValues(value: unknown, limit = Infinity): number {
  if (!isContainer(value)) return 1;
  const entries = Array.isArray(value) ? value : Object.values(value);
  let count = 1;
  for (let at = 0; at < entries.length && count <= limit; at++) count += countValues(entries[at], limit - count);
  return Math.max(count, MIN_CONTAINER_VALUES);
}

/** The levels of the longest path in a value: 2 for `{ tags: ['a'] }`. */
export function depthOf(value: unknown): number {
  if (!isContainer(value)) return 0;
  let deepest = 0;
  if (Array.isArray(value)) {
    for (const item of value) deepest = Math.max(deepest, depthOf(item));
  } else {
    for (const key in value) {
      deepest = Math.max(deepest, Math.floor(key.length / KEY_LENGTH_PER_LEVEL) + depthOf(value[key]));
    }
  }
  return deepest + 1;
}
