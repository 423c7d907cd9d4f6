import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { toStandardJsonSchema } from '@valibot/to-json-schema';
import { type } from 'arktype';
import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { defineRoutes } from 'waymark';
import { eventStream, media, problem } from 'waymark/contract';
import * as z from 'zod';
import { formatLock, parseLock } from '../../../src/cli/lock/format.ts';
import { compareSchemas } from '../../../src/cli/schema-diff/compare-schemas.ts';
import { lockedContractOf } from '../../../src/cli/schema-diff/contract.ts';
import { tableOf } from '../../../src/core/table/table.ts';
import { ROOT } from '../../support/servers.ts';
import { project } from '../../support/user.ts';
import { waymark } from './waymark.ts';

const tableWith = (definition) => tableOf(defineRoutes({ a: { route: 'POST /a', ...definition } }));
const compare = (before, after) => compareSchemas(parseLock(formatLock(before), ''), after, []);

/** Each finding as its kind and its message without the route, and for a break its example. */
async function findings(before, after) {
  const { breaks, warnings } = await compare(tableWith(before), tableWith(after));
  const text = ({ message }) => message.replace(/^.*?\): |\.$/g, '');
  return [
    ...breaks.map(
      (each) => `break: ${text(each)}${each.example.value ? ` ${JSON.stringify(each.example.value)}` : ''}`,
    ),
    ...warnings.map((each) => `${each.kind}: ${text(each)}`),
  ];
}

/** Each row is what was, what is, and the findings. `wrap` makes a route's definition of the first two. */
function rows(wrap, list) {
  test.each(list.map(([before, after, ...expected]) => [String(expected[0] ?? 'nothing'), before, after, expected]))(
    '%s (%#)',
    async (_, before, after, expected) => {
      const matchers = expected.map((each) => (each instanceof RegExp ? expect.stringMatching(each) : each));
      expect(await findings(wrap(before), wrap(after))).toEqual(matchers);
    },
  );
}

const { object: o, string, number, int } = z;
const x = (schema) => o({ x: schema });
const card = o({ kind: z.literal('card'), last4: string() });
const bank = o({ kind: z.literal('bank'), iban: string() });
const tagged = (...members) => z.discriminatedUnion('kind', members);
const noJsonSchema = { '~standard': { version: 1, vendor: 'mine', validate: (value) => ({ value }) } };

function tree(name) {
  const Tree = o({ name, children: z.lazy(() => z.array(Tree)) });
  return o({ root: Tree.nullable() });
}

