import { describe, expect, test } from 'vitest';
import { defineRoutes } from 'waymark';
import { expectRouteError } from '../../../support/app.ts';

const paramsOf = (pattern, path) => defineRoutes({ route: pattern }).findRoute(path)?.params;

test.each([
  ['/n/:id(\\d+)', '/n/12', { id: '12' }],
  ['/n/:id(\\d+)', '/n/x', undefined],
  ['/n/:id?', '/n', {}],
  ['/n/:id?', '/n/', undefined],
  ['/f/:path+', '/f/a/b', { path: 'a/b' }],
  ['/f/:path+', '/f', undefined],
  ['/f/:path*', '/f', {}],
  ['/f/*', '/f/', { 0: '' }],
  ['/f/*', '/f', undefined],
  ['/f/*?', '/f', {}],
  ['/*/(\\d+)', '/a/b/1', { 0: 'a/b', 1: '1' }],
  ['/book{s}?', '/book', {}],
  ['/book{/:id}?', '/book/1', { id: '1' }],
  ['/a\\:b', '/a:b', {}],
  ['/smile)', '/smile)', {}],
  ['/:name.:ext', '/a.b.c', { name: 'a', ext: 'b.c' }],
  ['/w/:widget-id', '/w/7', { 'widget-id': '7' }],
  ['/w/:widget-id(\\d+)?/x', '/w/7/x', { 'widget-id': '7' }],
  ['/w/{:widget}-id', '/w/7-id', { widget: '7' }],
  ['/w/:from-:to', '/w/1-2', { from: '1', to: '2' }],
  ['/w/:a-b.json', '/w/1-b.json', { a: '1' }],
  ['/:größe', '/1', { größe: '1' }],
  ['/a^b', '/a%5eb', {}],
  ['/a%5Eb', '/a^b', {}],
])('%s on %s', (pattern, path, params) => {
  expect(paramsOf(pattern, path)).toStrictEqual(params);
});

test.each([
  ['/a/(', /never closed/],
  ['/a/{b', /never closed/],
  ['/a?b=1', /unexpected "\?"/],
  ['/:', /unexpected ":"/],
  ['/a{/b{/c}?}?', /Groups can't nest/],
  ['/a{/:b{/:c}?}?', /Groups can't nest/],
  ['/a{/:year/:month}?', /one param at most/],
  ['/a{/:from-:to}?', /one param at most/],
  ['/a{/:page?}', /modifier goes after its "}"/],
  ['/a/b}', /Add the "{"/],
  ['/a\\', /escapes nothing/],
  ['/a/:1st', /starts with a letter/],
  ['/:id/:id', /"id"/],
  ['/:__proto__', /"__proto__"/],
  ['/:id()', /regex/],
  ['/:id((a)b)', /regex/],
  ['/:id((?<n>a))', /regex/],
  ['/:id(*)', /regex/],
  ['/:id([a!!b])', /v flag/],
  ['/:id(\\d+\\Z)', /v flag/],
  ['widgets', /leading \//],
  ['get /widgets', /upper case/],
  ['ANY /widgets', /any method/],
  ['//example.com:8080/', /unexpected ":"/],
  ['//bücher.example/', /ASCII/],
])('%s is a bad pattern', (pattern, message) => {
  expectRouteError(() => defineRoutes({ mine: pattern }), 'bad-pattern', message);
  expect(() => defineRoutes({ mine: pattern })).toThrow(`"mine" (${pattern})`);
});

test.each([
  ['/p/:slug([-a-zA-Z0-9_]+)', '/p/a-B_1', '/p/a.b'],
  ['/p/:slug([a-z-]+)', '/p/a-b', '/p/A'],
  ['/p/:slug([\\w-]+)', '/p/a-b', '/p/a.b'],
  ['/p/:slug([\\w-.]+)', '/p/a-b.c', '/p/a,b'],
  ['/p/:slug([^/]+)/x', '/p/a/x', '/p/a/b/x'],
  ['/p/:slug([^-/]+)', '/p/a', '/p/a-b'],
  ['/p/:slug([+-/]+)', '/p/,-', '/p/a'],
  ['/p/:slug([a|{}]+)', '/p/a|', '/p/b'],
  ['/:v([a-z]+\\_v\\d)', '/api_v2', '/api-v2'],
  ['/:v(\\d+\\-\\d+\\@\\w\\:\\~)', '/1-2@a:~', '/1-2a'],
  ['/:v([\\w\\_\\-\\@\\&\\&]+)', '/a_-@&', '/a,'],
])('%s is accepted as people write it, and its URLPattern agrees', (path, hit, miss) => {
  const routes = defineRoutes({ route: path });
  const [{ pattern }] = routes.listRoutes();
  expect([hit, miss].map((asked) => !!routes.findRoute(asked))).toEqual([true, false]);
  expect([hit.replace('|', ''), miss].map((pathname) => pattern.test({ pathname }))).toEqual([true, false]);
  expect(routes.routePath('route', routes.findRoute(hit).params)).toBe(hit);
});

describe("a route's pattern", () => {
  test('has the rewritten form of a regex', () => {
    expect(defineRoutes({ route: '/:a([-a/]+)' }).listRoutes()[0].pattern.pathname).toBe('/:a([\\-a\\/]+)');
  });

  test('agrees about a host that a URL parser rewrites', () => {
    const routes = defineRoutes({ route: '//127.1/a' });
    for (const url of ['http://127.1/a', 'http://127.0.0.1/a']) {
      expect([!!routes.findRoute(url), routes.listRoutes()[0].pattern.test(url)]).toEqual([true, true]);
    }
  });

  test("is the runtime's own URLPattern, made once", () => {
    const [route] = defineRoutes({ file: 'GET //:tenant.example.com/café/:file-id' }).listRoutes();
    expect(route.pattern).toBeInstanceOf(URLPattern);
    expect(route.pattern).toBe(route.pattern);
    const { hostname, pathname } = route.pattern.exec('https://a.example.com/caf%C3%A9/7');
    expect({ ...hostname.groups, ...pathname.groups }).toEqual({ tenant: 'a', file_id: '7' });
  });
});
