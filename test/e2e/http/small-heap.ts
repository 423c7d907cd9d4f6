/*
 * Sends large input, mostly invalid, to the validator, and prints a line of JSON for each request. bodies.test.ts runs it with a
 * 128 MB heap. It takes a few cases by default, and with `ALL_BODIES=1` every body with every library.
 * A higher number starts at that request, so that a run can go on after one that ended the process.
 */

import { toStandardJsonSchema } from '@valibot/to-json-schema';
import { type } from 'arktype';
import * as v from 'valibot';
import { createRouter, defineRoutes } from 'waymark';
import { validator } from 'waymark/contract';
import { z as z4 } from 'zod';
import * as mini from 'zod/mini';
import { z as z3 } from 'zod/v3';

const SIZE = 2 ** 20 - 100;
const fields = (count, make) => Object.fromEntries(Array.from({ length: count }, (_, at) => [`f${at}`, make()]));
const times = (count, make) => Array.from({ length: count }, (_, at) => make(at));
const never = () => false;
const always = () => true;
const same = (value) => value;

const zodKit = (z) => ({
  row: (count = 5, more = {}) => z.object({ ...fields(count, z.string), ...more }),
  object: z.object,
  strict: z.strictObject({}),
  list: z.array,
  tuple: (...items) => z.tuple(items),
  record: (value) => z.record(z.string(), value),
  union: (...members) => z.union(members),
  tagged: (...members) => z.discriminatedUnion('kind', members),
  literal: z.literal,
  number: z.number(),
  text: z.string(),
  ...(z === mini
    ? {
        refine: (schema, test) => schema.check(z.refine(test)),
        transform: (schema) => z.pipe(schema, z.transform(same)),
        piped: (schema) => z.pipe(z.unknown(), schema),
        password: z.string().check(z.minLength(8), z.regex(/\d/), z.regex(/[a-z]/), z.regex(/[A-Z]/)),
      }
    : {
        refine: (schema, test) => schema.refine(test),
        transform: (schema) => schema.transform(same),
        piped: (schema) => z.unknown().pipe(schema),
        password: z.string().min(8).regex(/\d/).regex(/[a-z]/).regex(/[A-Z]/),
      }),
  boolean: z.boolean(),
  tree() {
    const node = z.object({ ...fields(5, z.string), c: z.array(z.lazy(() => node)) });
    return node;
  },
});
const valibot = {
  row: (count = 5, more = {}) => v.object({ ...fields(count, v.string), ...more }),
  object: v.object,
  strict: v.strictObject({}),
  list: v.array,
  tuple: (...items) => v.tuple(items),
  record: (value) => v.record(v.string(), value),
  union: (...members) => v.union(members),
  tagged: (...members) => v.variant('kind', members),
  literal: v.literal,
  number: v.number(),
  text: v.string(),
  refine: (schema, test) => v.pipe(schema, v.check(test)),
  transform: (schema) => v.pipe(schema, v.transform(same)),
  piped: (schema) => v.pipe(v.unknown(), schema),
  password: v.pipe(v.string(), v.minLength(8), v.regex(/\d/), v.regex(/[a-z]/), v.regex(/[A-Z]/)),
  boolean: v.boolean(),
  tree() {
    const node = v.object({ ...fields(5, v.string), c: v.array(v.lazy(() => node)) });
    return node;
  },
};
const either = (...members) => members.reduce((all, member) => all.or(member));
const arktype = {
  row: (count = 5, more = {}) => type({ ...fields(count, () => 'string'), ...more }),
  object: type,
  strict: type({ '+': 'reject' }),
  list: (item) => item.array(),
  tuple: (...items) => type(items),
  record: (value) => type({ '[string]': value }),
  union: either,
  tagged: either,
  literal: (value) => type.unit(value),
  number: type('number'),
  text: type('string'),
  refine: (schema, test) => schema.narrow(test),
  transform: (schema) => schema.pipe(same),
  piped: (schema) => type('unknown').pipe(same, schema),
  password: type('string >= 8').and(/\d/).and(/[a-z]/).and(/[A-Z]/),
  boolean: type('boolean'),
  tree: () => type({ ...fields(5, () => 'string'), c: 'this[]' }),
};
const withoutJsonSchema = (schema) => ({ '~standard': { ...schema['~standard'], jsonSchema: undefined } });
const LIBRARIES = {
  zod: (build) => build(zodKit(z4)),
  valibot: (build) => toStandardJsonSchema(build(valibot)),
  arktype: (build) => build(arktype),
  'bare valibot': (build) => build(valibot),
  'zod/mini': (build) => build(zodKit(mini)),
  'zod 3': (build) => build(zodKit(z3)),
  'bare zod': (build) => withoutJsonSchema(build(zodKit(z4))),
};

