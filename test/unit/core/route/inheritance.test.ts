import { describe, expect, test } from 'vitest';
import { defineRoutes, group, resource } from 'waymark';
import { echoApp, expectRouteError, outcome } from '../../../support/app.ts';

const listed = (table, key) =>
  Object.fromEntries(
    defineRoutes(table)
      .listRoutes()
      .map((route) => [route.name, route[key]]),
  );

describe('meta', () => {
  test('is inherited key by key, and the nearest wins', () => {
    const logs = resource('/logs', {
      only: ['index', 'show'],
      meta: { cache: 5 },
      actions: { show: { meta: { cache: 9 } } },
      nested: { tools: group('/tools', { raw: 'GET /raw' }) },
    });
    const own = { route: 'GET /own', meta: { role: 'owner', tags: ['b'] } };
    const admin = group('/admin', { home: 'GET /', own, logs }, { meta: { role: 'admin', cache: 0, tags: ['a'] } });
    expect(listed({ admin, outside: '/' }, 'meta')).toEqual({
      outside: undefined,
      'admin.home': { role: 'admin', cache: 0, tags: ['a'] },
      'admin.own': { role: 'owner', cache: 0, tags: ['b'] },
      'admin.logs.index': { role: 'admin', cache: 5, tags: ['a'] },
      'admin.logs.show': { role: 'admin', cache: 9, tags: ['a'] },
      'admin.logs.tools.raw': { role: 'admin', cache: 5, tags: ['a'] },
    });
  });

  test('leaves a shared table as it was', () => {
    const shared = { a: { route: '/a', meta: { own: 1 } } };
    const table = { x: group('/x', shared, { meta: { x: 1 }, was: '/old' }), y: group('/y', shared) };
    expect(listed(table, 'meta')).toEqual({ 'x.a': { own: 1, x: 1 }, 'y.a': { own: 1 } });
    expect(shared).toEqual({ a: { route: '/a', meta: { own: 1 } } });
  });
});

describe('was', () => {
  const table = {
    admin: group(
      '/admin',
      {
        home: 'GET /',
        slash: 'GET /slash/',
        stats: { route: 'GET /stats', was: ['/numbers', '/backoffice/stats'] },
        users: group('/users', { show: 'GET /:name' }, { was: '/people' }),
        posts: resource('/posts', {
          param: 'post',
          formats: ['json'],
          was: ['/articles', '//blog.example.com'],
          actions: { show: { was: '/p/:post' } },
          nested: { notes: resource('/notes', { only: ['show'], was: '/remarks/:post' }) },
        }),
      },
      { was: ['/backoffice', '/v1/admin/'] },
    ),
  };

  async function moved(send, url, method = 'GET') {
    const response = await send(url, { method });
    const location = response.headers.get('location');
    return location ? `${response.status} ${location.replace(/^http:\/\/[^/]*/, '')}` : response.status;
  }

  test.each([
    ['GET', '/backoffice', '/admin'],
    ['GET', '/v1/admin?q=1', '/admin?q=1'],
    ['GET', '/backoffice/slash/', '/admin/slash/'],
    ['GET', '/numbers', '/admin/stats'],
    ['GET', '/backoffice/stats', '/admin/stats'],
    ['GET', '/people/ann', '/admin/users/ann'],
    ['GET', '/backoffice/users/ann', '/admin/users/ann'],
    ['GET', '/articles.json', '/admin/posts.json'],
    ['POST', '/articles', '/admin/posts'],
    ['GET', '/articles/create', '/admin/posts/create'],
    ['PATCH', '/articles/4.json', '/admin/posts/4.json'],
    ['GET', '/backoffice/posts.json', '/admin/posts.json'],
    ['GET', '/p/4', '/admin/posts/4'],
    ['GET', '/articles/4/notes/5', '/admin/posts/4/notes/5'],
    ['GET', '/remarks/4/5', '/admin/posts/4/notes/5'],
    ['GET', '/v1/admin/posts/4/notes/5', '/admin/posts/4/notes/5'],
    ['GET', 'http://blog.example.com/', '/admin/posts'],
    ['GET', 'http://blog.example.com/4/edit', '/admin/posts/4/edit'],
  ])('%s %s has moved to %s', async (method, from, to) => {
    expect(await moved(echoApp(table), from, method)).toBe(`308 ${to}`);
  });

  test.each(['/admin/people/ann', '/backoffice/people/ann', '/backoffice/numbers', '/4/edit'])(
    'an old prefix is whole, so %s was never served',
    async (path) => {
      expect(await outcome(table, path)).toBe(404);
    },
  );

  test('it lies under the base', async () => {
    expect(await moved(echoApp(table, { base: '/app' }), '/app/people/ann')).toBe('308 /app/admin/users/ann');
  });

  test.each(['', '/'])('%j is the root', (was) => {
    expect(listed({ v1: group('/v1', { home: 'GET /', a: 'GET /a' }, { was }) }, 'was')).toEqual({
      'v1.home': ['/'],
      'v1.a': ['/a'],
    });
  });

  test("a route keeps a host of its own, but not the group's", () => {
    const own = group('/new', { a: 'GET //a.example.com/a' }, { was: ['/old', '//b.example.com/old'] });
    const hosted = group('//c.example.com', { c: 'GET /c' }, { was: '/sub' });
    expect(listed({ own, hosted }, 'was')).toEqual({
      'own.a': ['//a.example.com/old/a', '//b.example.com/old/a'],
      'hosted.c': ['/sub/c'],
    });
  });

  test('one that lacks a param, or repeats a live route, is rejected', () => {
    expectRouteError(() => defineRoutes({ g: group('/:team', { a: '/a' }, { was: '/old' }) }), 'bad-pattern', /"team"/);
    expectRouteError(
      () => defineRoutes({ a: '/old/a', g: group('/new', { a: '/a' }, { was: '/old' }) }),
      'duplicate-route',
    );
  });
});

test("a resource's actions take what a route does", () => {
  const posts = resource('/posts', {
    only: ['index', 'show'],
    actions: { show: { doc: 'One post' }, index: undefined },
  });
  expect(listed({ posts }, 'doc')).toEqual({ 'posts.index': undefined, 'posts.show': 'One post' });
  const misspelt = resource('/posts', { actions: { store: { bdoy: {} } } });
  expectRouteError(() => defineRoutes({ misspelt }), 'bad-pattern', /"misspelt.store".*"bdoy"/);
});

test.each([
  [{ mata: {} }, /"mata"/],
  [{ meta: 'admin' }, /`meta` must be an object/],
  [{ was: 'old' }, /`was`.*"old"/],
  [{ was: 'GET /old' }, /`was`.*no method/],
  [{ was: [1] }, /`was`/],
])('%j is rejected by a group and a resource', (options, message) => {
  expectRouteError(() => group('/a', { a: '/' }, options), 'bad-pattern', message);
  expectRouteError(() => resource('/a', options), 'bad-pattern', message);
});

test.each([
  [{ actions: { list: {} } }, /"list" is not one of/],
  [{ only: ['index'], actions: { show: {} } }, /"show".*leaves out/],
  [{ actions: { show: { route: '/x' } } }, /no `route`/],
  [{ actions: { show: 'GET /x' } }, /must be an object/],
])('%j is rejected by a resource', (options, message) => {
  expectRouteError(() => resource('/a', options), 'bad-pattern', message);
});
