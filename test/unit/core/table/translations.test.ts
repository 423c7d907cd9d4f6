import { describe, expect, test } from 'vitest';
import { createRouter, defineRoutes, group, resource, withMiddleware } from 'waymark';
import { validator } from 'waymark/contract';
import { cors, mount, tidyUrls } from 'waymark/middleware';
import { modelLinks } from 'waymark/models';
import { openApi } from 'waymark/openapi';
import { requireSignature, signedUrl } from 'waymark/signed';
import { z } from 'zod';
import { tableOf } from '../../../../src/core/table/table.ts';
import { client, expectRouteError, ORIGIN } from '../../../support/app.ts';
import { site } from '../../../support/site.ts';

const LANG = '/:lang(en|de|nl)?';
const options = { localeParam: 'lang', defaults: { lang: 'en' }, carry: ['lang'] };
const inSite = (entries) => ({ site: group(LANG, entries) });
const about = { route: 'GET /about', translations: { de: '/ueber-uns', nl: '/over-ons' } };
const tickets = resource('/tickets', {
  formats: ['json'],
  param: 'ticket',
  translations: { de: '/anfragen' },
  actions: {
    create: { translations: { de: '/neu', nl: '/nieuw' } },
    edit: { translations: { de: '/:ticket/aendern' } },
  },
  nested: { notes: resource('/notes', { only: ['show'], translations: { de: '/notizen' } }) },
});
const range = { route: 'GET /from/:from/to/:to', translations: { de: '/bis/:to/ab/:from' } };
const table = inSite({ home: 'GET /', about, tickets, range });
const { routes, visit } = site(table, options, { use: [tidyUrls()] });

test.each([
  ['site.about', { lang: 'en' }, '/about'],
  ['site.about', { lang: 'de' }, '/de/ueber-uns'],
  ['site.about', { lang: 'nl' }, '/nl/over-ons'],
  ['site.tickets.index', { lang: 'de', format: 'json' }, '/de/anfragen.json'],
  ['site.tickets.show', { lang: 'nl', ticket: '7' }, '/nl/tickets/7'],
  ['site.tickets.create', { lang: 'de', format: 'json' }, '/de/anfragen/neu.json'],
  ['site.tickets.create', { lang: 'nl' }, '/nl/tickets/nieuw'],
  ['site.tickets.edit', { lang: 'de', ticket: '7' }, '/de/anfragen/7/aendern'],
  ['site.tickets.notes.show', { lang: 'de', ticket: '7', id: '8' }, '/de/anfragen/7/notizen/8'],
  ['site.range', { lang: 'de', from: 'a', to: 'b' }, '/de/bis/b/ab/a'],
])('%s with %j is at %s', async (name, params, path) => {
  expect(routes.routePath(name, params)).toBe(path);
  expect(await visit(path)).toEqual({ name, params });
  expect(routes.findRoute(path)).toMatchObject({ route: { name }, params });
});

test.each([
  ['site.home', {}, '/'],
  ['site.about', { lang: 'en' }, '/about'],
  ['site.about', { lang: 'de' }, '/de/ueber-uns'],
  ['site.tickets.show', { lang: 'nl', ticket: 7 }, '/nl/tickets/7'],
  ['site.range', ['de', 'a', 'b'], '/de/bis/b/ab/a'],
])('the link to %s with %j takes the fast path', (name, params, path) => {
  expect(tableOf(routes).fastPath(name, params)).toBe(path);
});

test("params by position are in the order of the route's own path", () => {
  expect(routes.routePath('site.range', ['de', 'a', 'b'])).toBe('/de/bis/b/ab/a');
});

test.each([
  ['/de/about?a=1', '/de/ueber-uns?a=1'],
  ['/de/tickets/create', '/de/anfragen/neu'],
  ['/de/anfragen/create', '/de/anfragen/neu'],
  ['/de/tickets/neu', '/de/anfragen/neu'],
  ['/de/Ueber-Uns', '/de/ueber-uns'],
  ['/de/ABOUT', '/de/ueber-uns'],
  ['/de/ueber-uns/', '/de/ueber-uns'],
  ['/nl/ueber-uns', 404],
  ['/ueber-uns', 404],
])('%s gives %s', async (path, expected) => {
  expect(await visit(path)).toBe(expected);
});

