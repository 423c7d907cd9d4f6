import { describe, expect, test } from 'vitest';
import { createRouter, defineRoutes } from 'waymark';
import { contextOf, echo, echoApp, expectRouteError } from '../../../support/app.ts';

const table = {
  home: 'GET /',
  pricing: 'GET //example.com/pricing',
  dash: 'GET //:tenant.example.com/dash',
  status: 'GET //status.example.org/',
};

test('c.routePath is absolute just where the host differs', async () => {
  const main = await contextOf('https://example.com/', { table });
  expect(main.routePath('dash', ['acme'], { query: { a: 1 } })).toBe('https://acme.example.com/dash?a=1');
  expect([main.routePath('pricing'), main.routePath('home')]).toEqual(['/pricing', '/']);
  const acme = await contextOf('http://acme.example.com.:8080/dash', { table });
  expect(acme.routePath('dash', ['acme'], { hash: 'top' })).toBe('/dash#top');
  expect(acme.routePath('dash', ['globex'])).toBe('http://globex.example.com:8080/dash');
});

describe('hostAliases', () => {
  const hostAliases = { localhost: 'example.com', 'staging.test': 'example.com', 'org.localhost': 'example.org' };
  const send = echoApp(table, { hostAliases });

  test.each([
    ['http://acme.localhost:8787/dash', 'dash', { tenant: 'acme' }],
    ['https://acme.staging.test/dash', 'dash', { tenant: 'acme' }],
    ['https://acme.example.com/dash', 'dash', { tenant: 'acme' }],
    ['http://localhost:8787/pricing', 'pricing', {}],
    ['http://status.org.localhost/', 'status', {}],
  ])('%s reaches %s', async (url, name, params) => {
    expect(await (await send(url)).json()).toEqual({ name, params });
  });

  test('stand for whole labels only', async () => {
    expect((await send('http://acme.notlocalhost/dash')).status).toBe(404);
    const lookalike = echoApp({ other: 'GET //notexample.com/' }, { hostAliases });
    expect((await lookalike('http://notlocalhost/')).status).toBe(404);
  });

  test.each([
    ['http://acme.localhost:8787', 'http://globex.localhost:8787/dash', 'http://status.org.localhost:8787/'],
    ['https://staging.test', 'https://globex.staging.test/dash', 'https://status.org.localhost/'],
    ['https://example.com', 'https://globex.example.com/dash', 'https://status.example.org/'],
  ])('keep the links of %s where it is', async (origin, dash, status) => {
    const c = await contextOf(`${origin}/`, { table, hostAliases });
    expect([c.routeUrl('dash', ['globex']), c.routeUrl('status')]).toEqual([dash, status]);
    expect(c.url.origin).toBe(origin);
  });

  test('reject a link that another alias would take', async () => {
    const c = await contextOf('http://localhost/', { table, hostAliases });
    expectRouteError(() => c.routeUrl('dash', ['org']), 'shadowed', /org\.localhost/);
  });

  test('keep a redirect on the alias', async () => {
    const response = await send('http://acme.localhost:8787/dash/');
    expect(response.headers.get('location')).toBe('http://acme.localhost:8787/dash');
  });

  test.each([{ 'localhost:8787': 'example.com' }, { localhost: 'https://example.com' }, { Local: 'example.com' }])(
    'are hostnames, unlike %o',
    (wrong) => expect(() => echoApp(table, { hostAliases: wrong })).toThrow(/hostAliases/),
  );
});

describe('the redirect for a trailing slash', () => {
  const locationOf = async (path, headers, options) =>
    (await echoApp({ a: 'GET /a', far: 'GET /{}/:host' }, options)(path, { headers })).headers.get('location');

  test.each([{ 'x-forwarded-proto': 'https' }, { forwarded: 'proto=https' }])(
    'is a path behind %o',
    async (headers) => {
      expect(await locationOf('/a/?q=1', headers)).toBe('/a?q=1');
      expect(await locationOf('/a/?q=1', headers, { origin: 'https://app.example' })).toBe('https://app.example/a?q=1');
      expect(await locationOf('http://myapp.dev//evil.example/', headers)).toBe('http://myapp.dev//evil.example');
    },
  );
});

test.each(['OPTIONS /*', 'OPTIONS /:path*'])('%s does not make every path exist', async (any) => {
  const send = echoApp({ any, item: 'GET /item', probe: 'OPTIONS /probe' });
  const statuses = await Promise.all(
    [['/nope'], ['/item/'], ['/item', 'POST'], ['/probe'], ['/nope', 'OPTIONS']].map(
      async ([path, method]) => (await send(path, { method })).status,
    ),
  );
  expect(statuses).toEqual([404, 308, 405, 405, 200]);
});

test('a Host header that could shift the path is a 400, each time that it is sent', async () => {
  const router = createRouter(defineRoutes({ admin: 'GET /admin' }), { admin: echo });
  // Not every runtime lets a Request have this header.
  const sendWith = (host) =>
    router.fetch({ method: 'GET', url: 'http://a.test/admin', headers: new Headers({ host }) });
  const statuses = [];
  for (const host of ['a.test', 'a.test/admin?', 'a.test/admin?', 'a.test'])
    statuses.push((await sendWith(host)).status);
  expect(statuses).toEqual([200, 400, 400, 200]);
});
