import { describe, expect, test } from 'vitest';
import { createRouter, defineRoutes, group } from 'waymark';
import { contextOf, echo, expectRouteError } from '../../../support/app.ts';

const table = { root: 'GET /', widgets: 'GET /widgets', widget: 'GET /widgets/:widget-id' };
const routes = defineRoutes(table);
const pathsOf = (list) => list.map(({ path }) => path);

describe("Raven's calls", () => {
  test('make paths with no handler or router in sight', () => {
    const { routePath } = routes;
    expect(routePath('widgets')).toBe('/widgets');
    expect(routePath('widget', { 'widget-id': 'xyz' })).toBe('/widgets/xyz');
  });

  test('make URLs at the origin being served', async () => {
    const { routeUrl } = await contextOf('http://acme.example.com/', { table });
    expect(routeUrl('widget', { 'widget-id': 'xyz' })).toBe('http://acme.example.com/widgets/xyz');
  });

  test('reject one name for two routes', () => {
    expectRouteError(() => defineRoutes({ 'a.b': '/1', a: group('', { b: '/2' }) }), 'duplicate-name', /"a\.b"/);
  });

  test('reject a route without a handler', () => {
    expectRouteError(() => createRouter(routes, { root: echo, widgets: echo }), 'missing-handler', /"widget" \(GET/);
  });

  test('list routes by whole segments', () => {
    expect(pathsOf(routes.listRoutes('/'))).toEqual(['/', '/widgets', '/widgets/:widget-id']);
    expect(routes.listRoutes()).toHaveLength(3);
    expect(routes.listRoutes('/widgets')).toHaveLength(2);
    expect(routes.listRoutes('/widgets/')).toHaveLength(2);
    expect(routes.listRoutes('/wid')).toEqual([]);
  });

  test('find a route', () => {
    expect(routes.findRoute('/widgets/xyz')).toMatchObject({
      route: { name: 'widget' },
      params: { 'widget-id': 'xyz' },
    });
  });
});

test.each([
  '/widgets/xyz?a=/b#c',
  'widgets/xyz',
  'https://u:p@a.example:8/widgets/xyz',
  new URL('http://a/widgets/xyz'),
])('findRoute takes %s', (target) => {
  expect(routes.findRoute(target, 'get').params).toEqual({ 'widget-id': 'xyz' });
});

test('findRoute reads a URL as a URL, whatever the routes', () => {
  expect(defineRoutes({ all: '/:first?{*}' }).findRoute('http://a.example/b').params).toEqual({ first: 'b', 0: '' });
});

test('findRoute finds nothing for another method, a malformed escape or too long a path', () => {
  expect(routes.findRoute('/widgets', 'POST')).toBeUndefined();
  expect(routes.findRoute('/widgets/%')).toBeUndefined();
  expect(routes.findRoute(`/widgets/${'a'.repeat(16_384)}`)).toBeUndefined();
});

test('a listing tells all about a route, and cannot be changed', () => {
  const meta = { cache: 60 };
  const [any, full] = defineRoutes({
    full: { route: 'PUT|PATCH //:tenant.example.com/b/:id', doc: 'Doc', meta },
    any: '/a',
  }).listRoutes();
  expect({ ...any }).toStrictEqual({ name: 'any', methods: ['*'], path: '/a', params: [] });
  expect({ ...full }).toStrictEqual({
    name: 'full',
    methods: ['PUT', 'PATCH'],
    path: '/b/:id',
    host: ':tenant.example.com',
    params: ['tenant', 'id'],
    doc: 'Doc',
    meta,
  });
  expect(() => full.methods.push('GET')).toThrow(TypeError);
});

test('groups nest names, paths, params and hosts, under the base', () => {
  const inner = group('/:team/', { home: 'GET /', flat: group('', { user: 'GET /u/:id' }) });
  const nested = defineRoutes(
    { site: group('//:tenant.example.com/t', { team: inner }), root: '/' },
    { base: '/app/' },
  );
  expect(nested.listRoutes().map(({ name, host, path }) => [name, host, path])).toEqual([
    ['root', undefined, '/app'],
    ['site.team.home', ':tenant.example.com', '/app/t/:team'],
    ['site.team.flat.user', ':tenant.example.com', '/app/t/:team/u/:id'],
  ]);
});

test.each([
  ['GET /a/:x', 'GET|POST /a/:y'],
  ['/a/:x?', '/a/:y?'],
  ['/{:x}', '/:y'],
  ['/{:x}/:n(\\d+)', '/:y/:n(\\d+)'],
  ['GET /a/*', 'GET /a/:rest(.*)'],
  ['GET /café', 'GET /caf%c3%a9'],
  ['GET //:a.example/', 'GET //:b.example/'],
])('%s and %s are one route', (first, second) => {
  expectRouteError(() => defineRoutes({ first, second }), 'duplicate-route', /"second".*"first"/);
});

test.each([
  ['GET /a/:x', 'POST /a/:y'],
  ['GET /a', '/a'],
  ['GET /a/:x', 'GET /a/:x(\\d+)'],
  ['GET //a.example/', 'GET /'],
])('%s and %s are two routes', (first, second) => {
  expect(defineRoutes({ first, second }).listRoutes()).toHaveLength(2);
});

test.each([
  ['no text', { a: undefined }],
  ['a handler in place of a route', { a: () => {} }],
  ['a nested object without group()', { a: { b: '/b' } }],
  ['a misspelt key', { a: { route: '/a', docs: 'Doc' } }],
  ['a method in a prefix', { a: group('GET /a', { b: '/b' }) }],
  ['two hosts', { a: group('//a.example', { b: '//b.example/' }) }],
])('a table with %s is rejected', (_, bad) => {
  expectRouteError(() => defineRoutes(bad), 'bad-pattern', /"a/);
});

test.each([undefined, 'GET /'])('%s is no table', (bad) => {
  expectRouteError(() => defineRoutes(bad), 'bad-pattern', /by name/);
});

test.each([5, 'app', '/:lang', 'https://a.example/app'])('the base %s is rejected', (base) => {
  expectRouteError(() => defineRoutes(table, { base }), 'bad-pattern', /base/);
});
