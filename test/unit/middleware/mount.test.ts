import { Hono } from 'hono';
import { expect, test } from 'vitest';
import { createRouter, defineRoutes } from 'waymark';
import { mount } from 'waymark/middleware';
import { client, echo, ORIGIN } from '../../support/app.ts';

const tell = (request) => new Response(request.url);
const mounted = (pattern, app, options) =>
  client(createRouter(defineRoutes({ old: pattern }, options), { old: mount(app) }));

test('a Hono app gets the rest of the path, with the method, headers, body and env', async () => {
  const hono = new Hono().put('/a', async (c) =>
    c.json([c.req.url, c.req.header('x-a'), await c.req.text(), c.env.KEY]),
  );
  const routes = defineRoutes({ old: '/mounted/*', moved: 'GET /mounted/moved' });
  const send = client(createRouter(routes, { old: mount(hono.fetch), moved: echo }));
  const response = await send(
    '/mounted/a?q=1',
    { method: 'PUT', headers: { 'x-a': '1' }, body: 'hello' },
    { KEY: 'k' },
  );
  expect(await response.json()).toEqual([`${ORIGIN}/a?q=1`, '1', 'hello', 'k']);
  expect((await send('/mounted/moved')).headers.get('x-route')).toBe('moved');
});

test.each([
  ['/m/*', '/m/', '/'],
  ['/m/*?', '/m?q=1', '/?q=1'],
  ['/m/*', '/m/a%2Fb/%2523/', '/a%2Fb/%2523/'],
  ['/m/*', '/%6D//other.example/x', '//other.example/x'],
  ['/:team/:rest+', '/t/a/b', '/a/b'],
  ['/*', '/a/b', '/a/b'],
])('%s passes on %s as %s', async (pattern, path, rest) => {
  expect(await (await mounted(pattern, { fetch: tell })(path)).text()).toBe(ORIGIN + rest);
});

test('the base is cut off too', async () => {
  expect(await (await mounted('/m/*', tell, { base: '/app' })('/app/m/a')).text()).toBe(`${ORIGIN}/a`);
});

test('mistakes are named', async () => {
  expect(() => mount({})).toThrow(/fetch/);
  const onError = (error) => new Response(error.message);
  const router = createRouter(defineRoutes({ old: '/m/:id' }), { old: mount(tell) }, { onError });
  expect(await (await client(router)('/m/1')).text()).toMatch(/"old".*end its path in \/\*/);
});

test('waymark serves inside Hono, and its links have the base', async () => {
  const routes = defineRoutes({ item: 'GET /items/:id' }, { base: '/v2' });
  const router = createRouter(routes, { item: (c) => new Response(c.routeUrl('item', c.params)) });
  const hono = new Hono().all('/v2/*', (c) => router.fetch(c.req.raw, c.env));
  expect(await (await client(hono)('/v2/items/7')).text()).toBe(`${ORIGIN}/v2/items/7`);
});

test('where the URL stays the same, so does the request', async () => {
  const request = new Request(`${ORIGIN}/a?q=1`);
  const old = mount((given) => Response.json(given === request));
  expect(await (await createRouter(defineRoutes({ old: '/*' }), { old }).fetch(request)).json()).toBe(true);
});
