import { toStandardJsonSchema } from '@valibot/to-json-schema';
import { type } from 'arktype';
import * as v from 'valibot';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { validator } from 'waymark/contract';
import { z } from 'zod';
import * as mini from 'zod/mini';
import { z as z3 } from 'zod/v3';
import { contractApp, FORM_TYPE, JSON_TYPE, post } from '../../support/contract.ts';
import * as s from '../../support/schemas.ts';

const times = (count, make) => Array.from({ length: count }, (_, at) => make(at));
const json = (value) => post(JSON.stringify(value), JSON_TYPE);
/** Low limits, so that input of a few thousand values is past them. */
const limited = (definition, limits = { maxIssues: 1000 }) => contractApp(definition, { validate: validator(limits) });

describe.each(Object.entries(s.LIBRARIES))('%s', (_, build) => {
  const body = build(s.object({ rows: s.list(s.object({ id: 'int', name: 'string' })) }));
  const row = (id) => ({ id, name: 'a' });

  test('10,000 records and 100,000 numbers pass', async () => {
    const rows = times(10_000, row);
    const numbers = times(100_000, (at) => at);
    const arrived = await contractApp({ body }).arrival('body', '/it', json({ rows }));
    expect(JSON.stringify(arrived)).toBe(JSON.stringify({ rows }));
    expect(`${await contractApp({ body: build(s.list('int')) }).arrival('body', '/it', json(numbers))}`).toBe(
      `${numbers}`,
    );
  });

  test('too many issues give a 422 with the first, by their paths in the whole, and the name of the limit', async () => {
    const rows = [...times(700, row), ...times(2000, () => ({ id: 1 }))];
    const { status, issues } = await (await limited({ body }).send('/it', json({ rows }))).json();
    expect([status, issues.pop().message]).toEqual([422, 'Checking stopped after more than 1000 issues (maxIssues).']);
    expect(issues.map(({ path }) => path)).toEqual(times(99, (at) => ['rows', 700 + at, 'name']));
  });

  test('within the limit, the issues are those of the whole', async () => {
    const { issues } = await (
      await limited({ body }).send('/it', json({ rows: [...times(2000, row), { id: 1 }] }))
    ).json();
    expect(issues.map(({ path }) => path)).toEqual([['rows', 2000, 'name']]);
  });
});

describe('valid input passes, though its issues are counted first', () => {
  const ids = times(3000, (at) => at);
  const Edges = z
    .object({ nodes: z.array(z.int()), edges: z.array(z.int()) })
    .superRefine(({ nodes, edges }, context) => {
      const known = new Set(nodes);
      for (const [at, to] of edges.entries())
        if (!known.has(to)) context.addIssue({ code: 'custom', path: ['edges', at] });
    });
  const twoLists = (item) => z.object({ a: z.array(item), b: z.array(item) });
  const Sum = z.union([z.int(), z.object({ left: z.lazy(() => Sum), right: z.lazy(() => Sum) })]);
  const sum = (depth) => (depth === 0 ? 1 : { left: sum(depth - 1), right: sum(depth - 1) });
  const Tree = z.object({ name: z.string(), children: z.array(z.lazy(() => Tree)) });
  const tree = (depth) => ({ name: 'a', children: times(depth === 0 ? 0 : 3, () => tree(depth - 1)) });
  const inCents = (item) => Object.assign(item, { price: item.price * 100 });

  test.each([
    ['coercion', z.array(z.coerce.number()), ids.map(String)],
    ['a fallback for each item', z.array(z.string().catch('')), ids],
    ['a fallback for the whole', z.array(z.string()).catch([]), ids],
    ['defaults', z.array(z.object({ a: z.int().default(1) })), ids.map(() => ({}))],
    ['a preprocessor that changes its input', z.array(z.preprocess(inCents, z.any())), ids.map((price) => ({ price }))],
    ['a least length', z.array(z.int()).min(3000), ids],
    ['references between lists', Edges, { edges: ids, nodes: ids }],
    ['a union of objects with long lists', z.union([twoLists(z.string()), twoLists(z.int())]), { a: ids, b: ids }],
    ['a tuple of long lists', z.tuple([z.array(z.int()), z.string(), z.array(z.string())]), [ids, '', ids.map(String)]],
    ['a record', z.record(z.string(), z.int()), Object.fromEntries(ids.map((id) => [`k${id}`, id]))],
    ['a refinement that throws for a part', z.array(z.int()).refine((list) => list[2999].toFixed()), ids],
    ['a tree', Tree, tree(7)],
    ['a recursive union', Sum, sum(12)],
    ['any JSON', z.json(), tree(7)],
    ['no JSON Schema', v.array(v.fallback(v.string(), '')), ids],
  ])('%s', async (_, body, value) => {
    const expected = await body['~standard'].validate(structuredClone(value));
    const arrived = await limited({ body }).arrival('body', '/it', json(value));
    expect(JSON.stringify(arrived)).toBe(JSON.stringify(expected.value));
  });
});

