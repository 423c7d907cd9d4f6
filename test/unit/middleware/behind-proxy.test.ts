import { expect, test } from 'vitest';
import { createRouter, defineRoutes } from 'waymark';
import { behindProxy } from 'waymark/middleware';
import { client, handlersFor } from '../../support/app.ts';

const OWN = 'http://internal:3000';
const hosts = ['app.example', 'api.example:8443', '*.sites.example'];
const x = (host, proto, port) =>
  Object.entries({ host, proto, port }).flatMap(([name, value]) => (value ? [[`x-forwarded-${name}`, value]] : []));
const tellUrl = { fetch: (request) => new Response(request.url) };
const seen = async (url, headers, options) =>
  (await client(behindProxy(tellUrl, { hosts, ...options }))(url, { headers })).text();

test.each([
  [[], OWN],
  [x('app.example', 'https'), 'https://app.example'],
  [x('app.example.', 'wss'), 'https://app.example'],
  [x('a.sites.example', 'https'), 'https://a.sites.example'],
  [x('app.example', 'https', '1234'), 'https://app.example'],
  [x('app.example:1234', 'https'), 'https://app.example'],
  [x('api.example', 'https', '8443'), 'https://api.example:8443'],
  [x('api.example:8443', 'https', '1234'), 'https://api.example:8443'],
  [[...x('app.example', 'https'), ['forwarded', 'host=a.sites.example;proto=http']], 'https://app.example'],
  [[['forwarded', 'host=app.example']], OWN],
  [x('api.example', 'https', '1234'), OWN],
  [x('other.example', 'https'), OWN],
  [x('app.example/admin', 'https'), OWN],
])('with %j, the app is at %s', async (headers, origin) => {
  expect(await seen(`${OWN}/a%2Fb?q=1`, headers)).toBe(`${origin}/a%2Fb?q=1`);
});

test("from: 'forwarded' believes that header alone", async () => {
  const headers = [...x('a.sites.example', 'http', '8443'), ['forwarded', 'host=app.example;proto=https']];
  expect(await seen(`${OWN}/`, headers, { from: 'forwarded' })).toBe('https://app.example/');
});

test.each([
  ['/shop', '/a?q=1', '/shop/a?q=1'],
  ['/shop/', '//a', '/shop//a'],
  ['/shop', '/?q=1', '/shop?q=1'],
  ['/é', '/a', '/%C3%A9/a'],
])('with the prefix %s, %s is %s', async (prefix, path, whole) => {
  expect(await seen(OWN + path, [], { prefix })).toBe(OWN + whole);
});

const proxied = (table, handler) =>
  behindProxy(createRouter(defineRoutes(table, { base: '/shop' }), handlersFor(table, handler)), {
    hosts,
    prefix: '/shop',
  });

test.each([
  ['/', '/shop'],
  ['/*', '/shop/'],
])('the root of the prefix reaches %s, with its body and with no redirect', async (root, path) => {
  const app = proxied({ root }, async ({ url, request }) => new Response(`${url.pathname} ${await request.text()}`));
  expect(await (await client(app)(`${OWN}/`, { method: 'POST', body: 'hi' })).text()).toBe(`${path} hi`);
});

test('a host route matches, and its links have the public origin and the prefix', async () => {
  const app = proxied({ dash: '//:site.sites.example/dash' }, (c) =>
    Response.json([c.routeUrl('dash', c.params), c.env, c.ctx]),
  );
  const response = await app.fetch(new Request(`${OWN}/dash`, { headers: x('a.sites.example', 'https') }), 1, 2);
  expect(await response.json()).toEqual(['https://a.sites.example/shop/dash', 1, 2]);
});

test.each([
  ['http://user@internal/admin', 'internal'],
  ['http://internal/admin', 'internal/a'],
])('%s with the Host %s is a 400, and reaches no app without the prefix', async (url, host) => {
  const app = behindProxy(tellUrl, { hosts, prefix: '/shop' });
  expect((await app.fetch({ url, method: 'GET', headers: new Headers({ host }) })).status).toBe(400);
});

test('the app keeps its other members', () => {
  const scheduled = () => {};
  expect(behindProxy({ ...tellUrl, scheduled }, { hosts }).scheduled).toBe(scheduled);
});

test.each([
  [undefined, /`hosts`/],
  [{ hosts: ['https://app.example'] }, /`hosts`/],
  [{ hosts, prefix: 'shop' }, /`prefix`/],
  [{ hosts, prefix: '/a/../b' }, /`prefix`/],
  [{ hosts, from: 'both' }, /`from`/],
  [{ hosts, base: '/shop' }, /"base"/],
])('the options %j are rejected', (options, message) => {
  expect(() => behindProxy(tellUrl, options)).toThrow(message);
});
