import { describe, expect, test } from 'vitest';
import { createRouter, defineRoutes, withMiddleware } from 'waymark';
import {
  actionUrl,
  assetUrl,
  currentUrl,
  fullUrl,
  previousUrl,
  redirect,
  redirectBack,
  secureAssetUrl,
  secureUrl,
  urlTo,
} from 'waymark/links';
import { client, contextOf, echo, expectRouteError } from '../../support/app.ts';

const stark = { tony: () => new Response('genius') };
const table = {
  current: '/current/url',
  ironman: 'GET /the/:first/avenger/:second',
  tony: 'GET /tony/the/:first/genius',
};
const handlers = { current: echo, ironman: echo, tony: withMiddleware([], stark.tony) };
const serve = (options, path = '/current/url?foo=bar') => contextOf(path, { table, handlers, ...options });

test.each([
  [(c) => currentUrl(c), 'http://myapp.dev/current/url'],
  [(c) => fullUrl(c), 'http://myapp.dev/current/url?foo=bar'],
  [(c) => previousUrl(c), 'http://myapp.dev/'],
  [(c) => urlTo(c, 'another/route', ['foo', 'bar']), 'http://myapp.dev/another/route/foo/bar'],
  [(c) => urlTo(c, '/a b?x=1', ['c/d', 0], { query: { y: 2 }, hash: 'z' }), 'http://myapp.dev/a%20b/c%2Fd/0?x=1&y=2#z'],
  [(c) => urlTo(c, '//other.example/x'), 'http://myapp.dev/other.example/x'],
  [(c) => secureUrl(c, 'another/route'), 'https://myapp.dev/another/route'],
  [(c) => urlTo(c, 'another/route', [], { secure: true }), 'https://myapp.dev/another/route'],
  [(c) => c.routeUrl('ironman', ['best', 'ever']), 'http://myapp.dev/the/best/avenger/ever'],
  [(c) => c.routeUrl('ironman', ['best', 'ever'], { secure: true }), 'https://myapp.dev/the/best/avenger/ever'],
  [(c) => actionUrl(c, stark.tony, ['narcissist']), 'http://myapp.dev/tony/the/narcissist/genius'],
  [(c) => actionUrl(c, stark.tony, ['a'], { secure: true }), 'https://myapp.dev/tony/the/a/genius'],
  [(c) => assetUrl(c, 'img/logo.png'), 'http://myapp.dev/img/logo.png'],
  [(c) => assetUrl(c, 'img/logo.png', { secure: true }), 'https://myapp.dev/img/logo.png'],
  [(c) => secureAssetUrl(c, 'img/logo.png'), 'https://myapp.dev/img/logo.png'],
])('helper %# gives its URL, and honours origin and base', async (helper, url) => {
  expect(helper(await serve())).toBe(url);
  const moved = await serve({ origin: 'http://public.example', base: '/app' }, '/app/current/url?foo=bar');
  expect(helper(moved)).toBe(url.replace('myapp.dev', 'public.example/app').replace(/\/$/, ''));
});

test.each([
  ['https://cdn.example/', 'https://cdn.example/a.css'],
  ['https://cdn.example/v2', 'https://cdn.example/v2/a.css'],
  ['//cdn.example', 'http://cdn.example/a.css'],
  ['/static/', 'http://myapp.dev/static/a.css'],
])('assets go under the assetBase %s, with one slash', async (assetBase, url) => {
  const c = await serve({ assetBase });
  expect([assetUrl(c, '/a.css'), assetUrl(c, 'a.css')]).toEqual([url, url]);
});

test('what would lead elsewhere is rejected', async () => {
  const c = await serve();
  for (const args of [['a/../b'], ['a', ['..']], ['a', ['']], ['a', [{}]], ['a', 'b'], ['https://other.example/']]) {
    expectRouteError(() => urlTo(c, ...args), 'bad-param');
  }
  expect(() => urlTo('another/route')).toThrow(/context/);
});

test('actionUrl needs a handler of exactly one route', async () => {
  const c = await serve();
  expectRouteError(() => actionUrl(c, echo), 'unknown-route', /"current".*"ironman"/);
  expectRouteError(() => actionUrl(c, () => {}), 'unknown-route', /no route/);
});

describe('the previous URL', () => {
  const cameFrom = (referer, method) => serve({ init: { method, headers: { referer } } });

  test('is a Referer of this origin', async () => {
    expect(previousUrl(await cameFrom('http://myapp.dev/list?page=2'), '/home')).toBe('http://myapp.dev/list?page=2');
  });

  test.each([
    '//other.example/x',
    'http://myapp.dev.other.example/',
    'http://myapp.dev@other.example/',
    'https://myapp.dev/',
    'blob:http://myapp.dev/1',
    'javascript:alert(1)',
  ])('is the fallback for %s', async (referer) => {
    const c = await cameFrom(referer);
    expect(previousUrl(c, '/home?a=1')).toBe('http://myapp.dev/home?a=1');
    expect(redirectBack(c).headers.get('location')).toBe('http://myapp.dev/');
  });

  test('takes a fallback from routePath without a second base', async () => {
    const c = await serve({ base: '/app' });
    expect(previousUrl(c, c.routePath('current'))).toBe('http://myapp.dev/app/current/url');
  });
});

