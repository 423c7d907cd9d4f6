/* A Hono guard must judge the request that the router routes, however its sender wrote it. */

import * as fc from 'fast-check';
import { Hono } from 'hono';
import { bearerAuth } from 'hono/bearer-auth';
import { bodyLimit } from 'hono/body-limit';
import { except } from 'hono/combine';
import { expect, inject, test } from 'vitest';
import { createRouter, defineRoutes } from 'waymark';
import { fromHono } from 'waymark/hono';
import { mount } from 'waymark/middleware';
import { client, ORIGIN } from '../../support/app.ts';

/** As Deno and workerd hand it over: `new Request` would normalize the URL. */
const rawRequest = (url, init) =>
  Object.defineProperty(new Request(ORIGIN, init), 'url', { value: url, configurable: true });

const routes = defineRoutes({ open: '/public/*?', admin: '/admin/*?', other: '/*' });
const tellRoute = ({ route }) => new Response(route.name);
const guarded = (guard, options) =>
  createRouter(routes, { open: tellRoute, admin: tellRoute, other: tellRoute }, { use: [fromHono(guard)], ...options });
const auth = bearerAuth({ token: 'right' });

test.each([
  '/public/../admin',
  '/public/%2e%2e/admin',
  '/public/.%2E/admin',
  '/public/..\\admin',
  '/public/.\t./admin',
])('%j is no public page to a Hono guard', async (path) => {
  const { fetch } = guarded(except('/public/*', auth));
  expect((await fetch(rawRequest(ORIGIN + path))).status).toBe(401);
  const signedIn = rawRequest(ORIGIN + path, { headers: { authorization: 'Bearer right' } });
  expect(await (await fetch(signedIn)).text()).toBe('admin');
});

const SEGMENTS = [
  'public',
  'admin',
  '%70ublic',
  '%61dmin',
  'Admin',
  'x',
  '',
  '.',
  '..',
  '%2e',
  '%2E%2e',
  '.%2e',
  '%252e%252e',
];
const ODD_SEGMENTS = ['..%2f', '..%5c', '..;', '%', '%%32%65', '%C3', '%c3%a9', '%00', '%0A', '%3F', '%23', '^', '|'];
const segment = fc.oneof(
  { arbitrary: fc.constantFrom(...SEGMENTS), weight: 4 },
  { arbitrary: fc.constantFrom(...ODD_SEGMENTS), weight: 1 },
);
const oddPath = fc
  .tuple(
    fc.constantFrom('/public', '/admin', '/x'),
    fc.array(fc.tuple(fc.constantFrom('/', '/', '/', '\\'), segment), { maxLength: 5 }),
    fc.constantFrom('', '', '?/../admin', '#/../public/x'),
  )
  .map((pieces) => pieces.flat(2).join(''));

test.each([
  ['all but /public', except('/public/*', auth), ['admin', 'other']],
  ['only /admin', except((c) => !/^\/admin(?:\/|$)/.test(c.req.path), auth), ['admin']],
  ['only /admin, by its URL', except((c) => !/^http:\/\/[^/]+\/admin(?:[/?]|$)/.test(c.req.url), auth), ['admin']],
])(
  'a guard for %s stops an odd path whenever, in Hono alone, it stops the normalized one',
  async (_, guard, closed) => {
    const alone = new Hono().use(guard).all('*', (c) => c.text('in'));
    const through = guarded(guard);
    const mounted = createRouter(defineRoutes({ all: '/*' }), { all: mount(alone) });
    const statuses = new Set();
    const property = fc.asyncProperty(oddPath, async (path) => {
      // The runtime's own URL parser is the judge, with the escaped letters that it leaves written out.
      const url = new URL(ORIGIN + path.replace('#', '?'));
      const normalized = ORIGIN + url.pathname.replaceAll('%70', 'p').replaceAll('%61', 'a');
      const isStopped = (await alone.fetch(rawRequest(normalized))).status === 401;
      const response = await through.fetch(rawRequest(ORIGIN + path));
      statuses.add(response.status);
      expect(response.status === 401).toBe(isStopped);
      expect(closed).not.toContain(await response.text());
      if (isStopped) expect([400, 401]).toContain((await mounted.fetch(rawRequest(ORIGIN + path))).status);
    });
    const { numRuns, seed } = inject('runs');
    await fc.assert(property, { numRuns: Math.ceil(numRuns / 5), seed });
    expect([...statuses]).toEqual(expect.arrayContaining([200, 401]));
  },
);

test.each([
  ['http://MyApp.DEV./a/../%62?q=1', 'GET', 'GET http://myapp.dev/b?q=1'],
  ['http://myapp.dev:8000/a#/../b', 'GET', 'GET http://myapp.dev:8000/a'],
  ['http://myapp.dev/a?_method=delete', 'POST', 'DELETE http://myapp.dev/a?_method=delete'],
])('%s by %s reaches Hono middleware and a mounted app as %s', async (url, method, seen) => {
  const tell = (request) => new Response(`${request.method} ${request.url}`);
  const options = { methodOverride: true };
  const apps = [
    guarded(async (c) => tell(c.req.raw), options),
    createRouter(defineRoutes({ all: '/*' }), { all: mount(tell) }, options),
  ];
  for (const app of apps) expect(await (await app.fetch(rawRequest(url, { method }))).text()).toBe(seen);
});

test('a guard for DELETE stops a form that methodOverride routes as DELETE, also after bodyLimit', async () => {
  const onlyDelete = except((c) => c.req.method !== 'DELETE', auth);
  const use = [fromHono(bodyLimit({ maxSize: 9 }), onlyDelete)];
  const send = client(guarded(auth, { use, methodOverride: true }));
  expect((await send('/a?_method=DELETE', { method: 'POST', body: 'a=1' })).status).toBe(401);
  expect((await send('/a', { method: 'POST', body: 'a=1' })).status).toBe(200);
});

test.each([
  ['leaves the body', (_, next) => next()],
  ['reads the body', async (c, next) => next(await c.req.text())],
  ['replaces the body', bodyLimit({ maxSize: 9 })],
])('where Hono gets a copy and %s, the handler has the method and the body that were sent', async (_, middleware) => {
  const all = async ({ request }) => new Response(`${request.method} ${await request.text()}`);
  const options = { use: [fromHono(middleware)], methodOverride: true };
  const send = client(createRouter(defineRoutes({ all: 'PUT /*' }), { all }, options));
  expect(await (await send('/%61?_method=PUT', { method: 'POST', body: 'a=1' })).text()).toBe('POST a=1');
});
