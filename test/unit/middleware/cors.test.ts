import { describe, expect, test } from 'vitest';
import { createRouter, defineRoutes, group, HttpError, withMiddleware } from 'waymark';
import { cors } from 'waymark/middleware';
import { client, echo, echoApp } from '../../support/app.ts';

const APP = 'https://app.example';
const routes = defineRoutes({ add: 'POST /items', item: 'GET|DELETE /items/:id', hook: '/hook', fail: 'GET /fail' });
const handlers = {
  add: echo,
  hook: echo,
  item: () => new Response('', { headers: { vary: 'Accept', 'access-control-allow-origin': '*' } }),
  fail: () => Promise.reject(new Error('down')),
};
const onError = () => new Response(null, { status: 500 });
const appWith = (options) => client(createRouter(routes, handlers, { use: [cors(options)], onError }));
const from = (origin) => ({ headers: { origin } });
const preflight = (method, headers) => ({
  method: 'OPTIONS',
  headers: { origin: APP, 'access-control-request-method': method, ...headers },
});
const granted = ({ headers }) =>
  Object.fromEntries(
    [...headers].flatMap(([name, value]) => (name.startsWith('access-control-') ? [[name.slice(15), value]] : [])),
  );

describe('a preflight', () => {
  test.each([
    ['/items', 'POST', 'POST'],
    ['/items', 'PUT', 'POST'],
    ['/items/1', 'DELETE', 'DELETE, GET, HEAD'],
    ['/hook', 'PURGE', 'DELETE, GET, HEAD, POST, PURGE'],
  ])("for %s (%s) gets the table's methods", async (path, method, methods) => {
    const response = await appWith({ origin: APP })(path, preflight(method));
    expect([response.status, granted(response)]).toEqual([204, { 'allow-origin': APP, 'allow-methods': methods }]);
  });

  test('gets the headers that it asks for, or those listed', async () => {
    const asking = preflight('POST', { 'access-control-request-headers': 'x-a' });
    const open = await appWith({ origin: APP, maxAge: 0 })('/items', asking);
    expect(granted(open)).toMatchObject({ 'allow-headers': 'x-a', 'max-age': '0' });
    expect(open.headers.get('vary')).toBe('Origin, Access-Control-Request-Method, Access-Control-Request-Headers');
    expect(granted(await appWith({ origin: APP, allowHeaders: ['x-b'] })('/items', asking))['allow-headers']).toBe(
      'x-b',
    );
  });

  test('of an unlisted origin gets nothing, and one for no route lets the request through to its 404', async () => {
    expect(granted(await appWith({ origin: 'https://b.example' })('/items', preflight('POST')))).toEqual({});
    const response = await appWith({ origin: APP })('/other', preflight('POST'));
    expect([response.status, granted(response)]).toEqual([204, { 'allow-origin': APP, 'allow-methods': 'POST' }]);
  });

  test.each([[{}], [{ rest: '/*' }]])("is handled by a group's cors, ahead of its guard, beside %j", async (others) => {
    const deny = () => Promise.reject(new HttpError(401));
    const table = { api: group('/api', { add: 'POST /items' }), closed: 'POST /closed', ...others };
    const api = withMiddleware([deny, cors({ origin: APP })], { add: echo });
    const send = client(createRouter(defineRoutes(table), { api, closed: echo, ...(others.rest && { rest: echo }) }));
    expect(granted(await send('/api/items', preflight('POST')))['allow-origin']).toBe(APP);
    expect(granted(await send('/closed', preflight('POST')))).toEqual({});
    expect((await send('/api/items', { method: 'POST', ...from(APP) })).status).toBe(401);
  });
});

test.each([
  ['/other', 404],
  ['/items', 405],
  ['/fail', 500],
])('%s, a %i, carries the headers', async (path, status) => {
  const response = await appWith({ origin: [APP], credentials: true, exposeHeaders: ['etag'] })(path, from(APP));
  expect(response.status).toBe(status);
  expect(granted(response)).toEqual({ 'allow-origin': APP, 'allow-credentials': 'true', 'expose-headers': 'etag' });
});

test.each([from('https://app.example.other.example'), from('null'), {}])(
  '%j is granted nothing, and Vary says why',
  async (init) => {
    const response = await appWith({ origin: APP, credentials: true })('/items/1', init);
    expect([granted(response), response.headers.get('vary')]).toEqual([{}, 'Accept, Origin']);
  },
);

