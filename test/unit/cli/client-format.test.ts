/*
 * Apps commit what `waymark client` writes. The modules in `fixtures/` must work as they stand in every later
 * release, so never generate them again.
 */

import { expect, test } from 'vitest';
import { defineRoutes, group } from 'waymark';
import { createClient as createClientWithSchemas, defineGeneratedRoutes, queryOptions, unwrap } from 'waymark/client';
import * as full from '../../fixtures/client-format-1-full.js';
import * as site from '../../fixtures/client-format-1-site.js';
import * as small from '../../fixtures/client-format-1-small.js';
import * as translated from '../../fixtures/client-format-2.js';
import { generateFrom } from '../../support/generated.ts';

test.each([
  ['small', small.routes],
  ['full', full.routes],
])(
  'a module with the %s matcher makes its links, and throws for those that are taken',
  (_, { routePath, routeUrl }) => {
    expect(routePath('posts.show', { id: 'a b', format: 'json' }, { query: { a: 1 } })).toBe(
      '/v1/posts/a%20b.json?a=1',
    );
    expect(routeUrl('page', ['new'], { origin: 'https://a.test' })).toBe('https://a.test/v1/pages/new');
    expect(() => routePath('posts.show', { id: 7, format: 'csv' })).toThrow("doesn't match (json)");
    expect(() => routePath('posts.show', { id: 'create' })).toThrow('leads to "posts.create"');
    expect(() => routePath('page', { slug: 'old-a' })).toThrow('leads to "page" (GET /v1/pages/old-:slug)');
    expect(() => routePath('page', { slug: 'secret' })).toThrow('leads to "(unlisted)" (GET /v1/pages/secret)');
  },
);

test('hosts, wildcards and ties are read', () => {
  const { routePath, routeUrl } = full.routes;
  expect(routeUrl('team', { team: 'acme', path: ['a', 'b'] })).toBe('https://acme.example.com/v1/docs/a/b');
  expect(routePath('files', [['a', 'b']])).toBe('/v1/files/a/b');
  expect(routePath('early', [1])).toBe('/v1/x/1');
  expect(() => routePath('late', [1])).toThrow('leads to "early"');
});

test.each([
  ["the module's own", full.createClient],
  ["waymark/client's", createClientWithSchemas],
])('%s createClient sends queries, files and forms, and reads data, files and events', async (_, createClient) => {
  let request;
  function clientGetting(body, type, status = 200) {
    function fetch(given) {
      request = given;
      return new Response(body, { status, headers: { 'content-type': type } });
    }
    return createClient(full.routes, { fetch });
  }
  const json = clientGetting('{"id":7}', 'application/json');

  expect(await queryOptions(json.search, { query: { tag: [] } }).queryFn()).toEqual({ id: 7 });
  expect(request.url).toBe('http://localhost/v1/search?tag%5B%5D=');
  await json.posts.show({ params: { id: 7 } });
  expect(request.url).toBe('http://localhost/v1/posts/7');
  expect((await clientGetting('{"id":4}', 'application/json', 404).search()).body).toEqual({ id: 4 });

  const { body, response } = await json.avatar({ body: new Uint8Array([1]) });
  expect([request.headers.get('content-type'), body, response.bodyUsed]).toEqual(['image/png', undefined, false]);

  const file = new File(['a'], 'a.txt');
  await json.attach({ body: { file } });
  expect((await request.formData()).getAll('notify')).toEqual(['true']);
  await json.attach({ body: { file, notify: false } });
  expect((await request.formData()).getAll('notify')).toEqual(['false']);

  const events = [];
  for await (const event of await unwrap(clientGetting('data: 7\n\n', 'text/event-stream').feed())) events.push(event);
  expect(events).toEqual([{ data: 7 }]);
});

test('a module in format 1 with tenants and locales makes its links', () => {
  const { routeUrl } = site.routes;
  const params = { tenant: 'acme', lang: 'de', id: 7, format: 'json' };
  expect(routeUrl('site.tickets.show', params)).toBe('https://acme.example.com/de/tickets/7.json');
  expect(routeUrl('site.about', ['acme'], { origin: 'http://localhost:8787' })).toBe(
    'http://acme.example.com:8787/about',
  );
  expect(() => routeUrl('site.tickets.show', { ...params, id: 'create' })).toThrow('leads to "site.tickets.create"');
});

test('a module in format 2 has defaults, translations and aliases', () => {
  const { routeUrl } = translated.routes;
  const link = (name, params, origin) => routeUrl(`site.${name}`, { tenant: 'acme', ...params }, { origin });
  expect(link('about', { lang: 'en' })).toBe('https://acme.example.com/about');
  expect(link('about', { lang: 'nl' }, 'http://localhost:8787')).toBe('http://acme.localhost:8787/nl/over-ons');
  expect(link('tickets.show', { lang: 'de', id: 7 }, 'https://pr-7.acme.workers.dev')).toBe(
    'https://acme.pr-7.acme.workers.dev/de/anfragen/7',
  );
  expect(() => link('tickets.show', { lang: 'de', id: 'create' })).toThrow('leads to "site.tickets.create"');
});

test('format 2 is written only where the links of the module need it', () => {
  const table = {
    api: 'GET /api/:id',
    team: 'GET //example.com/team',
    list: 'GET /list/:page?',
    site: group('/:lang(en|de)', { home: 'GET /', about: { route: 'GET /about', translations: { de: '/wir' } } }),
  };
  const real = defineRoutes(table, {
    defaults: { page: 1 },
    localeParam: 'lang',
    hostAliases: { localhost: 'example.com' },
  });
  const formatOf = (name) => /format: (\d)/.exec(generateFrom(real, [name]).text)[1];
  expect(['api', 'site.home', 'team', 'list', 'site.about'].map(formatOf)).toEqual(['1', '1', '2', '2', '2']);
});

test('a module of another format says to generate it again', () => {
  expect(() => defineGeneratedRoutes({ format: 3, table: {} })).toThrow('Run `waymark client` again.');
});

test("a module's createClient says where to turn with a real table", () => {
  expect(() => small.createClient(defineRoutes({}))).toThrow("import createClient from 'waymark/client'");
});
