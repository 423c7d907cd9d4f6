import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { createRouter, defineRoutes, group, resource } from 'waymark';
import { validator } from 'waymark/contract';
import { currentUrl, fullUrl, routeIs } from 'waymark/links';
import * as z from 'zod';
import { expectRouteError, handlersFor } from '../../support/app.ts';

const table = {
  site: group('//:tenant.example.com/:lang(en|de|nl)?', {
    home: 'GET /',
    about: { route: 'GET /about', translations: { de: '/ueber-uns' } },
    tickets: resource('/tickets', {
      translations: { de: '/anfragen' },
      actions: { edit: { params: z.object({ id: z.string().transform((id) => ({ id })) }) } },
    }),
    ticketsByTag: 'GET /tags/:tags+',
    file: 'GET /files/:name.:ext',
    page: 'GET /pages/:slug{.:format}?',
  }),
  imprint: 'GET //:tenant.example.com/nl/pages/imprint',
  search: { route: 'GET /search', query: z.object({ tag: z.array(z.string()).default(['new']) }) },
};
const options = {
  carry: ['tenant', 'lang'],
  defaults: { lang: 'en' },
  localeParam: 'lang',
  hostAliases: { localhost: 'example.com' },
};
const SITE = 'https://acme.example.com';

/** A function that gives the context of a request's handler, or else of its error page or redirect. */
function pagesOf(routes, routerOptions) {
  let context;
  const keep = (c) => {
    context = c;
    return new Response();
  };
  const use = [(c, next) => keep(c) && next()];
  const all = { validate: validator(), methodOverride: true, use, ...routerOptions };
  const app = createRouter(routes, handlersFor(table, keep), all);
  return async (request, init) => {
    await app.fetch(typeof request === 'string' ? new Request(request.replace(/^\//, `${SITE}/`), init) : request);
    return context;
  };
}
const at = pagesOf(defineRoutes(table, options));

describe('params', () => {
  test.each([
    ['/about', { lang: 'de' }, '/de/ueber-uns'],
    ['/de/ueber-uns', { lang: 'en' }, '/about'],
    ['/de/ueber-uns', { lang: null }, '/about'],
    ['/de/ueber-uns', { lang: undefined }, '/de/ueber-uns'],
    ['/de/anfragen/a%2Fb', { lang: 'nl' }, '/nl/tickets/a%2Fb'],
    ['/de/anfragen/7/edit', { lang: 'en' }, '/tickets/7/edit'],
    ['/tags/a/b', { lang: 'de' }, '/de/tags/a/b'],
    ['/tags/a/b', { tags: ['c', 'd e'] }, '/tags/c/d%20e'],
    ['/pages/a.json', { format: null }, '/pages/a'],
    ['/search', { lang: 'de' }, '/search'],
    ['/en/about', {}, '/about'],
    ['/en/%61bout', {}, '/about'],
  ])('%s with %j is %s', async (path, params, expected) => {
    const c = await at(`${path}?a=1`);
    expect([currentUrl(c, { params }), fullUrl(c, { params })]).toEqual([SITE + expected, `${SITE}${expected}?a=1`]);
  });

  test('with no changes, it is the URL that was asked for', async () => {
    const c = await at('/en/about?_method=PUT&signature=a');
    expect([currentUrl(c), fullUrl(c)]).toEqual([`${SITE}/en/about`, `${SITE}/en/about?_method=PUT&signature=a`]);
  });

  test("a link stays at an alias, under the base, and at the router's origin", async () => {
    const local = await at('http://acme.localhost:8787/about');
    expect(fullUrl(local, { params: { tenant: 'b', lang: 'de' } })).toBe('http://b.localhost:8787/de/ueber-uns');
    const proxied = pagesOf(defineRoutes(table, { ...options, base: '/app' }), { origin: 'https://public.example' });
    expect(fullUrl(await proxied('http://inner/app/search?q=a'), {})).toBe('https://public.example/app/search?q=a');
  });

  test("the app's own mistakes throw", async () => {
    const c = await at('/tickets/7');
    expectRouteError(() => fullUrl(c, { params: { lang: 'fr' } }), 'bad-param', '"lang" is "fr"');
    expectRouteError(() => fullUrl(c, { params: { id: '' } }), 'bad-param', '"id" is empty');
    expectRouteError(() => fullUrl(c, { params: { id: null } }), 'missing-param');
    expectRouteError(() => fullUrl(c, { query: { page: Number.NaN } }), 'bad-param', '"page"');
    expectRouteError(() => fullUrl(c, { page: 2 }), 'bad-param', '"page" is not one of params, query, hash');
    expectRouteError(() => currentUrl(c, '?page=2'), 'bad-param', 'Pass changes by name');
    expectRouteError(() => currentUrl(c, { params: ['de'] }), 'bad-param', 'Pass changes by name');
  });
});

describe('the query', () => {
  test.each([
    ['tag=a&page=2&tag=b', { page: 3 }, '?tag=a&page=3&tag=b'],
    ['tag=a&page=2&tag=b', { tag: ['c', 'd'], sort: 'new' }, '?tag=c&tag=d&page=2&sort=new'],
    ['page=2', { page: null }, ''],
    ['page=2', { page: undefined }, '?page=2'],
    ['p%61ge=2&pages=9', { page: 3 }, '?page=3&pages=9'],
    ['tag[]=a&tag[1]=b', { tag: [] }, ''],
    ['f[a]=1&f%5Bb%5D=2', { f: { b: 3 } }, '?f[a]=1&f%5Bb%5D=3'],
    ['f[a]=1&f[b]=2', { f: { a: null } }, '?f[b]=2'],
    ['f[a]=1&f[b]=2&g=3', { f: null }, '?g=3'],
    ['a=1&b=2', new URLSearchParams('a=3&a=4'), '?a=3&a=4&b=2'],
    ['?a=1&&flag&q=a%20b+c&bad=%FF%&b=2', { b: 'x&y' }, '??a=1&flag&q=a%20b+c&bad=%FF%&b=x%26y'],
    ['a=1&_method=PUT&expires=9&signature=v1.x', {}, '?a=1'],
    ['expires=soon', {}, '?expires=soon'],
  ])('?%s with %j is %s', async (search, query, expected) => {
    expect(fullUrl(await at(`/about?${search}`), { query })).toBe(`${SITE}/about${expected}`);
  });

  test('currentUrl has only the new keys, and both take a hash', async () => {
    const c = await at('/about?a=1');
    const changes = { query: { b: 2 }, hash: 'the team' };
    expect(currentUrl(c, changes)).toBe(`${SITE}/about?b=2#the%20team`);
    expect(fullUrl(c, changes)).toBe(`${SITE}/about?a=1&b=2#the%20team`);
  });

  test("under a schema, an empty list is written as a link's is, and null still removes", async () => {
    const c = await at('/search?tag=a');
    expect(fullUrl(c, { query: { tag: [] } })).toBe(c.routeUrl('search', {}, { query: { tag: [] } }));
    expect(fullUrl(c, { query: { tag: null } })).toBe(`${SITE}/search`);
  });
});

describe('whatever a visitor sends', () => {
  const changes = { params: { lang: 'nl' }, query: { page: 2 } };

  test.each([
    ['no route', '/de/nowhere'],
    ['a path that looks like a host', '//other.example/a'],
    ['a bad escape', '/de/anfragen/%FF'],
    ['a value whose link another route would take', '/de/pages/imprint'],
    ['a path that is too long', `/de/anfragen/${'a'.repeat(20_000)}`],
  ])("with %s, the link keeps the request's path", async (_, path) => {
    expect(fullUrl(await at(`${path}?a=1`), changes)).toBe(`${SITE}${path}?a=1&page=2`);
  });

  test("with a malformed Host, the link is the app's root", async () => {
    const c = await at({ method: 'GET', url: 'https://a/b/about?a=1', headers: new Map([['host', 'a/b']]) });
    expect([currentUrl(c), fullUrl(c), fullUrl(c, changes), routeIs(c, 'site')]).toEqual(['/', '/', '/?page=2', false]);
  });

  test('nothing throws, and every link stays on the site', async () => {
    const starts = fc.constantFrom('/', '/de/', '/de/anfragen/', '/tags/', '/files/', '/nl/pages/', '/search?');
    const pieces = fc.constantFrom(...'a . / \\ ? & = @ : [ ] % %2E %2F %FF %00 é create imprint __proto__'.split(' '));
    await fc.assert(
      fc.asyncProperty(starts, fc.array(pieces, { maxLength: 8 }), async (start, rest) => {
        const c = await at(start + rest.join(''));
        for (const link of [fullUrl(c, changes), currentUrl(c, {})]) expect(new URL(link).origin).toBe(SITE);
      }),
      { numRuns: 300 },
    );
  });
});

describe('routeIs', () => {
  test.each([
    ['/de/anfragen/7', 'site.tickets.show', undefined, true],
    ['/de/anfragen/7', 'site.tickets', undefined, true],
    ['/de/anfragen/7', 'site', { id: 7, lang: 'de', tenant: undefined }, true],
    ['/de/anfragen/7', 'site.tickets', { id: 8 }, false],
    ['/de/anfragen/7', 'site.tickets.index', undefined, false],
    ['/de/anfragen', 'site.tickets', { id: 7 }, false],
    ['/tickets/7/edit', 'site.tickets', { id: 7 }, true],
    ['/tickets/undefined', 'site.tickets', { id: Number.NaN }, false],
    ['/tags/a/b', 'site.tickets', undefined, false],
    ['/tags/a/b', 'site', { tags: ['a', 'b'] }, true],
    ['/about', 'site.about', { lang: 'en' }, true],
    ['/about', 'site.about', { lang: null }, true],
    ['/pages/a', 'site.page', { format: null }, true],
    ['/pages/a.json', 'site.page', { format: null }, false],
    ['/de/nowhere', 'site', undefined, false],
  ])('at %s, for %s with %j, it is %s', async (path, name, params, expected) => {
    expect(routeIs(await at(path), name, params)).toBe(expected);
  });

  test('a name that the table lacks throws', async () => {
    const c = await at('/about');
    expectRouteError(() => routeIs(c, 'site.abuot'), 'unknown-route', 'Did you mean "site.about"');
    expectRouteError(() => routeIs(c, 'site.ticket'), 'unknown-route');
  });
});
