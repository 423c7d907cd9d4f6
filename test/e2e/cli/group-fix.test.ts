import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { defineRoutes, group, resource } from 'waymark';
import { formatLock, parseLock } from '../../../src/cli/lock/format.ts';
import { compare } from '../../../src/cli/url-diff/compare.ts';
import { withGroupFixes } from '../../../src/cli/url-diff/group-fix.ts';
import { tableOf } from '../../../src/core/table/table.ts';
import { project } from '../../support/user.ts';
import { moduleOf, waymark } from './waymark.ts';

/** The different fixes, where '' stands for a break that has only its own. */
function fixes(before, after, base) {
  const [locked, table] = [before, after].map((each) => tableOf(defineRoutes(each, { base })));
  const lock = parseLock(formatLock(locked), '');
  const breaks = withGroupFixes(compare(lock, table, 'strict').breaks, lock, table);
  return [...new Set(breaks.map(({ groupMend }) => (groupMend ? `${groupMend.group} ${groupMend.line}` : '')))].sort();
}

const two = (prefix, options) => group(prefix, { home: 'GET /', item: 'GET /items/:id' }, options);
const api = (prefix, notes) => ({ api: group(prefix, { me: 'GET /me', notes: resource(notes) }) });
const json = { formats: ['json'] };

test.each([
  ['a resource', { g: resource('/a', json) }, { g: resource('/b', json) }, ["g was: '/a'"]],
  ['an inner group', api('/api', '/notes'), api('/api', '/memos'), ["api.notes was: '/api/notes'"]],
  ['an outer group', api('/api', '/notes'), api('/v2', '/notes'), ["api was: '/api'"]],
  ['a group at the root', { g: two('') }, { g: two('/b') }, ["g was: '/'"]],
  ['a group with a host', { g: two('//a.example') }, { g: two('//b.example') }, ["g was: '//a.example'"]],
  ['a second move', { g: two('/b', { was: '/a' }) }, { g: two('/c', { was: '/a' }) }, ["g was: ['/a', '/b']"]],
  ['two groups', { g: two('/a'), h: two('/b') }, { g: two('/c'), h: two('/d') }, ["g was: '/a'", "h was: '/b'"]],
  ['a group and a route', { g: two('/a'), r: '/r' }, { g: two('/b'), r: '/s' }, ['', "g was: '/a'"]],
  ['a group whose old path is taken', { g: two('/a') }, { g: two('/b'), other: 'GET /a' }, ['']],
  ['a group that narrowed too', { g: two('/a') }, { g: group('/b', { home: 'GET /', item: 'PUT /items/:id' }) }, ['']],
])('the fixes for %s', (_, before, after, expected) => {
  expect(fixes(before, after)).toEqual(expected);
  expect(fixes(before, after, '/base')).toEqual(expected);
});

test('the CLI gives a moved resource one line', async () => {
  const folder = project({ 'routes.js': moduleOf({ notes: resource('/notes') }) });
  await waymark(folder, 'snapshot');
  writeFileSync(join(folder, 'routes.js'), moduleOf({ notes: resource('/memos') }));
  const { status, stdout } = await waymark(folder, 'check');
  expect([status, stdout.match(/^broken/gm).length]).toEqual([1, 7]);
  expect(stdout.match(/Fix.*/g)).toEqual([`Fix them all, in the options of "notes":  was: '/notes'`]);
  writeFileSync(join(folder, 'routes.js'), moduleOf({ notes: resource('/memos', { was: '/notes' }) }));
  expect((await waymark(folder, 'check')).status).toBe(0);
});
