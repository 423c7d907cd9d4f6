import { expect, test } from 'vitest';
import { createRouter, defineRoutes, group, resource } from 'waymark';
import { byMember, modelLinks, namedPath } from 'waymark/models';
import { client, expectRouteError, handlersFor } from '../../support/app.ts';

const models = { teams: 'team', posts: 'post', comments: 'comment' };
const by = byMember('kind');
const [team, post, comment] = ['team', 'post', 'comment'].map((kind, at) => ({ kind, id: at + 1 }));
const blog = {
  posts: resource('/posts', { param: 'post', nested: { comments: resource('/comments', { only: ['index'] }) } }),
  comments: resource('/comments', { only: ['show'] }),
};
const routes = defineRoutes(blog);
const { pathFor } = modelLinks(routes, models, { by });

test.each([
  [new Date(0), '/posts/1970-01-01T00%3A00%3A00.000Z'],
  [{ toString: () => '65f0' }, '/posts/65f0'],
])('a key may be %s', (id, path) => {
  expect([pathFor({ ...post, id }), namedPath(routes, 'posts.show', 'id')({ id })]).toEqual([path, path]);
});

test('a query may be any that a link takes', () => {
  const form = new FormData();
  form.set('a', '1');
  for (const query of [form, new Map([['a', 1]]), [['a', 1]], new URLSearchParams('a=1'), { a: 1, b: null }]) {
    expect(pathFor(post, { z: 0, query })).toBe('/posts/2?z=0&a=1');
  }
  expect(pathFor(post, { filter: { since: new Date(0) } })).toBe(
    '/posts/2?filter%5Bsince%5D=1970-01-01T00%3A00%3A00.000Z',
  );
  for (const options of [{ a: Number.NaN }, { query: { a: Number.NaN } }, { query: 'a=1' }]) {
    expectRouteError(() => pathFor(post, options), 'bad-param');
  }
  expectRouteError(() => pathFor({ ...post, id: {} }), 'bad-param');
});

/** `urlFor`, with the context of a request to the blog under a prefix. */
async function urlForAt(prefix, carry, url, options) {
  const table = Object.fromEntries(
    Object.entries(blog).map(([name, each]) => [name, group(prefix + each.prefix, each.table)]),
  );
  const routes = defineRoutes(table, { carry });
  let context;
  const keep = (c) => {
    context = c;
    return new Response();
  };
  await client(createRouter(routes, handlersFor(table, keep), options))(url);
  return (...rest) => modelLinks(routes, models, { by }).urlFor(context, ...rest);
}

test.each(['/:lang', '/:lang(en|de)?'])('under %s, a context carries the param', async (prefix) => {
  const urlFor = await urlForAt(prefix, ['lang'], 'http://a.example/de/posts');
  const urls = [
    urlFor(post),
    urlFor('post'),
    urlFor([post, 'comment']),
    urlFor([post, comment]),
    urlFor(post, { lang: 'en' }),
  ];
  expect(urls.map((url) => new URL(url).pathname)).toEqual([
    '/de/posts/2',
    '/de/posts',
    '/de/posts/2/comments',
    '/de/comments/3',
    '/en/posts/2',
  ]);
});

test('null drops a carried param', async () => {
  const urlFor = await urlForAt('/:lang(en|de)?', ['lang'], 'http://a.example/de/posts');
  expect(urlFor(post, { lang: null })).toBe('http://a.example/posts/2');
});

test('a link stays on an alias, and a model beats a carried param', async () => {
  const options = { hostAliases: { localhost: 'example.com' } };
  const urlFor = await urlForAt('//:team.example.com', ['team'], 'http://acme.localhost:8787/posts', options);
  expect(urlFor(post)).toBe('http://acme.localhost:8787/posts/2');
  expect(urlFor([{ ...team, id: 'other' }, post, comment])).toBe('http://other.localhost:8787/comments/3');
});
