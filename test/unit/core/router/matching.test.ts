import { expect, test } from 'vitest';
import { group } from 'waymark';
import { echoApp, outcome } from '../../../support/app.ts';

const tableOf = (patterns) => Object.fromEntries(patterns.map((pattern) => [pattern, `GET ${pattern}`]));

// The first pattern of a row is the one that must win.
test.each([
  [['/x/:id'], '/x/user%3A1', { id: 'user:1' }],
  [['/x/:id'], '/x/a+b', { id: 'a+b' }],
  [['/x/:id'], '/x/1?next=/a/b', { id: '1' }],
  [['/x/:id'], '/x/1#a/b?c', { id: '1' }],
  [['/band/:band/:song'], '/band/AC%2fDC/TNT', { band: 'AC/DC', song: 'TNT' }],
  [['/:id'], '/%2523', { id: '%23' }],
  [['/:id'], '/..%2Fa', { id: '../a' }],
  [['/café'], '/caf%c3%a9', {}],
  [['/🔥'], '/%F0%9F%94%A5', {}],
  [['/robots.txt', '/:file'], '/robots.tx%74', {}],
  [['/*'], '//', { 0: '/' }],
  [['/*'], '//other.example/x', { 0: '/other.example/x' }],
  [['/:x/b', '/a'], '/__proto__/b', { x: '__proto__' }],
  [['/:x?'], '/', {}],
  [['/a/:p?/b'], '/a/b', {}],
  [['/:id.:format'], '/1.geojson', { id: '1', format: 'geojson' }],
  [['/:p', '/test'], '/temp', { p: 'temp' }],
  [['/users/me', '/users/:id'], '/users/me', {}],
])('%j takes %s', async (patterns, path, params) => {
  for (const ordered of [patterns, patterns.toReversed()]) {
    expect(await outcome(tableOf(ordered), path)).toStrictEqual({ name: patterns[0], params });
  }
});

test.each([
  [['/p/:v'], '/p/50%-off', 400],
  [['/p/:v'], '/p/%C3', 400],
  [['/p/:v'], '/p/%%34%31', 400],
  [['/f/*'], '/f/a/..%2Fb', 400],
  [['/f/:path+'], '/f/%2e%2e%2fb', 400],
  [['/f/:path(.+)'], '/f/a%2F.', 400],
  [['/f-*'], '/f-..', 400],
  [['/f-*'], '/f-../a', 400],
  [['/a', '/:x/b'], '/constructor', 404],
  [['/:id'], '/', 404],
  [['/c/*'], '/cart', 404],
  [['/a'], '/A', 404],
  [['/a'], '/%', 404],
])('%j on %s is a %i', async (patterns, path, status) => {
  expect(await outcome(tableOf(patterns), path)).toBe(status);
});

test('a param takes one segment, for any method', async () => {
  expect(await outcome({ a: 'GET /:id', b: 'DELETE /profile/:name' }, '/profile/bob/modules', 'DELETE')).toBe(404);
});

test("a group's root is its prefix", async () => {
  expect(await outcome({ users: group('/users', { all: 'GET /' }) }, '/users')).toEqual({
    name: 'users.all',
    params: {},
  });
});

test('a path may have 16,384 characters, whatever its query', async () => {
  const send = echoApp({ any: '/:x' });
  expect((await send(`/${'a'.repeat(16_383)}?${'q'.repeat(99)}`)).status).toBe(200);
  expect((await send(`/${'a'.repeat(16_384)}`)).status).toBe(414);
});