test.each([
  ['GET', 302],
  ['HEAD', 302],
  ['POST', 303],
  ['DELETE', 303],
])('a redirect after %s is a %i', async (method, status) => {
  const c = await serve({ init: { method } });
  const response = redirect(c, 'tony', ['a'], { query: { b: 1 } });
  expect([response.status, response.headers.get('location')]).toEqual([
    status,
    'http://myapp.dev/tony/the/a/genius?b=1',
  ]);
  expect(redirectBack(c).status).toBe(status);
});

test("a redirect's status can be chosen, among those that redirect", async () => {
  const c = await serve();
  expect(redirect(c, 'current', {}, { status: 308 }).status).toBe(308);
  expect(redirectBack(c, '/', { status: 307 }).status).toBe(307);
  expectRouteError(() => redirect(c, 'current', {}, { status: 200 }), 'bad-param', /200/);
});

test.each([
  [(c) => redirect(c, 'tony', ['a']), 'http://myapp.dev/tony/the/a/genius'],
  [(c) => redirectBack(c, '/home'), 'http://myapp.dev/home'],
])('redirect %# may be thrown, and is no error', async (make, location) => {
  const current = async (c) => {
    const response = make(c);
    response.headers.append('set-cookie', 'a=1');
    throw response;
  };
  const onError = () => new Response(null, { status: 500 });
  const send = client(createRouter(defineRoutes(table), { ...handlers, current }, { onError }));
  const { status, headers } = await send('/current/url');
  expect([status, headers.get('location'), headers.get('set-cookie')]).toEqual([302, location, 'a=1']);
});

test('behind a proxy that the app knows nothing of, a redirect is to a path', async () => {
  const init = { headers: { 'x-forwarded-proto': 'https' } };
  const c = await serve({ init });
  const locations = (...responses) => responses.map(({ headers }) => headers.get('location'));
  expect(locations(redirect(c, 'current', {}, { query: { q: 1 } }), redirectBack(c))).toEqual([
    '/current/url?q=1',
    '/',
  ]);
  const doubled = await serve({ init: { headers: { ...init.headers, referer: 'http://myapp.dev//other.example' } } });
  expect(
    locations(
      redirectBack(doubled),
      redirect(c, 'current', {}, { origin: 'http://myapp.dev' }),
      redirect(await serve({ init, origin: 'https://public.example' }), 'current'),
    ),
  ).toEqual(['http://myapp.dev//other.example', 'http://myapp.dev/current/url', 'https://public.example/current/url']);
});

test.each([
  [[new Date(0), { toString: () => 'a/1' }], undefined, '/1970-01-01T00%3A00%3A00.000Z/a%2F1'],
  [[], new Map([['a', [1, 2]]]), '?a=1&a=2'],
  [
    [],
    [
      ['a', 1],
      ['a', 2],
    ],
    '?a=1&a=2',
  ],
  [[], { filter: { status: 'open' } }, '?filter%5Bstatus%5D=open'],
])('urlTo takes the segments %j and the query %j', async (segments, query, rest) => {
  expect(urlTo(await serve(), 'x', segments, { query })).toBe(`http://myapp.dev/x${rest}`);
});

test('urlTo takes a FormData, and drops nothing in silence', async () => {
  const c = await serve();
  const query = new FormData();
  query.set('a', 'b c');
  expect(urlTo(c, 'x?z=1', [], { query })).toBe('http://myapp.dev/x?z=1&a=b+c');
  expectRouteError(() => urlTo(c, 'x', [], { query: { a: Number.NaN } }), 'bad-param');
  expectRouteError(() => urlTo(c, 'x', [new Date(Number.NaN)]), 'bad-param');
});

test('actionUrl and redirect carry params, and stay on an alias', async () => {
  const routes = defineRoutes(
    { here: '//:team.example.com/:lang', there: '//:team.example.com/:lang/b' },
    { carry: ['team', 'lang'] },
  );
  const here = (c) => Response.json([actionUrl(c, echo), redirect(c, 'there').headers.get('location')]);
  const send = client(createRouter(routes, { here, there: echo }, { hostAliases: { localhost: 'example.com' } }));
  expect(await (await send('http://acme.localhost:8787/de')).json()).toEqual(
    Array(2).fill('http://acme.localhost:8787/de/b'),
  );
});
