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
  ['/issues/new{.:format}?', '/issues/:id{.:format}?', '/issues/new.json'],
  ['/posts/feed.:format(json)', '/posts/:id{.:format(json|csv)}?', '/posts/feed.json'],
  ['/:id.json', '/:id.:format', '/7.json'],
  ['/:id(\\d+).:format', '/:slug.:format', '/7.json'],
  ['/v:major(\\d+)', '/:version(v\\d+)', '/v1'],
  ['/:path+/new.:format', '/:path+/:id.:format', '/a/b/new.json'],
  ['/new.:format', 'GET /:id.:format', '/new.json'],
  ['/:lang?/new.:format', '/:id.:format', '/new.json'],
  ['/:id.:format/edit', '/new.:format/:action', '/new.json/edit'],
  ['//eu-:name.example/', '//:region-:name.example/', 'http://eu-a.example/'],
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

test.each([
  ['/v:version', '/:name.json', '/v1.json'],
  ['/search.:format', '/:id.:format(json|csv)', '/search.json'],
  ['/*', '/*/*', '/a/b'],
])('%s and %s tie on %s', (one, other, path) => {
  expect(defineRoutes({ one, other }).findRoute(path).route.name).toBe('one');
  expect(defineRoutes({ other, one }).findRoute(path).route.name).toBe('other');
});

test('a route that another beats by its characters is out, even if it would beat a third', () => {
  // By pairs, `any` beats `named`, `named` beats `third` by its method, and `third` ties with `any`.
  const entries = Object.entries({ named: 'GET /:id.:format', any: '/:id.json', third: '/v:version' });
  for (const order of ['012', '021', '102', '120', '201', '210']) {
    const table = Object.fromEntries([...order].map((at) => entries[at]));
    const firstOfTheRest = Object.keys(table).find((name) => name !== 'named');
    expect(defineRoutes(table).findRoute('/v1.json').route.name, order).toBe(firstOfTheRest);
  }
});

test('a link follows the ranking of mixed segments, in either order', () => {
  const [show, create] = ['GET /issues/:id{.:format}?', 'GET /issues/new{.:format}?'];
  for (const routes of [defineRoutes({ show, create }), defineRoutes({ create, show })]) {
    expect(routes.routePath('create', { format: 'json' })).toBe('/issues/new.json');
    expect(() => routes.routePath('show', { id: 'new', format: 'json' })).toThrow('leads to "create"');
  }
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
