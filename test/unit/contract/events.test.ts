import { afterEach, describe, expect, test, vi } from 'vitest';
import { HttpError } from 'waymark';
import { eventStream, media } from 'waymark/contract';
import { debugRoutes } from 'waymark/debug';
import { openApi } from 'waymark/openapi';
import * as z from 'zod';
import { expectRouteError } from '../../support/app.ts';
import { contractApp } from '../../support/contract.ts';

const Price = z.object({ amount: z.number() }).meta({ id: 'Price' });
const definition = { route: 'GET /it', responses: { 200: eventStream(Price) } };
const price = (amount) => ({ data: { amount } });
const never = () => new Promise(() => {});
afterEach(() => vi.useRealTimers());

/** An app that replies with what `source` gives, and the errors that it has reported. */
function streaming(source, options) {
  const errors = [];
  const onError = (error) => {
    errors.push(error);
    return new Response(error.message, { status: 500 });
  };
  return { errors, ...contractApp(definition, { handler: (c) => c.reply(200, source(c)), onError, ...options }) };
}

/** The events of a call, and last the message of the error that its loop threw, if it did. */
async function received(call) {
  const events = [];
  try {
    for await (const event of (await call()).body) events.push(event);
  } catch (error) {
    events.push(error.message);
  }
  return events;
}

test('events are plain server-sent events, checked and stripped, and the client reads them back', async () => {
  const { send, call } = streaming(async function* () {
    yield { data: { amount: 1, cost: 'secret' }, id: 7, event: 'cut', retry: 100 };
    yield price(2);
  });
  const response = await send('/it');
  expect(Object.fromEntries(response.headers)).toMatchObject({
    'content-type': 'text/event-stream',
    'cache-control': 'no-cache, no-transform',
  });
  expect((await response.text()).split('\n\n')).toEqual([
    ': waymark start',
    'id: 7\nevent: cut\nretry: 100\ndata: {"amount":1}',
    'data: {"amount":2}',
    ': waymark end',
    '',
  ]);
  expect(await received(call)).toStrictEqual([{ ...price(1), id: '7', event: 'cut', retry: 100 }, price(2)]);
});

test('a slow reader holds the source back, and one that leaves ends it', async () => {
  let made = 0;
  let hasEnded = false;
  const { call } = streaming(async function* () {
    try {
      while (true) yield price(++made);
    } finally {
      hasEnded = true;
    }
  });
  for await (const { data } of (await call()).body) {
    await new Promise((resolve) => setTimeout(resolve, 5));
    if (data.amount === 3) break;
  }
  await vi.waitFor(() => expect(hasEnded).toBe(true));
  expect(made).toBeLessThan(6);
});

test('a HEAD request never starts the source', async () => {
  const next = vi.fn(never);
  const end = vi.fn(async () => ({ done: true }));
  const response = await streaming(() => ({ [Symbol.asyncIterator]: () => ({ next, return: end }) })).send('/it', {
    method: 'HEAD',
  });
  await vi.waitFor(() => expect(end).toHaveBeenCalledOnce());
  expect([response.status, next.mock.calls]).toEqual([200, []]);
});

test('an idle stream sends comments, and leaves no timer behind', async () => {
  const { send } = streaming(async function* () {
    yield await never();
  });
  const reader = (await send('/it')).body.getReader();
  await reader.read();
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  for (let round = 0; round < 2; round++) {
    const reading = reader.read();
    await vi.advanceTimersByTimeAsync(9000);
    expect([new TextDecoder().decode((await reading).value), vi.getTimerCount()]).toEqual([':\n\n', 0]);
  }
  void reader.read().catch(() => {});
  await vi.advanceTimersByTimeAsync(1);
  expect(vi.getTimerCount()).toBe(1);
  await reader.cancel();
  expect(vi.getTimerCount()).toBe(0);
});

