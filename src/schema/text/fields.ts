/*
 * The decoder of queries and forms, whose encoder is `core/link/query.ts`. It files the pairs in a tree by their keys, and
 * then reads the tree by the schema. Each step sees a pair once, and an index such as `a[999999999]` is only a key.
 */

import { type Field, MAX_KEY_DEPTH } from '../../core/link/query.js';
import { unreadable } from '../input-error.js';
import { checkboxDefaultOf, checkboxOwnerOf, isOnlyCheckboxes } from '../reader/schema-fields.js';
import type { SchemaReader } from '../reader/schema-reader.js';
import { nestedKeyOf } from './dotted-keys.js';
import { jsonFileTexts, parseJsonField } from './json-field.js';
import { fromBlank, fromText, standsAlone } from './text.js';

type FieldValue = Field[1];

/** All that was sent under one key. */
interface KeyNode {
  values: FieldValue[];
  /** Whether the key ended in `[]`. */
  isList: boolean;
  fields: Map<string, KeyNode> | undefined;
}

type FieldSource = 'query' | 'body';

/** The state of one call. */
interface Decoding {
  source: FieldSource;
  maxFields: number;
  fieldCount: number;
}

const newNode = (): KeyNode => ({ values: [], isList: false, fields: undefined });

/** The input that these pairs make for a schema. `keyReader` says how keys nest, where `reader` describes less than it. */
export function readFields(
  pairs: Field[],
  reader: SchemaReader,
  source: FieldSource,
  maxFields: number,
  keyReader = reader,
): Record<string, unknown> {
  const decoding = { source, maxFields, fieldCount: 0 };
  const root = newNode();
  for (const [sentKey, value] of pairs) {
    const key = nestedKeyOf(sentKey, keyReader);
    // A schema may name a field `page[size]`, brackets and all.
    const isNested = key[key.length - 1] === ']' && !keyReader.names.has(key);
    (isNested ? nodeAt(root, key, decoding) : childOf(root, key, decoding)).values.push(value);
  }
  return toObject(root.fields ?? new Map(), reader, decoding);
}

/** Two bytes, `[]`, make a field that takes hundreds in memory, so the size of a body is not limit enough. */
function countField(decoding: Decoding, count = 1): void {
  const { source, maxFields } = decoding;
  decoding.fieldCount += count;
  if (decoding.fieldCount <= maxFields) return;
  throw unreadable(
    source === 'body' ? 413 : 400,
    source,
    `The ${source} has more than ${maxFields} fields (maxFields).`,
  );
}

function childOf(node: KeyNode, name: string, decoding: Decoding): KeyNode {
  node.fields ??= new Map();
  let child = node.fields.get(name);
  if (!child) {
    countField(decoding);
    child = newNode();
    node.fields.set(name, child);
  }
  return child;
}

function nodeAt(root: KeyNode, key: string, decoding: Decoding): KeyNode {
  const start = key.indexOf('[');
  const names = key.slice(start + 1, -1).split('][', MAX_KEY_DEPTH + 2);
  if (start < 0 || names.some((name) => /[[\]]/.test(name))) return childOf(root, key, decoding);
  const isList = names.at(-1) === '';
  if (isList) names.pop();
  if (names.length > MAX_KEY_DEPTH)
    throw unreadable(400, decoding.source, `A key nests more than ${MAX_KEY_DEPTH} deep.`);
  let node = childOf(root, key.slice(0, start), decoding);
  for (const name of names) node = childOf(node, name, decoding);
  node.isList ||= isList;
  return node;
}

function toValue({ values, isList, fields }: KeyNode, reader: SchemaReader, decoding: Decoding): unknown {
  const first = values[0];
  if (fields) {
    const nested = isIndexed(fields, reader) ? toList(fields, reader, decoding) : toObject(fields, reader, decoding);
    // For `a=1&a[b]=2` the schema gets both, so that neither is dropped in silence.
    return first === undefined ? nested : [...values, nested];
  }
  if (values.length === 1 && first !== undefined) {
    if (isList && first === '') return reader.takes('object') && !reader.takes('array') && !reader.isUnknown ? {} : [];
    if (!isList && isWholeValue(first, reader, decoding)) return fromField(first, reader, decoding);
  }
  if (decoding.source === 'body' && !isList && isRepeatedCheckbox(values, reader)) {
    return fromText(`${values.at(-1)}`, reader);
  }
  // In a form, `1,5` may be what someone typed for one and a half.
  const items = decoding.source === 'query' && values.some(hasComma) ? splitAtCommas(values, reader) : values;
  return items.map((item, at) => fromField(item, reader.item(at), decoding));
}

/** Whether these are a hidden field and then the checkbox that overrides it, as in `news=0&news=1`. */
function isRepeatedCheckbox(values: FieldValue[], reader: SchemaReader): boolean {
  if (!reader.takes('boolean') || reader.takes('array') || values.at(-1) === '') return false;
  return values.every(
    (value) => value === '' || (typeof value === 'string' && typeof fromText(value, reader) === 'boolean'),
  );
}