test("a link is checked in its locale, and a bad locale against the route's whole list", () => {
  expect(routes.routePath('site.tickets.show', { ticket: 'neu' })).toBe('/tickets/neu');
  expectRouteError(() => routes.routePath('site.tickets.show', { lang: 'de', ticket: 'neu' }), 'shadowed');
  expectRouteError(() => routes.routePath('site.about', { lang: 'fr' }), 'bad-param', /\(en\|de\|nl\)/);
});

test('the default locale may be translated too', async () => {
  const german = site(inSite({ about }), { ...options, defaults: { lang: 'de' } });
  expect([{}, { lang: 'en' }].map((params) => german.routes.routePath('site.about', params))).toEqual([
    '/ueber-uns',
    '/en/about',
  ]);
  expect([await german.visit('/about'), await german.visit('/de/about')]).toEqual(['/ueber-uns', '/ueber-uns']);
  expect(await german.visit('/de/ueber-uns')).toMatchObject({ params: { lang: 'de' } });
});

test('with no default, a link with no locale has the own text, even if every locale is translated', async () => {
  const all = { route: 'GET /:lang(en|de)?/about', translations: { en: '/:lang(en|de)?/us', de: '/:lang(de)/wir' } };
  const { routes, visit } = site({ all }, { localeParam: 'lang' });
  expect([[], ['en'], ['de']].map((params) => routes.routePath('all', params))).toEqual([
    '/about',
    '/en/us',
    '/de/wir',
  ]);
  expect([await visit('/about'), await visit('/en/about')]).toEqual([{ name: 'all', params: {} }, '/en/us']);
  expectRouteError(() => routes.routePath('all', ['']), 'bad-param');
});

test('the locale may be in the host', async () => {
  const { routes, visit } = site({ site: group('//:lang(en|de|nl).example.com', { about }) }, options);
  expect(routes.routeUrl('site.about', { lang: 'de' })).toBe('https://de.example.com/ueber-uns');
  expect(await visit('https://de.example.com/about')).toBe('https://de.example.com/ueber-uns');
  expect(routes.listRoutes('/ueber-uns')).toMatchObject([{ name: 'site.about' }]);
});

test.each([false, true])("one route's translation may be another's own text (reversed: %s)", async (reversed) => {
  const entries = [
    ['gift', { route: 'GET /gift', translations: { de: '/geschenk' } }],
    ['poison', { route: 'GET /poison', translations: { de: '/gift' } }],
  ];
  const shop = group('/shop', Object.fromEntries(reversed ? entries.reverse() : entries), { was: `${LANG}/store` });
  const { follow } = site(inSite({ shop }), options);
  for (const prefix of ['shop', 'store']) {
    expect(await follow(`/de/${prefix}/gift`)).toMatchObject({ name: 'site.shop.poison' });
    expect(await follow(`/nl/${prefix}/gift`)).toMatchObject({ name: 'site.shop.gift' });
  }
});

test('it is one route, with one list of guards, one schema and one c.route', async () => {
  const edit = { route: 'PUT /edit/:id', params: z.object({ id: z.number() }), translations: { de: '/aendern/:id' } };
  const seen = [];
  const guard = (c, next) => (c.request.headers.has('user') ? next() : new Response(null, { status: 401 }));
  const handler = (c) => Response.json([seen.push(c.route), c.params]);
  const handlers = { site: { edit: withMiddleware([cors({ origin: '*' }), guard], handler) } };
  const send = client(createRouter(defineRoutes(inSite({ edit }), options), handlers, { validate: validator() }));
  const put = (path, headers = { user: 'a' }) => send(path, { method: 'PUT', headers });

  expect([(await put('/de/aendern/7', {})).status, (await put('/de/aendern/x')).status]).toEqual([401, 422]);
  expect(await (await put('/de/aendern/7')).json()).toEqual([1, { lang: 'de', id: 7 }]);
  await put('/edit/7');
  expect(seen[0]).toBe(seen[1]);
  const headers = { origin: 'https://a.test', 'access-control-request-method': 'PUT' };
  const preflight = await send('/de/aendern/7', { method: 'OPTIONS', headers });
  expect(preflight.headers.get('access-control-allow-methods')).toBe('PUT');
});

