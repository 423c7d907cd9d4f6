import { afterEach, describe, expect, test, vi } from 'vitest';
import { createRouter, defineRoutes, withMiddleware } from 'waymark';
import { requireSignature, signedUrl } from 'waymark/signed';
import { client, handlersFor } from '../../support/app.ts';

const ACME = 'https://acme.example';
const secret = 'correct horse';
const METHODS = ['GET', 'HEAD', 'POST', 'PUT', 'DELETE'];
const files = {
  file: 'GET /files/:id',
  confirm: 'POST /files/:id',
  save: 'PUT /files/:id',
  remove: 'DELETE /files/:id',
};

const sign = (table, name, options, origin = ACME) =>
  signedUrl(origin, name, { id: 7 }, { routes: defineRoutes(table), secret, ...options });
const appOf = (table, options) =>
  client(
    createRouter(defineRoutes(table), withMiddleware([requireSignature({ secret })], handlersFor(table)), options),
  );

/** The methods by which a link reaches a handler, after any redirect. */
async function opened(table, url, options) {
  const send = appOf(table, options);
  const reaches = async (method, at = url) => {
    const { status, headers } = await send(at, { method });
    return status === 308 ? reaches(method, headers.get('location')) : status === 200;
  };
  const verdicts = await Promise.all(METHODS.map((method) => reaches(method)));
  return METHODS.filter((_, position) => verdicts[position]).join(' ');
}

afterEach(() => vi.restoreAllMocks());

test('a download link, sent as DELETE, is a 403 that says why', async () => {
  const response = await appOf(files)(await sign(files, 'file'), { method: 'DELETE' });
  expect([response.status, await response.text()]).toEqual([403, 'This link is not valid for DELETE.']);
});

test.each([
  ['file', undefined, 'GET HEAD POST'],
  ['remove', undefined, 'DELETE'],
  ['confirm', undefined, 'POST'],
  ['file', ['GET'], 'GET'],
  ['file', ['delete', 'GET', 'GET'], 'GET DELETE'],
])('a link to %s with the methods %j opens %s', async (name, methods, expected) => {
  expect(await opened(files, await sign(files, name, { methods }))).toBe(expected);
});

test.each([
  ['a route with another pattern', { other: 'DELETE /:kind/:id' }],
  ['an any-method route', { other: '/*' }],
  ['a route with a host', { other: 'PUT //acme.example/files/:id' }],
  ['the old path of a route', { other: { route: 'DELETE /trash/:id', was: '/files/:id' } }],
])('a GET link does not open %s', async (_, others) => {
  const table = { file: 'GET /files/:id', ...others };
  expect(await opened(table, await sign(table, 'file'))).not.toMatch(/PUT|DELETE/);
});

test('a GET link, made with no context, does not open a route that a host alias leads to', async () => {
  const table = { file: 'GET /files/:id', remove: 'DELETE //acme.example/files/:id' };
  const url = await sign(table, 'file', {}, 'http://localhost');
  expect(await opened(table, url, { hostAliases: { localhost: 'acme.example' } })).toBe('GET HEAD');
});

test.each([
  [{ file: '/files/:id' }, 'GET HEAD POST PUT DELETE'],
  [{ file: '/files/:id', page: 'GET /files/:id' }, 'GET HEAD POST PUT DELETE'],
  [{ file: '/files/:id', remove: 'DELETE /files/:id' }, 'GET HEAD POST PUT'],
  [{ file: 'GET|DELETE /files/:id', save: 'PUT /files/:id' }, 'GET HEAD DELETE'],
])('in %j, a link to `file` opens %s', async (table, expected) => {
  expect(await opened(table, await sign(table, 'file'))).toBe(expected);
});

test('a link keeps its methods when its routes move', async () => {
  const moved = {
    file: { route: 'GET /d/:id', was: '/files/:id' },
    remove: { route: 'DELETE /d/:id', was: '/files/:id' },
  };
  expect(await opened(moved, await sign(files, 'file'))).toBe('GET HEAD');
});

test('under methodOverride, the method that is routed counts', async () => {
  const send = appOf(files, { methodOverride: true });
  const post = async (name) => send(await sign(files, name, { query: { _method: 'DELETE' } }), { method: 'POST' });
  expect([(await post('remove')).status, (await post('file')).status]).toEqual([200, 403]);
});

test.each([
  ['v2.GET.HEAD.POST.', 'v2.DELETE.GET.HEAD.POST.'],
  ['v2.GET.HEAD.POST.', 'v2.DELETE.'],
  ['v2.GET.HEAD.POST.', 'v2.HEAD.GET.POST.'],
  ['v2.GET.HEAD.POST.', 'v2.'],
  ['v2.GET.HEAD.POST.', 'v1.'],
  ['v2.', 'v1.'],
])('a link with %s changed to %s opens nothing', async (from, to) => {
  const url = await sign(files, 'file');
  expect(url).toContain(from);
  expect(await opened(files, url.replace(from, to))).toBe('');
});

test("a query key named `methods` is the app's own", async () => {
  expect(await opened(files, await sign(files, 'file', { query: { methods: 'DELETE' } }))).toBe('GET HEAD POST');
});

test.each([['GET'], [[]], [['*']], [['GET,PUT']], [['GET.PUT']], [[1]], [null]])(
  '%j is no list of methods',
  async (methods) => {
    await expect(sign(files, 'file', { methods })).rejects.toThrow(/"file".*`methods` is .*\['GET'\]/);
  },
);

// Links like these have been sent out, so these rows never change. They were worked out from docs/formats.md.
describe.each([
  [`${ACME}/files/7?signature=v2.GET.8C3apHN2hVIKH9dfDydTEdiXpFdgEy4B3R7wLHBImo0`, { methods: ['GET'] }],
  [
    `${ACME}/files/7?a=%C3%A9&expires=4102444800&signature=v2.GET.HEAD.POST.BWJkfkFM2V7p4TXGgKR0c483SUjYnf7Sdcp6Nb_mavU`,
    { expiresIn: 800, query: { a: 'é' } },
  ],
])('the version 2 vector %s', (url, options) => {
  test('opens', async () => {
    expect(await opened(files, url)).toMatch(/^GET/);
  });

  test('is what signedUrl makes', async () => {
    vi.spyOn(Date, 'now').mockReturnValue(4_102_444_000_000);
    expect(await sign(files, 'file', options)).toBe(url);
  });
});
