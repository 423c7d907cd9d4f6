/* The same middleware and handler in a Hono app and behind `fromHono`, which must give the same. */

import { Hono } from 'hono';
import { cache } from 'hono/cache';
import { cors } from 'hono/cors';
import { routePath } from 'hono/route';
import { describe, expect, test } from 'vitest';
import { createRouter, defineRoutes } from 'waymark';
import { fromHono } from 'waymark/hono';
import { client } from '../../support/app.ts';

const [A, B] = ['https://a.example', 'https://b.example'];
const ALLOW_ORIGIN = 'access-control-allow-origin';
const from = (origin) => ({ headers: { origin } });

const APPS = {
  Hono: (middleware, user) => new Hono().get('/users/:id', ...middleware, user),
  fromHono: (middleware, user) =>
    createRouter(defineRoutes({ user: 'GET /users/:id' }), { user }, { use: [fromHono(...middleware)] }),
};

describe.each(Object.keys(APPS))('in %s', (name) => {
  const behind = (middleware, user = () => new Response('hello')) => client(APPS[name](middleware, user));

  test("the policy of cors replaces the handler's own", async () => {
    const send = behind([cors({ origin: [A, B] })], () => new Response('', { headers: { [ALLOW_ORIGIN]: '*' } }));
    expect((await send('/users/7', from(B))).headers.get(ALLOW_ORIGIN)).toBe(B);
  });

  // Node and Bun have no Cache API.
  test.runIf(globalThis.caches)('a hit of the cache allows the origin that asks, not the one before', async () => {
    let runs = 0;
    const cacheName = crypto.randomUUID();
    const middleware = [cors({ origin: [A, B] }), cache({ cacheName, cacheControl: 'max-age=60', wait: true })];
    const send = behind(middleware, () => new Response(`run ${++runs}`));
    for (const origin of [A, B]) {
      const response = await send('/users/7', from(origin));
      expect([await response.text(), response.headers.get(ALLOW_ORIGIN)]).toEqual(['run 1', origin]);
    }
    if (globalThis.Deno) await caches.delete(cacheName);
  });

  test("routePath is the route's path, before and after next()", async () => {
    const seen = [];
    const trace = async (c, next) => {
      seen.push(routePath(c));
      await next();
      seen.push(routePath(c), routePath(c, -1));
    };
    await behind([trace])('/users/7');
    expect(seen).toEqual(['/users/:id', '/users/:id', '/users/:id']);
  });
});

test('with no route, routePath is /*, so that a trace gets no name for each unknown URL', async () => {
  const send = client(APPS.fromHono([async (c) => c.text(routePath(c))], () => new Response()));
  expect(await (await send('/other')).text()).toBe('/*');
});

test.each([[true], [{}], ['no']])('a middleware that returns %j lets nothing through', async (result) => {
  const onError = (error) => new Response(error.message, { status: 500 });
  const options = { use: [fromHono(async () => result)], onError };
  const response = await client(createRouter(defineRoutes({ home: '/' }), { home: () => new Response() }, options))(
    '/',
  );
  expect([response.status, await response.text()]).toEqual([500, expect.stringContaining('gave no Response')]);
});
