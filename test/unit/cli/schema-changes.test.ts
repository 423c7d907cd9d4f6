/*
 * Changes that are easy to miss, or to bury: those that reject nothing, those beside a part that can't be compared or
 * run, and those that many routes share.
 */

import { readFileSync } from 'node:fs';
import { toStandardJsonSchema } from '@valibot/to-json-schema';
import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { defineRoutes } from 'waymark';
import * as z from 'zod';
import { formatLock, parseLock } from '../../../src/cli/lock/format.ts';
import { compareSchemas } from '../../../src/cli/schema-diff/compare-schemas.ts';
import { formatSchemaBreaks, formatSchemaWarnings } from '../../../src/cli/schema-diff/report.ts';
import { tableOf } from '../../../src/core/table/table.ts';
import releasedRoutes from '../../fixtures/released-schemas.js';

const { object: o, string, int, boolean, literal } = z;
const lockOf = (routes) => formatLock(tableOf(defineRoutes(routes)));
const compare = (before, after) => compareSchemas(parseLock(lockOf(before), ''), tableOf(defineRoutes(after)), []);
const one = (definition) => ({ a: { route: 'POST /a', ...definition } });

/** Each row is a title, the definition that was, the one that is, and the findings. */
function rows(list) {
  test.each(list.map(([title, before, after, ...expected]) => [title, before, after, expected]))(
    '%s',
    async (_, before, after, expected) => {
      const { breaks, warnings } = await compare(one(before), one(after));
      const found = [...breaks, ...warnings].map(
        ({ kind, message }) => `${kind}: ${message.replace(/^.*?\): |\.$/g, '')}`,
      );
      expect(found).toEqual(expected.map((each) => (each instanceof RegExp ? expect.stringMatching(each) : each)));
    },
  );
}

const body = (fields) => ({ body: o(fields) });
const query = (fields) => ({ query: o(fields) });
const sends = (schema) => ({ responses: { 200: schema } });
const tagged = (...members) => z.discriminatedUnion('kind', members);
const text = string().optional();
const IGNORED = 'is no longer declared, so what old clients send there is ignored';

describe('a change that rejects nothing is a warning', () => {
  rows([
    ['a renamed query key', query({ status: text }), query({ state: text }), `input-ignored: query.status ${IGNORED}`],
    ['a header', { headers: o({ 'X-A': text }) }, { headers: o({}) }, `input-ignored: headers.x-a ${IGNORED}`],
    ['an object with its fields', body({ a: o({ b: text }) }), body({}), `input-ignored: body.a ${IGNORED}`],
    ['a whole body', body({ a: text }), {}, `input-ignored: the schema of the body ${IGNORED}`],
    ['but a strict object rejects', body({ a: text }), { body: z.strictObject({}) }, /body.a is no/, /body.\* is no/],
    ['and a record still reads it', body({ a: text }), { body: z.record(string(), z.unknown()) }],
    [
      'an optional field of a response',
      sends(o({ nextCursor: text })),
      sends(o({ next_cursor: text })),
      'response-field-gone: nextCursor in the 200 response is no longer sent',
    ],
    [
      'but not one that a member still has',
      sends(o({ a: text, b: text })),
      sends(z.union([o({ a: text }), o({ b: text })])),
    ],
    [
      'a default',
      query({ limit: int().default(100) }),
      query({ limit: int().default(10) }),
      'default-changed: query.limit has the default 10, not 100',
    ],
    [
      'a default that is gone',
      body({ sort: z.array(string()).default(['name']) }),
      body({ sort: z.array(string()).optional() }),
      'default-changed: body.sort no longer has the default ["name"]',
    ],
    [
      'unless that is a break',
      body({ a: int().default(1) }),
      body({ a: int() }),
      'input-narrowed: body.a is now required',
    ],
    ['security, with no schemas', {}, { openapi: { security: [{ key: [] }] } }, /^security-added: .* requires key/],
    [
      'but not security that was there',
      { openapi: { security: [{ key: [] }] } },
      { openapi: { security: [{ key: [] }] } },
    ],
  ]);
});

describe('a response with no known value left is a break', () => {
  const state = (...words) => sends(o({ state: z.enum(words).nullable() }));
  const kinds = (...words) => sends(tagged(...words.map((word) => o({ kind: literal(word) }))));
  rows([
    [
      'in an enum',
      state('open', 'closed'),
      state('OPEN', 'CLOSED'),
      'response-changed: state in the 200 response has none of its old values, and may now be "CLOSED"',
    ],
    ['unless one is left', state('open', 'closed'), state('open', 'CLOSED'), /^response-widened: state/],
    ['in the tags of a union', kinds('a', 'b'), kinds('A', 'B'), /^response-changed: .* none of its old values/],
    ['unless one of those is left', kinds('a', 'b'), kinds('a', 'B'), /^response-widened: .*"kind": "B"/],
  ]);
});

