/*
 * One description of a schema, built by each of the real libraries. A description is a word such as `'int'`, or a list
 * that starts with the name of a function below.
 */

import { toStandardJsonSchema } from '@valibot/to-json-schema';
import { type } from 'arktype';
import * as v from 'valibot';
import { z } from 'zod';

export const list = (item) => ['list', item];
export const tuple = (...items) => ['tuple', ...items];
export const record = (value) => ['record', value];
export const union = (...members) => ['union', ...members];
export const literal = (value) => ['literal', value];
export const object = (fields) => ['object', fields];
export const strict = (fields) => ['strict', fields];
/** It moves to `$defs` in zod, and to `components` in zod and valibot. arktype names only a recursive type. */
export const named = (inner) => ['named', inner];
/** An intersection of two objects. */
export const both = (first, second) => ['both', first, second];
/** These two are for an object's fields. */
export const optional = (inner) => ['optional', inner];
export const withDefault = (inner, value) => ['withDefault', inner, value];

const mapFields = (fields, build) => Object.fromEntries(Object.entries(fields).map(([key, at]) => [key, build(at)]));

let names = 0;
/** With characters that a `$ref` must escape. */
const newName = () => `Named/~${++names}`;

function builder(words, makers) {
  return function build(description) {
    if (typeof description === 'string') return words[description]();
    return makers[description[0]](build, ...description.slice(1));
  };
}

const zod = builder(
  { string: z.string, number: z.number, int: z.int, boolean: z.boolean, null: z.null, any: z.unknown, file: z.file },
  {
    list: (build, item) => z.array(build(item)),
    tuple: (build, ...items) => z.tuple(items.map(build)),
    record: (build, value) => z.record(z.string(), build(value)),
    union: (build, ...members) => z.union(members.map(build)),
    literal: (_, value) => z.literal(value),
    object: (build, fields) => z.object(mapFields(fields, build)),
    strict: (build, fields) => z.strictObject(mapFields(fields, build)),
    named: (build, inner) => build(inner).meta({ id: newName() }),
    both: (build, first, second) => build(first).and(build(second)),
    optional: (build, inner) => build(inner).optional(),
    withDefault: (build, inner, value) => build(inner).default(value),
  },
);

const valibot = builder(
  {
    string: v.string,
    number: v.number,
    int: () => v.pipe(v.number(), v.integer()),
    boolean: v.boolean,
    null: v.null,
    any: v.unknown,
    file: v.file,
  },
  {
    list: (build, item) => v.array(build(item)),
    tuple: (build, ...items) => v.strictTuple(items.map(build)),
    record: (build, value) => v.record(v.string(), build(value)),
    union: (build, ...members) => v.union(members.map(build)),
    literal: (_, value) => v.literal(value),
    object: (build, fields) => v.object(mapFields(fields, build)),
    strict: (build, fields) => v.strictObject(mapFields(fields, build)),
    named: (build, inner) => v.pipe(build(inner), v.metadata({ id: newName() })),
    both: (build, first, second) => v.intersect([build(first), build(second)]),
    optional: (build, inner) => v.optional(build(inner)),
    withDefault: (build, inner, value) => v.optional(build(inner), value),
  },
);

const ARKTYPE_WORDS = {
  string: 'string',
  number: 'number',
  int: 'number.integer',
  boolean: 'boolean',
  null: 'null',
  any: 'unknown',
  file: 'File',
};

const arktype = builder(
  mapFields(ARKTYPE_WORDS, (word) => () => type(word)),
  {
    list: (build, item) => build(item).array(),
    tuple: (build, ...items) => type(items.map(build)),
    record: (build, value) => type({ '[string]': build(value) }),
    union: (build, ...members) => members.map(build).reduce((all, member) => all.or(member)),
    literal: (_, value) => type.unit(value),
    object: (build, fields) => type(mapFields(fields, build)),
    strict: (build, fields) => type({ '+': 'reject', ...mapFields(fields, build) }),
    named: (build, inner) => build(inner),
    both: (build, first, second) => build(first).and(build(second)),
    optional: (build, inner) => build(inner).optional(),
    withDefault: (build, inner, value) => build(inner).default(() => value),
  },
);

export const LIBRARIES = { zod, valibot: (description) => toStandardJsonSchema(valibot(description)), arktype };