test('a wildcard does not vary, and never goes with credentials', async () => {
  const response = await appWith({ origin: '*' })('/items/1', from(APP));
  expect([granted(response), response.headers.get('vary')]).toEqual([{ 'allow-origin': '*' }, 'Accept']);
  expect(() => cors({ origin: '*', credentials: true })).toThrow(/credentials/);
  expect(granted(await appWith({ origin: () => true, credentials: true })('/hook', from('*')))).toEqual({});
});

test('a function decides, with the context', async () => {
  const send = appWith({ origin: async (origin, c) => origin === c.env.FRONT });
  expect(granted(await send('/hook', from(APP), { FRONT: APP }))).toEqual({ 'allow-origin': APP });
  expect(granted(await send('/hook', from(APP), {}))).toEqual({});
});

test.each([
  undefined,
  { origin: `${APP}/` },
  { origin: ['*'] },
  { origin: 'https://a.*.example' },
  { origin: 'https://*' },
  { origin: 'https://user@app.example' },
  { origin: 'https://app.example:99999' },
  { origin: APP, methods: [] },
  { origin: APP, maxAge: -1 },
])('the options %j are rejected', (options) => {
  expect(() => cors(options)).toThrow(/^cors: /);
});

test.each([
  ['/items/', 'PUT', 'PUT', 308],
  ['/old', 'PUT', 'PUT', 308],
  ['/nope', 'PUT', 'PUT', 404],
  ['/items/%C3', 'PUT', 'PUT', 400],
  ['/own', 'PUT', 'OPTIONS, PUT', 200],
])('a preflight for %s (%s) gets %s, and the request then a %i', async (path, method, methods, status) => {
  const table = { items: { route: 'PUT /items', was: '/old' }, item: 'PUT /items/:id', own: 'PUT|OPTIONS /own' };
  const send = echoApp(table, { use: [cors({ origin: APP })] });
  const first = await send(path, preflight(method));
  expect([first.status, granted(first)['allow-methods']]).toEqual([204, methods]);
  const second = await send(path, { method, ...from(APP) });
  expect([second.status, granted(second)]).toEqual([status, { 'allow-origin': APP }]);
});

test('`OPTIONS /*` makes no path exist, for a preflight or a GET', async () => {
  const send = echoApp({ options: 'OPTIONS /*' }, { use: [cors({ origin: APP })] });
  expect(granted(await send('/nope', preflight('PUT')))['allow-methods']).toBe('PUT');
  expect((await send('/nope')).status).toBe(404);
});

test.each([
  ['https://*.example.com', 'https://a.example.com', true],
  ['https://*.example.com', 'https://example.com', false],
  ['https://*.example.com', 'https://a.b.example.com', false],
  ['https://*.example.com', 'http://a.example.com', false],
  ['https://*.example.com', 'https://a.example.com:8443', false],
  ['https://*.example.com', 'https://a.example.com.other.example', false],
  ['https://*.example.com', 'https://*.example.com', false],
  ['http://*.localhost:5173', 'http://a.localhost:5173', true],
  ['https://app.example:443', APP, true],
  ['http://app.example:443', 'http://app.example', false],
  ['https://App.Example', APP, true],
  ['https://bücher.example', 'https://xn--bcher-kva.example', true],
  ['https://*.bücher.example:443', 'https://a.xn--bcher-kva.example', true],
  ['capacitor://localhost', 'capacitor://localhost', true],
])('the origin %s, asked by %s: %s', async (origin, asking, isGranted) => {
  expect(granted(await appWith({ origin })('/hook', from(asking)))).toEqual(
    isGranted ? { 'allow-origin': asking } : {},
  );
});

test('with credentials, a `*` among the headers is written out', async () => {
  const send = appWith({ origin: APP, credentials: true, allowHeaders: ['*'], exposeHeaders: ['*'] });
  const asking = preflight('POST', { 'access-control-request-headers': 'authorization,x-a' });
  expect(granted(await send('/items', asking))['allow-headers']).toBe('authorization,x-a');
  expect(granted(await send('/hook', from(APP)))['expose-headers'].split(', ')).toContain('x-route');
});