describe('what cannot be compared or run hides no break', () => {
  const noDatabase = () => {
    throw new Error('There is no database.');
  };
  const checked = string().refine(noDatabase);
  const overlapping = (max = 9) => z.xor([o({ a: string().max(max).optional() }), o({ b: text })]);
  const requiredBeside = (title, x, source = 'body') => [
    title,
    { [source]: o({ x }) },
    { [source]: o({ x, New: int() }) },
    new RegExp(`^input-narrowed: ${source}.new is now required`, 'i'),
  ];
  const payment = (card) => ({
    body: tagged(o({ kind: literal('card'), ...card }), o({ kind: literal('bank').default('bank'), iban: string() })),
  });
  const variant = (card) => ({
    body: toStandardJsonSchema(
      v.variant('kind', [
        v.object({ kind: v.literal('card'), ...card }),
        v.object({ kind: v.optional(v.literal('bank'), 'bank'), iban: v.string() }),
      ]),
    ),
  });
  const valibotBody = (fields) => ({
    body: toStandardJsonSchema(v.object({ checked: v.pipe(v.string(), v.check(noDatabase)), ...fields })),
  });
  const many = (schema) => Object.fromEntries(Array.from({ length: 150 }, (_, index) => [`f${index}`, schema]));

  rows([
    requiredBeside('a refinement that throws', checked),
    requiredBeside('in a query', checked, 'query'),
    requiredBeside('in headers', checked, 'headers'),
    requiredBeside(
      'a refinement that rejects its promise',
      string().refine(async () => noDatabase()),
    ),
    requiredBeside(
      'a transform that throws',
      string().transform((json) => JSON.parse(json)),
    ),
    requiredBeside('an overlapping oneOf', overlapping()),
    requiredBeside('a regex with no example', string().regex(/^(?=.*x)(\w)\1$/)),
    ['a tag with a default', payment({}), payment({ cvc: int() }), 'input-narrowed: body.cvc is now required'],
    ['in valibot', variant({}), variant({ cvc: v.number() }), 'input-narrowed: body.cvc is now required'],
    [
      'a member that takes the plainest example',
      { body: z.union([o({ a: text }), o({ a: int().optional() })]) },
      { body: z.union([o({ a: text, b: int() }), o({ a: int().optional() })]) },
      'input-narrowed: body.b is now required',
    ],
    [
      'a changed oneOf',
      body({ x: overlapping(5) }),
      body({ x: overlapping(9), y: int() }),
      'input-narrowed: body.y is now required',
      'not-compared: body.x was not compared: the keyword maxLength of "a" went from 5 to 9, so a value may now fit two members of a oneOf',
    ],
    [
      'a second limit of a file',
      body({ photo: z.file().max(9).mime(['image/png', 'image/gif']) }),
      body({ photo: z.file().max(5).mime('image/png') }),
      'input-narrowed: body.photo must now have at most 5 bytes',
      'input-narrowed: body.photo must now have a type such as image/png',
    ],
    [
      'a limit on a field that is trimmed or coerced',
      body({ checked, a: string().trim(), b: z.coerce.number() }),
      body({ checked, a: string().trim().max(5), b: z.coerce.number().max(5), c: z.coerce.date() }),
      /body.c is now required/,
      /^input-narrowed: body.a must/,
      /^input-narrowed: body.b must/,
    ],
    [
      'but where zod coerces or catches, its JSON Schema proves nothing',
      body({ checked, a: int(), b: int() }),
      body({ checked, a: z.coerce.string(), b: int().max(5).catch(0) }),
      /^not-compared: body.a/,
      /^not-compared: body.b/,
    ],
    [
      'nor where zod rewrites text before it matches it',
      body({ checked, a: string().regex(/^[a-zA-Z]$/) }),
      body({
        checked,
        a: string()
          .toLowerCase()
          .regex(/^[a-z]$/),
      }),
      /^not-compared: body.a/,
    ],
    [
      'nor where valibot does',
      body({ checked, a: string().regex(/^[a-zA-Z]$/) }),
      valibotBody({ a: v.pipe(v.string(), v.toLowerCase(), v.regex(/^[a-z]$/)) }),
      /^not-compared: body.a/,
    ],
    [
      'nor where valibot falls back',
      body({ checked, a: int() }),
      valibotBody({ a: v.fallback(v.string(), '') }),
      /^not-compared: body.a/,
    ],
    [
      'nor where a schema preprocesses',
      body({ checked, x: int() }),
      body({ checked, x: z.preprocess(String, string()) }),
      /^not-compared: body.x .* can no longer be a number/,
    ],
    [
      'nor where text is read as another type',
      query({ checked, x: int().min(0) }),
      query({ checked, x: string().max(99) }),
      /^not-compared: query.x/,
    ],
  ]);

  test('nor do a hundred doubts', async () => {
    const before = body({ ...many(int()), last: string() });
    const after = body({ ...many(z.preprocess(String, string())), last: string().max(3) });
    expect((await compare(one(before), one(after))).breaks.map(({ field }) => field)).toEqual(['body.last']);
  });
});

