import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { defineRoutes, group, resource } from 'waymark';
import { openApi } from 'waymark/openapi';
import { routeLists, toTable } from '../../property/arbitraries.ts';

const info = { title: 'Acme', version: '1' };
const pathsOf = (table, options) => openApi(defineRoutes(table, options), { info }).paths;
const outline = (table, options) =>
  Object.entries(pathsOf(table, options)).flatMap(([path, item]) =>
    Object.entries(item).map(([method, { operationId }]) => `${method} ${path} ${operationId}`),
  );
const parametersOf = (route) => Object.values(pathsOf({ route })).at(-1).get.parameters;

test('a table without schemas gives a whole document', () => {
  const routes = defineRoutes({ shop: group('/shop', { widget: { route: 'GET /widgets/:id', doc: 'One widget' } }) });
  expect(openApi(routes, { info })).toEqual({
    openapi: '3.1.0',
    info,
    servers: [{ url: '/' }],
    security: [],
    paths: {
      '/shop/widgets/{id}': {
        get: {
          operationId: 'shop.widget',
          summary: 'One widget',
          tags: ['shop'],
          parameters: [{ name: 'id', in: 'path', required: true, schema: { type: 'string' } }],
          responses: { default: { description: 'Any answer', content: { '*/*': {} } } },
        },
      },
    },
  });
});

test.each([
  ['GET /:page?', ['get / a', 'get /{page} a_with_page']],
  ['GET /x/:one?/:two?', ['get /x a', 'get /x/{one} a_with_one', 'get /x/{one}/{two} a_with_one_two']],
  [
    'GET /x{/y/:y}?{/z/:z}?',
    ['get /x a', 'get /x/y/{y} a_with_y', 'get /x/z/{z} a_with_z', 'get /x/y/{y}/z/{z} a_with_y_z'],
  ],
  ['GET /about{.html}?', ['get /about a']],
  ['GET /files/:path*', ['get /files a', 'get /files/{path} a_with_path']],
  ['GET /*/to/*', ['get /{wildcard}/to/{wildcard2} a']],
  ['GET /größe/:größe/:widget-id', ['get /gr%C3%B6%C3%9Fe/{param}/{widget-id} a']],
  ['GET /\\{x\\}/:name.:ext', ['get /%7Bx%7D/{name}.{ext} a']],
  ['PUT|PATCH /x', ['put /x a', 'patch /x a_patch']],
  ['/x', ['get /x a', 'post /x a_post', 'put /x a_put', 'patch /x a_patch', 'delete /x a_delete']],
])('%s', (a, expected) => {
  expect(outline({ a })).toEqual(expected);
});

test('a resource with formats, under a base', () => {
  expect(outline({ posts: resource('/posts', { only: ['update'], formats: ['json'] }) }, { base: '/v1' })).toEqual([
    'put /v1/posts/{id} posts.update',
    'patch /v1/posts/{id} posts.update_patch',
    'put /v1/posts/{id}.{format} posts.update_with_format',
    'patch /v1/posts/{id}.{format} posts.update_patch_with_format',
  ]);
});

test('thirty optional params make 31 paths', () => {
  const route = `GET /x${Array.from({ length: 30 }, (_, n) => `{/k${n}/:p${n}}?`).join('')}`;
  expect(outline({ route })).toHaveLength(31);
});

test('a method that OpenAPI 3.1 lacks goes in an extension', () => {
  expect(pathsOf({ dav: 'PROPFIND /x' })['/x']).toMatchObject({
    'x-oai-additionalOperations': { PROPFIND: { operationId: 'dav' } },
  });
});

test("a made-up id never takes a route's name", () => {
  expect(outline({ a: 'GET|PUT /a', a_put: 'GET /b' })).toEqual(['get /a a', 'put /a a_put2', 'get /b a_put']);
});

test('hidden routes and old paths are left out', () => {
  const table = { a: { route: 'GET /a', was: '/old' }, b: { route: 'GET /b', openapi: false } };
  expect(outline(table)).toEqual(['get /a a']);
});

test("any table keeps OpenAPI's rules for paths and ids", () =>
  fc.assert(
    fc.asyncProperty(routeLists, async (list) => {
      const entries = Object.entries(pathsOf(toTable(list)));
      const operations = entries.flatMap(([path, item]) =>
        Object.values(item).map((operation) => ({ ...operation, path })),
      );
      expect(new Set(entries.map(([path]) => path.replace(/\{.*?\}/g, '{}'))).size).toBe(entries.length);
      expect(new Set(operations.map(({ operationId }) => operationId)).size).toBe(operations.length);
      for (const { path, parameters = [] } of operations) {
        expect(path[0]).toBe('/');
        expect(parameters.map(({ name }) => `{${name}}`)).toEqual(path.match(/\{.*?\}/g) ?? []);
      }
    }),
    { numRuns: 200 },
  ));

