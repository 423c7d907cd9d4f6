/*
 * Random schemas, as the descriptions of `support/schemas.ts`, and values that fit them. Texts and keys lean to those
 * that look like something else.
 */

import * as fc from 'fast-check';
import * as s from '../support/schemas.ts';

const weighted = (...choices) => fc.oneof(...choices.map(([weight, arbitrary]) => ({ weight, arbitrary })));

export const text = weighted(
  [8, fc.constantFrom('a', 'b', 'all', 'x y', 'a.b')],
  [6, fc.constantFrom('', '0', '1', '5', '05', '-1', '1.5', '1e+21', '1e3', 'true', 'false', 'on', 'null', 'NaN')],
  [
    2,
    fc.constantFrom(
      ' a',
      'a,b',
      'a/b',
      '..',
      '%',
      '%41',
      'a+b',
      'a&b=c',
      '[]',
      '"a"',
      'é',
      '\ufeffa',
      'a\r\n',
      '\ud800',
    ),
  ],
  [1, fc.string({ unit: 'binary', maxLength: 3 })],
);
// JSON has no negative zero.
const number = fc.oneof(fc.nat(5), fc.double({ noNaN: true, noDefaultInfinity: true })).map((each) => each + 0);
const key = weighted(
  [10, fc.constantFrom('a', 'b', 'c', 'kind')],
  [2, fc.constantFrom('0', '1', 'length', 'a b', 'a.b', 'a.0', 'é')],
  [1, fc.constantFrom('', 'x[b]', 'x[]', ']', 'constructor', 'toString')],
);
const small = { maxLength: 3 };
const dictionary = (values) => fc.dictionary(key, values, { maxKeys: 3, noNullPrototype: true });
const scalar = fc.oneof(text, number, fc.boolean(), fc.constant(null));
const nest = (inner) => fc.oneof(inner, fc.array(inner, small), dictionary(inner));

const WORDS = {
  string: text,
  number,
  int: fc.oneof(fc.nat(5), fc.maxSafeInteger()),
  boolean: fc.boolean(),
  null: fc.constant(null),
  any: nest(nest(scalar)),
  file: fc
    .tuple(
      fc.uint8Array({ maxLength: 8 }),
      fc.constantFrom('a.png', 'é b.json'),
      fc.constantFrom('image/png', 'application/json'),
    )
    .map(([bytes, name, type]) => new File([bytes], name, { type })),
};

const fieldValues = (fields) =>
  fc.record(Object.fromEntries(Object.entries(fields).map(([name, field]) => [name, valuesOf(field)])), {
    requiredKeys: Object.keys(fields).filter((name) => !['optional', 'withDefault'].includes(fields[name][0])),
    noNullPrototype: true,
  });

const VALUES = {
  list: (item) => fc.array(valuesOf(item), small),
  tuple: (...items) => fc.tuple(...items.map(valuesOf)),
  record: (value) => dictionary(valuesOf(value)),
  union: (...members) => fc.oneof(...members.map(valuesOf)),
  literal: fc.constant,
  object: fieldValues,
  strict: fieldValues,
  named: valuesOf,
  both: (first, second) => fc.tuple(valuesOf(first), valuesOf(second)).map((halves) => Object.assign({}, ...halves)),
  optional: valuesOf,
  withDefault: valuesOf,
};

export function valuesOf(description) {
  return typeof description === 'string' ? WORDS[description] : VALUES[description[0]](...description.slice(1));
}

const leaf = weighted(
  [12, fc.constantFrom('string', 'string', 'number', 'int', 'boolean')],
  [3, fc.constantFrom('all', '', '5', 'true', 5, 1, true).map(s.literal)],
  [1, fc.constantFrom('any', 'null')],
);
const defaulted = fc.constantFrom(
  s.withDefault('int', 1),
  s.withDefault('string', 'a'),
  s.withDefault('boolean', true),
  s.withDefault(s.list('string'), ['a']),
);
const field = (inner) => weighted([5, inner], [3, inner.map(s.optional)], [1, defaulted]);
// The libraries take an inherited `constructor` for a field's value.
const fieldName = key.filter((name) => !(name in {}));
const objectOf = (names, inner) =>
  fc
    .tuple(fc.constantFrom(s.object, s.strict), fc.dictionary(names, field(inner), { minKeys: 1, maxKeys: 3 }))
    .map(([make, fields]) => make({ ...fields }));
