/*
 * The reader of queries and forms. It files the pairs in a tree by their keys, and then reads the tree by the schema.
 * Each step sees a pair once, and an index such as `a[999999999]` is only a key.
 */

import { unreadable } from './refusal.js';
import type { Shape } from './shape.js';
import { fromBlank, fromText, standsAlone } from './text.js';

/** As deep as a link nests. */
const MAX_KEY_DEPTH = 32;

export type Pair = [key: string, value: string | Blob];

/** All that was sent under one key. */
interface Node {
  values: Pair[1][];
  /** Whether the key ended in `[]`. */
  isList: boolean;
  fields: Map<string, Node> | undefined;
}

type Source = 'query' | 'body';

const newNode = (): Node => ({ values: [], isList: false, fields: undefined });

export function readFields(pairs: Pair[], shape: Shape, source: Source): Record<string, unknown> {
  const root = newNode();
  for (const [key, value] of pairs) {
    // A schema may name a field `page[size]`, brackets and all.
    const isNested = key[key.length - 1] === ']' && !shape.names.has(key);
    (isNested ? nodeAt(root, key, source) : childOf(root, key)).values.push(value);
  }
  return toObject(root.fields ?? new Map(), shape, source === 'body');
}

function childOf(node: Node, name: string): Node {
  node.fields ??= new Map();
  let child = node.fields.get(name);
  if (!child) {
    child = newNode();
    node.fields.set(name, child);
  }
  return child;
}

function nodeAt(root: Node, key: string, source: Source): Node {
  const start = key.indexOf('[');
  const names = key.slice(start + 1, -1).split('][', MAX_KEY_DEPTH + 2);
  if (start < 0 || names.some((name) => /[[\]]/.test(name))) return childOf(root, key);
  const isList = names.at(-1) === '';
  if (isList) names.pop();
  if (names.length > MAX_KEY_DEPTH) throw unreadable(400, source, `A key nests more than ${MAX_KEY_DEPTH} deep.`);
  const node = names.reduce(childOf, childOf(root, key.slice(0, start)));
  node.isList ||= isList;
  return node;
}

function toValue({ values, isList, fields }: Node, shape: Shape, isForm: boolean): unknown {
  const first = values[0];
  if (fields) {
    const nested = isIndexed(fields, shape) ? toList(fields, shape, isForm) : toObject(fields, shape, isForm);
    // For `a=1&a[b]=2` the schema gets both, so that neither is dropped in silence.
    return first === undefined ? nested : [...values, nested];
  }
  if (values.length === 1) {
    if (isList && first === '') return shape.takesObject && !shape.takesList && !shape.isUnknown ? {} : [];
    if (!isList && typeof first !== 'string' && !shape.takesList) return first;
    if (!isList && typeof first === 'string' && standsAlone(first, shape)) return fromText(first, shape);
  }
  return values.map((value, at) => (typeof value === 'string' ? fromText(value, shape.item(at)) : value));
}

/** Where an object would fit too, only the indexes that a link would give make a list. */
function isIndexed(fields: Map<string, Node>, shape: Shape): boolean {
  if (!shape.takesList && !shape.isUnknown && shape.takesObject) return false;
  const limit = shape.takesList && !shape.takesObject && !shape.isUnknown ? Number.POSITIVE_INFINITY : fields.size;
  for (const name of fields.keys()) if (!/^(?:0|[1-9]\d{0,14})$/.test(name) || Number(name) >= limit) return false;
  return true;
}

/** Gaps close, as a form needs whose rows can be deleted. */
function toList(fields: Map<string, Node>, shape: Shape, isForm: boolean): unknown[] {
  const indexes = Float64Array.from(fields.keys(), Number).sort();
  return Array.from(indexes, (index, at) => toValue(fields.get(`${index}`)!, shape.item(at), isForm));
}

function toObject(fields: Map<string, Node>, whole: Shape, isForm: boolean): Record<string, unknown> {
  const shape = whole.isUnionOfObjects ? whole.narrow((name) => fields.get(name)?.values[0]) : whole;
  const object: Record<string, unknown> = {};
  for (const [name, node] of fields) {
    if (name === '__proto__') continue;
    const isBlank = node.values[0] === '' && node.values.length === 1 && !node.isList && !node.fields;
    const blank = isBlank ? fromBlank(shape, name) : '';
    if (blank !== undefined) object[name] = blank === null ? null : toValue(node, shape.field(name), isForm);
  }
  if (isForm) {
    for (const name of shape.names) {
      const value = fields.has(name) || name === '__proto__' ? undefined : unticked(shape, name, 0);
      if (value !== undefined) object[name] = value;
    }
  }
  return object;
}

/** A browser sends nothing for a checkbox that is not ticked, nor for a group of them. */
function unticked(owner: Shape, name: string, depth: number): unknown {
  const shape = owner.field(name);
  const isRequired = owner.requires(name);
  if (shape.takesBoolean && (isRequired || shape.hasDefault)) return false;
  if (!isRequired) return undefined;
  if (shape.takesList) return [];
  if (shape.names.size === 0 || shape.takesNull || shape.isUnionOfObjects || depth > 3) return undefined;
  const inner = [...shape.names].map((field) => [field, unticked(shape, field, depth + 1)]);
  return Object.fromEntries(inner.filter(([, value]) => value !== undefined));
}