describe('a finding says all that changed, at the nearest path', () => {
  function tree(name) {
    const Tree = o({ children: z.lazy(() => z.array(Tree)), name });
    return { body: o({ root: Tree }) };
  }
  const pair = o({ a: string().max(9), b: string() });
  const keyed = (pattern) => ({ body: z.looseRecord(string().regex(pattern), int()) });
  rows([
    [
      'each lost value',
      query({ sort: z.enum(['a', 'b', 'c']) }),
      query({ sort: z.enum(['a']) }),
      'input-narrowed: query.sort can no longer be "b" or "c"',
    ],
    ['in a recursive schema', tree(string()), tree(string().min(1)), /^input-narrowed: body.root.name must/],
    ['an unread keyword', keyed(/^a/), keyed(/^b/), /^not-compared: body .* patternProperties went from .*\^a.*\^b/],
    [
      'one doubt for an object that is now transformed, and no break',
      sends(o({ x: pair })),
      sends(o({ x: pair.transform((same) => same) })),
      /^not-compared: x in the 200 response .* may now be anything/,
    ],
  ]);
});

describe('what is unchanged is not reported', () => {
  const named = (id, fields) => o(fields).meta({ id });
  const choice = () => z.xor([named('A', { a: text }), named('B', { b: text })]);
  function tree() {
    const Tree = z.xor([o({ leaf: text }), o({ children: z.lazy(() => z.array(Tree)).optional() })]);
    return Tree;
  }
  const withOther = (other, x = choice()) => {
    const schema = o({ other, x });
    return { body: schema, ...sends(schema) };
  };
  rows([
    ['a oneOf, when another named schema changes', withOther(named('C', {})), withOther(named('C', { c: text }))],
    ['a oneOf whose members get names', withOther(int(), z.xor([o({ a: text }), o({ b: text })])), withOther(int())],
    [
      'a recursive oneOf whose definition is renumbered',
      body({ x: tree() }),
      body({ w: tree().optional(), x: tree() }),
    ],
  ]);

  test.each([
    [1, ["The lock is of version 1, and has no schemas to compare. Today's were not checked."]],
    [2, []],
  ])('a table, against the lock of version %i that a release wrote for it', async (version, expected) => {
    const file = new URL(`../../fixtures/version-${version}-schemas.lock`, import.meta.url);
    const lock = parseLock(readFileSync(file, 'utf8'), '');
    const { breaks, warnings } = await compareSchemas(lock, tableOf(releasedRoutes), []);
    expect([...breaks, ...warnings].map(({ message }) => message)).toEqual(expected);
  });

  test('a computed default is not in the lock', () => {
    const routes = () =>
      one(
        body({
          id: z.uuid().default(() => crypto.randomUUID()),
          at: int().default(() => Date.now()),
          day: string().default(() => new Date().toISOString().slice(0, 10)),
          limit: int().default(() => 10),
        }),
      );
    expect(lockOf(routes())).toBe(lockOf(routes()));
    expect(lockOf(routes()).match(/"default":[^}]*/g)).toEqual(['"default":10']);
  });
});

test('one edit to a schema that 1,000 routes share is reported once, and --json has every route', async () => {
  let runs = 0;
  function routes(author) {
    const Post = o({ title: string(), draft: boolean(), author }).refine(() => ++runs);
    const define = (index) => ({ route: `PUT /${index}`, body: Post, ...sends(index % 2 ? author : z.array(Post)) });
    return Object.fromEntries(Array.from({ length: 1000 }, (_, index) => [`r${index}`, define(index)]));
  }
  const { breaks, warnings } = await compare(
    routes(o({ id: int(), name: string(), bio: text })),
    routes(o({ id: int(), name: string().max(50) })),
  );
  expect([breaks.length, warnings.length]).toEqual([1000, 2000]);
  expect(runs).toBeLessThan(100);
  expect([...formatSchemaBreaks(breaks, new Set()), ...formatSchemaWarnings(warnings)]).toEqual([
    'broken: 1,000 routes: name must now have at most 50 characters.',
    '  Routes: "r0", "r1", "r10" and 997 more',
    '  At: body.author.name',
    '  A request with the body {"author": {"name": "aaaaaaaaaa…" (51 characters), …}, …} was valid, and now gets a 422.',
    '  Fix: keep taking such values, until no client sends them.',
    expect.stringContaining('waymark snapshot --only r0'),
    '',
    `warning: 1,000 routes: bio ${IGNORED}.`,
    '  Routes: "r0", "r1", "r10" and 997 more',
    '  At: body.author.bio',
    'warning: 1,000 routes: bio is no longer sent.',
    '  Routes: "r0", "r1", "r10" and 997 more',
    '  At: [0].author.bio in the 200 response, bio in the 200 response',
    '',
  ]);
});
