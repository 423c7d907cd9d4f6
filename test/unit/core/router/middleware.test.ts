import { describe, expect, test } from 'vitest';
import { createRouter, defineRoutes, group, HttpError, withHeaders, withMiddleware } from 'waymark';
import { client, echo, echoApp, expectRouteError, ORIGIN } from '../../../support/app.ts';

const routes = defineRoutes({ admin: group('/admin', { home: 'GET /', user: 'GET /:id' }), rest: 'GET /*' });
const stamp = async (_, next) => withHeaders(await next(), { 'x-stamp': 'yes' });

test('middleware runs from the outside in, and back', async () => {
  const log = [];
  const trace = (label) => async (_, next) => {
    log.push(`>${label}`);
    const response = await next();
    log.push(`<${label}`);
    return response;
  };
  const admin = withMiddleware([trace('b'), trace('c')], { home: echo, user: withMiddleware([trace('d')], echo) });
  const send = client(createRouter(routes, { admin, rest: echo }, { use: [trace('a')] }));
  await send('/admin/1');
  await send('/other');
  expect(log.join(' ')).toBe('>a >b >c >d <d <c <b <a >a <a');
});

test.each(['/admin', '/%61dmin', '/x/../admin', '/x/%2e%2E/admin', '/admin/.', '/x\\..\\admin', '/ad\tmin'])(
  'a guard is not skipped for %j',
  async (path) => {
    const admin = withMiddleware([() => new Response(null, { status: 401 })], { home: echo, user: echo });
    const router = createRouter(defineRoutes({ admin: group('/admin', { home: '/', user: '/*' }), rest: '/*' }), {
      admin,
      rest: echo,
    });
    expect((await router.fetch(new Request(ORIGIN + path))).status).toBe(401);
    // Deno and Bun hand over the URL as it was sent.
    expect((await router.fetch({ url: ORIGIN + path, method: 'GET' })).status).toBe(401);
  },
);

test('middleware reads the route and params before next(), and passes state on', async () => {
  const note = (c, next) => {
    c.state.seen = [c.route?.name, c.params];
    return next();
  };
  const tell = ({ state }) => Response.json(state.seen);
  const send = client(createRouter(defineRoutes({ user: '/u/:id' }), { user: tell }, { use: [note], notFound: tell }));
  expect(await (await send('/u/1')).json()).toEqual(['user', { id: '1' }]);
  expect(await (await send('/other')).json()).toEqual([null, {}]);
});

test.each([
  ['GET', '/other', 404],
  ['POST', '/a/1', 405],
  ['OPTIONS', '/a/1', 204],
  ['GET', '/a/1/', 308],
  ['GET', '/a/%', 400],
  ['GET', `/${'a'.repeat(17_000)}`, 414],
])("`use` sees the router's own responses (%#)", async (method, path, status) => {
  const response = await echoApp({ a: 'GET /a/:id' }, { use: [stamp] })(path, { method });
  expect([response.status, response.headers.get('x-stamp')]).toEqual([status, 'yes']);
});

test('`use` sees an HttpError as a response', async () => {
  const fail = () => Promise.reject(new HttpError(418, 'Short and stout'));
  const response = await client(createRouter(defineRoutes({ fail: '/' }), { fail }, { use: [stamp] }))('/');
  expect([response.status, response.headers.get('x-stamp'), await response.text()]).toEqual([
    418,
    'yes',
    'Short and stout',
  ]);
});

describe('withHeaders', () => {
  test('adds to a redirect', () => {
    const { status, headers } = withHeaders(Response.redirect(`${ORIGIN}/a`, 301), { 'x-a': '1' });
    expect([status, headers.get('location'), headers.get('x-a')]).toEqual([301, `${ORIGIN}/a`, '1']);
  });

  test('adds to a fetched response', async () => {
    const response = withHeaders(await fetch('data:text/plain,hello'), [['x-a', '1']]);
    expect([await response.text(), response.headers.get('x-a')]).toEqual(['hello', '1']);
  });

  test('keeps the status, the body and each cookie', async () => {
    const headers = [
      ['set-cookie', 'a=1; Expires=Wed, 21 Oct 2026 07:28:00 GMT'],
      ['set-cookie', 'b=2'],
      ['etag', 'old'],
    ];
    const response = withHeaders(new Response('gone', { status: 404, headers }), { 'set-cookie': 'c=3', etag: 'new' });
    expect([response.status, await response.text(), response.headers.get('etag')]).toEqual([404, 'gone', 'new']);
    expect(response.headers.getSetCookie()).toEqual([headers[0][1], 'b=2', 'c=3']);
  });

  test('leaves the original alone, which other requests may share', () => {
    const shared = new Response(null, { status: 204 });
    withHeaders(shared, { 'x-user': 'ann' });
    expect(shared.headers.has('x-user')).toBe(false);
  });
});

test('withMiddleware that is spread beside other handlers is rejected, since it would hide them', () => {
  const admin = { home: echo, user: echo };
  const start = (handlers) => () => createRouter(routes, handlers);
  expectRouteError(
    start({ rest: echo, ...withMiddleware([stamp], { admin }) }),
    'missing-handler',
    /^withMiddleware can't be spread beside the handler "rest"\. Wrap each/,
  );
  expectRouteError(
    start({ rest: echo, admin: { ...withMiddleware([stamp], admin), home: () => new Response('Public') } }),
    'missing-handler',
    /^withMiddleware at "admin" can't be spread beside the handler "home"/,
  );
});
