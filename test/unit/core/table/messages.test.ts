import { expect, test } from 'vitest';
import { createRouter, defineRoutes, HttpError, problemJson, resource } from 'waymark';
import { debugRoutes } from 'waymark/debug';
import { echo, echoApp } from '../../../support/app.ts';

const routes = defineRoutes({
  widget: 'GET /widgets/:id',
  file: 'GET /:name.:ext',
  posts: resource('/posts', { only: ['create', 'show'] }),
  tenant: 'GET //:tenant.example.com/',
});
const one = defineRoutes({ widget: 'GET /widgets/:id' });

test.each([
  [() => routes.routePath('wigdet'), 'Unknown route "wigdet". Did you mean "widget"?'],
  [() => routes.routePath('show'), 'Did you mean "posts.show"?'],
  [() => routes.routePath('zebra'), 'Unknown route "zebra". Pass a name from the table.'],
  [() => routes.routePath('widget', { ID: 1 }), 'param "id" is missing. It got "ID". Did you mean "id"?'],
  [() => routes.routePath('widget', { id: '' }), 'param "id" is empty. Pass a value, or make it optional with ":id?"'],
  [() => routes.routePath('widget', { id: '..' }), 'param "id" is "..", and a URL can\'t hold'],
  [() => routes.routePath('widget', { id: () => 1 }), 'param "id" is a function. Pass a string'],
  [() => routes.routePath('widget', { id: 'a'.repeat(20_000) }), 'over 16384 characters. Pass shorter values.'],
  [() => routes.routePath('file', ['a.b', 'c']), 'would arrive with the params {"name":"a","ext":"b.c"}'],
  [() => routes.routePath('tenant', ['A b']), 'is no hostname'],
  [() => routes.routePath('posts.show', ['create']), 'leads to "posts.create" (GET /posts/create). Use another value'],
  [() => routes.routeUrl('widget', [1]), 'routeUrl("widget") needs an origin. Pass { origin: '],
  [() => defineRoutes({ a: 'GET posts' }), 'a path needs a leading /. Write /posts.'],
  [() => defineRoutes({ a: 'GET https://a.example/b' }), 'a route has no scheme. Write //a.example/b.'],
  [() => defineRoutes({ a: 'GET /search?q=:q' }), 'A pattern has no query'],
  [() => defineRoutes({ a: { route: '/', bdoy: 1 } }), 'Did you mean "body"?'],
  [() => defineRoutes({ a: undefined }), 'but got undefined.'],
  [() => resource('/a', { only: ['destory'] }), 'Did you mean "destroy"?'],
  [() => createRouter(one, { wigdet: echo }), 'There is a handler "wigdet". Did you mean "widget"?'],
  [() => createRouter(one, { widget: echo }, { onErorr: echo }), 'Did you mean "onError"?'],
  [() => createRouter(one, { widget: echo }, { use: [echo, undefined] }), 'item 1 is undefined'],
])('a message says what was given and what to do (%#)', (mistake, message) => {
  expect(mistake).toThrow(message);
});

test.each([
  ['/a/:slug?', '', 'is empty. Pass a value, or leave it out.'],
  ['/a/:path*', '', 'is empty. Pass a value, or leave it out.'],
  ['/:lang(en|de)?/a', '', 'is empty. Pass a value, or leave it out.'],
  ['/a/:path+', '', 'make it optional with ":path*"'],
  ['/a/:id(\\d+)', '', 'make it optional with ":id(\\d+)?"'],
  ['//:tenant.example.com/', '', 'is empty. Pass a value.'],
  ['/a/:path+', ['a', '', 'b'], 'has an empty item'],
  ['/a/:ids(\\d+)+', ['1', 'x'], 'is "x", which doesn\'t match (\\d+). Pass a value that does.'],
  ['/a/:name(\\p{L}+)', 'köln', 'A regex sees the value escaped, as "k%C3%B6ln"'],
  ['/a/:names(\\p{L}+)+', ['bonn', 'köln'], 'A regex sees the value escaped, as "k%C3%B6ln"'],
  ['/a/:name([\\w ]+)', 'a b', 'A regex sees the value escaped, as "a%20b"'],
  ['/a/:name(\\d+)', 'köln', 'Pass a value that does.'],
  ['//:city(\\p{L}+).example/', 'köln', 'pass its xn-- form'],
])('the advice for %s with %j fits the param', (pattern, value, advice) => {
  expect(() => defineRoutes({ a: pattern }).routePath('a', [value])).toThrow(advice);
});

test('an empty wildcard is not blamed for another param', () => {
  expect(() => defineRoutes({ a: '/:id/*' }).routePath('a', ['..', ''])).toThrow('param "id" is ".."');
});

test('a value in a message stays on one line', () => {
  expect(() => defineRoutes({ a: '/:id(\\d+)' }).routePath('a', ['1\nforged'])).toThrow('"1\\nforged"');
});

test("a problem's title is the phrase of its status", async () => {
  expect(await problemJson(new HttpError(429)).json()).toMatchObject({ title: 'Too Many Requests' });
});

test('a param in braces loads as fixed text, and the near misses point to the colon', async () => {
  const send = echoApp({ post: 'GET /posts/{id}' }, { use: [debugRoutes({ allow: () => true })] });
  expect([(await send('/posts/id')).status, (await send('/posts/7')).status]).toEqual([200, 404]);
  expect((await (await send('/__routes?match=/posts/7')).json()).lost).toEqual([
    { name: 'post', reason: 'braces', detail: '{id} matches only the text "id". For a param, write :id' },
  ]);
});
