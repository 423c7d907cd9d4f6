import { describe, expect, test } from 'vitest';
import { defineRoutes, group, resource } from 'waymark';
import { formatLock, parseLock } from '../../../src/cli/lock/format.ts';
import { compare } from '../../../src/cli/url-diff/compare.ts';
import { tableOf } from '../../../src/core/table/table.ts';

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

  test('of two kinds has one line that fixes both', () => {
    const line = "route: 'GET|PUT /b', was: ['/a']";
    expect(check('GET|PUT /a', 'GET /b').breaks.map(brief)).toEqual([
      ['path-changed', 'GET /a', line],
      ['method-gone', 'PUT /a', line],
    ]);
  });

  test('is found when two routes swap their paths, and no one line fixes it', () => {
    expect(check({ a: 'GET /a', b: 'GET /b' }, { a: 'GET /b', b: 'GET /a' }).breaks).toMatchObject([
      { example: { url: '/a', now: { route: 'b' } }, mend: { isEnough: false } },
      { example: { url: '/b', now: { route: 'a' } } },
    ]);
  });

  test('is fixed under the base, or by the base', () => {
    expect(check('GET /a', 'GET /b', { bases: ['/v1', '/v1'] }).breaks.map(brief)).toEqual([
      ['path-changed', 'GET /v1/a', "was: ['/a']"],
    ]);
    expect(check('GET /a', 'GET /a', { bases: ['/v1', '/v2'] }).breaks[0].mend.line).toBe("base: '/v1'");
  });

  test('comes of a trailing slash only where the router is strict', () => {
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

describe('the params that arrive', () => {
  const moved = (route, was) => ({ route, was });

  test.each([
    ['GET /repos/:owner/:repo', 'GET /repos/:repo/:owner', '/repos/x/y', { owner: 'y', repo: 'x' }],
    ['GET /:a(\\d)/:b(\\d)', 'GET /:b(\\d)/:a(\\d)', '/7/8', { a: '8', b: '7' }],
    ['GET //:a.:b.example/', 'GET //:b.:a.example/', 'https://x.y.example/', { a: 'y', b: 'x' }],
    ['GET /:section/:page?', 'GET /:lang?/:section/:page?', '/x/y', { lang: 'x', section: 'y' }],
    ['GET /posts/:id{.json}?', 'GET /posts/:id', '/posts/x.json', { id: 'x.json' }],
    ['GET /posts/:id{.json}?', 'GET /posts/:slug', '/posts/x.json', { slug: 'x.json' }],
    ['GET /posts/:slug', 'GET /posts/:slug{-:id}?', '/posts/x-x', { slug: 'x', id: 'x' }],
    ['GET /a/:dir/:file', 'GET /a/:path+', '/a/x/y', { path: 'x/y' }],
    ['GET /a/:from-:to', 'GET /a/:from([^\\/]+)-:to', '/a/x-y-y', { from: 'x-y', to: 'y' }],
    ['GET /docs/:page', moved('GET /manual/:slug?', '/docs/:page'), '/docs/x', {}],
    ['GET /docs/:v(v1|v2)', moved('GET /m/:version(v1|v2|v3)?', '/docs/:v(v1|v2)'), '/docs/v1', {}],
    ['GET /:lang/docs/:page', moved('GET /m/:page/:locale?', '/:lang/docs/:page'), '/x/docs/y', { page: 'y' }],
    ['GET /a/:x/:y', moved('GET /b/:x/:y', '/a/:y/:x'), '/a/x/y', { x: 'y', y: 'x' }],
  ])('from %j to %j, %s gets %j, which is a break', (before, after, url, now) => {
    expect(check(before, after).breaks).toMatchObject([
      { kind: 'params-changed', example: { url, now: { route: 'a' } }, mend: { isEnough: true } },
    ]);
    expect(check(before, after).breaks[0].example.params.now).toEqual(now);
  });

  test('change for some pages when every param is renamed and one is added', () => {
    expect(check('GET /:section/:page?', 'GET /:lang?/:s/:p?').breaks).toMatchObject([{ kind: 'params-changed' }]);
  });

  test.each([
    ['GET /files/:name', 'GET /files/:name{.json}?'],
    ['GET /:section/:page?', 'GET /:lang(en|de)?/:section/:page?'],
    ['GET /docs/:page', moved('GET /manual', '/docs/:page')],
    ['GET /users/:id/posts/:post', moved('GET /posts/:id', '/users/:id/posts/:post')],
    ['GET /users/:id/posts/:post', moved('GET /posts/:id', '/users/:_id/posts/:id')],
  ])('from %j to %j, they change for some URLs, which is a warning', (before, after) => {
    expect(check(before, after).breaks).toEqual([]);
    expect(warned(before, after)).toMatchObject([{ kind: 'params-changed', example: { params: {} } }]);
  });

  test.each([
    ['GET /a/:x/:y', 'GET /a/:p/:q'],
    ['GET /a/:x/:y', moved('GET /b/:y/:x', '/a/:x/:y')],
    ['GET /a/:x/:y', moved('GET /b/:q/:p', '/a/:p/:q')],
    ['GET /a/:id', 'GET /:lang(en|de)?/a/:slug/:page?'],
    ['GET /a/:id{.json}?', 'GET /a/:id{.:format(json)}?'],
    ['GET /files/*', 'GET /files/:path(.*)'],
    ['GET /a/:from-:to', moved('GET /b/:from-:to', '/a/:from-:to')],
  ])('from %j to %j, they stay the same', (before, after) => {
    expect(check(before, after).breaks).toEqual([]);
    expect(warned(before, after)).toEqual([]);
  });

  test.each([
    ['GET /users/:id/posts/:post', 'GET /posts/:id', "was: ['/users/:_id/posts/:id']", '/users/x/posts/y', '/posts/y'],
    ['GET /posts/:post-id', 'GET /blog/:slug', "was: ['/posts/:slug']", '/posts/x', '/blog/x'],
    ['GET /p/:year/:slug', 'GET /blog/:slug', "was: ['/p/:year/:slug']", '/p/x/y', '/blog/y'],
    ['GET /docs/:page', moved('GET /manual/:slug?', '/docs/:page'), "was: ['/docs/:slug']", '/docs/x', '/manual/x'],
  ])('from %j to %j, the fix %s is a guess', (before, after, line, from, to) => {
    expect(check(before, after).breaks[0].mend).toEqual({ route: 'a', line, isEnough: true, guess: { from, to } });
  });

  test('a fix that passes every param by name is no guess', () => {
    const { mend } = check('GET /a/:x/:y', 'GET /b/:y/:x').breaks[0];
    expect(mend).toEqual({ route: 'a', line: "was: ['/a/:x/:y']", isEnough: true });
  });
});

describe('a URL that another route serves today', () => {
  test.each([
    ['GET /api/orders/:id', { rest: 'GET /api/*' }, 'route-gone'],
    ['GET /api/health', { rest: '/api/:path*' }, 'route-gone'],
    ['GET /api/:id', { rest: 'GET /api/*' }, 'route-gone'],
    ['GET /api/:id', { rest: '/api/:rest+' }, 'route-gone'],
    [{ a: 'GET /posts/new', b: 'GET /posts/:id(\\d+)' }, { b: 'GET /posts/:id' }, 'route-gone'],
    [
      { a: 'GET /posts/:id', b: 'GET /users/:id' },
      { a: 'GET /blog/:id', b: { route: 'GET /users/:id', was: '/posts/:id' } },
      'path-changed',
    ],
    ['GET /posts/:id', { a: 'GET /blog/:id', b: { route: 'GET /new/:id', was: '/posts/:id' } }, 'path-changed'],
    [{ a: 'GET /:n(\\d+)', b: 'GET /:w(\\w+)' }, { b: 'GET /:w(\\w+)', a: 'GET /:n(\\d+)' }, 'shadowed'],
  ])('is broken from %j to %j', (before, after, kind) => {
    expect(check(before, after).breaks).toMatchObject([{ kind, route: 'a' }]);
  });

  test.each([
    [{ a: 'GET /docs', b: 'GET /docs/:page' }, { a: 'GET /docs/:page?' }],
    [{ a: 'GET /docs', b: 'GET /docs/:page' }, { b: 'GET /docs/:page?' }],
    [{ a: 'GET /docs', b: 'GET /docs/:page' }, { c: 'GET /docs/:page?' }],
    [{ a: 'GET /about', b: 'GET /terms' }, { a: 'GET /:page(about|terms)' }],
    [{ a: 'GET /about', b: 'GET /terms' }, { c: 'GET /:page(about|terms)' }],
    ['GET /docs/:page?', { a: 'GET /docs', b: 'GET /docs/:page' }],
    ['GET /:page(about|terms)', { a: 'GET /about', b: 'GET /terms' }],
    ['GET /:page(about|terms)', { b: 'GET /about', c: 'GET /terms' }],
    ['GET /items/:id', { a: 'GET /items/:id(\\d+)', b: 'GET /items/:slug' }],
    ['GET /users/:id', { a: 'GET /v2/users/:id', b: 'GET /users/:id' }],
    [{ a: 'GET /team', b: 'GET /about' }, { b: { route: 'GET /about', was: '/team' } }],
  ])('is no break, but gets a warning, from %j to %j', (before, after) => {
    expect(check(before, after).breaks).toEqual([]);
    expect(new Set(warned(before, after).map(({ kind }) => kind))).toEqual(new Set(['taken']));
  });

  test('names a `was` that is on the wrong route', () => {
    const { breaks } = check('GET /p/:id', { a: 'GET /blog/:id', b: { route: 'GET /u/:id', was: '/p/:id' } });
    expect(breaks[0].message).toContain('The `was` /p/:id is on "b".');
    expect(breaks[0].mend).toEqual({ route: 'a', line: "was: ['/p/:id']", isEnough: false });
  });

  test('is found between segments that mix text and optional params', () => {
    const a = 'GET /new/:x/1{:y([^\\/]*)\\b}?/:z';
    const b = '/:x/:y([\\w.]+)/:z(\\D+?){:rest/}?';
    expect(warned({ a, b }, { a, b: `/new${b}` })).toContainEqual(
      expect.objectContaining({ kind: 'taken', route: 'a' }),
    );
  });

  test('is found where only an optional part makes the other route win', () => {
    const json = 'GET /new/:id{.json}?';
    const { breaks } = check({ a: 'GET /old/:id', json }, { a: { route: 'GET /new/:id?', was: '/old/:id' }, json });
    expect(breaks).toMatchObject([{ kind: 'redirect-fails', example: { url: '/old/a.json', now: { status: 404 } } }]);
    expect(warned('GET /f/:id', { a: 'GET /f/:id', b: 'GET /f/:name{.json}?' })).toMatchObject([
      { kind: 'taken', example: { url: '/f/a.json' } },
    ]);
  });
});

test('a redirect fails for an escape that a link would not write, where the regex needs it', () => {
  const { breaks } = check('GET /a/:x([\\w%]+)', { route: 'GET /b/:x([\\w%]+)', was: '/a/:x([\\w%]+)' });
  expect(breaks).toMatchObject([{ kind: 'redirect-fails', example: { url: '/a/%2A' } }]);
});

describe('behind a trailing-slash redirect', () => {
  test('an old path is tried with the values that its target loses', () => {
    const after = { a: { route: 'GET /new/:id/', was: '/old/:id/' }, json: 'GET /new/:id.json/' };
    expect(check('GET /old/:id', after).breaks).toMatchObject([
      { example: { url: '/old/a.json', now: { status: 404 } } },
    ]);
  });

  test('a regex that is only approximated is not compared', () => {
    expect(warned('GET /a/:s([a-z]+)', 'GET /a/:s((?!_)\\w+)/')).toMatchObject([{ kind: 'not-compared' }]);
  });

  test("a fix doesn't drop the URLs of a route that was merged into it", () => {
    const { breaks } = check({ a: 'GET /posts', b: 'GET /posts.json' }, 'GET /posts.:format(json)/');
    expect(breaks).toMatchObject([{ route: 'a', mend: { isEnough: false } }]);
  });

  test("a fix doesn't take another route's URLs", () => {
    const before = { a: 'GET /:repo/:name', b: 'GET /:page/docs/files' };
    const after = { a: { route: 'GET /api/:repo/:name(\\d+)', was: '/:repo/:name' }, b: 'GET /:page/docs/files/' };
    expect(check(before, after).breaks.map(({ mend }) => mend.line)).toEqual(["route: 'GET /:repo/:name', was: []"]);
  });
});