/** As many pieces as fit in `size` characters. */
function fill(piece, size = SIZE, separator = ',') {
  const pieces = [];
  for (let length = 0, at = 0; ; at++) {
    const next = typeof piece === 'string' ? piece : piece(at.toString(36), at);
    length += next.length + separator.length;
    if (length > size) return pieces.join(separator);
    pieces.push(next);
  }
}

const json = (text) => ['/', { body: text, headers: { 'content-type': 'application/json' } }];
const items = (text) => json(`{"items":[${text}]}`);
const form = (pair) => [
  '/',
  { body: fill(pair, SIZE, '&'), headers: { 'content-type': 'application/x-www-form-urlencoded' } },
];
const query = (pair) => [`/query?${fill(pair, SIZE, '&')}`];
function multipart(nameOf) {
  const part = (key, at) => `--b\r\nContent-Disposition: form-data; name=${nameOf(key, at)}\r\n\r\n\r\n`;
  return [
    '/',
    { body: `${fill(part, SIZE, '')}--b--`, headers: { 'content-type': 'multipart/form-data; boundary=b' } },
  ];
}

const listOf = (item) => (s) => s.object({ items: s.list(item(s)) });
const rows = listOf((s) => s.row());
const wideRows = listOf((s) => s.row(100));
const tagged = (s) =>
  s.tagged(s.object({ kind: s.literal('a'), items: s.list(s.row()) }), s.object({ kind: s.literal('b') }));
const GOOD_ROW = JSON.stringify(fields(5, () => ''));
const HALF = SIZE / 2;