test('a schema runs once for input of a usual size, and for any size with maxIssues: Infinity', async () => {
  async function runsFor(count, limits) {
    let runs = 0;
    const body = z.array(z.object({ id: z.int() })).refine(() => ++runs);
    await limited({ body }, limits).send('/it', json(times(count, (id) => ({ id }))));
    return runs;
  }
  expect([await runsFor(1000, {}), await runsFor(5000, { maxIssues: Number.POSITIVE_INFINITY })]).toEqual([1, 1]);
});

test('maxFields counts nested and unticked fields, and a repeated key once', async () => {
  const schema = z.object({ a: z.unknown().optional(), on: z.boolean().optional(), off: z.boolean().default(true) });
  const statusOf = async (text) =>
    (await limited({ body: schema }, { maxFields: 3 }).send('/it', post(text, FORM_TYPE))).status;
  expect(await statusOf('a=1&a=2&a=3&a=4&on=1')).toBe(204);
  expect([await statusOf('a[b]=1&on=1'), await statusOf('a[b][c][d]=1')]).toEqual([413, 413]);
  const { status, issues } = await (await limited({ query: schema }, { maxFields: 1 }).send('/it?a=1&on=1')).json();
  expect([status, issues[0].message]).toEqual([400, 'The query has more than 1 fields (maxFields).']);
});

test('maxFields counts the gaps in a list of checkboxes', async () => {
  const { arrival } = limited({ body: z.object({ a: z.array(z.boolean()) }) }, { maxFields: 4 });
  expect(await arrival('body', '/it', post('a[2]=1', FORM_TYPE))).toEqual({ a: [false, false, true] });
  expect(await arrival('body', '/it', post('a[3]=1', FORM_TYPE))).toBe(413);
});

test('a form of 10,000 rows or 100,000 numbers passes', async () => {
  const body = z.object({ r: z.array(z.object({ id: z.int(), on: z.boolean() })), n: z.array(z.int()) });
  const send = (pairs) => contractApp({ body }).arrival('body', '/it', post(pairs.join('&'), FORM_TYPE));
  expect((await send(times(10_000, (at) => `r[${at}][id]=1`))).r.length).toBe(10_000);
  expect((await send(times(100_000, (at) => `n=${at}`))).n.length).toBe(100_000);
});

test.each([{ maxFields: '1000' }, { maxIssues: -1 }])('the limit %j throws', (limits) => {
  expect(() => validator(limits)).toThrow(/must be a number of/);
});

