import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { validator } from 'waymark/contract';
import { z } from 'zod';
import { contractApp, FORM_TYPE, JSON_TYPE, post } from '../../support/contract.ts';
import * as s from '../../support/schemas.ts';

const times = (count, make) => Array.from({ length: count }, (_, at) => make(at));
const json = (value) => post(JSON.stringify(value), JSON_TYPE);
/** Low limits, so that input of a few thousand values is sliced many times. */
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

describe('valid input passes, though it is sliced first', () => {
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

test('a form of 10,000 rows or 100,000 numbers passes', async () => {
  const body = z.object({ r: z.array(z.object({ id: z.int(), on: z.boolean() })), n: z.array(z.int()) });
  const send = (pairs) => contractApp({ body }).arrival('body', '/it', post(pairs.join('&'), FORM_TYPE));
  expect((await send(times(10_000, (at) => `r[${at}][id]=1`))).r.length).toBe(10_000);
  expect((await send(times(100_000, (at) => `n=${at}`))).n.length).toBe(100_000);
});

test.each([{ maxFields: '1000' }, { maxIssues: -1 }])('the limit %j throws', (limits) => {
  expect(() => validator(limits)).toThrow(/must be a number of/);
});