const CASES = {
  'a long list': [rows, () => items(fill('{}'))],
  'wide rows': [wideRows, () => items(fill('{}'))],
  'wide rows, only a few': [wideRows, () => items(times(490, () => '{}'))],
  'issues just within the limit': [rows, () => items(`${fill(GOOD_ROW, SIZE - 24_000)},${fill('{}', 21_000)}`)],
  'bad rows after good ones': [rows, () => items(`${fill(GOOD_ROW, HALF)},${fill('{}', HALF)}`)],
  'bad numbers after good ones': [listOf((s) => s.number), () => items(`${fill('0', HALF)},${fill('""', HALF)}`)],
  'lists in place of rows': [wideRows, () => items(fill('[]'))],
  'deep keys that the schema ignores': [
    (s) => s.row(),
    () =>
      json(
        `{"${'k'.repeat(100_000)}":${`[${fill('0', 32)},`.repeat(125)}${fill('{}', SIZE - 105_000)}${']'.repeat(125)}}`,
      ),
  ],
  'a wide object': [(s) => s.strict, () => json(`{${fill((key) => `"${key}":0`)}}`)],
  'a record': [(s) => s.record(s.row()), () => json(`{${fill((key) => `"${key}":{}`)}}`)],
  'a long key': [(s) => s.record(s.list(s.row())), () => json(`{"${'k'.repeat(HALF)}":[${fill('{}', HALF)}]}`)],
  'nested lists': [
    listOf((s) => s.list(s.list(s.row()))),
    () => items(fill(`[${fill(`[${fill('{}', 200)}]`, 15_000)}]`)),
  ],
  'a list in a tuple': [(s) => s.tuple(s.text, s.list(s.row()), s.text), () => json(`["",[${fill('{}')}],""]`)],
  'a deep tree': [(s) => s.tree(), () => json(`${'{"c":['.repeat(62)}${fill('{}', SIZE - 500)}${']}'.repeat(62)}`)],
  'a shallow tree, just within the limit': [
    (s) => s.tree(),
    () => json(`${'{"c":['.repeat(2)}${fill('{}', 19_000)}${']}'.repeat(2)}`),
  ],
  'a tree of middling depth': [
    (s) => s.tree(),
    () => json(`${'{"c":['.repeat(8)}${fill('{}', 3900)}${']}'.repeat(8)}`),
  ],
  'a tree that branches late': [
    (s) => s.tree(),
    () => json(`${'{"c":['.repeat(62)}{}${`,${fill('{}', 16_000)}]}`.repeat(62)}`),
  ],
  'a bushy tree': [(s) => s.tree(), () => json(`${`{"c":[${fill('{}', 16_000)},`.repeat(62)}{}${']}'.repeat(62)}`)],
  'a list in a union': [(s) => s.union(s.list(s.row()), s.text), () => json(`[${fill('{}')}]`)],
  'a union of lists': [
    (s) => s.union(s.list(s.number), s.list(s.text)),
    () => json(`[${fill('0', HALF)},${fill('""', HALF)}]`),
  ],
  'a union of rows': [
    listOf((s) => s.union(...times(20, (at) => s.row(10, { kind: s.literal(at) })))),
    () => items(fill('{}')),
  ],
  'a union of words': [listOf((s) => s.union(...times(30, (at) => s.literal(`w${at}`)))), () => items(fill('0'))],
  'a tag after many keys': [
    tagged,
    () => json(`{${fill((key) => `"_${key}":0`, HALF)},"kind":"a","items":[${fill('{}', HALF)}]}`),
  ],
  'a refinement': [listOf((s) => s.refine(s.number, never)), () => items(fill('0'))],
  'a refinement, within maxValues': [listOf((s) => s.refine(s.number, never)), () => items(times(100_000, () => 0))],
  'refined rows, within maxValues': [(s) => s.refine(rows(s), always), () => items(times(29_000, () => '{}'))],
  'a pipe': [(s) => s.piped(rows(s)), () => items(fill('{}'))],
  'a pipe, within maxValues': [(s) => s.piped(rows(s)), () => items(times(29_000, () => '{}'))],
  'several checks': [listOf((s) => s.password), () => items(fill('""'))],
  'a form of deep keys': [rows, () => form((key) => `${key}${'[]'.repeat(32)}`)],
  'a form of distinct deep keys': [rows, () => form((key) => `${key}${`[${key}]`.repeat(8)}`)],
  'a form of distinct keys': [(s) => s.strict, () => form((key) => `k${key}`)],
  'a form of one key': [(s) => s.row(), () => form('a')],
  'a form of one list': [(s) => s.object({ a: s.list(s.row()) }), () => form('a')],
  'a form of rows': [wideRows, () => form((_, at) => `items[${at}][]`)],
  'a form of unticked rows': [
    listOf((s) =>
      s.row(
        1,
        fields(100, () => s.boolean),
      ),
    ),
    () => form((_, at) => `items[${at}][x]`),
  ],
  'multipart of deep keys': [rows, () => multipart((key) => `"${key}${'[]'.repeat(32)}"`)],
  'multipart of rows': [wideRows, () => multipart((_, at) => `"items[${at}][x]"`)],
  'multipart of files': [rows, () => multipart(() => '"items"; filename="a"')],
  'a query of deep keys': [rows, () => query((key) => `${key}${'[]'.repeat(32)}`)],
  'a query of rows': [wideRows, () => query((_, at) => `items[${at}][]`)],
};

const record = (s, id = s.number) => s.object({ id, name: s.text, on: s.boolean, tags: s.list(s.text) });
const records = (count) => () => items(times(count, (id) => JSON.stringify({ id, name: 'a', on: true, tags: ['b'] })));
const numbers = () => items(times(100_000, same));

/** These must pass. */
const VALID = {
  '10,000 records': [listOf(record), records(10_000)],
  '10,000 transformed records': [listOf((s) => s.transform(record(s, s.refine(s.number, always)))), records(10_000)],
  '100,000 numbers': [listOf((s) => s.number), numbers],
  '100,000 refined numbers': [listOf((s) => s.refine(s.number, always)), numbers],
  '100,000 transformed numbers': [listOf((s) => s.transform(s.number)), numbers],
};
/** These may pass or be refused, but must not exhaust the heap. */
const HEAVY = {
  '120,000 transformed fields': [listOf((s) => s.object({ a: s.transform(s.number) })), () => items(fill('{"a":0}'))],
  'a later member of a union': [(s) => s.union(s.list(s.row()), s.list(s.number)), () => json(`[${fill('0')}]`)],
};

const FEW = [
  ['a long list', 'zod'],
  ['bad rows after good ones', 'valibot'],
  ['a record', 'arktype'],
  ['a list in a union', 'bare valibot'],
  ['a refinement', 'zod'],
  ['a form of deep keys', 'zod'],
  ['multipart of rows', 'zod'],
  ['a pipe', 'zod'],
  ['a union of rows', 'bare valibot'],
  ['a union of rows', 'zod/mini'],
  ['100,000 refined numbers', 'zod 3'],
];
const BODIES = { ...CASES, ...VALID, ...HEAVY };
/** These exhaust the heap, as docs/guarantees.md says: 16,000 rows lack 100 fields each, and nothing counts or stops that. */
const UNPROTECTED = ['multipart of rows, zod 3', 'multipart of rows, bare zod'];
const ALL = Object.keys(BODIES)
  .flatMap((name) => Object.keys(LIBRARIES).map((library) => [name, library]))
  .filter((pair) => !UNPROTECTED.includes(pair.join(', ')));

const chosen = process.env.ALL_BODIES ? ALL.slice(Number(process.env.ALL_BODIES) - 1) : FEW;

for (const [name, library] of chosen) {
  const [build, request] = BODIES[name];
  const schema = LIBRARIES[library](build);
  const routes = defineRoutes({ body: { route: '/', body: schema }, query: { route: '/query', query: schema } });
  const accept = () => new Response();
  const app = createRouter(routes, { body: accept, query: accept }, { validate: validator() });
  const [path, init] = request();
  const start = process.cpuUsage();
  const { status } = await app.fetch(new Request(`http://localhost${path}`, { method: 'POST', ...init }));
  const cpuMs = Math.round(process.cpuUsage(start).user / 1000);
  console.log(JSON.stringify({ name, library, status, cpuMs, isValid: name in VALID }));
}
