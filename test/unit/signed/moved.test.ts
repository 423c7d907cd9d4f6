import { describe, expect, test } from 'vitest';
import { createRouter, defineRoutes, group, resource, withMiddleware } from 'waymark';
import { requireSignature, signedUrl } from 'waymark/signed';
import { client, echo, handlersFor } from '../../support/app.ts';

const ACME = 'https://acme.example';
const secret = 'correct horse';
const signWith = (table, name, params, options, origin = ACME) =>
  signedUrl(origin, name, params, { routes: defineRoutes(table), secret, query: { to: 'é x' }, ...options });

/** Follows redirects, in an app whose routes all need a signature. */
function visitor(table, { carry, ...options } = {}) {
  const handlers = withMiddleware([requireSignature({ secret, ignore: ['utm_*'] })], handlersFor(table, echo));
  const send = client(createRouter(defineRoutes(table, { carry }), handlers, options));
  return async function visit(url, method = 'GET') {
    const response = await send(url, { method });
    if (response.status === 308) return visit(new URL(response.headers.get('location'), url).href, method);
    return response.status === 200 ? response.json() : response.status;
  };
}

const queryOf = (url) => new URL(url).search;

describe('a link signed before the move', () => {
  test.each([
    ['/files/:id', '/d/:id', { id: 'café/1' }],
    ['/files/:a/:b', '/d/:b/:a', { a: '1', b: '2' }],
    ['/files/:path+', '/d/:path+', { path: 'a b/c' }],
    ['/files/*', '/d/*', { 0: 'a/b' }],
    ['/files/:id{.:format(json)}?', '/d/:id{.:format(json)}?', { id: '7', format: 'json' }],
    ['/files/:id{.html}?', '/d/:id/:page?', { id: '7' }],
    ['/:lang?/files/:id', '/d/:id', { id: '7' }],
    ['//:tenant.example.com/files', '//:tenant.example.org/d', { tenant: 'a' }],
    ['//:tenant.example.com/files', '/t/:tenant', { tenant: 'a' }],
  ])('from %s to %s opens', async (was, path, params) => {
    const url = await signWith({ file: `GET ${was}` }, 'file', params, { expiresIn: 60 });
    const visit = visitor({ file: { route: `GET ${path}`, was: ['/other/:id/:a/:b/:path/:tenant/*', was] } });
    expect(await visit(url)).toEqual({ name: 'file', params });
    expect(await visit(`${url}&utm_source=mail`)).toEqual({ name: 'file', params });
    expect(await visit(`${url}&admin=1`)).toBe(403);
  });

  test('opens in a group and a resource that moved', async () => {
    const before = { admin: group('/backoffice', { log: 'GET /logs/:id' }), posts: resource('/articles') };
    const visit = visitor({
      admin: group('/admin', { log: 'GET /logs/:id' }, { was: '/backoffice' }),
      posts: resource('/posts', { was: '/articles' }),
    });
    expect(await visit(await signWith(before, 'admin.log', [7]))).toMatchObject({ name: 'admin.log' });
    expect(await visit(await signWith(before, 'posts.destroy', [7]), 'DELETE')).toMatchObject({ params: { id: '7' } });
  });

  test('opens across hosts when the app has a fixed origin, and under aliases', async () => {
    const toHost = { file: { route: 'GET //cdn.example/:id', was: '/files/:id' } };
    const url = await signWith({ file: 'GET /files/:id' }, 'file', [7]);
    expect(await visitor(toHost, { origin: ACME })(url)).toMatchObject({ name: 'file' });
    expect(await visitor(toHost)(url)).toBe(403);

    const fromHost = { file: { route: 'GET /files/:id', was: '//cdn.example/:id' } };
    const hosted = await signWith({ file: 'GET //cdn.example/:id' }, 'file', [7]);
    expect(await visitor(fromHost, { origin: ACME })(hosted)).toMatchObject({ name: 'file' });

    const local = await signWith({ file: 'GET /old' }, 'file', [], {}, 'http://a.localhost:8787');
    const aliased = { file: { route: 'GET //:tenant.example.com/new', was: '//:tenant.example.com/old' } };
    const visit = visitor(aliased, { hostAliases: { localhost: 'example.com' } });
    expect(await visit(local)).toEqual({ name: 'file', params: { tenant: 'a' } });
  });

  test('still expires', async () => {
    const url = await signWith({ file: 'GET /files/:id' }, 'file', [7], { expiresIn: -1 });
    expect(await visitor({ file: { route: 'GET /d/:id', was: '/files/:id' } })(url)).toBe(403);
  });

  test('does not open if the move dropped one of its params', async () => {
    const url = await signWith({ post: 'GET /p/:year/:slug' }, 'post', [2020, 'a']);
    expect(await visitor({ post: { route: 'GET /blog/:slug', was: '/p/:year/:slug' } })(url)).toBe(403);
  });
});

describe('its signature opens nothing else:', () => {
  test('no other value, optional param, route or origin', async () => {
    const query = queryOf(await signWith({ file: 'GET /files/:id' }, 'file', [7]));
    const table = { file: { route: 'GET /:lang(de)?/d/:id/:page?', was: '/files/:id' }, other: 'GET /o/:id' };
    const visit = visitor(table, { carry: ['lang'] });
    expect(await visit(`${ACME}/d/7${query}`)).toMatchObject({ name: 'file' });
    for (const path of ['/d/8', '/files/8', '/d/7/2', '/de/d/7', '/o/7']) {
      expect(await visit(ACME + path + query)).toBe(403);
    }
    expect(await visit(`https://other.example/d/7${query}`)).toBe(403);
  });

  test('no host but the one that its redirect leads to', async () => {
    const query = queryOf(await signWith({ file: 'GET //a.example/f/:id' }, 'file', [7]));
    const visit = visitor({ file: { route: 'GET /files/:id', was: '//a.example/f/:id' } });
    expect(await visit(`https://a.example/files/7${query}`)).toMatchObject({ name: 'file' });
    expect(await visit(`https://b.example/files/7${query}`)).toBe(403);
  });

  test.each(['GET ', ''])('a link to a live route does not pass for one to an old path (%j)', async (methods) => {
    const table = { draft: 'GET /files/new', file: { route: `${methods}/d/:id`, was: '/files/:id' } };
    const url = await signWith(table, 'draft', []);
    expect(await visitor(table)(url)).toMatchObject({ name: 'draft' });
    expect(await visitor(table)(`${ACME}/d/new${queryOf(url)}`)).toBe(403);
  });
});