describe('a stream that fails', () => {
  const FAILED = expect.stringMatching(/^Route "it": the event stream failed on the server/);

  test.each([
    [{ data: { amount: 'secret' } }, /an event does not fit its schema: amount/],
    [{ ...price(2), id: 'a\ndata: {}' }, /id is not one line/],
    [{ ...price(2), id: 'a\0' }, /id is not one line/],
    [{ ...price(2), event: 'a\rb' }, /name is not one line/],
    [{ ...price(2), event: 'stream-error' }, /Rename it/],
    [{ ...price(2), retry: 1.5 }, /retry is 1.5/],
    [{ amount: 2 }, /Yield \{ data, id\?/],
  ])('at the event %j reports it, ends its source, and makes the loop throw', async (event, message) => {
    let hasEnded = false;
    const { call, errors } = streaming(async function* () {
      try {
        yield* [price(1), event, price(3)];
      } finally {
        hasEnded = true;
      }
    });
    expect(await received(call)).toEqual([price(1), FAILED]);
    expect(errors.map((error) => error.message)).toEqual([expect.stringMatching(message)]);
    await vi.waitFor(() => expect(hasEnded).toBe(true));
  });

  test('in its source is logged where there is no onError, and the cause stays on the server', async () => {
    const log = vi.spyOn(console, 'error').mockImplementation(() => {});
    const error = new HttpError(503, 'secret');
    async function* source() {
      yield price(1);
      throw error;
    }
    const { call, send } = streaming(source, { onError: undefined });
    expect([await received(call), log.mock.calls]).toEqual([[price(1), FAILED], [[error]]]);
    expect(await (await send('/it')).text()).not.toContain('secret');
    log.mockRestore();
  });

  test('before it starts is a 500', async () => {
    const { status, body } = await streaming(() => async function* () {}).call();
    expect([status, body]).toEqual([500, expect.stringMatching(/events are a function. Pass an async iterable/)]);
  });
});

describe('the client', () => {
  const reading = (text, type = 'text/event-stream') => {
    const handler = () => new Response(text, { headers: { 'content-type': type } });
    return received(contractApp(definition, { handler }).call);
  };

  test("reads another server's stream", async () => {
    const text = '\ufeff: hello\r\nunknown: x\r\ndata: {"amount":\r\ndata:1}\r\n\r\n';
    expect(await reading(text)).toEqual([price(1)]);
  });

  test.each([
    [': waymark start\n\ndata: {"amount":1}\n\n', undefined, /broke off before its end/],
    ['data: hello\n\n', undefined, /not JSON/],
    ['<h1>Sign in</h1>', 'text/html', /is text\/html, not an event stream/],
  ])('throws for %j', async (text, type, message) => {
    expect((await reading(text, type)).at(-1)).toMatch(message);
  });

  test('throws for an event that never ends', async () => {
    const chunk = new Uint8Array(2 ** 20).fill(0x61);
    const body = new ReadableStream({ pull: (controller) => controller.enqueue(chunk.slice()) });
    expect(await reading(body)).toEqual([expect.stringMatching(/longer than 16777216 characters/)]);
  });
});

test("OpenAPI and the inspector have the event's schema", async () => {
  const { routes, send } = contractApp(definition, { use: [debugRoutes({ allow: () => true })] });
  const { content } = openApi(routes, { info: { title: 'T', version: '1' } }).paths['/it'].get.responses[200];
  expect(content['text/event-stream']['x-oai-itemSchema'].properties.data.contentSchema).toEqual({
    $ref: '#/components/schemas/Price',
  });
  const html = await (await send('/__routes', { headers: { accept: 'text/html' } })).text();
  expect(html).toContain('text/event-stream, each event&#39;s data: Price {\n  amount: number\n}');
});

test('a stream is only for a response, and only of data', () => {
  expectRouteError(() => contractApp({ body: eventStream(Price) }), 'bad-pattern', /only a response/);
  expect(() => eventStream({ amount: z.number() })).toThrow(/such as z.object.*not an object/);
  expect(() => eventStream(media('text/csv'))).toThrow(/not media/);
});

test('a ReadableStream is a source, and is cancelled though it is idle', async () => {
  const cancel = vi.fn();
  const pulled = vi.fn();
  const start = (stream) => stream.enqueue(price(1));
  const { call, errors } = streaming(() => new ReadableStream({ start, pull: pulled, cancel }, { highWaterMark: 0 }));
  const reader = (await call()).response.body.getReader();
  await reader.read();
  expect(new TextDecoder().decode((await reader.read()).value)).toBe('data: {"amount":1}\n\n');
  void reader.read();
  await vi.waitFor(() => expect(pulled).toHaveBeenCalled());
  await reader.cancel();
  await vi.waitFor(() => expect(cancel).toHaveBeenCalledOnce());
  expect(errors).toEqual([]);
});
