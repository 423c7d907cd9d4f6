import { basicAuth } from 'hono/basic-auth';
import { bodyLimit } from 'hono/body-limit';
import { setCookie } from 'hono/cookie';
import { HTTPException } from 'hono/http-exception';
import { describe, expect, test } from 'vitest';
import { createRouter, defineRoutes, HttpError, problemJson } from 'waymark';
import { validator } from 'waymark/contract';
import { fromHono } from 'waymark/hono';
import { actionUrl } from 'waymark/links';
import * as z from 'zod';
import { client, ORIGIN } from '../../support/app.ts';

const routes = defineRoutes({ item: '/items/:id' });
const hello = () => new Response('hello');
const app = (use, item = hello, options = {}) => createRouter(routes, { item }, { use, ...options });
const ask = (middleware, item, options, init) =>
  client(app([fromHono(...middleware)], item, options))('/items/1', init);
const throwing = (thrown) => async () => {
  throw thrown;
};

describe('headers', () => {
  const stamp = async (c, next) => {
    c.header('x-before', '1');
    c.header('vary', 'Cookie');
    c.header('cache-control', 'max-age=60');
    setCookie(c, 'a', '1');
    c.res.headers.append('set-cookie', 'b=2');
    await next();
    c.res.headers.set('x-after', '2');
    setCookie(c, 'z', '9');
  };
  const names = ({ headers }) => headers.getSetCookie().map((cookie) => cookie[0]);

  test.each([
    ['an immutable redirect', [], () => Response.redirect(`${ORIGIN}/`, 301), 301],
    ["a handler's error", [], throwing(new HttpError(409)), 409],
    ["a middleware's error", [throwing(new HTTPException(403))], hello, 403],
    ["a middleware's own response", [async () => Response.redirect(`${ORIGIN}/`, 302)], hello, 302],
    ["a middleware's c.text()", [async (c) => c.text('no', 402)], hello, 402],
  ])('set before and after next() reach %s', async (_, inner, handler, status) => {
    const response = await ask([stamp, ...inner], handler);
    const { headers } = response;
    expect([response.status, headers.get('x-before'), headers.get('x-after')]).toEqual([status, '1', '2']);
    expect([names(response), headers.get('vary')]).toEqual([['a', 'b', 'z'], 'Cookie']);
  });

  test('of the handler win over earlier ones, but Set-Cookie and Vary add up', async () => {
    const headers = [
      ['set-cookie', 'h=1'],
      ['set-cookie', 'i=1'],
      ['vary', 'Accept'],
      ['cache-control', 'no-store'],
    ];
    const response = await ask([stamp], () => new Response('', { headers }));
    expect(names(response)).toEqual(['a', 'b', 'h', 'i', 'z']);
    expect([response.headers.get('vary'), response.headers.get('cache-control')]).toEqual([
      'Accept, Cookie',
      'no-store',
    ]);
  });

  test('never stick to a response that a handler shares', async () => {
    const shared = new Response(null, { status: 204 });
    await ask([stamp], () => shared);
    expect([...shared.headers]).toEqual([]);
  });
});

describe('the handler still gets a body that middleware read', () => {
  const reading = (method) => async (c, next) => {
    await c.req[method]();
    await next();
  };

  test.each(['json', 'text', 'arrayBuffer', 'blob'])('with c.req.%s()', async (method) => {
    const init = { method: 'POST', body: '{ "a": "é" }', headers: { 'content-type': 'application/json' } };
    const tell = async ({ request }) => new Response(`${request.headers.get('content-type')} ${await request.text()}`);
    expect(await (await ask([reading(method)], tell, {}, init)).text()).toBe('application/json { "a": "é" }');
  });

  test.each(['parseBody', 'formData'])('with c.req.%s()', async (method) => {
    const tell = async ({ request }) => new Response((await request.formData()).get('a'));
    const multipart = new FormData();
    multipart.set('a', new File(['é'], 'a.txt'));
    for (const body of [multipart, new URLSearchParams({ a: 'é' })]) {
      expect(await (await ask([reading(method)], tell, {}, { method: 'POST', body })).text()).toBe('é');
    }
  });
});

