import { describe, expect, test } from 'vitest';
import { defineRoutes, group, resource } from 'waymark';
import { compare } from '../../dist/cli/check/compare.js';
import { formatLock, parseLock } from '../../dist/cli/lock/format.js';
import { tableOf } from '../../dist/extras/core.js';

const toTable = (table, base) =>
  tableOf(defineRoutes(typeof table === 'string' || table.route ? { a: table } : table, { base }));

/** A table of one route may be given as that route, which is then named `a`. */
function check(before, after, { trailingSlash = 'redirect', bases = [] } = {}) {
  return compare(parseLock(formatLock(toTable(before, bases[0])), ''), toTable(after, bases[1]), trailingSlash);
}

const brief = ({ kind, example, mend }) => [kind, `${example.method} ${example.url}`, mend.line];
const warned = (before, after) => check(before, after).warnings.filter(({ kind }) => kind !== 'not-locked');

describe('a break', () => {
  test.each([
    ['GET /a', {}, 'route-gone', 'GET /a', "a: 'GET /a'"],
    [{ route: 'GET /a', was: '/b' }, {}, 'route-gone', 'GET /a', "a: { route: 'GET /a', was: ['/b'] }"],
    [{ a: 'GET /a', rest: 'GET /*' }, { rest: 'GET /*' }, 'route-gone', 'GET /a', "a: 'GET /a'"],
    ['GET /a', { rest: 'GET /*' }, 'route-gone', 'GET /a', "a: 'GET /a'"],
    [{ a: 'GET /a', any: '/a' }, { any: '/a' }, 'route-gone', 'GET /a', "a: 'GET /a'"],
    ['GET|PUT /a', 'GET|POST /a', 'method-gone', 'PUT /a', "route: 'GET|POST|PUT /a'"],
    ['/a', 'GET|POST /a', 'method-gone', 'PUT /a', "route: '/a'"],
    ['GET /posts/:id', 'GET /blog/:slug', 'path-changed', 'GET /posts/a', "was: ['/posts/:slug']"],
    ['GET /p/:year/:slug', 'GET /blog/:slug', 'path-changed', 'GET /p/a/a', "was: ['/p/:year/:slug']"],
    ['GET /a/:page?', 'GET /a/:page', 'path-changed', 'GET /a', "route: 'GET /a/:page?'"],
    ['GET /a{.html}?', 'GET /a', 'path-changed', 'GET /a.html', "was: ['/a{.html}?']"],
    ['GET /a/:p+', 'GET /a/:p', 'constraint-narrowed', 'GET /a/a/a', "route: 'GET /a/:p+'"],
    ['GET /a/:id', 'GET /a/:n(\\d+)', 'constraint-narrowed', 'GET /a/a', "route: 'GET /a/:n'"],
    ['GET /:l(en|de|fr)', 'GET /:l(en|fr)', 'constraint-narrowed', 'GET /de', "route: 'GET /:l(en|de|fr)'"],
    ['GET /:n(\\d{1,9})', 'GET /:n(\\d{1,8})', 'constraint-narrowed', 'GET /111111111', "route: 'GET /:n(\\\\d{1,9})'"],
    ['GET /:s([a-z]+)', 'GET /:s([a-pr-z]+)', 'constraint-narrowed', 'GET /q', "route: 'GET /:s([a-z]+)'"],
    ['GET /:s', 'GET /:s([^%\\/]+)', 'constraint-narrowed', 'GET /%20', "route: 'GET /:s'"],
    ['GET /:s(\\w+)', 'GET /:s((?!admin)\\w+)', 'constraint-narrowed', 'GET /admin', "route: 'GET /:s(\\\\w+)'"],
    ['GET /a', 'GET //app.example/a', 'host-changed', 'GET /a', "was: ['/a']"],
    ['GET //:t.example/', 'GET //:t.test/', 'host-changed', 'GET https://a.example/', "was: ['//:t.example/']"],
    [
      { route: 'GET /a', was: ['/b', '/c'] },
      { route: 'GET /a', was: '/c' },
      'old-path-gone',
      'GET /b',
      "was: ['/c', '/b']",
    ],
    ['GET /a/:id', { route: 'GET /b/:id(\\d+)', was: '/a/:id' }, 'redirect-fails', 'GET /a/a', "route: 'GET /b/:id'"],
    [
      'GET /a/:id',
      { a: { route: 'GET /b/:id', was: '/a/:id' }, b: 'GET /b/new' },
      'redirect-fails',
      'GET /a/new',
      "route: 'GET /a/:id', was: []",
    ],
  ])('from %j to %j is %s', (before, after, ...expected) => {
    const { breaks } = check(before, after);
    expect(breaks.map(brief)).toEqual([expected]);
    expect(breaks[0].mend.isEnough).toBe(true);
  });

  test('is found where an escape would be cut in two by neighbouring params', () => {
    expect(check('GET /{:a}{:b}/c', {}).breaks.map(brief)).toEqual([
      ['route-gone', 'GET /aa/c', "a: 'GET /{:a}{:b}/c'"],
    ]);
  });

  test('of two kinds has one line that mends both', () => {
    const line = "route: 'GET|PUT /b', was: ['/a']";
    expect(check('GET|PUT /a', 'GET /b').breaks.map(brief)).toEqual([
      ['path-changed', 'GET /a', line],
      ['method-gone', 'PUT /a', line],
    ]);
  });

  test('is found when two routes swap their paths, and no one line mends it', () => {
    expect(check({ a: 'GET /a', b: 'GET /b' }, { a: 'GET /b', b: 'GET /a' }).breaks).toMatchObject([
      { example: { url: '/a', now: { route: 'b' } }, mend: { isEnough: false } },
      { example: { url: '/b', now: { route: 'a' } } },
    ]);
  });

  test('is mended under the base, or by the base', () => {
    expect(check('GET /a', 'GET /b', { bases: ['/v1', '/v1'] }).breaks.map(brief)).toEqual([
      ['path-changed', 'GET /v1/a', "was: ['/a']"],
    ]);
    expect(check('GET /a', 'GET /a', { bases: ['/v1', '/v2'] }).breaks[0].mend.line).toBe("base: '/v1'");
  });

  test('comes of a last slash only where the router is strict', () => {
    expect(check('GET /a/', 'GET /a').breaks).toEqual([]);
    expect(check('GET /a/', 'GET /a', { trailingSlash: 'strict' }).breaks[0].example.url).toBe('/a/');
  });
});

