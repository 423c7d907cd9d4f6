import { toStandardJsonSchema } from '@valibot/to-json-schema';
import { type } from 'arktype';
import * as v from 'valibot';
import { describe, expect, test, vi } from 'vitest';
import { z } from 'zod';
import * as mini from 'zod/mini';
import { z as z3 } from 'zod/v3';
import { contractApp, JSON_TYPE, post } from '../../support/contract.ts';

const times = (count, make) => Array.from({ length: count }, (_, at) => make(at));
const json = (value) => post(JSON.stringify(value), JSON_TYPE);
const statusOf = async (body, value) => (await contractApp({ body }).send('/it', json(value))).status;

const zodKit = (zod) => ({ ...zod, refine: (schema, check) => schema.refine(check) });
const valibotKit = { ...v, refine: (schema, check) => v.pipe(schema, v.check(check)) };
const KITS = {
  zod: zodKit(z),
  valibot: { ...valibotKit, wrap: toStandardJsonSchema },
  'bare valibot': valibotKit,
  arktype: {
    object: type,
    array: (item) => item.array(),
    union: (members) => type.or(...members),
    literal: type.unit,
    string: () => type('string'),
    number: () => type('number'),
    refine: (schema, check) => schema.narrow(check),
  },
  'zod/mini': { ...mini, refine: (schema, check) => schema.check(mini.refine(check)) },
  'zod 3': zodKit(z3),
};

describe.each(Object.entries(KITS))('%s', (name, { wrap = (schema) => schema, ...s }) => {
  test('keys that the schema ignores cause no more calls', async () => {
    const lookUp = vi.fn(() => true);
    const deep = JSON.parse(`${'['.repeat(120)}${']'.repeat(120)}`);
    // Without a JSON Schema nothing tells which keys are ignored, so they count towards maxValues.
    const wide = times(name === 'zod/mini' || name === 'zod 3' ? 20_000 : 340_000, () => []);
    const body = wrap(s.object({ email: s.refine(s.string(), lookUp) }));
    expect([await statusOf(body, { email: 'a', deep, wide }), lookUp.mock.calls.length]).toEqual([204, 1]);
  });

  test('a token beside records of a large union is checked once', async () => {
    const check = vi.fn(() => true);
    const fields = (make) => Object.fromEntries(times(7, (at) => [`f${at}`, make()]));
    const Row = s.union(times(40, (at) => s.object({ kind: s.literal(`k${at}`), ...fields(s.string) })));
    const rows = times(44, (at) => ({ kind: `k${at % 40}`, ...fields(() => '') }));
    const body = wrap(s.object({ token: s.refine(s.string(), check), rows: s.array(Row) }));
    expect([await statusOf(body, { token: 'a', rows }), check.mock.calls.length]).toEqual([204, 1]);
  });

  test('a refinement sees a long list whole', async () => {
    const isInOrder = vi.fn((list) => list.length === 70_000 && list.every((item, at) => item === at));
    const status = await statusOf(
      wrap(s.refine(s.array(s.number()), isInOrder)),
      times(70_000, (at) => at),
    );
    expect([status, isInOrder.mock.calls.length]).toEqual([204, 1]);
  });
});

test('references into a list pass, beside a deep branch', async () => {
  const ids = times(3000, (at) => at);
  const body = z.object({ nodes: z.array(z.int()), edges: z.array(z.int()), more: z.unknown() }).check((context) => {
    const known = new Set(context.value.nodes);
    for (const to of context.value.edges) if (!known.has(to)) context.issues.push({ code: 'custom', input: to });
  });
  const more = JSON.parse(`${'['.repeat(20)}${']'.repeat(20)}`);
  expect(await statusOf(body, { nodes: ids, edges: ids, more })).toBe(204);
});

test.each([
  ['zod', (check) => z.object({ token: z.string().refine(check) })],
  ['zod/mini', (check) => mini.object({ token: mini.string().check(mini.refine(check)) })],
  ['zod 3', (check) => z3.object({ token: z3.string().refine(check) })],
  ['a lazy schema of zod 3', (check) => z3.lazy(() => z3.object({ token: z3.string().refine(check) }))],
  ['valibot', (check) => v.objectAsync({ token: v.pipeAsync(v.string(), v.checkAsync(check)) })],
])('in %s, a token that works once is taken once', async (_, build) => {
  const unused = new Set(['a']);
  const body = build(async (token) => unused.delete(token));
  expect([await statusOf(body, { token: 'a' }), await statusOf(body, { token: 'a' })]).toEqual([204, 422]);
});

describe.each([
  ['zod', z],
  ['zod 3', z3],
])('%s', (_, zod) => {
  test("a lazy thenable is executed once, and the app's own parse still leaves it alone", async () => {
    const then = vi.fn((resolve) => resolve('row'));
    const query = { then };
    const body = zod.string().transform(() => query);
    expect(await contractApp({ body }).arrival('body', '/it', json('a'))).toBe('row');
    expect(body.parse('a')).toBe(query);
    expect(then).toHaveBeenCalledTimes(1);
  });

  test("a refinement that throws is called once, and the app's own parse gets the error too", async () => {
    const check = vi.fn(() => Promise.reject(new Error('down')));
    const body = zod.string().refine(check);
    const onError = (error) => new Response(error.message);
    expect(await (await contractApp({ body }, { onError }).send('/it', json('a'))).text()).toBe('down');
    expect(check).toHaveBeenCalledTimes(1);
    await expect(body.parseAsync('a')).rejects.toThrow('down');
  });

  test.each(['_def', '_zod', '_parse'])('a field may be named %s', async (name) => {
    expect(await statusOf(zod.object({ [name]: zod.string().refine(Boolean) }), { [name]: 'a' })).toBe(204);
  });

  test("a refinement doesn't change the messages", async () => {
    const body = zod.object({ a: zod.string().min(2, 'Too short'), b: zod.number() }).refine(Boolean);
    const { issues } = await (await contractApp({ body }).send('/it', json({ a: '' }))).json();
    expect(issues.map(({ message }) => message)).toEqual(body.safeParse({ a: '' }).error.issues.map((i) => i.message));
  });
});