test('a mounted app gets the rest of a translated path', async () => {
  const routes = defineRoutes(inSite({ help: { route: '/help/*', translations: { de: '/hilfe/*' } } }), options);
  const app = createRouter(routes, { site: { help: mount((request) => new Response(request.url)) } });
  expect(await (await client(app)('/de/hilfe/a/b')).text()).toBe(`${ORIGIN}/a/b`);
});

test('a link to a model is translated', () => {
  class Ticket {
    id = 7;
  }
  const { pathFor } = modelLinks(routes, { tickets: Ticket });
  expect(pathFor(['site', new Ticket()], 'edit', { lang: 'de' })).toBe('/de/anfragen/7/aendern');
});

test('a listing has one row for the name, and OpenAPI an operation for each path', () => {
  const routes = defineRoutes(inSite({ about }), options);
  const translations = { de: '/:lang(de)/ueber-uns', nl: '/:lang(nl)/over-ons' };
  expect(routes.listRoutes()).toEqual([
    { name: 'site.about', methods: ['GET'], path: `${LANG}/about`, params: ['lang'], translations },
  ]);
  const { paths } = openApi(routes, { info: { title: 'A', version: '1' } });
  const rows = Object.entries(paths).map(([path, { get }]) => [path, get.operationId, get.parameters?.[0].schema.enum]);
  expect(rows).toEqual([
    ['/about', 'site.about', undefined],
    ['/{lang}/about', 'site.about_with_lang', ['en']],
    ['/{lang}/ueber-uns', 'site.about_de', ['de']],
    ['/{lang}/over-ons', 'site.about_nl', ['nl']],
  ]);
});

describe('every URL and signed link goes on working', () => {
  const secret = 'only for tests';
  const files = (outer, inner) =>
    inSite({
      files: group('/files', { show: { route: 'GET /show/:id', ...inner }, other: 'DELETE /show/:id' }, outer),
    });
  const [dateien, zeigen] = [{ translations: { de: '/dateien' } }, { translations: { de: '/zeigen/:id' } }];

  test.each([
    ['a route is translated', files(), files({}, zeigen)],
    ['a group is translated', files(), files(dateien)],
    ['a route is translated in a translated group', files(dateien), files(dateien, zeigen)],
    ['a group is translated around a translated route', files({}, zeigen), files(dateien, zeigen)],
    [
      'a translation changes',
      files(dateien, zeigen),
      files(dateien, { translations: { de: '/sehen/:id' }, was: './zeigen/:id' }),
    ],
    ['a translation goes', files({}, zeigen), files({}, { was: '/:lang(de)/files/zeigen/:id' })],
    [
      "a group's translation changes",
      files(dateien, zeigen),
      files({ translations: { de: '/akten' }, was: './dateien' }, zeigen),
    ],
    [
      'another locale keeps the old text',
      files(dateien),
      files({ translations: { de: '/akten', nl: '/dateien' }, was: './dateien' }),
    ],
  ])('when %s', async (_, before, after) => {
    const guarded = site(after, options, {}, (all) => withMiddleware([requireSignature({ secret })], all));
    // The first table has no default yet, so its links spell out `en`.
    const routes = defineRoutes(before, { localeParam: 'lang' });
    for (const lang of [undefined, 'en', 'de', 'nl']) {
      const url = await signedUrl(ORIGIN, 'site.files.show', { lang, id: 7 }, { routes, secret });
      expect(await guarded.follow(url)).toEqual({ name: 'site.files.show', params: { lang: lang ?? 'en', id: '7' } });
      expect(await guarded.follow(`${lang === 'nl' ? '/de' : '/nl'}/files/show/7${new URL(url).search}`)).toBe(403);
    }
  });
});

test('a signed link to an any-method route opens after a translation, though another route shares its old URL', async () => {
  const secret = 'only for tests';
  const hooks = (hook) => inSite({ hook, remove: 'DELETE /hook' });
  const url = await signedUrl(ORIGIN, 'site.hook', { lang: 'de' }, { routes: defineRoutes(hooks('/hook')), secret });
  const after = hooks({ route: '/hook', translations: { de: '/haken' } });
  const { follow } = site(after, options, {}, (all) => withMiddleware([requireSignature({ secret })], all));
  expect([(await follow(url, 'PUT')).name, await follow(url, 'DELETE')]).toEqual(['site.hook', 403]);
});

