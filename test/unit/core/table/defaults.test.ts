import { describe, expect, test } from 'vitest';
import { createRouter, defineRoutes, group, resource, withMiddleware } from 'waymark';
import { validator } from 'waymark/contract';
import { tidyUrls } from 'waymark/middleware';
import { modelLinks, namedPath } from 'waymark/models';
import { openApi } from 'waymark/openapi';
import { requireSignature, signedUrl } from 'waymark/signed';
import { z } from 'zod';
import { client, expectRouteError, ORIGIN } from '../../../support/app.ts';
import { site } from '../../../support/site.ts';

const table = {
  about: 'GET /:lang(en|de)?/about',
  faq: { route: 'GET /:lang(en|de)/faq', was: '/faq' },
  page: 'GET /:lang(en|de)?/:slug?',
  posts: 'GET /:lang(en|de)?/posts/:page(\\d+)?',
};
const options = { defaults: { lang: 'en', page: 1 }, carry: ['lang'] };
const { routes, visit } = site(table, options, { use: [tidyUrls()] });

test.each([
  ['about', undefined, '/about'],
  ['about', { lang: 'en' }, '/about'],
  ['about', { lang: null }, '/about'],
  ['about', ['de'], '/de/about'],
  ['faq', undefined, '/en/faq'],
  ['faq', { lang: null }, '/en/faq'],
  ['page', {}, '/'],
  ['page', { slug: 'de' }, '/en/de'],
  ['posts', { page: 1 }, '/posts'],
  ['posts', [null, 2], '/posts/2'],
])('the link to %s with %j is %s', (name, params, path) => {
  expect(routes.routePath(name, params)).toBe(path);
  expect(routes.routePath(name, params, { allowShadowed: true })).toBe(path);
});

test('only the default that sets a link apart is written', () => {
  const { routePath } = defineRoutes(
    { posts: table.posts, all: 'GET /:lang(en|de)/posts', bare: 'GET /posts' },
    options,
  );
  expect(routePath('posts')).toBe('/posts/1');
});

test.each([
  ['/about', { name: 'about', params: { lang: 'en' } }],
  ['/en/about', { name: 'about', params: { lang: 'en' } }],
  ['/de/posts', { name: 'posts', params: { lang: 'de', page: '1' } }],
  ['/faq', '/en/faq'],
  ['/en/POSTS/2', '/posts/2'],
])('%s gives %j', async (path, expected) => {
  expect(await visit(path)).toEqual(expected);
});

test('findRoute and a schema get the default', async () => {
  expect(routes.findRoute('/about').params).toEqual({ lang: 'en' });
  const checked = defineRoutes(
    { list: { route: 'GET /list/:page?', params: z.object({ page: z.number() }) } },
    { defaults: { page: 1 } },
  );
  const app = createRouter(checked, { list: (c) => Response.json(c.params) }, { validate: validator() });
  expect(await (await client(app)('/list')).json()).toEqual({ page: 1 });
});

test('a carried value beats the default, and null beats both', async () => {
  const links = (c) => Response.json([c.routePath('about'), c.routePath('about', { lang: null }), c.routePath('faq')]);
  const { visit } = site(table, options, { use: [links] });
  expect(await visit('/de/about')).toEqual(['/de/about', '/about', '/de/faq']);
});

test('links to models use it', () => {
  class Post {
    id = 7;
  }
  const blog = defineRoutes(
    { posts: resource('/:lang(en|de)/posts'), post: 'GET /p/:id/:lang' },
    { defaults: { lang: 'en' } },
  );
  const { pathFor } = modelLinks(blog, { posts: Post });
  expect([pathFor(new Post()), pathFor(Post, { lang: 'de' })]).toEqual(['/en/posts/7', '/de/posts']);
  expect(namedPath(blog, 'post', 'id', 'lang')([new Post()])).toBe('/p/7/en');
});

test("a host's default is its server variable's", () => {
  const regional = defineRoutes({ home: 'GET //:region(eu|us).example.com/' }, { defaults: { region: 'us' } });
  const document = openApi(regional, { info: { title: 'A', version: '1' } });
  expect(regional.routeUrl('home')).toBe('https://us.example.com/');
  expect(document.paths['/'].get.servers[0].variables.region.default).toBe('us');
});

describe('a link that was signed before there was a default', () => {
  const secret = 'only for tests';
  const file = { route: 'GET /:lang(en|de)?/files/:id', was: ['/:lang(en|de)?/f/:id', '/d/:id'] };
  const guarded = site({ file }, { defaults: { lang: 'en' } }, {}, (all) =>
    withMiddleware([requireSignature({ secret })], all),
  );
  const signAt = (path) => signedUrl(ORIGIN, 'any', {}, { routes: defineRoutes({ any: `GET ${path}` }), secret });

  test.each(['/files/7', '/en/files/7', '/f/7', '/en/f/7', '/d/7'])(
    'at %s opens, and opens nothing else',
    async (path) => {
      const url = await signAt(path);
      expect(await guarded.follow(url)).toEqual({ name: 'file', params: { lang: 'en', id: '7' } });
      for (const other of ['/de/files/7', '/files/8'])
        expect(await guarded.follow(other + new URL(url).search)).toBe(403);
    },
  );

  test('opens where a browser remembers that it was redirected to', async () => {
    const { search } = new URL(await signAt('/en/f/7'));
    expect(await guarded.visit(`/en/files/7${search}`)).toMatchObject({ name: 'file' });
  });
});

test.each([
  [{ lang: 'fr' }, /"about".*default of "lang" is "fr", which doesn't match \(en\|de\)/],
  [{ lang: 'en', pgae: 1 }, /no route has such a param. Did you mean "page"/],
  [{ slug: '' }, /default of "slug" is ""/],
  [{ slug: '..' }, /default of "slug" is "\.\."/],
  [{ slug: null }, /default of "slug" is null/],
  [new Map(), /`defaults` is a Map/],
])('the defaults %o are a bad pattern', (defaults, message) => {
  expectRouteError(() => defineRoutes(table, { defaults }), 'bad-pattern', message);
});

test('a route has at most eight optional params with a default', () => {
  const names = [...'abcdefghi'];
  const defaults = Object.fromEntries(names.map((name) => [name, 'x']));
  const many = { many: group('/', { all: names.map((name) => `/:${name}?`).join('') }) };
  expectRouteError(() => defineRoutes(many, { defaults }), 'bad-pattern', /at most 8/);
});
