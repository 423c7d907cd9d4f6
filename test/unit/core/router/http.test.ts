import { describe, expect, test } from 'vitest';
import { createRouter, defineRoutes } from 'waymark';
import { client, contextOf, echoApp, ORIGIN, outcome } from '../../../support/app.ts';

const table = { list: 'GET /items', add: 'POST /items', save: 'PUT|PATCH /items/:id', folder: 'GET /folder/' };
const send = echoApp(table);

test('an unknown path is a 404, or what notFound says', async () => {
  const response = await send('/nothing');
  expect([response.status, await response.text()]).toEqual([404, 'Not Found']);
  const custom = echoApp(table, { notFound: ({ url }) => new Response(url.pathname, { status: 410 }) });
  expect(await (await custom('/nothing')).text()).toBe('/nothing');
  expect((await custom('/items', { method: 'PUT' })).status).toBe(405);
});

test.each([
  ['DELETE', '/items', 405, 'GET, HEAD, OPTIONS, POST'],
  ['HEAD', '/items/1', 405, 'OPTIONS, PATCH, PUT'],
  ['OPTIONS', '/items', 204, 'GET, HEAD, OPTIONS, POST'],
  ['OPTIONS', '/nothing', 404, null],
])('%s %s is a %i', async (method, path, status, allow) => {
  const response = await send(path, { method });
  expect([response.status, response.headers.get('allow')]).toEqual([status, allow]);
});

test('Allow gathers every route that matches', async () => {
  const response = await echoApp({ a: 'POST /a/b', b: 'DELETE /:x/b', c: 'PUT /a/*' })('/a/b');
  expect(response.headers.get('allow')).toBe('DELETE, OPTIONS, POST, PUT');
});

test('a route may take OPTIONS, and a method may come in lower case', async () => {
  expect(await outcome({ own: 'OPTIONS /a', get: 'GET /a' }, '/a', 'OPTIONS')).toMatchObject({ name: 'own' });
  expect(await outcome(table, '/items/1', 'patch')).toMatchObject({ name: 'save' });
});

describe('HEAD', () => {
  test.each([
    [{ winner: 'GET /m', other: '/*' }],
    [{ other: '/m', winner: 'GET /m' }],
    [{ other: 'GET /m', winner: 'HEAD /m' }],
    [{ other: 'HEAD /:x', winner: 'GET /m' }],
  ])('goes to the winner of %j', async (routes) => {
    const response = await echoApp(routes)('/m', { method: 'HEAD' });
    expect([response.headers.get('x-route'), response.body]).toEqual(['winner', null]);
  });

  test('keeps the status and headers, and cancels the body', async () => {
    let onCancel;
    const cancelled = new Promise((resolve) => {
      onCancel = () => resolve(true);
    });
    const page = async () =>
      new Response(new ReadableStream({ cancel: onCancel }), { status: 201, headers: { etag: '1' } });
    const response = await client(createRouter(defineRoutes({ page: 'GET /' }), { page }))('/', { method: 'HEAD' });
    expect([response.status, response.headers.get('etag'), response.body]).toEqual([201, '1', null]);
    expect(await cancelled).toBe(true);
  });

  test('gets no body with an error either', async () => {
    expect((await send('/nothing', { method: 'HEAD' })).body).toBe(null);
  });
});

describe('a trailing slash', () => {
  test.each([
    ['/items/?page=2', '/items?page=2'],
    ['/folder', '/folder/'],
  ])('sends %s to %s', async (path, target) => {
    const response = await send(path);
    expect([response.status, response.headers.get('location')]).toEqual([308, ORIGIN + target]);
  });

  test('is a 404 when strict', async () => {
    expect((await echoApp(table, { trailingSlash: 'strict' })('/items/')).status).toBe(404);
  });

  test.each(['//other.example/', '/\\other.example/', '///other.example/', '/%2Fother.example/a/'])(
    'never sends %s to another host',
    async (path) => {
      for (const pattern of ['/:a/:b', '/*.example', '/*/:b']) {
        const location = (await echoApp({ pattern })(path)).headers.get('location') ?? ORIGIN;
        expect(new URL(location, ORIGIN).origin).toBe(ORIGIN);
      }
    },
  );

  test("honours the router's origin", async () => {
    const response = await echoApp(table, { origin: 'https://public.example' })('/items/');
    expect(response.headers.get('location')).toBe('https://public.example/items');
  });
});

describe('methodOverride', () => {
  const forms = { get: 'GET /a', post: 'POST /a', put: 'PUT /a', patch: 'PATCH /a', remove: 'DELETE /a' };

  test.each([
    ['POST', '?_method=PUT', 'put'],
    ['POST', '?x=1&_method=patch', 'patch'],
    ['POST', '?_method=Delete#top', 'remove'],
    ['POST', '?_method=GET', 'post'],
    ['POST', '?x_method=PUT', 'post'],
    ['POST', '#?_method=PUT', 'post'],
    ['GET', '?_method=DELETE', 'get'],
  ])('routes %s %s to %s', async (method, query, name) => {
    const response = await echoApp(forms, { methodOverride: true })(`/a${query}`, { method });
    expect(response.headers.get('x-route')).toBe(name);
  });

  test('is off by default', async () => {
    expect(await outcome(forms, '/a?_method=PUT', 'POST')).toMatchObject({ name: 'post' });
  });

  test('leaves the body to the handler', async () => {
    const put = async ({ request }) => new Response(await request.text());
    const router = createRouter(defineRoutes({ put: 'PUT /a' }), { put }, { methodOverride: true });
    const response = await client(router)('/a?_method=PUT', { method: 'POST', body: '_method=DELETE' });
    expect(await response.text()).toBe('_method=DELETE');
  });
});

test("the context's url has the path that was routed, so middleware that reads it is not bypassed", async () => {
  const c = await contextOf('http://Admin.example:8787/%61dmin/caf%c3%a9?q=%61');
  expect(c.url.href).toBe('http://admin.example:8787/admin/caf%C3%A9?q=%61');
});

test('a route for OPTIONS alone hides no 405, even if it is the more specific', async () => {
  const send = echoApp({ preflight: 'OPTIONS /items/:id(\\d+)', show: 'GET /items/:id' });
  const response = await send('/items/7', { method: 'POST' });
  expect([response.status, response.headers.get('allow')]).toEqual([405, 'GET, HEAD, OPTIONS']);
});