describe('the count of issues', () => {
  const ids = times(300, (at) => at);
  const toZero = (context) => void Object.assign(context, { value: 0 });
  const lenient = (schema) => ({ '~standard': { ...schema['~standard'], validate: (value) => ({ value }) } });
  const tight = { maxIssues: 10 };

  test.each([
    ['trimming before a length', z.array(z.string().trim().max(1)), ids.map(() => ' a ')],
    ['a URL that is trimmed', z.array(z.url().max(12)), ids.map(() => '  http://a.bc/  ')],
    ['a length in characters', z.array(z.string().max(2).min(1)), ids.map(() => '😀')],
    ['large multiples', z.array(z.number().multipleOf(0.01)), ids.map(() => 123456789.01)],
    ['a keyword in meta', z.array(z.any().meta({ type: 'string' })), ids],
    ['a missing field with a fallback', z.array(z.object({ a: z.int().catch(1) })), ids.map(() => ({}))],
    ['a named coercion', z.array(z.coerce.string().meta({ id: 'Coerced' }).optional().describe('a')), ids],
    ['a check that changes the value', z.array(z.int().check(toZero).max(0)), ids],
    [
      'an intersection of strict objects',
      z.array(
        z
          .strictObject({ a: z.int() })
          .meta({ id: 'A' })
          .and(z.strictObject({ b: z.int() })),
      ),
      ids.map((a) => ({ a, b: a })),
    ],
    ['a loose record', z.array(z.looseRecord(z.enum(['a']), z.int())), ids.map((a) => ({ a, b: '' }))],
    ['a fallback around a pipe', toStandardJsonSchema(v.fallback(v.pipe(v.array(v.string()), v.nonEmpty()), [])), ids],
    [
      'a literal that may be missing',
      z.array(z.record(z.enum(['a']), z.literal(['a', undefined]))),
      ids.map(() => ({})),
    ],
    ['a format named binary', z.array(z.stringFormat('binary', /^[01]+$/)), ids.map(() => '01')],
    ["a wrapper with zod's JSON Schema", lenient(z.array(z.string())), ids],
    ['a frozen schema of valibot', Object.freeze(v.array(v.number())), ids],
    ['lists as objects', type({ 'a?': 'string' }).array(), ids.map(() => [])],
    ['a last item of another type', type(['...', 'number[]', 'string']).array(), ids.map((id) => [id, ''])],
  ])('rejects nothing valid: %s', async (_, body, value) => {
    expect((await limited({ body }, tight).send('/it', json(value))).status).toBe(204);
  });

  const lastMessage = async (body, value, limits) =>
    (await (await limited({ body }, limits).send('/it', json(value))).json()).issues.at(-1).message;

  test.each([
    ['10 levels', (list) => JSON.parse(`${'{"a":'.repeat(9)}${JSON.stringify(list)}${'}'.repeat(9)}`)],
    ['a key of 800 characters', (list) => ({ ['k'.repeat(800)]: list })],
  ])('stops at a quarter of maxIssues for %s', async (_, around) => {
    const Nested = z.record(z.string(), z.union([z.array(z.string()), z.lazy(() => Nested)]));
    const message = await lastMessage(Nested, around(ids), { maxIssues: 1000 });
    expect(message).toBe('Checking stopped after more than 250 issues (maxIssues).');
  });

  test('goes by the tag of a tagged union, as the library does', async () => {
    const members = ['a', 'b', 'c'].map((kind) => z.object({ kind: z.literal(kind), [kind]: z.string() }));
    const body = z.array(z.discriminatedUnion('kind', members));
    const rows = times(50, () => ({ kind: 'b' }));
    expect(await lastMessage(body, rows, { maxIssues: 50 })).not.toMatch(/maxIssues/);
    expect(await lastMessage(body, rows, { maxIssues: 49 })).toMatch(/more than 49 issues/);
  });

  test('makes zod stop early in a member of a union that has too many issues', async () => {
    const seen = vi.fn(() => true);
    const body = z.union([
      z.array(z.object({ a: z.int().refine(seen), b: z.string() })),
      z.array(z.object({ a: z.int() })),
    ]);
    const { status } = await limited({ body }, tight).send('/it', json(ids.map((a) => ({ a }))));
    expect([status, seen.mock.calls.length]).toEqual([204, 1]);
  });

  test.each([
    ['a regex', z.string().regex(/a/), 'a'],
    ['a multiple', z.number().multipleOf(2), 2],
    ['the length of a list', z.array(z.int()).min(1), []],
  ])('leaves %s to maxValues', async (_, item, value) => {
    const response = await limited({ body: z.array(item) }, { maxValues: 299 }).send('/it', json(ids.map(() => value)));
    expect(response.status).toBe(413);
  });

  test("calls none of the app's functions", async () => {
    const called = vi.fn(() => 1);
    const body = z.array(z.object({ a: z.int().refine(called), b: z.int().default(called), c: z.int().catch(called) }));
    const { status } = await limited({ body }, tight).send('/it', json(ids.map(() => ({}))));
    expect([status, called.mock.calls]).toEqual([422, []]);
  });

  test('ends for members of a union that have the same recursive field', async () => {
    const Node = z.union(['a', 'b'].map((name) => z.object({ next: z.lazy(() => Node), [name]: z.string() })));
    const chain = JSON.parse(`${'{"next":'.repeat(120)}1${'}'.repeat(120)}`);
    expect((await limited({ body: Node }).send('/it', json(chain))).status).toBe(422);
  });
});

