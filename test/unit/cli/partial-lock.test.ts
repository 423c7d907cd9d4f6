import { describe, expect, test } from 'vitest';
import { defineRoutes, group } from 'waymark';
import { acceptLine } from '../../../src/cli/lock/accept-line.ts';
import { formatLock, lockText, parseLock } from '../../../src/cli/lock/format.ts';
import { partialLock } from '../../../src/cli/lock/partial-lock.ts';
import { compare } from '../../../src/cli/url-diff/compare.ts';
import { tableOf } from '../../../src/core/table/table.ts';

/** The lock after `snapshot --only`, and what the check then says. */
function accept(before, after, ...only) {
  const [lock, table] = [parseLock(formatLock(tableOf(defineRoutes(before))), ''), tableOf(defineRoutes(after))];
  const broken = new Set(compare(lock, table, 'redirect').breaks.map(({ route }) => route));
  const text = lockText(partialLock(lock, table, only, broken, 'redirect').lock);
  const { breaks, warnings } = compare(parseLock(text, ''), table, 'redirect');
  const findings = [...breaks, ...warnings].filter(({ kind }) => kind !== 'unreachable');
  return { text, findings: findings.map(({ kind, route }) => `${kind} ${route}`) };
}

const [number, word] = ['GET /:n(\\d+)', 'GET /:w(\\w+)'];

describe('beside another broken route, --only accepts', () => {
  test.each([
    ['a move', { a: 'GET /a' }, { a: 'GET /b' }, 'a'],
    ['a removal', { a: 'GET /a' }, {}, 'a'],
    ['a new route', {}, { a: 'GET /a' }, 'a'],
    ['a group', { g: group('/a', { b: '/b', c: '/c' }) }, { g: group('/z', { b: '/b', d: '/d' }) }, 'g'],
    ['a rename, by the old name', { a: 'GET|PUT /a' }, { b: 'GET /a' }, 'a'],
    ['a rename, by the new name', { a: 'GET|PUT /a' }, { b: 'GET /a' }, 'b'],
    ['a split', { a: 'GET|PUT|POST /a' }, { a: 'GET /a', b: 'PUT /a' }, 'a'],
    ['a merge', { a: 'GET|PUT /a', b: 'POST /a' }, { a: 'GET|POST /a' }, 'a'],
    ['a tie that is now lost', { a: number, b: word }, { b: word, a: number }, 'a'],
    ['a route that a new one shadows', { a: number }, { b: word, a: number }, 'a'],
    ['a redirect that a new route foils', { a: '/a/:id' }, { a: { route: '/b/:id', was: '/a/:id' }, b: '/b/new' }, 'a'],
  ])('%s', (_, before, after, name) => {
    const { text, findings } = accept({ ...before, gone: 'GET /gone/x' }, after, name);
    expect(findings).toEqual(['route-gone gone']);
    expect(text.replace(/.*"gone".*\n/, '')).toBe(formatLock(tableOf(defineRoutes(after))));
  });
});

test('a name is not a prefix of another name', () => {
  expect(accept({ post: '/a', posts: '/b' }, {}, 'post').findings).toEqual(['route-gone posts']);
});

test('other routes keep their locked order in a tie, and stay unlocked if they are new', () => {
  const { findings } = accept({ a: number, b: word, c: '/c/1' }, { b: word, a: number, c: '/c/2', d: '/d/1' }, 'c');
  expect(findings).toEqual(['shadowed a', 'not-locked d']);
});

test.each([
  ['swapped paths', { a: '/a', b: '/b' }, { a: '/b', b: '/a' }],
  ['a new route that shadows another', { b: number }, { a: word, b: number }],
  ['a route that has won a tie', { b: number, a: word }, { a: word, b: number }],
  ['a route that has taken some URLs of one that is gone', { b: '/:x/:y', a: '/a' }, { a: '/a/*' }],
])('with %s, accepting one route would accept the other, and is refused', (_, before, after) => {
  expect(() => accept(before, after, 'a')).toThrow('accept a break in "b". Fix that first, or add --only b.');
  expect(accept(before, after, 'a', 'b').findings).toEqual([]);
});

test('a new route that has taken over a method of a broken route is not recorded without it', () => {
  const [before, after] = [{ any: '/a' }, { read: 'GET /a', write: 'POST /a' }].map((each) =>
    tableOf(defineRoutes(each)),
  );
  const lock = parseLock(formatLock(before), '');
  expect(() => partialLock(lock, after, ['read'], new Set(['any']), 'redirect')).toThrow('add --only any.');
});

test('an unknown name gets a suggestion', () => {
  const table = { posts: group('/posts', { show: '/:id' }) };
  expect(() => accept(table, table, 'psots')).toThrow(/"psots" is no route or group.*Did you mean "posts"/);
});

test.each([
  [['a.b'], [], '--only a.b'],
  [['a.b.c', 'a.b.d', 'e'], [], '--only a.b --only e'],
  [['a.b.c', 'a.b.d', 'a.e'], [], '--only a'],
  [['a.b.c', 'a.b.d'], ['a.b.c', 'a.e'], '--only a.b'],
  [["it's", '-x', '$a'], [], `--only='it'\\''s' --only='-x' --only='$a'`],
  [[...'abcdefg'], [], '--only a --only b --only c --only d --only e (and 2 more names; check --json lists them)'],
])('the command that accepts %j, where %j are broken, has %s', (routes, broken, flags) => {
  expect(acceptLine(routes, broken)).toBe(`  To accept it:  waymark snapshot ${flags}`);
});