/** Whether a key's only field is its value, and not the one item of a list. */
function isWholeValue(field: FieldValue, reader: SchemaReader, decoding: Decoding): boolean {
  if (!reader.takes('array')) return true;
  if (typeof field === 'string' && standsAlone(field, reader)) return true;
  if (typeof field !== 'string' && reader.takes('file')) return true;
  const isJsonList = jsonIn(field, reader, decoding)?.trimStart().startsWith('[') ?? false;
  return isJsonList && jsonIn(field, reader.item(0), decoding) !== undefined;
}

function fromField(field: FieldValue, reader: SchemaReader, decoding: Decoding): unknown {
  const json = jsonIn(field, reader, decoding);
  if (json !== undefined) return parseJsonField(json);
  return typeof field === 'string' ? fromText(field, reader) : field;
}

/** Generated clients send a form's object as JSON: as text, or as a file. It is read so only where neither of those fits. */
function jsonIn(field: FieldValue, reader: SchemaReader, { source }: Decoding): string | undefined {
  if (source !== 'body' || reader.isUnknown) return undefined;
  if (typeof field !== 'string') return reader.takes('file') ? undefined : jsonFileTexts.get(field);
  return !reader.takesText(field) && /^\s*[[{]/.test(field) ? field : undefined;
}

function hasComma(value: FieldValue): boolean {
  return typeof value === 'string' && value.includes(',');
}

/** `ids=1,2` is two items, unless `1,2` could be one. */
function splitAtCommas(values: FieldValue[], list: SchemaReader): FieldValue[] {
  return values.flatMap((value, at): FieldValue[] => {
    const isSeveral = typeof value === 'string' && list.takes('array') && !list.item(at).takesText(value);
    return isSeveral ? value.split(',') : [value];
  });
}

/** Where an object would fit too, only the indexes that a link would give make a list. */
function isIndexed(fields: Map<string, KeyNode>, reader: SchemaReader): boolean {
  if (!reader.takes('array') && !reader.isUnknown && reader.takes('object')) return false;
  const limit =
    reader.takes('array') && !reader.takes('object') && !reader.isUnknown ? Number.POSITIVE_INFINITY : fields.size;
  for (const name of fields.keys()) if (!/^(?:0|[1-9]\d{0,14})$/.test(name) || Number(name) >= limit) return false;
  return true;
}

/** Gaps close, as a form needs whose rows can be deleted. But a row of only checkboxes is missing because none is ticked. */
function toList(fields: Map<string, KeyNode>, reader: SchemaReader, decoding: Decoding): unknown[] {
  const list: unknown[] = [];
  for (const index of Float64Array.from(fields.keys(), Number).sort()) {
    while (list.length < index && decoding.source === 'body' && isOnlyCheckboxes(reader.item(list.length))) {
      list.push(untickedItem(reader.item(list.length), decoding));
    }
    const node = fields.get(`${index}`);
    if (node) list.push(toValue(node, reader.item(list.length), decoding));
  }
  return list;
}

function untickedItem(reader: SchemaReader, decoding: Decoding): unknown {
  // Each field that it could have counts, since one short key asks for any number of these.
  countField(decoding, 1 + reader.names.size);
  if (reader.takes('boolean')) return false;
  return reader.takes('array') ? [] : toObject(new Map(), reader, decoding);
}

function toObject(fields: Map<string, KeyNode>, whole: SchemaReader, decoding: Decoding): Record<string, unknown> {
  const reader = whole.isUnionOfObjects ? whole.narrow((name) => fields.get(name)?.values[0]) : whole;
  const object: Record<string, unknown> = {};
  for (const [name, node] of fields) {
    if (name === '__proto__') continue;
    const isBlank = node.values[0] === '' && node.values.length === 1 && !node.isList && !node.fields;
    const blank = isBlank ? fromBlank(reader, name) : '';
    if (blank !== undefined) object[name] = blank === null ? null : toValue(node, reader.field(name), decoding);
  }
  if (decoding.source === 'body') {
    const owner = checkboxOwnerOf(reader, (name) => fields.has(name));
    for (const name of owner.names) {
      const value = fields.has(name) || name === '__proto__' ? undefined : unticked(owner, name, 0);
      if (value === undefined) continue;
      countField(decoding);
      object[name] = value;
    }
  }
  return object;
}

/** The value of a field that a form leaves out. A browser sends nothing for an unticked checkbox, nor for a group of them. */
function unticked(owner: SchemaReader, name: string, depth: number): unknown {
  const reader = owner.field(name);
  const isRequired = owner.requires(name);
  if (reader.takes('boolean') && (isRequired || checkboxDefaultOf(reader) !== undefined)) return false;
  if (!isRequired) return undefined;
  if (reader.takes('array')) return [];
  if (reader.names.size === 0 || reader.takes('null') || reader.isUnionOfObjects || depth > 3) return undefined;
  const inner = [...reader.names].map((field) => [field, unticked(reader, field, depth + 1)]);
  return Object.fromEntries(inner.filter(([, value]) => value !== undefined));
}
