import { describe, expect, test } from 'vitest';
import { withMiddleware } from 'waymark';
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
import { contextOf, echo, expectRouteError } from '../../support/app.ts';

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

test('what would lead elsewhere is refused', async () => {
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