describe('where no JSON Schema tells', () => {
  const rows = times(1000, () => ({}));

  test.each([
    ['a pipe', z.unknown().pipe(z.array(z.object({ a: z.string() })))],
    ['zod/mini', mini.array(mini.object({ a: mini.string() }))],
    ['bare valibot', v.array(v.object({ a: v.string() }))],
  ])('the library stops early, and the response says so: %s', async (_, body) => {
    const { status, issues } = await (await limited({ body }, { maxIssues: 500 }).send('/it', json(rows))).json();
    expect([status, issues[0].path, issues.at(-1).message]).toEqual([
      422,
      [0, 'a'],
      expect.stringMatching(/maxIssues/),
    ]);
  });

  test.each([
    ['zod 3', z3.array(z3.object({ a: z3.string() }))],
    ["valibot's asynchronous list", v.arrayAsync(v.object({ a: v.string() }))],
    ["valibot's checkItems", v.pipe(v.array(v.unknown()), v.checkItems(Boolean))],
  ])('maxValues caps all values, and an object counts as five: %s', async (_, body) => {
    const statusOf = async (maxValues) => (await limited({ body }, { maxValues }).send('/it', json(rows))).status;
    expect(await statusOf(5000)).toBe(413);
    expect(await statusOf(5001)).not.toBe(413);
  });

  test("maxValues caps what arktype's morph passes on", async () => {
    const body = type('unknown[]').pipe((list) => list, type({ a: 'string' }).array());
    expect((await limited({ body }, { maxValues: 1000 }).send('/it', json(rows))).status).toBe(413);
  });

  test("valibot keeps the app's global settings", async () => {
    v.setGlobalConfig({ lang: 'de' });
    v.setGlobalMessage('Nein', 'de');
    onTestFinished(() => {
      v.deleteGlobalConfig();
      v.deleteGlobalMessage('de');
    });
    const { issues } = await (await limited({ body: v.array(v.string()) }).send('/it', json(rows))).json();
    expect(issues[0].message).toBe('Nein');
  });

  test('maxValues caps the values that a refinement checks, and no others', async () => {
    const schema = z.object({ a: z.array(z.int().refine(Boolean)).optional(), b: z.array(z.int()).optional() });
    const send = (value, limits = { maxValues: 150 }) => limited({ body: schema }, limits).send('/it', json(value));
    const ones = (count) => times(count, () => 1);
    expect((await send({ a: ones(150), b: ones(1000) })).status).toBe(204);
    const { status, issues } = await (await send({ a: ones(151) })).json();
    expect([status, issues[0].message]).toEqual([413, 'The body has more than 150 values to check (maxValues).']);
    expect((await limited({ query: schema }, { maxValues: 2 }).send('/it?a=1&a=1&a=1')).status).toBe(400);
    expect((await send({ a: ones(150_001) }, {})).status).toBe(413);
    expect((await send({ a: ones(150_001) }, { maxIssues: Number.POSITIVE_INFINITY })).status).toBe(204);
  });
});

test.each([
  ['zod/mini', mini.array(mini.object({ id: mini.int(), name: mini.string() })), mini.array(mini.int())],
  ['zod 3', z3.array(z3.object({ id: z3.number(), name: z3.string() })), z3.array(z3.number())],
  ['bare valibot', v.array(v.object({ id: v.number(), name: v.string() })), v.array(v.number())],
])('10,000 records and 100,000 numbers pass with %s', async (_, records, numbers) => {
  const lengthOf = async (body, list) => (await contractApp({ body }).arrival('body', '/it', json(list))).length;
  const rows = times(10_000, (id) => ({ id, name: 'a' }));
  expect([
    await lengthOf(records, rows),
    await lengthOf(
      numbers,
      times(100_000, (at) => at),
    ),
  ]).toEqual([10_000, 100_000]);
});

test('thousands of refinements of zod 3 each run once, in order, and wait together', async () => {
  const ids = times(3000, (at) => at);
  const seen = [];
  let release;
  const allStarted = new Promise((resolve) => {
    release = () => resolve(true);
  });
  const check = (id) => {
    if (seen.push(id) === ids.length) release();
    return allStarted;
  };
  expect(await contractApp({ body: z3.array(z3.number().refine(check)) }).arrival('body', '/it', json(ids))).toEqual(
    ids,
  );
  expect(seen).toEqual(ids);
});
