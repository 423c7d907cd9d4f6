import { describe, expect, test, vi } from 'vitest';
import { createRouter, defineRoutes, group, problemJson, resource, withMiddleware } from 'waymark';
import { client, echo, echoApp, expectRouteError, ORIGIN } from '../../../support/app.ts';

const post = { route: 'GET|PUT /blog/:slug', was: ['/posts/:slug', '/p/:year/:slug'] };

/** The `Location` of a 308, or any other status. */
async function destination(table, url, method = 'GET', options = {}) {
  const response = await echoApp(table, options)(url, { method });
  return response.status === 308 ? response.headers.get('location').replace(ORIGIN, '') : response.status;
}

describe('an old path', () => {
  test.each([
    ['GET', '/posts/a', '/blog/a'],
    ['HEAD', '/posts/a', '/blog/a'],
    ['PUT', '/p/2020/a', '/blog/a'],
    ['GET', '/posts/caf%c3%a9%2F1', '/blog/caf%C3%A9%2F1'],
    ['GET', '/posts/a?b=1&b=%2f+&c', '/blog/a?b=1&b=%2f+&c'],
    ['DELETE', '/posts/a', 405],
    ['OPTIONS', '/posts/a', 204],
    ['GET', '/posts/%C3', 400],
  ])('%s %s gives %s', async (method, url, expected) => {
    expect(await destination({ post }, url, method)).toBe(expected);
  });

  test('may be one string, and serves any method if its route does', async () => {
    expect(await destination({ hook: { route: '/hook', was: '/old' } }, '/old', 'PATCH')).toBe('/hook');
  });

  test('fills what is optional only if it has it', async () => {
    const table = { list: { route: 'GET /list/:page?', was: ['/all', '/page/:page'] } };
    expect([await destination(table, '/all'), await destination(table, '/page/2')]).toEqual(['/list', '/list/2']);
  });

  test('runs `use`, but no guard or handler', async () => {
    const [use, guard, handler] = [vi.fn((_, next) => next()), vi.fn((_, next) => next()), vi.fn(echo)];
    const app = createRouter(defineRoutes({ post }), { post: withMiddleware([guard], handler) }, { use: [use] });
    expect((await client(app)('/posts/a')).status).toBe(308);
    expect([use, guard, handler].map((step) => step.mock.calls.length)).toEqual([1, 0, 0]);
  });

  test('is a 404, as any other is, for a value that no longer fits', async () => {
    const table = { post: { route: 'GET /blog/:id(\\d+)', was: '/posts/:id' } };
    expect([await destination(table, '/posts/7'), await destination(table, '/posts/x')]).toEqual(['/blog/7', 404]);
    expect(await destination(table, '/posts/x', 'GET', { notFound: () => new Response('', { status: 410 }) })).toBe(
      410,
    );
    expect(await (await echoApp(table, { renderError: problemJson })('/posts/x')).json()).toMatchObject({
      status: 404,
    });
  });

  test('never leads to another route, or to another site', async () => {
    expect(await destination({ post, draft: 'GET /blog/new' }, '/posts/new')).toBe(404);
    expect(await destination({ page: { route: 'GET /*', was: '/old/*' } }, '/old//other.example')).toBe(404);
  });

  test('lies under `base`, and under no prefix of a group', async () => {
    const table = { admin: group('/admin', { log: { route: 'GET /logs', was: '/logs' } }) };
    expect(await destination(table, '/app/logs', 'GET', { base: '/app' })).toBe('/app/admin/logs');
    expect(await destination(table, '/logs', 'GET', { base: '/app' })).toBe(404);
  });

  test('may name a host, or lead to one', async () => {
    const table = {
      shop: { route: 'GET //shop.example/:item', was: ['/shop/:item', '//store.example/i/:item'] },
      team: { route: 'GET /teams/:team', was: '//:team.example.com/' },
    };
    expect(await destination(table, '/shop/a')).toBe('http://shop.example/a');
    expect(await destination(table, 'https://store.example/i/a')).toBe('https://shop.example/a');
    expect(await destination(table, '/i/a')).toBe(404);
    const origin = 'https://example.com';
    expect(await destination(table, 'https://a.example.com/', 'GET', { origin })).toBe(`${origin}/teams/a`);
  });

  test('ranks as any route does', async () => {
    const table = { post, draft: 'GET /posts/new', rest: 'GET /*' };
    expect([await destination(table, '/posts/new'), await destination(table, '/posts/a')]).toEqual([200, '/blog/a']);
  });

  test('shadows a link that would land on it', () => {
    const routes = defineRoutes({ page: 'GET /:page', about: { route: 'GET /company/about', was: '/about' } });
    expectRouteError(() => routes.routePath('page', ['about']), 'shadowed', /"about"/);
    expect(routes.routePath('page', ['other'])).toBe('/other');
  });

  test('is found and listed under its route, and never linked to', () => {
    const routes = defineRoutes({ post });
    expect(routes.findRoute('/posts/a')).toMatchObject({ route: { name: 'post' }, params: { slug: 'a' } });
    expect(routes.listRoutes()).toMatchObject([{ name: 'post', path: '/blog/:slug', was: post.was }]);
    expect(routes.routePath('post', ['a'])).toBe('/blog/a');
  });
});

test.each([
  [{ post: { route: 'GET /blog/:slug', was: '/posts/:id' } }, 'bad-pattern', /needs "slug"/],
  [{ post: { route: 'GET //:tenant.example/a', was: '/a' } }, 'bad-pattern', /needs "tenant"/],
  [{ post: { route: 'GET /a', was: 'GET /b' } }, 'bad-pattern', /takes no method/],
  [{ post: { route: 'GET /a', was: 'b' } }, 'bad-pattern', /leading \//],
  [{ post: { route: 'GET /a', was: [7] } }, 'bad-pattern', /"post"/],
  [{ post: { route: 'GET /a', was: '/a' } }, 'duplicate-route', /repeats "post"/],
  [{ post, live: 'GET /posts/:id' }, 'duplicate-route', /repeats "post"/],
  [{ live: 'GET /posts/:id', post }, 'duplicate-route', /repeats "live"/],
])('%j is a %s', (table, code, message) => {
  expectRouteError(() => defineRoutes(table), code, message);
});

test('a group and a resource move with all that is in them', async () => {
  const table = {
    admin: group('/admin', { home: 'GET /', logs: resource('/logs') }, { was: '/backoffice' }),
    posts: resource('/posts', { formats: ['json'], was: '/articles' }),
  };
  expect(await destination(table, '/backoffice')).toBe('/admin');
  expect(await destination(table, '/backoffice/logs/7', 'DELETE')).toBe('/admin/logs/7');
  expect(await destination(table, '/articles/create')).toBe('/posts/create');
  expect(await destination(table, '/articles/7.json?a=1')).toBe('/posts/7.json?a=1');
});