test('state goes both ways, and across two fromHono', async () => {
  const seen = [];
  const first = async (c, next) => {
    c.set('a', 1);
    await next();
    seen.push(c.get('c'));
    c.set('d', 4);
  };
  const second = (c, next) => next(c.set('b', c.get('a') + 1));
  const outer = async ({ state }, next) => {
    const response = await next();
    seen.push(state);
    return response;
  };
  const item = ({ state }) => Response.json(Object.assign(state, { c: state.b + 1 }));
  await client(app([outer, fromHono(first), fromHono(second)], item))('/items/1');
  expect(seen).toEqual([3, { a: 1, b: 2, c: 3, d: 4 }]);
});

test('middleware gets params, env and waitUntil, and requests stay apart', async () => {
  const waited = [];
  const tell = async (c) => {
    await null;
    c.executionCtx.waitUntil(Promise.resolve());
    return c.json([c.req.param('id'), c.env.KEY]);
  };
  const { fetch } = app([fromHono(tell)]);
  const responses = [
    fetch(new Request(`${ORIGIN}/items/a%2541`), { KEY: 1 }, { waitUntil: (promise) => waited.push(promise) }),
    fetch(new Request(`${ORIGIN}/items/b`), { KEY: 2 }),
  ];
  expect(await Promise.all(responses.map(async (response) => (await response).json()))).toEqual([
    ['a%41', 1],
    ['b', 2],
  ]);
  expect(waited).toHaveLength(1);
});

test.each(['/items/%0A', '/items/%E2%80%A8', '/items/%C3', '//', '/other'])('%s meets the middleware', async (path) => {
  expect((await client(app([fromHono(async (c) => c.text('no', 401))]))(path)).status).toBe(401);
});

describe('what middleware throws', () => {
  const renderError = problemJson;

  test('reaches renderError with its status and headers, if it is an HTTPException with a message', async () => {
    const response = await ask([basicAuth({ username: 'a', password: 'b' })], hello, { renderError });
    expect(response.headers.get('www-authenticate')).toMatch(/^Basic /);
    expect(response.headers.get('content-type')).toBe('application/problem+json');
    expect([response.status, (await response.json()).detail]).toEqual([401, 'Unauthorized']);
  });

  test.each([
    [400, () => Response.json({ own: 1 }, { status: 400 }), '{"own":1}'],
    [302, () => new Response(null, { status: 302, headers: { location: '/' } }), ''],
  ])('stays as it is, if it is an HTTPException with a %i of its own making', async (status, res, text) => {
    const response = await ask([throwing(new HTTPException(status, { res: res() }))], hello, { renderError });
    expect([response.status, await response.text()]).toEqual([status, text]);
  });

  test("is otherwise the router's, and is in both contexts' `error`", async () => {
    const failure = new Error('down');
    const seen = [];
    const watch = async (c, next) => {
      const response = await next();
      seen.push(c.error);
      return response;
    };
    const onError = (error) => new Response(error.message, { status: 503 });
    const response = await client(app([watch, fromHono(watch, throwing(failure))], hello, { onError }))('/items/1');
    expect([response.status, await response.text(), seen]).toEqual([503, 'down', [failure, failure]]);
    expect((await ask([throwing(new HttpError(429))])).status).toBe(429);
  });
});

test('mistakes are named, and so is the middleware', async () => {
  async function idle() {}
  const onError = (error) => new Response(error.message);
  expect(await (await ask([idle], hello, { onError })).text()).toMatch(/^idle gave no Response/);
  expect(() => fromHono([idle])).toThrow(/fromHono needs/);
  expect(fromHono(idle, async () => {}).name).toBe('fromHono(idle, anonymous)');
});

test('a validator behind it gets the body, and `actionUrl` finds the handler that it wraps', async () => {
  const routes = defineRoutes({ add: { route: 'POST /items', body: z.object({ n: z.number() }) } });
  const peek = async (c, next) => next(await c.req.json());
  const add = (c) => Response.json([c.body, actionUrl(c, add)]);
  const use = [fromHono(bodyLimit({ maxSize: 100 })), fromHono(peek)];
  const send = client(createRouter(routes, { add }, { use, validate: validator() }));
  const post = (text) =>
    send('/items', {
      method: 'POST',
      body: new Response(text).body,
      duplex: 'half',
      headers: { 'content-type': 'application/json' },
    });
  expect(await (await post('{"n":1}')).json()).toEqual([{ n: 1 }, `${ORIGIN}/items`]);
  expect((await post('{"n":"a"}')).status).toBe(422);
});