test('a site that gains a required locale keeps its URLs with an empty old prefix', async () => {
  const team = { route: 'GET /team', was: './people' };
  const { visit } = site({ site: group('/:lang(en|de|nl)', { home: 'GET /', about, team }, { was: '' }) }, options);
  const targets = await Promise.all(['/', '/about', '/people', '/ueber-uns'].map((path) => visit(path)));
  expect(targets).toEqual(['/en', '/en/about', '/en/team', 404]);
});

test("a localeParam leaves other routes' old paths as they are", async () => {
  const posts = resource('/posts', { only: ['index'], formats: ['json'], was: ['//old.example', '/p', '/p'] });
  const { visit } = site({ ...inSite({ about }), posts }, options);
  expect([await visit('https://old.example/.json'), await visit('/p')]).toEqual([
    'https://old.example/posts.json',
    '/posts',
  ]);
});

test('an old path may take the locale by a regex', async () => {
  const { visit } = site(inSite({ about: { ...about, was: '/:lang(\\w+)/about' } }), options);
  expect([await visit('/fr/about', 'PUT'), await visit('/de/about')]).toEqual([405, '/de/ueber-uns']);
});

test('an old path with ./ lies under its groups, also with no locales', async () => {
  const posts = resource('/posts', {
    param: 'post',
    formats: ['json'],
    was: './articles',
    actions: { create: { was: './new' } },
    nested: { likes: { route: 'GET /likes', was: './stars' } },
  });
  const { visit } = site({ blog: group('//:tenant.example.com/blog', { posts }) }, { base: '/app' });
  const at = (path) => `https://a.example.com/app/blog${path}`;
  expect(await visit(at('/posts/new.json'))).toBe(at('/posts/create.json'));
  expect(await visit(at('/articles/new'))).toBe(at('/posts/create'));
  expect(await visit(at('/articles/7/stars'))).toBe(at('/posts/7/likes'));
});

const translated = (translations, route = 'GET /a/:id') => inSite({ a: { route, translations } });

test.each([
  [translated({ fr: '/b/:id' }), options, /"fr", which is not one of en, de, nl/],
  [translated({ de: '/b/:slug' }), options, /must have the same params/],
  [translated({ de: '/b' }), options, /must have the same params/],
  [translated({ de: '/b/:id?' }), options, /must have the same params/],
  [translated({ de: '/b/:id(\\d+)' }), options, /must have the same params/],
  [translated({ de: '//b.example/:id' }), options, /a host only if/],
  [translated({ de: 'b/:id' }), options, /leading \//],
  [translated({ de: 'GET /b/:id' }), options, /takes no method/],
  [translated({ de: 7 }), options, /"site.a": the translation for "de" is 7/],
  [translated('/b'), options, /`translations` is a string/],
  [translated({ de: '/b/:id' }), {}, /localeParam: 'lang'/],
  [{ a: { route: '/:lang(en|de)/a', translations: { de: '/b' } } }, options, /"de" must keep :lang/],
  [{ a: { route: '/:lang/a', translations: { de: '/:lang/b' } } }, options, /list of words/],
  [{ a: '/:lang/a' }, options, /list of words/],
  [inSite({ a: '/a' }), { localeParam: 'locale' }, /no route has such a param/],
  [inSite({ a: '/a' }), { localeParam: true }, /`localeParam` is true/],
])('a mistake is a bad pattern (%#)', (table, options, message) => {
  expectRouteError(() => defineRoutes(table, options), 'bad-pattern', message);
});

test.each([
  [{ a: { route: 'GET /a', translations: { de: '/b' } }, b: 'GET /b' }],
  [{ a: { route: 'GET /a', translations: { de: '/c' } }, b: { route: 'GET /b', translations: { de: '/c' } } }],
  [{ a: { route: 'GET /a', translations: { de: '/c' }, was: './b' }, b: 'GET /b' }],
])('two routes with one path in a locale are duplicates (%#)', (entries) => {
  expectRouteError(
    () => defineRoutes(inSite(entries), options),
    'duplicate-route',
    /"site\.[ab]".*repeats "site\.[ab]"/,
  );
});