describe('constraints', () => {
  test('become a pattern, and a list of words an enum too', () => {
    expect(parametersOf('GET /:id(\\d+)/:lang(en|de)').map(({ schema }) => schema)).toEqual([
      { type: 'string', pattern: '^(?:\\d+)$' },
      { type: 'string', pattern: '^(?:en|de)$', enum: ['en', 'de'] },
    ]);
  });

  test.each(['[[a-z]--[aeiou]]', '[\\w&&\\d]'])('%s, which only the v flag reads, is told in words', (source) => {
    const [{ schema, description }] = parametersOf(`GET /:id(${source})`);
    expect([schema, description]).toEqual([{ type: 'string' }, expect.stringContaining(source)]);
  });
});

test('hosts become servers', () => {
  const paths = pathsOf({ a: 'GET //{:region(eu|us).}?:tenant.example.com/a', b: 'GET //api.example.com/b' });
  expect(paths['/b'].get.servers).toEqual([{ url: 'https://api.example.com' }]);
  expect(paths['/a'].get.servers).toEqual([
    { url: 'https://{tenant}.example.com', variables: { tenant: { default: 'tenant' } } },
    {
      url: 'https://{region}.{tenant}.example.com',
      variables: { region: { default: 'eu', enum: ['eu', 'us'] }, tenant: { default: 'tenant' } },
    },
  ]);
});

describe('routes at one path', () => {
  test("share the first one's names for its params", () => {
    const paths = pathsOf({ show: 'GET /users/:id', remove: 'DELETE /users/:login' });
    expect(Object.keys(paths)).toEqual(['/users/{id}']);
    expect(paths['/users/{id}'].delete.parameters).toMatchObject([{ name: 'id' }]);
  });

  test('a route is not listed where another takes all its requests', () => {
    expect(outline({ page: 'GET /:page?', home: 'GET /' })).toEqual(['get /{page} page', 'get / home']);
    expect(outline({ any: '/x', post: 'POST /x' })).toContain('post /x post');
    expect(outline({ page: 'GET /:page?', home: { route: 'GET /', openapi: false } })).toEqual(['get /{page} page']);
  });

  test('optional text is written where the path without it is taken', () => {
    expect(outline({ a: 'GET /x{.html}?', b: 'GET /x' })).toEqual(['get /x.html a', 'get /x b']);
  });

  test('with one method, they become an operation that is true of both', () => {
    const { get } = pathsOf({ byId: 'GET /x/:id(\\d+)', bySlug: 'GET //example.com/x/:slug' })['/x/{id}'];
    expect(get).toMatchObject({
      operationId: 'byId',
      description: expect.stringContaining('byId, bySlug'),
      servers: [{ url: '/' }, { url: 'https://example.com' }],
      parameters: [{ name: 'id', required: true, schema: { anyOf: [{ pattern: '^(?:\\d+)$' }, { type: 'string' }] } }],
    });
  });
});

describe("a route's `openapi`", () => {
  test('is merged into each of its operations', () => {
    const openapi = {
      operationId: 'fetchIt',
      tags: ['things'],
      parameters: [
        { name: 'id', in: 'path', description: 'Which' },
        { name: 'session', in: 'cookie', schema: { type: 'string' } },
      ],
      responses: { 200: { description: 'It' } },
    };
    const paths = pathsOf({ first: 'PUT /x/:key', it: { route: 'GET /x/:id?', openapi } });
    expect(paths['/x'].get).toEqual({ ...openapi, summary: 'it', parameters: [openapi.parameters[1]] });
    expect(paths['/x/{key}'].get).toMatchObject({
      operationId: 'fetchIt_with_id',
      parameters: [{ name: 'key', required: true, description: 'Which' }, { name: 'session' }],
    });
  });

  test('keeps its own parameters under their names when routes are united', () => {
    const shared = { $ref: '#/components/parameters/Trace' };
    const { get } = pathsOf({ a: { route: 'GET /x', openapi: { parameters: [shared] } }, b: 'GET //b.example/x' })[
      '/x'
    ];
    expect(get.parameters).toEqual([shared]);
  });

  test.each([true, 'text', { parameters: [null] }, { parameters: {} }, { responses: [] }])(
    '%j is rejected, by name',
    (openapi) => {
      expect(() => pathsOf({ odd: { route: 'GET /x', openapi } })).toThrow(/"odd".*`openapi/);
    },
  );
});

describe('options', () => {
  const routes = defineRoutes({ a: 'GET /a' });

  test('go into the document, which shares no object with them', () => {
    const options = { info, security: [{ key: [] }], components: { securitySchemes: { key: { type: 'mutualTLS' } } } };
    const document = openApi(routes, { ...options, servers: [{ url: 'https://acme.example/' }] });
    expect(document).toMatchObject({ ...options, servers: [{ url: 'https://acme.example' }] });
    expect(document.info).not.toBe(info);
  });

  test.each([
    [undefined, /`info`/],
    [{ info: { title: 'a', version: 1 } }, /`info`/],
    [{ info, server: [] }, /"server" is not one of/],
    [{ info, servers: ['https://acme.example'] }, /`servers`/],
    [{ info, security: { key: [] } }, /`security`/],
    [{ info, components: [] }, /`components`/],
  ])('%j is rejected', (options, message) => {
    expect(() => openApi(routes, options)).toThrow(message);
  });
});
