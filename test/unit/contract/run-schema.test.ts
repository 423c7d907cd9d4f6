import { describe, expect, test, vi } from 'vitest';
import { z } from 'zod';
import { z as z3 } from 'zod/v3';
import { ORIGIN } from '../../support/app.ts';
import { contractApp, JSON_TYPE, post } from '../../support/contract.ts';

const onError = (error) => new Response(error.message, { status: 500 });
const schemaThat = (validate) => ({ '~standard': { version: 1, vendor: 'mine', validate } });
// biome-ignore lint/suspicious/noThenProperty: it stands for a promise of another realm or library
const thenable = (result) => ({ then: (resolve) => resolve(result) });

/** The statuses of a request whose query, body or reply is checked by the schema. */
async function statusesFor(schema) {
  const handler = ({ reply }) => reply(200, 1);
  const responses = [
    await contractApp({ query: schema }, { onError }).send('/it'),
    await contractApp({ body: schema }, { onError }).send('/it', post('1', JSON_TYPE)),
    await contractApp({ responses: { 200: schema } }, { onError, handler }).send('/it'),
  ];
  return responses.map(({ status }) => status);
}

describe.each([
  ['at once', (result) => result],
  ['in a promise', (result) => Promise.resolve(result)],
  ['in a promise that is no instance of Promise', thenable],
])('a result that comes %s', (_, deliver) => {
  const giving = (result) => statusesFor(schemaThat(() => deliver(result)));

  test('passes if it has a value and no issues', async () => {
    expect(await giving({ value: 1 })).toEqual([204, 204, 200]);
    expect(await giving({ value: undefined, issues: undefined })).toEqual([204, 204, 200]);
  });

  test('fails if it has a list of issues, even an empty one', async () => {
    expect(await giving({ value: 1, issues: [{ message: 'No.' }] })).toEqual([422, 422, 500]);
    expect(await giving({ issues: [] })).toEqual([422, 422, 500]);
  });

  test.each([undefined, null, true, 'ok', {}, { success: false }, { value: 1, issues: 'No.' }])(
    "is the server's fault if it is %j",
    async (result) => expect(await giving(result)).toEqual([500, 500, 500]),
  );
});

test("zod's refinements and transforms give what they did, and wait only if they are asynchronous", async () => {
  const text = z.string().refine((value) => value !== 'bad');
  const { app } = contractApp({ query: z.object({ a: text.transform((value) => value.length) }) });
  expect(app.fetch(new Request(`${ORIGIN}/it?a=good`))).toBeInstanceOf(Response);

  const query = z.object({ a: text.transform(async (value) => value.length) });
  const { arrival } = contractApp({ query });
  expect([await arrival('query', '/it?a=good'), await arrival('query', '/it?a=bad')]).toEqual([{ a: 4 }, 422]);
  expect(await query.parseAsync({ a: 'good' })).toEqual({ a: 4 });
  expect(() => query.shape.a.parse('good')).toThrow(/parseAsync/);
});

test("reply gives a response at once, or throws at once, if zod's refinements and transforms don't wait", async () => {
  const check = vi.fn((id) => id > 0n);
  const responses = { 200: z.object({ id: z.bigint().refine(check, 'Too low').transform(String) }) };
  function handler({ reply }) {
    expect(() => reply(200, { id: 0n })).toThrow(/id: Too low/);
    const response = reply(200, { id: 1n });
    response.headers.set('x-checks', `${check.mock.calls.length}`);
    return response;
  }
  const response = await contractApp({ responses }, { handler, onError }).send('/it');
  expect([await response.text(), response.headers.get('x-checks')]).toEqual(['{"id":"1"}', '2']);
});

test.each([
  ['zod', z],
  ['zod 3', z3],
])('overlapping requests get their own results and errors from a frozen schema of %s', async (_, zod) => {
  const waiting = {};
  const check = (text) => new Promise((resolve, reject) => Object.assign(waiting, { [text]: { resolve, reject } }));
  const query = zod.object({ a: Object.freeze(zod.string().refine(check)) });
  const { send } = contractApp({ query }, { onError });
  const responses = ['down', 'bad', 'good'].map((a) => send(`/it?a=${a}`));
  await vi.waitFor(() => expect(Object.keys(waiting)).toHaveLength(3));
  waiting.down.reject(new Error('down'));
  waiting.good.resolve(true);
  waiting.bad.resolve(false);
  expect((await Promise.all(responses)).map(({ status }) => status)).toEqual([500, 422, 204]);
});

test('a schema that a function makes anew at each level is run', async () => {
  const level = () => z.object({ next: z.lazy(level).optional() });
  expect(await contractApp({ body: level() }).arrival('body', '/it', post('{"next":{}}', JSON_TYPE))).toEqual({
    next: {},
  });
});

describe('two failures in one run give one 500, and no unhandled rejection, which would fail the test run', () => {
  const pause = () => new Promise((resolve) => setTimeout(resolve, 5));
  const down = () => Promise.reject(new Error('down'));
  const downLater = () => pause().then(down);
  const downAtOnce = () => JSON.parse('');

  test.each([
    ['zod', z.string().refine(downLater).refine(down)],
    ['zod, with a throw', z.string().refine(downLater).and(z.string().refine(downAtOnce))],
    ['zod 3, with a throw', z3.preprocess(downLater, z3.string()).and(z3.preprocess(downAtOnce, z3.string()))],
  ])('%s', async (_, body) => {
    expect((await contractApp({ body }, { onError }).send('/it', post('"a"', JSON_TYPE))).status).toBe(500);
    await pause();
  });
});
