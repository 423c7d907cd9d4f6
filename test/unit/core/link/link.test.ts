import { describe, expect, test } from 'vitest';
import { defineRoutes, encodeQuery } from 'waymark';
import { contextOf, expectRouteError } from '../../../support/app.ts';

const link = (pattern, params, options) => defineRoutes({ route: pattern }).routePath('route', params, options);

test.each([
  ['/s/:q', { q: 'a/b?c#d' }, '/s/a%2Fb%3Fc%23d'],
  ['/s/:q', { q: '100%' }, '/s/100%25'],
  ['/s/:q', { q: '.hidden' }, '/s/.hidden'],
  ['/inbox/:n', { n: 0 }, '/inbox/0'],
  ['/inbox/:n', [10n ** 20n], '/inbox/100000000000000000000'],
  ['/files/:path+', { path: 'a b/c' }, '/files/a%20b/c'],
  ['/files/:path+', { path: ['a b', 'c'] }, '/files/a%20b/c'],
  ['/files/:path*', { path: [] }, '/files'],
  ['/files/*', ['a/b'], '/files/a/b'],
  ['/top/:year?/:month?', { year: 2026, month: null }, '/top/2026'],
  ['/:page?', {}, '/'],
  ['/:name.:ext', { name: 'a', ext: 'b.c' }, '/a.b.c'],
  ['/at/:time(\\d+:\\d+)', { time: '9:30' }, '/at/9:30'],
  ['/page{.html}?', {}, '/page'],
  ['/café/:x', ['é'], '/caf%C3%A9/%C3%A9'],
  ['/users/:id', { id: 1, passwordHash: 'secret' }, '/users/1'],
])('%s links to %o', (pattern, params, path) => {
  expect(link(pattern, params)).toBe(path);
});