test.each([
  ['GET /a/:id', { b: 'GET /a/:slug' }],
  [
    { a: 'GET /a', b: 'GET /b' },
    { b: 'GET /a', c: 'GET /b' },
  ],
  ['GET /a/:id(\\d+)', 'GET|PUT /a/:id'],
  ['GET /a/:id([0-9]{2})', 'GET /a/:id(\\d\\d?)'],
  ['GET /a/:id', '/:lang(en|de)?/a/:id+'],
  ['GET //a.example/a', 'GET /a'],
  ['GET /a/:path+', { route: 'GET /b/:path+', was: '/a/:path+' }],
  ['GET /a/:path*', { route: 'GET /b/:path*', was: '/a/:path*' }],
  ['GET /p/:year/:slug', { route: 'GET /:lang(en|de)?/blog/:slug', was: '/p/:year/:slug' }],
  ['GET|POST /a', { a: 'GET /a', b: 'POST /a' }],
  [{ a: 'GET /a', b: 'POST /a' }, 'GET|POST /a'],
  ['GET /a/:id', { b: { route: 'GET /b/:id', was: '/a/:id' } }],
  ['GET /:s((?!new)\\w+)', { b: 'GET /:t((?!new)\\w+)', c: 'GET /c/d' }],
  [{ g: group('/a', { f: 'GET /*' }) }, { g: group('/b', { f: 'GET /*' }, { was: '/a' }) }],
  [{ p: resource('/a', { formats: ['json'] }) }, { q: resource('/b', { formats: ['json'], was: '/a' }) }],
])('from %j to %j nothing breaks, and nothing is in doubt', (before, after) => {
  expect(check(before, after).breaks).toEqual([]);
  expect(warned(before, after)).toEqual([]);
});

describe('a warning, and no break:', () => {
  test.each([
    ['GET /posts/:id', { a: 'GET /posts/:id', b: 'GET /posts/new' }, '/posts/new'],
    ['GET /a', { a: 'GET /a', b: 'GET //shop.example/*' }, 'https://shop.example/a'],
    ['GET /posts/:id(\\d+)', { b: 'GET /posts/:id' }, '/posts/1'],
    [{ a: '/:x([ab])', b: '/:x([bc])' }, { b: '/:x([bc])', a: '/:x([ab])' }, '/b'],
  ])('from %j to %j, another route takes %s', (before, after, url) => {
    expect(check(before, after).breaks).toEqual([]);
    expect(warned(before, after)).toMatchObject([{ kind: 'taken', route: 'a', example: { url, now: { route: 'b' } } }]);
  });

  test.each([
    [{ b: 'GET /:w(\\w+)', a: 'GET /:n(\\d+)' }],
    [{ a: 'GET /:l(en|de)', b: 'GET /en', c: 'GET /de' }],
    [{ a: 'GET /:q(a b)' }],
  ])('in %j, nothing reaches a route', (table) => {
    expect(check(table, table)).toMatchObject({ breaks: [], warnings: [{ kind: 'unreachable', route: 'a' }] });
  });

  test('the lock lacks a route, a method or an old path, but not a new name', () => {
    const after = { a: 'GET|PUT /a', b: { route: 'GET /b', was: '/old' }, renamed: 'GET /c', d: 'GET /d' };
    const { warnings } = check({ a: 'GET /a', b: 'GET /b', c: 'GET /c' }, after);
    expect(warnings.map(({ kind, route }) => `${kind} ${route}`)).toEqual([
      'not-locked a',
      'not-locked b',
      'not-locked d',
    ]);
  });

  test.each([
    ['GET /:s((?!new)[a-z]+)', 'GET /:s((?!new)\\w+)'],
    ['GET /:s(a{1,9000})', 'GET /:s([ab]{1,9000})'],
    ['GET /:s([ab]*a[ab]{20})', 'GET /:s([abc]*a[ab]{20})'],
    ['GET /a/:x+/:y?', { route: 'GET /b/:x+/:y?', was: '/a/:x+/:y?' }],
  ])('%j and %j can not be compared', (before, after) => {
    expect(check(before, after).breaks).toEqual([]);
    expect(warned(before, after)).toMatchObject([{ kind: 'not-compared', route: 'a' }]);
  });
});
