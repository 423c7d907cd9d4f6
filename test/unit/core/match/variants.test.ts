import { expect, test } from 'vitest';
import { defineRoutes } from 'waymark';

test.each([
  ['/:lang(en|de)?/posts/:id{.:format(json|csv)}?', '/de/posts/7.json', { lang: 'de', id: '7', format: 'json' }],
  ['/:lang(en|de)?/posts/:id{.:format(json|csv)}?', '/posts/v1.2.csv', { id: 'v1.2', format: 'csv' }],
  ['/:id{.:format(json|csv)}?', '/v1.2', { id: 'v1.2' }],
  ['/:id{.:format(json|csv)}?', '/.json', { id: '.json' }],
  ['/:id{.:format}?', '/a.b.c', { id: 'a', format: 'b.c' }],
  ['/:id([\\w.]+){.:format(json)}?', '/a.json', { id: 'a.json' }],
  ['/:name.tar.gz', '/a.tar.b.tar.gz', { name: 'a.tar.b' }],
  ['/:a-:b.json', '/--x.json', { a: '-', b: 'x' }],
  ['/:a?/x/:b?', '/x/x', { a: 'x' }],
  ['/:lang?/docs/*', '/docs/docs/a', { lang: 'docs', 0: 'a' }],
  ['/:id((?!.*\\/edit)\\w+)/*', '/a/edit', undefined],
  ['/files/:path+', '/files/a//b', undefined],
  ['/*?', '/', { 0: '' }],
])(
  '%s on %s gives the values that URLPattern does, where they could end in several places',
  (pattern, path, params) => {
    expect(defineRoutes({ route: pattern }).findRoute(path)?.params).toEqual(params);
  },
);

test('a route that the tree holds and one that it does not are ranked as any two are', () => {
  const routes = defineRoutes({
    page: '/:section/:page/:action',
    edit: '/docs/:path+/edit',
    intro: '/docs/intro/:action',
  });
  const winners = ['/docs/a/edit', '/docs/intro/edit', '/blog/a/edit'].map((path) => routes.findRoute(path).route.name);
  expect(winners).toEqual(['edit', 'intro', 'page']);
  expect(() => routes.routePath('page', ['docs', 'a', 'edit'])).toThrow(/leads to "edit"/);
});