test.each([
  ...['..', '.', '', Number.NaN, Number.POSITIVE_INFINITY, {}, ['a'], true, '\ud800'].map((slug) => [
    '/blog/:slug',
    { slug },
  ]),
  ['/blog/:slug', { slug: 'a'.repeat(16_384) }],
  ['/blog/:slug', ['a', 'b']],
  ['/blog/:slug', 'a'],
  ['/*', ['/other.example']],
  ['/files/:path+', { path: 'a/../b' }],
  ['/files-*', ['..']],
  ['/top/:year?/:month?', { month: 12 }],
  ['/:name.:ext', { name: 'a.b', ext: 'c' }],
  ['/n/:id(\\d+)', { id: 'x' }],
  ...['other.example/', 'a.b', 'a@b', 'Upper', ''].map((tenant) => ['//:tenant.example.com/', { tenant }]),
])('%s rejects values that would not come back (%#)', (pattern, params) => {
  expectRouteError(() => link(pattern, params), 'bad-param', /"route" \(/);
});

test('a missing param and an unknown route are named', () => {
  expectRouteError(() => link('/a/:id'), 'missing-param', /"id"/);
  expectRouteError(() => link('/a/:constructor', {}), 'missing-param', /"constructor"/);
  expectRouteError(() => defineRoutes({ a: '/' }).routePath('toString'), 'unknown-route', /"toString"/);
});

describe('a link that another route takes', () => {
  const routes = defineRoutes({
    show: 'GET /posts/:id',
    create: 'GET /posts/create',
    numbered: 'GET /posts/:id(\\d+)',
    save: 'PUT|POST /posts/:id',
    bulk: 'POST /posts/bulk',
    any: '/posts/:id',
    local: 'GET //admin.example/posts/mine',
  });

  test('is shadowed, and the error names the rival', () => {
    expectRouteError(() => routes.routePath('show', ['create']), 'shadowed', /"create" \(GET \/posts\/create\)/);
    expectRouteError(() => routes.routePath('show', [7]), 'shadowed', /"numbered"/);
    expect(routes.routePath('show', ['created'])).toBe('/posts/created');
  });

  test('is shadowed if one of its methods is taken, but an any-method route needs only some method', () => {
    expectRouteError(() => routes.routePath('save', ['bulk']), 'shadowed', /"bulk"/);
    expect(routes.routePath('save', ['create'])).toBe('/posts/create');
    expect(routes.routePath('any', ['create'])).toBe('/posts/create');
  });

  test('is shadowed only at the host where it is taken', () => {
    expect(routes.routeUrl('show', ['mine'], { origin: 'http://a.example' })).toBe('http://a.example/posts/mine');
    expectRouteError(() => routes.routeUrl('show', ['mine'], { origin: 'http://admin.example' }), 'shadowed');
  });

  test('is made with allowShadowed, which skips no other check', () => {
    expect(routes.routePath('show', ['create'], { allowShadowed: true })).toBe('/posts/create');
    expectRouteError(() => routes.routePath('show', ['..'], { allowShadowed: true }), 'bad-param');
  });
});

describe('query and hash', () => {
  test('follow the path', () => {
    const options = { query: { order: 'by date', page: 4 }, hash: 'post-list' };
    expect(link('/home/en', {}, options)).toBe('/home/en?order=by+date&page=4#post-list');
    expect(link('/a', {}, { query: { a: null }, hash: '' })).toBe('/a');
    expect(link('/a', {}, { query: new URLSearchParams('b=1&b=2'), hash: '#x y' })).toBe('/a?b=1&b=2#x%20y');
  });

  test('encodeQuery repeats arrays, drops nothings and keeps falsy values', () => {
    expect(encodeQuery({ q: 'a b&c' })).toBe('q=a+b%26c');
    expect(encodeQuery({ a: [1, null, 2], b: undefined, c: 0, d: false, e: '' })).toBe('a=1&a=2&c=0&d=false&e=');
    expect(encodeQuery({ filter: { status: 'open' } })).toBe('filter%5Bstatus%5D=open');
  });
});

describe('routeUrl', () => {
  const table = { list: 'GET /list', home: 'GET //:tenant.example.com/' };
  const { routeUrl } = defineRoutes(table);

  test('tidies its origin, and can make it secure', () => {
    expect(routeUrl('list', {}, { origin: 'HTTPS://Acme.example:443/' })).toBe('https://acme.example/list');
    expect(routeUrl('list', {}, { origin: 'http://acme.example', secure: true })).toBe('https://acme.example/list');
  });

  test.each([undefined, 'acme.example', 'localhost:8787', '/'])('rejects the origin %s', (origin) => {
    expectRouteError(() => routeUrl('list', {}, { origin }), 'no-origin', /origin/);
  });

  test("puts a route's host in, and keeps the scheme and port", async () => {
    expect(routeUrl('home', ['a'])).toBe('https://a.example.com/');
    const c = await contextOf('http://localhost:8787/list', { table });
    expect(c.routeUrl('home', { tenant: 'a' })).toBe('http://a.example.com:8787/');
  });

  test('puts the base before the path', () => {
    const based = defineRoutes(table, { base: '/myapp' });
    expect(based.routePath('list')).toBe('/myapp/list');
    expect(based.routeUrl('list', [], { origin: 'http://a.example' })).toBe('http://a.example/myapp/list');
  });
});

test('a link never gives a value to a param that it left out', () => {
  // `/docs` is taken, and `/docs/index` would arrive with the page `index`.
  const routes = defineRoutes({ start: 'GET /docs', page: 'GET /docs/:page?{/index}?' });
  expect(routes.findRoute('/docs/index').params).toEqual({ page: 'index' });
  expectRouteError(() => routes.routePath('page'), 'shadowed', /"start"/);
});

test('a query nests as deep as the validator reads, and no deeper', () => {
  const nested = (depth) => (depth === 0 ? 1 : { a: nested(depth - 1) });
  expect(decodeURIComponent(encodeQuery({ q: nested(32) }))).toBe(`q${'[a]'.repeat(32)}=1`);
  expectRouteError(() => encodeQuery({ q: nested(33) }), 'bad-param', /more than 32 deep/);
});
