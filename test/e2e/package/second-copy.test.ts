/* The packed waymark is a second copy beside the one that tests import, as when a library brings its own. */

import { join } from 'node:path';
import { expect, inject, test } from 'vitest';
import { createRouter, defineRoutes, HttpError, problemJson, RouteError } from 'waymark';
import { InputError } from 'waymark/contract';
import { cors } from 'waymark/middleware';
import { client, echo, ORIGIN } from '../../support/app.ts';

const DUPLICATE = /another installed copy of waymark.*npm ls waymark/;
const entries = ['core/index', 'contract/index', 'links/index', 'middleware/index'];
const load = (entry) => import(join(inject('installed').folder, `node_modules/waymark/dist/${entry}.js`));
const other = Object.assign({}, ...(await Promise.all(entries.map(load))));

const table = { item: 'GET /items/:id' };
const onError = (error) => new Response(error.message, { status: 500 });
const ask = (item, options, init) =>
  client(createRouter(defineRoutes(table), { item }, { onError, ...options }))('/items/7', init);
const throwing = (thrown) => () => {
  throw thrown;
};

test('an HttpError gives its status and headers, through renderError', async () => {
  expect(other.HttpError).not.toBe(HttpError);
  const error = new other.HttpError(401, 'Sign in', { headers: { 'www-authenticate': 'Bearer' } });
  const response = await ask(throwing(error), { renderError: problemJson });
  expect([response.status, response.headers.get('www-authenticate')]).toEqual([401, 'Bearer']);
  expect((await response.json()).detail).toBe('Sign in');
});

test("another library's HttpError is still a failure", async () => {
  const upstream = Object.assign(new Error('Bad token'), { name: 'HttpError', status: 401, headers: new Headers() });
  expect((await ask(throwing(upstream))).status).toBe(500);
});

test('instanceof takes the same class of either copy, and no other', () => {
  class Gone extends HttpError {}
  class TheirGone extends other.HttpError {}
  const classesOf = (value) => [HttpError, InputError, RouteError, Gone].filter((type) => value instanceof type);
  expect(classesOf(new other.HttpError(400))).toEqual([HttpError]);
  expect(classesOf(new other.InputError([]))).toEqual([HttpError, InputError]);
  expect(classesOf(new other.RouteError('bad-param', ''))).toEqual([RouteError]);
  expect(classesOf(new TheirGone(410))).toEqual([HttpError]);
  expect(classesOf(new Gone(410))).toEqual([HttpError, Gone]);
  expect([null, undefined, 'text', Object.create(null), new Error()].flatMap(classesOf)).toEqual([]);
});

test('guards run, and a preflight passes them by', async () => {
  const signedIn = other.guard(({ request }) => {
    if (!request.headers.has('authorization')) throw new other.HttpError(401);
  });
  const item = other.withMiddleware([cors({ origin: '*' }), signedIn], echo);
  const preflight = { method: 'OPTIONS', headers: { origin: ORIGIN, 'access-control-request-method': 'GET' } };
  expect((await ask(item)).status).toBe(401);
  expect((await ask(item, {}, { headers: { authorization: 'yes' } })).status).toBe(200);
  expect((await ask(item, {}, preflight)).headers.get('access-control-allow-origin')).toBe('*');
});

test('a thrown redirect is sent', async () => {
  const inner = other.createRouter(other.defineRoutes(table), { item: (c) => other.redirect(c, 'item', [8]) });
  const response = await ask(throwing(await client(inner)('/items/7')));
  expect([response.status, response.headers.get('location')]).toEqual([302, `${ORIGIN}/items/8`]);
});

test('a context is an error that names the duplicate', async () => {
  expect(await (await ask((c) => other.redirect(c, 'item', [8]))).text()).toMatch(DUPLICATE);
});

test('a table routes and links', async () => {
  const routes = other.defineRoutes({
    file: 'GET /:lang(en|de)?/files/:path+{.:format}?',
    item: 'GET //:shop.example/:id',
  });
  const self = (c) => new Response(c.routeUrl(c.route.name, c.params));
  const send = client(createRouter(routes, { file: self, item: self }));
  for (const url of [`${ORIGIN}/de/files/a/b`, 'http://acme.example/7'])
    expect(await (await send(url)).text()).toBe(url);
  expect((await send('/files/a', { method: 'PUT' })).status).toBe(405);
});

test('a table of a version that stores it differently is an error that names the duplicate', () => {
  const older = { ...defineRoutes(table), [Symbol.for('waymark.index')]: { all: [] } };
  expect(() => createRouter(older, { item: echo })).toThrow(DUPLICATE);
});
