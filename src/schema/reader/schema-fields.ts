/*
 * The fields of an object: their list, and which of them are files or checkboxes.
 */

import { distinct } from '../json.js';
import { ANY_TYPE } from '../media-type.js';
import type { JsonSchema } from './json-schema.js';
import { namedSchemas } from './schema-branches.js';
import type { SchemaReader } from './schema-reader.js';

export interface SchemaField {
  name: string;
  required: boolean;
  /** As the library wrote it, so that it keeps its references. */
  schema: JsonSchema;
  reader: SchemaReader;
}

/** The named fields of an object. Of a union, it has each member's, and requires those that all members do. */
export function fieldsOf(object: SchemaReader): SchemaField[] {
  return [...object.names].flatMap((name) => {
    const byBranch = object.branches.map((branch) => namedSchemas(branch, name)).filter(({ length }) => length > 0);
    if (byBranch.length === 0) return [];
    const choices = byBranch.map((schemas) => combine('allOf', schemas));
    return { name, required: object.requires(name), schema: combine('anyOf', choices), reader: object.field(name) };
  });
}

/** One schema for a value that fits all of these, or any of them. */
export function combine(keyword: 'allOf' | 'anyOf', schemas: JsonSchema[]): JsonSchema {
  const [first = {}, ...others] = distinct(schemas);
  return others.length === 0 ? first : { [keyword]: [first, ...others] };
}

/** Whether a value is a file, or a list of them. */
export function takesFiles(reader: SchemaReader): boolean {
  return reader.takes('file') || reader.item(0).takes('file');
}

/** The media types that a file here may have. They may be ranges, and `ANY_TYPE` stands where the schema names none. */
export function fileTypesOf(reader: SchemaReader): string[] {
  const files = reader.members.filter((member) => member.takes('file'));
  return [...new Set(files.map((file) => file.keyword('contentMediaType') ?? ANY_TYPE))];
}

/** Whether there is a file anywhere in a value, at any depth. */
export function holdsFile(whole: SchemaReader): boolean {
  return [...readersWithin(whole)].some((reader) => reader.takes('file'));
}

/** The readers of a value and of all that is inside it. */
export function readersWithin(whole: SchemaReader): Set<SchemaReader> {
  // A set visits what is added on the way, and each reader once, so a recursive schema ends.
  const readers = new Set([whole]);
  for (const reader of readers) {
    for (const name of reader.names) readers.add(reader.field(name));
    readers.add(reader.otherFields);
    for (let index = 0; index <= reader.tupleLength; index++) readers.add(reader.item(index));
  }
  return readers;
}

/** Whether every value that fits has a file, or a list for files. `outer` ends the walk of a recursive schema. */
export function needsFile(reader: SchemaReader, outer: SchemaReader[] = []): boolean {
  if (outer.includes(reader) || reader.isUnknown) return false;
  const isNeededIn = (inner: SchemaReader) => needsFile(inner, [...outer, reader]);
  return reader.members.every((member) => {
    if (member.types.size > 1) return false;
    if (member.takes('array')) return isNeededIn(member.item(0));
    return (
      member.takes('file') || [...member.names].some((name) => member.requires(name) && isNeededIn(member.field(name)))
    );
  });
}

/**
 * The default of a boolean field, or `undefined`. A form that leaves such a field out means `false`, as a checkbox that is
 * not ticked does, so the default never applies there.
 */
export function checkboxDefaultOf(field: SchemaReader): unknown {
  const booleans = field.members.filter((member) => member.takes('boolean'));
  return booleans.map((member) => member.keyword('default')).find((fallback) => fallback !== undefined);
}

const onlyCheckboxes = new WeakMap<SchemaReader, boolean>();

/** Whether a value is a boolean, or lists and objects of nothing else, so that a form may send nothing at all for it. */
export function isOnlyCheckboxes(reader: SchemaReader): boolean {
  let isOnly = onlyCheckboxes.get(reader);
  if (isOnly === undefined) {
    const types = new Set(
      [...readersWithin(reader)].flatMap((inner) =>
        inner.isUnknown && inner.branches.length > 0 ? 'any' : [...inner.types],
      ),
    );
    isOnly = types.has('boolean') && [...types].every((type) => ['boolean', 'null', 'array', 'object'].includes(type));
    onlyCheckboxes.set(reader, isOnly);
  }
  return isOnly;
}

/**
 * The part of a schema whose checkboxes apply to a form. A form with only `url` can't mean the first member of
 * `{ title, open } | { url }`, so it gets no `open`. Unless exactly one member may fit, this is the whole union.
 * `has` says whether the form has a field.
 */
export function checkboxOwnerOf(object: SchemaReader, has: (name: string) => boolean): SchemaReader {
  if (object.branches.length < 2) return object;
  const mayFit = (member: SchemaReader) =>
    (member.takes('object') || member.isUnknown) &&
    [...member.names].every((name) => has(name) || !member.requires(name) || mayBeUnsent(member.field(name)));
  const [only, ...others] = object.members.filter(mayFit);
  return only && others.length === 0 ? only : object;
}

/**
 * Whether a form may leave out this required field. `unticked` in `text/fields.ts` may supply its value, and so may a
 * `catch` or a preprocessor.
 */
function mayBeUnsent(field: SchemaReader): boolean {
  const mayBeUnticked = field.takes('boolean') || field.takes('array') || field.takes('object');
  return mayBeUnticked || field.isUnknown || field.keyword('default') !== undefined || !!field.keyword('~preprocessed');
}
