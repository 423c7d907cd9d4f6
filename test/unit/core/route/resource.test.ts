import { describe, expect, test } from 'vitest';
import { defineRoutes, group, resource } from 'waymark';
import { expectRouteError, outcome } from '../../../support/app.ts';

const listed = (table) =>
  Object.fromEntries(
    defineRoutes(table)
      .listRoutes()
      .map(({ name, methods, path }) => [name, `${methods.join('|')} ${path}`]),
  );

test('a resource makes seven routes', () => {
  expect(listed({ posts: resource('/posts') })).toEqual({
    'posts.index': 'GET /posts',
    'posts.create': 'GET /posts/create',
    'posts.store': 'POST /posts',
    'posts.show': 'GET /posts/:id',
    'posts.edit': 'GET /posts/:id/edit',
    'posts.update': 'PUT|PATCH /posts/:id',
    'posts.destroy': 'DELETE /posts/:id',
  });
});

test('only, except and param choose among them', () => {
  expect(listed({ p: resource('/p', { only: ['index', 'show'], except: ['index'], param: 'post-id' }) })).toEqual({
    'p.show': 'GET /p/:post-id',
  });
});

test('nested routes go under a member', () => {
  const nested = {
    metadata: { route: 'GET /metadata', doc: 'Facts' },
    comments: resource('/comments', { only: ['show'] }),
    tools: group('/tools', { ping: '/ping' }),
  };
  expect(listed({ posts: resource('/posts', { only: [], param: 'post', nested }) })).toEqual({
    'posts.metadata': 'GET /posts/:post/metadata',
    'posts.comments.show': 'GET /posts/:post/comments/:id',
    'posts.tools.ping': '* /posts/:post/tools/ping',
  });
});

test('a param name used twice points at `param`', () => {
  const posts = resource('/posts', { nested: { comments: resource('/comments') } });
  expectRouteError(() => defineRoutes({ posts }), 'bad-pattern', /"id".*`param`/);
});

test.each([
  [{ only: ['list'] }, 'bad-pattern', /"list"/],
  [{ except: ['delete'] }, 'bad-pattern', /"delete"/],
  [{ onyl: ['show'] }, 'bad-pattern', /"onyl"/],
  [{ param: ':id' }, 'bad-pattern', /`param`/],
  [{ formats: ['.json'] }, 'bad-pattern', /`formats`/],
  [{ nested: { edit: '/change' } }, 'duplicate-name', /"edit"/],
])('%j is rejected', (options, code, message) => {
  expectRouteError(() => resource('/posts', options), code, message);
});

describe('formats', () => {
  const table = { posts: resource('/posts', { formats: ['json', 'csv'] }) };
  const routes = defineRoutes(table);

  test.each([
    ['/posts/4.json', 'posts.show', { id: '4', format: 'json' }],
    ['/posts.json', 'posts.index', { format: 'json' }],
    ['/posts', 'posts.index', {}],
    ['/posts/v1.2', 'posts.show', { id: 'v1.2' }],
    ['/posts/v1.2.csv', 'posts.show', { id: 'v1.2', format: 'csv' }],
    ['/posts/create', 'posts.create', {}],
    ['/posts/create.json', 'posts.create', { format: 'json' }],
    ['/posts/4/edit', 'posts.edit', { id: '4' }],
  ])('%s reaches %s', async (path, name, params) => {
    expect(await outcome(table, path)).toStrictEqual({ name, params });
    expect(routes.routePath(name, params)).toBe(path);
  });

  test('one that the route lacks is rejected', async () => {
    expectRouteError(() => routes.routePath('posts.show', { id: 4, format: 'xml' }), 'bad-param', /`formats`/);
    expect(await outcome(table, '/posts.xml')).toBe(404);
  });

  test('an id that would read as a format is rejected', () => {
    expectRouteError(() => routes.routePath('posts.show', { id: '4.json' }), 'bad-param');
  });

  test('the index is listed under its path', () => {
    expect(routes.listRoutes('/posts')).toHaveLength(7);
  });
});