describe('a body', () => {
  rows(
    (body) => ({ body }),
    [
      [o({}), x(string()), 'break: body.x is now required {}'],
      [x(number()), x(int()), 'break: body.x must now be an integer {"x":1.5}'],
      [x(int().min(0)), x(int().positive()), 'break: body.x must now be at least 1 {"x":0}'],
      [x(number().min(0)), x(number().positive()), 'break: body.x must now be above 0 {"x":0}'],
      [x(string()), x(string().max(3)), 'break: body.x must now have at most 3 characters {"x":"aaaa"}'],
      [x(string()), x(z.email()), 'break: body.x must now have the format email {"x":"a"}'],
      [x(string().nullable()), x(string()), 'break: body.x can no longer be null {"x":null}'],
      [x(z.enum(['a', 'b'])), x(z.enum(['a'])), 'break: body.x can no longer be "b" {"x":"b"}'],
      [x(z.array(x(int()))), x(z.array(x(string()))), 'break: body.x[0].x can no longer be a number {"x":[{"x":1}]}'],
      [o({}), z.strictObject({}), 'break: body.* is no longer allowed {"extra":"a"}'],
      [
        z.record(string(), int()),
        z.record(string().min(9), int()),
        /^break: body must now have keys that have at least 9/,
      ],
      [
        z.partialRecord(z.enum(['a', 'b']), int()),
        z.partialRecord(z.enum(['a']), int()),
        /^break: body.b is no longer/,
      ],
      [
        tagged(card, bank),
        tagged(card),
        /^break: body can no longer be {"kind": "bank"|^break: body can no longer be {"iban"/,
      ],
      [tree(string()), tree(string().min(1)), /^break: body.root.name must now have at least 1 character/],
      [x(z.coerce.date()), x(z.date()), /^break: body.x can no longer be "2000-01-01T00:00:00Z"/],
      [o({ id: z.uuid(), at: z.iso.datetime() }), o({ id: z.uuid(), at: z.iso.date() }), /^break: body.at must now/],
      [type(/a/), type(/a/).matching(/b/), 'break: body must now match /b/ "a"'],
      [
        string().regex(/a/),
        toStandardJsonSchema(v.pipe(v.string(), v.regex(/a/), v.regex(/b/))),
        /^break: body must now match .b/,
      ],
      [
        x(
          string()
            .min(8)
            .regex(/\d/)
            .regex(/^(?=.*[A-Z])/),
        ),
        o({ x: string(), y: int() }),
        'break: body.y is now required {"x":"Aa1aaaaa"}',
      ],
      [x(int()), x(z.int64()), 'break: body.x can no longer be 1 {"x":1}'],
      [o({}).optional(), o({}), 'break: a body is now required'],
      [x(z.file()), x(z.file().max(5)), /^break: body.x must now have at most 5 bytes .*"bytes":6/],
      [x(z.file().mime(['image/png', 'image/gif'])), x(z.file().mime('image/png')), /^break: body.x .*image\/gif/],
      [x(string().regex(/^\d+$/)), x(string().regex(/^\d{3}$/)), /^break: body.x must now match .*{"x":"1"}/],
      [x(string().regex(/^[a-z]+$/)), x(string().regex(/^\w+$/)), /^not-compared: body.x .*must now match/],
      [x(string()), x(z.xor([string(), string().min(99)])), /^not-compared: body.x .*keyword/],
      [x(string()), x(z.coerce.number().catch(0)), /^not-compared: body.x/],
      [noJsonSchema, noJsonSchema, /^not-compared: the body .*no JSON Schema/],
      [x(int()), z.custom(() => true), /^not-compared: the body/],
      [x(int()), x(z.unknown())],
      [o({}), o({ x: string().optional(), y: int().default(1) })],
      [x(int().min(1).max(5)), x(number().nullable())],
      [x(z.enum(['a', 'b'])), x(string().max(1))],
      [x(z.boolean()), x(z.union([z.literal(false), z.literal(true)]))],
      [o({ x: string(), y: int() }), x(string()), /^input-ignored: body.y is no longer declared/],
      [tagged(card, bank), z.union([bank.meta({ id: 'Bank' }), card.describe('A card')])],
      [tree(string().min(1)), tree(string())],
      [x(int()).and(o({ y: string() })), type({ y: 'string', x: 'number' })],
      [x(int()), toStandardJsonSchema(v.object({ x: v.pipe(v.number(), v.integer()) }))],
    ],
  );

  test('an example that fails only on a refinement elsewhere is no break', async () => {
    const y = string().refine((text) => text.length > 9);
    expect(await findings({ body: o({ x: string(), y }) }, { body: o({ x: z.coerce.number().catch(0), y }) })).toEqual([
      expect.stringMatching(/^not-compared: body.x/),
    ]);
  });
});

describe('text', () => {
  rows(
    (definition) => definition,
    [
      [{ query: x(string()) }, { query: x(int()) }, 'break: query.x can no longer be a string {"x":"a"}'],
      [{ query: x(z.int64()) }, { query: x(int()) }, /^break: query.x must now be a safe integer/],
      [{ query: x(int()) }, { query: x(z.int64()) }],
      [{ query: x(int()) }, { query: x(string()) }],
      [
        { route: '/:id', params: o({ id: int() }) },
        { route: '/:postId', params: o({ id: int() }) },
        /^break: params.id is now required/,
      ],
      [{ query: x(int()) }, { query: x(z.array(int())) }],
      [{ body: o({}) }, { body: o({}), query: x(int()) }, 'break: query.x is now required {}'],
      [{ headers: o({ 'X-Key': string() }) }, { headers: z.strictObject({ 'x-key': string() }) }],
      [
        { headers: o({ 'X-Key': string() }) },
        { headers: o({ 'X-Key': string().min(2) }) },
        /^break: headers.x-key must/,
      ],
      [
        { route: '/:id', params: o({ id: int() }) },
        { route: '/:postId', params: o({ postId: int() }) },
      ],
      [
        { route: '/:id', params: o({ id: string() }) },
        { route: '/:id', params: o({ id: string().min(1) }) },
      ],
      [
        { route: '/:id', params: o({ id: int() }) },
        { route: '/:postId', params: o({ postId: int().positive() }) },
        'break: params.postId must now be at least 1 {"postId":0}',
      ],
      [{ route: '/:id', query: o({}) }, { route: '/:id', params: o({ id: int() }) }, /^break: params.id .*{"id":"a"}/],
      [
        { route: '/:id(\\d+)', params: o({ id: int() }) },
        { route: '/:id(\\d+)', params: o({ id: int().min(0) }) },
        /^not-compared: params.id/,
      ],
    ],
  );
});

describe('a response', () => {
  rows(
    (schema) => ({ responses: { 200: schema } }),
    [
      [x(string()), o({}), 'break: x in the 200 response may now be missing {}'],
      [x(string()), x(string().optional()), 'break: x in the 200 response may now be missing {}'],
      [x(string()), x(string().nullable()), 'break: x in the 200 response may now be null {"x":null}'],
      [x(int()), x(number()), 'break: x in the 200 response need no longer be an integer {"x":1.5}'],
      [x(z.date()), x(int()), 'break: x in the 200 response may now be a number {"x":1}'],
      [x(string()), x(z.unknown()), 'break: x in the 200 response may now be a number {"x":1}'],
      [z.array(string()), x(z.array(string())), 'break: the 200 response may now be an object {"x":[]}'],
      [
        tagged(card, bank),
        tagged(card, bank.omit({ iban: true })),
        /^break: iban in the 200 response may now be missing/,
      ],
      [
        tagged(card, bank.extend({ x: z.boolean() })),
        tagged(card, bank.extend({ x: z.enum(['a']) })),
        /^break: x in the 200 response may now be a string/,
      ],
      [x(string()), null, 'break: the 200 response may now have no body'],
      [x(string()), x(string()).optional(), 'break: the 200 response may now have no body'],
      [x(z.enum(['a'])), x(z.enum(['a', 'b'])), 'response-widened: x in the 200 response may now be "b"'],
      [x(string().max(3)), x(string()), /^response-widened: x .* need no longer have at most 3 characters/],
      [card, tagged(card, bank), /^response-widened: the 200 response may now be {.*"bank"/],
      [z.union([x(int()), card]), z.union([x(int()), card, o({ y: int() })]), /^response-widened: .*{"y": 1}/],
      [x(string()), x(string().transform((text) => text.trim())), /^not-compared: x in the 200 response/],
      [x(int()).transform(String), x(int()).transform(Number), /^not-compared: the 200 response/],
      [x(string()), o({ x: string(), y: int() })],
      [x(string().optional()), o({}), 'response-field-gone: x in the 200 response is no longer sent'],
      [x(string().nullable()), x(z.enum(['a']))],
      [x(string()), toStandardJsonSchema(v.object({ x: v.optional(v.string(), '') }))],
      [null, x(string())],
      [media('text/csv'), media('text/plain'), 'break: the 200 response may now be text/plain'],
      [media('image/png'), media('image/*'), 'response-widened: the 200 response may now be image/*'],
      [media('image/*'), z.file().mime('image/png')],
      [x(int()), eventStream(x(int())), 'break: the 200 response may now be text/event-stream'],
      [eventStream(x(int())), eventStream(o({})), 'break: x in the 200 response may now be missing {}'],
      [eventStream(x(int())), eventStream(o({ x: int(), y: int() }))],
    ],
  );
});

describe('statuses, media types and security', () => {
  const ok = { 200: null };
  const secured = (...security) => ({ responses: ok, openapi: { security } });
  rows(
    (definition) => definition,
    [
      [{ responses: ok }, { responses: { 201: null, default: problem } }, /^break: the 200 response is gone/],
      [{ responses: ok }, { responses: { ...ok, 202: null } }, 'response-widened: a success may now be a 202'],
      [{ responses: ok }, {}, /^not-compared: the 200 response/],
      [{ responses: { ...ok, 404: x(int()) } }, { responses: { ...ok, 409: problem } }],
      [{ responses: { 404: x(int()) } }, { responses: { '4XX': problem } }, /^break: x in the 404 response/],
      [
        { responses: { default: x(int()) } },
        { responses: { default: x(int()), '5XX': o({}) } },
        /^break: x in the 5XX/,
      ],
      [{ responses: { '4XX': problem, '5XX': problem } }, { responses: { default: problem } }],
      [{ body: o({}) }, { body: o({}), responses: { '4XX': problem } }, /^not-compared: the 422 response/],
      [{ body: o({}) }, { body: o({}), forms: false }, /^break: the body can no longer be .*urlencoded or multipart/],
      [{ body: o({}) }, { body: x(z.file().optional()) }],
      [
        { body: o({}), maxBodyBytes: 9 },
        { body: o({}), maxBodyBytes: 8 },
        'break: the body must now have at most 8 bytes',
      ],
      [{ body: o({}) }, { body: o({}), maxBodyBytes: 5e6 }, /^not-compared: the body's size limit/],
      [{ body: media('image/*') }, { body: media('image/png') }, 'break: the body can no longer be image/*'],
      [{ body: media('image/png') }, { body: media('text/csv', 'image/*') }],
      [
        { body: media('image/png') },
        { body: z.file().mime('image/png').max(5) },
        /^break: body must .*"image\/png","bytes":6/,
      ],
      [{ body: media('application/json') }, { body: x(int()) }, /^not-compared: the body/],
      [{ responses: ok }, secured({ key: [] }), 'security-added: its security now requires key'],
      [
        secured({ oauth: ['a'] }),
        secured({ oauth: ['a', 'b'] }),
        'security-added: its security now requires oauth (a, b)',
      ],
      [secured({ key: [] }), secured({ key: [] }, { oauth: ['a'] })],
    ],
  );
});

test('a route is followed through a new name, a move and a split', async () => {
  const before = { a: { route: 'GET|POST /a', query: o({}) }, b: { route: 'GET /b', query: o({}) } };
  const after = {
    a: { route: 'GET /a', query: o({}) },
    store: { route: 'POST /a', query: x(int()) },
    moved: { route: 'GET /c', was: '/b', query: x(int()) },
  };
  const { breaks } = await compare(tableOf(defineRoutes(before)), tableOf(defineRoutes(after)));
  expect(breaks.map(({ route, example, mend }) => [route, example.method, mend.route])).toEqual([
    ['a', 'POST', 'store'],
    ['b', 'GET', 'moved'],
  ]);
});

test('schemas that all refer to each other are compared in time', async () => {
  function web(leaf) {
    const nodes = Array.from({ length: 30 }, (_, index) =>
      o({
        leaf: index === 29 ? leaf : string(),
        ...Object.fromEntries([1, 2, 3, 7].map((step) => [step, z.lazy(() => nodes[(index + step) % 30]).optional()])),
      }).meta({ id: `Node${index}` }),
    );
    return { body: nodes[0] };
  }
  expect(await findings(web(int()), web(number()))).toEqual([]);
  expect(await findings(web(number()), web(int()))).toEqual([
    expect.stringMatching(/^break: body.*leaf must now be an integer/),
  ]);
});

describe('a version 2 lock', () => {
  const VERSION_2 = readFileSync(new URL('../../fixtures/version-2.lock', import.meta.url), 'utf8');
  const Tag = o({ 'a/b': int().min(1) }).meta({ id: 'Tag' });
  const post = (title) => o({ title, tags: z.array(Tag).default([]), by: tagged(card, bank).optional() });
  const tableOfPosts = (title = string().min(1).describe('Shown first')) =>
    tableOf(
      defineRoutes({
        home: 'GET /',
        store: {
          route: 'POST /posts',
          headers: noJsonSchema,
          body: post(title),
          forms: false,
          responses: { 201: o({ id: int() }), 204: null, '4XX': media('text/html') },
          openapi: { security: [{ key: [] }] },
        },
        avatar: { route: 'PUT /avatar', body: media('image/*'), maxBodyBytes: 1000 },
      }),
    );

  test('is written as the fixture is, and a changed field is one changed line', () => {
    expect(formatLock(tableOfPosts())).toBe(VERSION_2);
    const changed = formatLock(tableOfPosts(string().max(9))).split('\n');
    expect(changed.filter((line, at) => line !== VERSION_2.split('\n')[at])).toHaveLength(1);
  });

  test('opens whole, in any order of lines', () => {
    const { contracts } = parseLock(VERSION_2.split('\n').reverse().join('\r\n'), '');
    for (const route of tableOfPosts().byName.values()) {
      expect(contracts.get(route.name)).toEqual(lockedContractOf(route));
    }
  });

  test('is not written for a table with no schemas and no security', () => {
    expect(formatLock(tableWith({ openapi: { security: [] } }))).toBe(
      '{"format":"waymark routes.lock","version":1}\n{"route":"POST /a","name":"a"}\n',
    );
  });

  test.each([
    ['{"of":"gone","in":"body","schema":{}}', /is of the route "gone", which the lock lacks/],
    ['{"of":"store","in":"body","schema":{}}', /repeats another line/],
    ['{"of":"store","in":"body","at":"/properties/title","schema":{}}', /repeats another line/],
    ['{"of":"store","in":"body","at":"/__proto__/properties/a","schema":{}}', /part of a schema that the lock lacks/],
    ['{"of":"home","in":"cookies","schema":{}}', /is no schema/],
    ['{"of":"home","in":"query","schema":{"anyOf":1}}', /is no schema/],
  ])('with the line %s is damaged', (line, message) => {
    expect(() => parseLock(VERSION_2 + line, 'routes.lock')).toThrow(message);
  });
});

test('the installed CLI upgrades a lock, fails a deploy that breaks a client, and accepts the break', async () => {
  const moduleWith = (body, error) => `import { defineRoutes } from 'waymark';
import * as z from 'zod';
export default defineRoutes(
  { store: { route: 'POST /posts', body: z.object({ ${body} }) } },
  { responses: { '5XX': z.object({ ${error} }) } },
);`;
  const folder = project({
    'routes.js': moduleWith('title: z.string()', 'code: z.int()'),
    'routes.lock': '{"format":"waymark routes.lock","version":1}\n{"route":"POST /posts","name":"store"}\n',
  });
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(join(ROOT, 'node_modules/zod'), join(folder, 'node_modules/zod'));
  expect(await waymark(folder, 'check')).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/has no schemas to compare.*none found broken, schemas not compared/s),
  });
  await waymark(folder, 'snapshot');

  writeFileSync(join(folder, 'routes.js'), moduleWith('title: z.string().max(80)', ''));
  expect(await waymark(folder, 'check')).toEqual({
    status: 1,
    stderr: '',
    stdout: `broken: "store" (POST /posts): body.title must now have at most 80 characters.
  A request with the body {"title": "aaaaaaaaaa…" (81 characters)} was valid, and now gets a 422.
  Fix: keep taking such values, until no client sends them.
  To accept it:  waymark snapshot --only store

broken: "store" (POST /posts): code in the 5XX response may now be missing.
  Old clients may get {}
  Fix: keep sending what old clients expect, and put what is new in a new field or route.
  To accept it:  waymark snapshot --only store

1 route in routes.lock: 1 broken, 0 warnings. To accept these breaks, run waymark snapshot.
`,
  });
  expect((await waymark(folder, 'snapshot')).stdout).toContain(
    'It accepts a break in "store" (POST /posts): body.title',
  );
});
