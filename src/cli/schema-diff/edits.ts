/*
 * Whether a part of a schema is written today as it is in the lock. This needs no keyword to be understood, so even what
 * the check can't compare is known to be harmless while it stays the same.
 */

import { isObject, type Json, toJson } from '../../schema/json.js';
import type { JsonSchema } from '../../schema/reader/json-schema.js';
import { targetOf } from '../../schema/reader/schema-branches.js';
import { PairCache } from './pair-cache.js';

/** A keyword whose value has changed, or with no keyword, a field that was added or removed. */
export interface Edit {
  /** The name of the field that it lies in. */
  field?: string;
  keyword?: string;
  before: unknown;
  after: unknown;
}

/** Named schemas count where a reference leads to them, whatever their names are. */
const DEFINITIONS = new Set(['$defs', 'definitions']);

/** Finds the edits between the parts of two JSON Schemas. */
export class EditFinder {
  readonly #lockedRoot: JsonSchema;
  readonly #todaysRoot: JsonSchema;
  readonly #targets = new PairCache<unknown, Edit | undefined>(undefined, (edit) => !edit);

  constructor(lockedRoot: JsonSchema, todaysRoot: JsonSchema) {
    this.#lockedRoot = lockedRoot;
    this.#todaysRoot = todaysRoot;
  }

  /** The first edit between two parts, or two lists of them. It is `undefined` if they say the same. */
  first(before: unknown, after: unknown): Edit | undefined {
    if (before === after && typeof before !== 'object') return undefined;
    if (isObject(before) && isObject(after)) return this.#inSchemas(before, after);
    if (Array.isArray(before) && Array.isArray(after) && before.length === after.length) {
      return firstOf(before.keys(), (index) => this.first(before[index], after[index]));
    }
    return before === null && after === null ? undefined : { before, after };
  }

  #inSchemas(before: Json, after: Json): Edit | undefined {
    const old = resolve(before, this.#lockedRoot);
    const today = resolve(after, this.#todaysRoot);
    if (old !== before || today !== after) return this.#targets.get(old, today, () => this.first(old, today));
    return firstOf(keysOfBoth(before, after), (keyword) => this.#inKeyword(keyword, before[keyword], after[keyword]));
  }

  #inKeyword(keyword: string, before: unknown, after: unknown): Edit | undefined {
    // Not every default is in the lock, so one that it lacks need not be new.
    if (DEFINITIONS.has(keyword) || (keyword === 'default' && before === undefined)) return undefined;
    if (keyword === 'properties') return this.#inFields(Object(before), Object(after));
    if (keyword === '$ref' && before && after) {
      const old = targetOf({ $ref: before }, this.#lockedRoot)?.schema;
      const today = targetOf({ $ref: after }, this.#todaysRoot)?.schema;
      if (old && today) return this.#targets.get(old, today, () => this.first(old, today));
    }
    const edit = this.first(before, after);
    // The keys inside these are patterns and names, not keywords.
    if (edit && /^(?:patternProperties|dependent)/.test(keyword)) return { keyword, before, after };
    return edit && !edit.keyword && edit.field === undefined ? { ...edit, keyword } : edit;
  }

  #inFields(before: Json, after: Json): Edit | undefined {
    const own = (fields: Json, name: string) => (Object.hasOwn(fields, name) ? fields[name] : undefined);
    return firstOf(keysOfBoth(before, after), (name) => {
      const edit = this.first(own(before, name), own(after, name));
      return edit && { field: name, ...edit };
    });
  }
}

/** What a schema points to, if it is no more than a reference. So to give a schema a name is no edit. */
function resolve(schema: Json, root: JsonSchema): Json {
  const isReference = schema.$ref && Object.keys(schema).every((key) => key === '$ref' || DEFINITIONS.has(key));
  return isReference ? (targetOf(schema, root)?.schema ?? schema) : schema;
}

function keysOfBoth(before: Json, after: Json): string[] {
  return [...Object.keys(before), ...Object.keys(after).filter((key) => !Object.hasOwn(before, key))];
}

function firstOf<Key>(keys: Iterable<Key>, editAt: (key: Key) => Edit | undefined): Edit | undefined {
  for (const key of keys) {
    const edit = editAt(key);
    if (edit) return edit;
  }
  return undefined;
}

/** An edit in words, such as `maxLength of "title" went from 80 to 40`. */
export function describeEdit({ field, keyword, before, after }: Edit): string {
  const inField = field === undefined ? '' : ` of ${toJson(field)}`;
  const subject = keyword ? `the keyword ${keyword}${inField}` : `the field ${toJson(field ?? '')}`;
  if (before === undefined) return `${subject} was added`;
  if (after === undefined) return `${subject} was removed`;
  const isShort = (value: unknown) => toJson(value).length <= 40;
  if (isShort(before) && isShort(after)) return `${subject} went from ${toJson(before)} to ${toJson(after)}`;
  if (!Array.isArray(before) || !Array.isArray(after)) return `${subject} has changed`;
  return `${subject} went from ${before.length} to ${after.length} entries`;
}
