import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { createRouter, defineRoutes, HttpError, problemJson } from 'waymark';
import { client, ORIGIN } from '../../../support/app.ts';

const secret = new Error('the password is swordfish');
const throwing = (thrown) => () => {
  throw thrown;
};
const routes = defineRoutes({ item: 'GET /items/:id', thrown: 'GET /thrown' });
const appThrowing = (thrown, options) =>
  client(createRouter(routes, { item: () => new Response('item'), thrown: throwing(thrown) }, options));

let logged;
beforeEach(() => {
  logged = vi.spyOn(console, 'error').mockImplementation(() => {}).mock.calls;
});
afterEach(() => vi.restoreAllMocks());

describe('renderError', () => {
  test.each([
    [400, 'Bad Request', '/items/%zz', 'GET'],
    [404, 'Not Found', '/nowhere', 'GET'],
    [405, 'Method Not Allowed', '/items/1', 'POST'],
    [414, 'URI Too Long', `/items/${'1'.repeat(16_384)}`, 'GET'],
    [500, 'Internal Server Error', '/thrown', 'GET'],
  ])("gets the router's own %i", async (status, title, path, method) => {
    const response = await appThrowing(secret, { renderError: problemJson })(path, { method });
    expect(response.status).toBe(status);
    expect(response.headers.get('content-type')).toBe('application/problem+json');
    expect(await response.json()).toEqual({ type: 'about:blank', title, detail: title, status });
  });

  test('gets a thrown error itself, and a 500 that tells nothing', async () => {
    const seen = [];
    const renderError = async (error, c) => {
      seen.push(error);
      return new Response(c.route.name, { status: error.status });
    };
    const thrown = new HttpError(409, 'Taken');
    expect(await (await appThrowing(thrown, { renderError })('/thrown')).text()).toBe('thrown');
    await appThrowing(secret, { renderError })('/thrown');
    expect(seen[0]).toBe(thrown);
    expect([seen[1].message, seen[1].cause]).toEqual(['Internal Server Error', undefined]);
    expect(logged).toEqual([[secret]]);
  });

  test('yields to notFound and onError, and gets what they throw', async () => {
    const [renderError, own] = [problemJson, () => new Response('own', { status: 418 })];
    const responding = appThrowing(secret, { renderError, notFound: own, onError: own });
    const again = throwing(new HttpError(410));
    const rethrowing = appThrowing(secret, { renderError, notFound: again, onError: again });
    for (const path of ['/nowhere', '/thrown']) {
      expect(await (await responding(path)).text()).toBe('own');
      expect(await (await rethrowing(path)).json()).toMatchObject({ status: 410 });
    }
  });

  test.each([throwing(secret), async () => throwing(secret)(), () => 'a page'])(
    'that fails is logged, and the error goes out as text (%#)',
    async (renderError) => {
      const response = await appThrowing(secret, { renderError })('/items/1', { method: 'POST' });
      expect([response.status, await response.text()]).toEqual([405, 'Method Not Allowed']);
      expect(response.headers.get('allow')).toBe('GET, HEAD, OPTIONS');
      expect(logged).toHaveLength(1);
    },
  );

  test('runs inside the middleware, and HEAD gets no body of it', async () => {
    const use = [async (_, next) => new Response((await next()).headers.get('content-type'))];
    const response = await appThrowing(secret, { renderError: problemJson, use })('/nowhere');
    expect(await response.text()).toBe('application/problem+json');
    const head = await appThrowing(secret, { renderError: problemJson })('/nowhere', { method: 'HEAD' });
    expect([head.status, await head.text()]).toEqual([404, '']);
  });
});

describe('HttpError', () => {
  const immutable = () => Response.redirect(`${ORIGIN}/login`);

  test.each([undefined, problemJson, immutable])('has headers that outlast any rendering (%#)', async (renderError) => {
    const send = appThrowing(new HttpError(401, 'Who?', { headers: { 'www-authenticate': 'Bearer' } }), {
      renderError,
    });
    expect((await send('/thrown')).headers.get('www-authenticate')).toBe('Bearer');
    expect((await send('/thrown', { method: 'POST' })).headers.get('allow')).toBe('GET, HEAD, OPTIONS');
  });

  test('is plain text, whatever its message looks like', async () => {
    const response = await appThrowing(new HttpError(400, '<b>no</b>'))('/thrown');
    expect(response.headers.get('content-type')).toMatch(/^text\/plain; ?charset=utf-8$/i);
  });

  test('with details is a problem, whose status they can not change, and its cause stays in', async () => {
    const error = new HttpError(429, 'Slow down', { details: { retryIn: 3, status: 200 }, cause: secret });
    expect(await (await appThrowing(error)('/thrown')).json()).toEqual({
      type: 'about:blank',
      title: 'Too Many Requests',
      detail: 'Slow down',
      retryIn: 3,
      status: 429,
    });
    expect(error.cause).toBe(secret);
  });
});

test.each([secret, new HttpError(403), 'a string'])('c.error is what was thrown: %s', async (thrown) => {
  const seen = [];
  const logger = async (c, next) => {
    const response = await next();
    seen.push(c.error);
    return response;
  };
  const send = appThrowing(thrown, { use: [logger] });
  await send('/thrown');
  await send('/items/1');
  expect(seen).toEqual([thrown, undefined]);
});

test("a thrown Response is a failure, since it may be an upstream's", async () => {
  for (const upstream of [new Response('swordfish', { status: 401 }), Response.redirect('https://internal.example/')]) {
    const response = await appThrowing(upstream)('/thrown');
    expect([response.status, await response.text()]).toEqual([500, 'Internal Server Error']);
  }
});

test.each(['/x', new URL(ORIGIN), undefined, {}])('fetch(%s) asks for a Request', (given) => {
  const { fetch } = createRouter(defineRoutes({}), {});
  expect(() => fetch(given)).toThrow(TypeError);
  expect(() => fetch(given)).toThrow(/a Request/);
});

describe('c.waitUntil', () => {
  const appWaitingFor = (work) =>
    createRouter(defineRoutes({ home: '/' }), {
      home: ({ waitUntil }) => {
        waitUntil(work);
        return new Response('done');
      },
    });

  test("hands the work to the runtime's own", () => {
    const ctx = { waitUntil: vi.fn() };
    const work = Promise.resolve();
    appWaitingFor(work).fetch(new Request(ORIGIN), {}, ctx);
    expect([ctx.waitUntil.mock.calls[0][0], ctx.waitUntil.mock.contexts[0]]).toEqual([work, ctx]);
  });

  test('logs a rejection where there is none', async () => {
    const response = appWaitingFor(Promise.reject(secret)).fetch(new Request(ORIGIN));
    expect(await response.text()).toBe('done');
    expect(logged).toEqual([[secret]]);
  });
});