const unionOf = (inner) => fc.tuple(inner, inner).map((members) => s.union(...members));
const taggedUnion = (inner) =>
  fc
    .tuple(inner, inner)
    .map((members) => s.union(...members.map((a, at) => s.named(s.object({ kind: s.literal(['x', 'y'][at]), a })))));

const intersectionOf = (inner) =>
  fc.tuple(field(inner), field(inner)).map(([a, b]) => s.both(s.named(s.object({ a })), s.object({ b })));
const maybeNamed = (schemas) => weighted([4, schemas], [1, schemas.map(s.named)]);

const deeper = (inner) =>
  weighted(
    [8, leaf],
    [3, inner.map(s.list)],
    [3, unionOf(inner)],
    [2, objectOf(fieldName, inner)],
    [1, inner.map(s.record)],
    [1, taggedUnion(inner)],
    [2, inner.map(s.named)],
    [1, intersectionOf(inner)],
    [1, fc.tuple(inner, inner).map((items) => s.tuple(...items))],
  );
const nested = deeper(deeper(deeper(leaf)));
const line = weighted([6, leaf], [2, leaf.map(s.list)], [2, unionOf(deeper(leaf))]);

const checkbox = fc.constantFrom(
  s.withDefault('boolean', true),
  s.withDefault('boolean', false),
  s.optional('boolean'),
);
const files = fc.oneof(
  fc.constantFrom('file', s.optional('file'), s.list('file'), s.named('file')),
  maybeNamed(checkbox.map((open) => s.object({ file: 'file', open }))),
  checkbox.map((open) => s.list(s.object({ file: 'file', open }))),
);

/**
 * Whether a union might give one member's checkbox to a value of another, which the guarantee lists as an exception.
 * It is also true of some unions that a required field tells apart. `extras/contract/values.test.ts` has examples of those.
 */
function mixesCheckboxes(description) {
  if (Object(description) !== description) return false;
  const isTagged = (member) => JSON.stringify(member).startsWith('["named",["object",{"kind":["literal"');
  const isUntaggedUnion = description[0] === 'union' && !description.slice(1).every(isTagged);
  const has = (pattern) => pattern.test(JSON.stringify(description));
  const isInDoubt = isUntaggedUnion && (has(/"withDefault","boolean"/) || (has(/"any"/) && has(/"object"|"strict"/)));
  return isInDoubt || Object.values(description).some(mixesCheckboxes);
}

const formField = field(nested.filter((description) => !mixesCheckboxes(description)));
const upload = fc.record({ files, open: checkbox, a: formField }, { noNullPrototype: true }).map(s.object);
const taggedUploads = (members) =>
  s.union(...members.map(([, fields], at) => s.object({ ...fields, kind: s.literal(['x', 'y'][at]) })));

/** For each part of a request, the descriptions of its schema. */
export const SCHEMAS = {
  params: objectOf(fc.constantFrom('a', 'b'), line),
  query: weighted([8, maybeNamed(objectOf(fieldName, nested))], [1, nested.map(s.record)], [1, taggedUnion(nested)]),
  headers: objectOf(fc.constantFrom('x-a', 'X-B'), line),
  body: nested,
  /** A body with files in it. */
  form: maybeNamed(weighted([4, upload], [1, fc.tuple(upload, upload).map(taggedUploads)])),
};

/** A library, a schema's description, and several values for it, since building a schema takes longer than a call. */
export function trialsOf(descriptions, valueCount) {
  return descriptions.chain((description) =>
    fc.record({
      library: fc.constantFrom(...Object.keys(s.LIBRARIES)),
      description: fc.constant(description),
      values: fc.array(valuesOf(description), { minLength: valueCount, maxLength: valueCount }),
    }),
  );
}

/** It skips the case if arktype rejects it, as it does a union whose members' defaults would compete. */
export function build(library, description) {
  try {
    return s.LIBRARIES[library](description);
  } catch (error) {
    fc.pre(library !== 'arktype');
    throw error;
  }
}

/** A copy with each file, string, number, boolean and null changed. */
export function mapLeaves(value, change) {
  if (Object(value) !== value || value instanceof Blob) return change(value);
  if (Array.isArray(value)) return value.map((item) => mapLeaves(item, change));
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, mapLeaves(item, change)]));
}
