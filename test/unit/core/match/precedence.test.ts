import { expect, test } from 'vitest';
import { defineRoutes } from 'waymark';

test.each([
  ['/users/me', '/users/:id', '/users/me'],
  ['/u/:id(\\d+)', '/u/:id', '/u/1'],
  ['/u/:name.json', '/u/:id', '/u/a.json'],
  ['/u/1', '/u/:id(\\d+)', '/u/1'],
  ['/u/:id', '/u/*', '/u/1'],
  ['/u/:id', '/u/:path+', '/u/1'],
  ['/a/*', '/:x/b', '/a/b'],
  ['/:lang?/about', '/:slug', '/about'],
  ['/*/edit', '/*', '/a/b/edit'],
  ['GET /a', '/a', '/a'],
  ['/a', 'GET /:x', '/a'],
  ['//:sub.example/*', '/a', 'http://x.example/a'],
  ['//x.example/*', '//:sub.example/a', 'http://x.example/a'],
  ['GET /:x', 'POST /a', '/a'],
  ['/docs', '/docs/:path*', '/docs'],
  ['/docs', '/docs/:page?', '/docs'],
  ['/docs', '/docs/*?', '/docs'],
  ['/docs', '/docs{.html}?', '/docs'],
  ['/', '/:page?', '/'],
  ['GET /docs/:page?', '/docs', '/docs'],
  ['/*', '/*{:rest}?', '/a/b'],
  ['GET /*', '/*{:rest/}?', '/a/b'],
  ['//a.example/:id', '//a.example{.org}?/*', 'http://a.example/1'],
])('%s beats %s on %s, in either order', (winner, loser, target) => {
  expect(defineRoutes({ winner, loser }).findRoute(target).route.name).toBe('winner');
  expect(defineRoutes({ loser, winner }).findRoute(target).route.name).toBe('winner');
});

test('in a true tie, the first declared wins', () => {
  const [digits, word] = ['/:a(\\d+)', '/:b(\\w+)'];
  expect(defineRoutes({ digits, word }).findRoute('/1').route.name).toBe('digits');
  expect(defineRoutes({ word, digits }).findRoute('/1').route.name).toBe('word');
});

test('a host matches in any letter case and on any port, and nowhere else', () => {
  const routes = defineRoutes({ dashboard: 'GET //:tenant.Example.com/dashboard' });
  expect(routes.findRoute('http://Acme.example.COM:8787/dashboard').params).toEqual({ tenant: 'acme' });
  for (const target of ['/dashboard', 'http://a.b.example.com/dashboard', 'http://a.example.com.other/dashboard']) {
    expect(routes.findRoute(target), target).toBeUndefined();
  }
});

test('a dot at the end of a host changes nothing', () => {
  const routes = defineRoutes({ tenant: '//:tenant.example.com/', exact: '//other.example./' });
  expect(routes.findRoute('http://acme.example.com.:8787/').params).toEqual({ tenant: 'acme' });
  for (const host of ['other.example', 'other.example.'])
    expect(routes.findRoute(`http://${host}/`).route.name).toBe('exact');
});
