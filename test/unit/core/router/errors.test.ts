import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { createRouter, defineRoutes, HttpError } from 'waymark';
import { client, echo } from '../../../support/app.ts';

const routes = defineRoutes({ page: 'GET /' });
const secret = new Error('the password is swordfish');
const fail = () => {
  throw secret;
};

async function statusAndText(page, options, path = '/') {
  const response = await client(createRouter(routes, { page }, options))(path);
  return [response.status, await response.text()];
}

let logged;
beforeEach(() => {
  logged = vi.spyOn(console, 'error').mockImplementation(() => {}).mock.calls;
});
afterEach(() => vi.restoreAllMocks());

const FAILURES = [
  ['throws', fail, /swordfish/],
  ['rejects', async () => fail(), /swordfish/],
  ['returns nothing', () => {}, /no Response.*"page"/],
  ['resolves to an object', async () => ({ status: 200 }), /no Response.*"page"/],
];

describe.each(FAILURES)('a handler or middleware that %s', (_, broken, message) => {
  test('is logged once, and is a 500 with no detail', async () => {
    expect(await statusAndText(broken)).toEqual([500, 'Internal Server Error']);
    expect(await statusAndText(echo, { use: [(_, next) => next(), broken] })).toEqual([500, 'Internal Server Error']);
    expect(logged.map(([error]) => error.message)).toEqual([
      expect.stringMatching(message),
      expect.stringMatching(message),
    ]);
  });

  test('goes to onError, whose response the middleware sees', async () => {
    const onError = (error, c) => new Response(`${c.route.name}: ${error.message}`, { status: 503 });
    const relabel = async (_, next) => new Response(await (await next()).text(), { status: 502 });
    expect(await statusAndText(broken, { onError, use: [relabel] })).toEqual([502, expect.stringMatching(message)]);
    expect(logged).toEqual([]);
  });
});

test.each(FAILURES)('an onError that %s is a 500, with both errors logged', async (_, onError) => {
  const first = new Error('first');
  expect(await statusAndText(() => Promise.reject(first), { onError })).toEqual([500, 'Internal Server Error']);
  expect(logged).toEqual([[first], [expect.any(Error)]]);
});

test('a failing notFound or origin goes to onError', async () => {
  const onError = (error) => new Response(error.message, { status: 503 });
  expect(await statusAndText(echo, { notFound: fail, onError }, '/other')).toEqual([503, secret.message]);
  expect(await statusAndText((c) => new Response(c.origin), { origin: fail, onError })).toEqual([503, secret.message]);
});

test('an HttpError is a response, and no failure', async () => {
  const reject = (status, message) => () => Promise.reject(new HttpError(status, message));
  expect(await statusAndText(reject(404), { onError: fail })).toEqual([404, 'Not Found']);
  expect(await statusAndText(fail, { onError: reject(409, 'Taken') })).toEqual([409, 'Taken']);
  expect(logged).toEqual([]);
  expect(() => new HttpError(200)).toThrow(/400 to 599/);
});

test('a second call of next() is an error, and the handler runs once', async () => {
  const page = vi.fn(echo);
  const twice = async (_, next) => {
    await next();
    return next();
  };
  expect(await statusAndText(page, { use: [twice] })).toEqual([500, 'Internal Server Error']);
  expect([page.mock.calls.length, logged[0][0].message]).toEqual([
    1,
    expect.stringMatching(/^next\(\) was called twice, by \w/),
  ]);
});

test('a Host header that makes no URL is a 400', async () => {
  const router = createRouter(routes, { page: ({ origin }) => new Response(origin) });
  expect((await router.fetch({ url: 'http://a b/', method: 'GET' })).status).toBe(400);
});

test('a forgotten return is blamed on the right function', async () => {
  const timing = async (_, next) => void (await next());
  await statusAndText(echo, { use: [timing] });
  await statusAndText(() => ({}), { use: [(_, next) => next()] });
  expect(logged.map(([error]) => error.message.split(' and ')[0])).toEqual([
    'timing returned undefined',
    'The handler returned object',
  ]);
});
