import { expect, test } from 'vitest';
import { defineRoutes, group, resource } from 'waymark';
import { openApi } from 'waymark/openapi';
import { z } from 'zod';
import { expectRouteError } from '../../support/app.ts';

const pathsOf = (table) => openApi(defineRoutes(table), { info: { title: 'T', version: '1' } }).paths;
const says = (description) => ({ description });
const signedIn = { security: [{ bearer: [] }], responses: { 401: says('Sign in'), 403: says('Not yours') } };

test("a group's `openapi` is inherited key by key and status by status, and the nearest wins", () => {
  const actions = { index: { openapi: { security: [], responses: { 200: says('All'), 403: says('Closed') } } } };
  const notes = resource('/notes', { only: ['index', 'show'], actions, openapi: { tags: ['Notes'] } });
  const paths = pathsOf({ api: group('/api', { notes }, { openapi: { ...signedIn, tags: ['API'] } }), out: 'GET /' });
  const [index, show] = [paths['/api/notes'].get, paths['/api/notes/{id}'].get];
  expect([index.security, index.tags]).toEqual([[], ['Notes']]);
  expect(index.responses).toEqual({ 200: says('All'), 401: says('Sign in'), 403: says('Closed') });
  expect(show).toMatchObject({ ...signedIn, tags: ['Notes'] });
  expect(paths['/'].get).not.toHaveProperty('security');
});

test("a group's errors neither replace a route's responses nor pass for all of them", () => {
  const table = { any: 'GET /any', own: { route: 'GET /own', responses: { 204: null, 401: z.string() } } };
  const paths = pathsOf({ api: group('', table, { openapi: signedIn }) });
  expect(Object.keys(paths['/any'].get.responses)).toEqual(['401', '403', 'default']);
  expect(paths['/own'].get.responses).toMatchObject({ 401: says('Unauthorized'), 403: says('Not yours') });
});

test('`false` hides, from either side', () => {
  const inner = group('', { a: 'GET /a', b: { route: 'GET /b', openapi: { tags: [] } } }, { openapi: signedIn });
  const paths = pathsOf({
    hidden: group('/hidden', { inner }, { openapi: false }),
    shown: group('/shown', { inner, c: { route: 'GET /c', openapi: false } }, { openapi: signedIn }),
    pages: resource('/pages', { openapi: false }),
  });
  expect(Object.keys(paths)).toEqual(['/shown/a', '/shown/b']);
});

test.each([[true], [null], [[]], [{ responses: [] }]])('%j is rejected, in a group or in its route', (openapi) => {
  expectRouteError(() => group('/a', {}, { openapi }), 'bad-pattern', /Group "\/a": `openapi`/);
  const api = group('', { a: { route: '/a', openapi } }, { openapi: signedIn });
  expectRouteError(() => pathsOf({ api }), 'bad-pattern', /"api\.a".*`openapi/);
});
