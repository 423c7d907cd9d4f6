import { describe, expect, test } from 'vitest';
import { createRouter, defineRoutes, group, HttpError, withMiddleware } from 'waymark';
import { cors } from 'waymark/middleware';
import { client, echo } from '../../support/app.ts';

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

  test('of a stranger gets nothing, and one for no route a 404', async () => {
    expect(granted(await appWith({ origin: 'https://b.example' })('/items', preflight('POST')))).toEqual({});
    expect((await appWith({ origin: APP })('/other', preflight('POST'))).status).toBe(404);
  });

  test.each([[{}], [{ rest: '/*' }]])(
    "is answered by a group's cors, ahead of its guard, beside %j",
    async (others) => {
      const deny = () => Promise.reject(new HttpError(401));
      const table = { api: group('/api', { add: 'POST /items' }), closed: 'POST /closed', ...others };
      const api = withMiddleware([deny, cors({ origin: APP })], { add: echo });
      const send = client(createRouter(defineRoutes(table), { api, closed: echo, ...(others.rest && { rest: echo }) }));
      expect(granted(await send('/api/items', preflight('POST')))['allow-origin']).toBe(APP);
      expect(granted(await send('/closed', preflight('POST')))).toEqual({});
      expect((await send('/api/items', { method: 'POST', ...from(APP) })).status).toBe(401);
    },
  );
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
  { origin: APP, methods: [] },
  { origin: APP, maxAge: -1 },
])('the options %j are refused', (options) => {
  expect(() => cors(options)).toThrow(/^cors: /);
});
