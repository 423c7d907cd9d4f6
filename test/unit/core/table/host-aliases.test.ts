import { describe, expect, test } from 'vitest';
import { createRouter, defineRoutes, withMiddleware } from 'waymark';
import { createClient } from 'waymark/client';
import { redirect } from 'waymark/links';
import { cors, tidyUrls } from 'waymark/middleware';
import { modelLinks } from 'waymark/models';
import { requireSignature, signedUrl } from 'waymark/signed';
import { client } from '../../../support/app.ts';
import { site } from '../../../support/site.ts';

const table = {
  pricing: 'GET //example.com/pricing',
  app: 'GET //app.example.com/',
  dash: { route: 'GET //:tenant.example.com/dash/:id', was: '//:tenant.example.com/old/:id' },
  status: 'GET //status.example.org/',
};
const hostAliases = { localhost: 'example.com', 'staging.example': 'example.com', '*.acme.workers.dev': 'example.com' };
const secret = 'only for tests';

describe.each([
  ['https://a.staging.example', 'https://b.staging.example'],
  ['http://localhost:8787', 'http://b.localhost:8787'],
  ['https://pr-7.acme.workers.dev', 'https://b.pr-7.acme.workers.dev'],
  ['https://a.pr-7.acme.workers.dev', 'https://b.pr-7.acme.workers.dev'],
  ['https://a.example.com', 'https://b.example.com'],
])('from %s', (origin, target) => {
  const params = { tenant: 'b', id: '7' };
  const url = `${target}/dash/7`;
  const { routes, visit, send } = site(table, { hostAliases }, { use: [tidyUrls(), cors({ origin: '*' })] });

  test('the router, findRoute, redirects and preflights read the alias', async () => {
    expect(await visit(url)).toEqual({ name: 'dash', params });
    expect(routes.findRoute(url)).toMatchObject({ route: { name: 'dash' }, params });
    expect([await visit(`${target}/old/7`), await visit(`${target}/DASH/7`)]).toEqual([url, url]);
    const headers = { origin, 'access-control-request-method': 'PUT' };
    const preflight = await send(url, { method: 'OPTIONS', headers });
    expect(preflight.headers.get('access-control-allow-methods')).toBe('GET, HEAD');
  });

  test('every maker of links stays there', async () => {
    class Dash {
      id = 7;
    }
    const { urlFor } = modelLinks(routes, { dashes: { type: Dash, route: 'dash' } });
    const api = createClient(routes, { origin, fetch: (request) => new Response(request.url) });
    const redirecting = site(table, { hostAliases }, { notFound: (c) => redirect(c, 'dash', params) });
    expect(routes.routeUrl('dash', params, { origin })).toBe(url);
    expect(urlFor(origin, new Dash(), { tenant: 'b' })).toBe(url);
    expect(await (await api.dash({ params })).response.text()).toBe(url);
    expect((await redirecting.send(`${origin}/nope`)).headers.get('location')).toBe(url);
  });

  test('a link that is signed with no request opens there', async () => {
    const guarded = site(table, { hostAliases }, {}, (all) => withMiddleware([requireSignature({ secret })], all));
    const signed = await signedUrl(origin, 'dash', params, { routes, secret });
    expect(signed.startsWith(`${url}?`)).toBe(true);
    expect(await guarded.visit(signed)).toEqual({ name: 'dash', params });
  });
});

test('with no origin, a link and a call go to the host itself', async () => {
  const routes = defineRoutes(table, { hostAliases });
  const api = createClient(routes, { fetch: (request) => new Response(request.url) });
  expect(routes.routeUrl('pricing')).toBe('https://example.com/pricing');
  expect(await (await api.pricing()).response.text()).toBe('http://example.com/pricing');
});

describe('a * stands for exactly one label', () => {
  const routes = defineRoutes(table, { hostAliases: { ...hostAliases, 'x.acme.workers.dev': 'status.example.org' } });

  test.each([
    ['https://pr-7.acme.workers.dev/pricing', 'pricing'],
    ['https://acme.workers.dev/pricing', undefined],
    ['https://pr-7acme.workers.dev/pricing', undefined],
    ['https://x.acme.workers.dev/', 'status'],
  ])('%s reaches %s', (url, name) => {
    expect(routes.findRoute(url)?.route.name).toBe(name);
  });

  test("and a link fills it only with its own preview's label", () => {
    const aliases = { localhost: 'example.com', '*.web.test': 'example.com', '*.status.test': 'status.example.org' };
    const { routeUrl } = defineRoutes(table, { hostAliases: aliases });
    expect(routeUrl('status', {}, { origin: 'https://pr-7.web.test' })).toBe('https://pr-7.status.test/');
    expect(routeUrl('status', {}, { origin: 'http://localhost' })).toBe('http://status.example.org/');
  });
});

test.each([
  ['https://site-stg.example.net', 'app', 'https://app-stg.example.net/'],
  ['https://app-stg.example.net', 'pricing', 'https://site-stg.example.net/pricing'],
  ['http://localhost', 'app', 'http://app.localhost/'],
  ['http://app.localhost', 'pricing', 'http://localhost/pricing'],
])('from %s, the link to %s takes the alias for the exact host, and the nearest of those', (origin, name, url) => {
  const aliases = {
    localhost: 'example.com',
    'app.localhost': 'app.example.com',
    'site-stg.example.net': 'example.com',
    'app-stg.example.net': 'app.example.com',
  };
  expect(defineRoutes(table, { hostAliases: aliases }).routeUrl(name, {}, { origin })).toBe(url);
});

test("the router's aliases add to the table's, and win for the same name", async () => {
  const routes = defineRoutes(
    { a: 'GET //example.com/' },
    { hostAliases: { 'a.test': 'example.com', 'b.test': 'x.org' } },
  );
  const send = client(createRouter(routes, { a: () => new Response() }, { hostAliases: { 'b.test': 'example.com' } }));
  expect([(await send('http://a.test/')).status, (await send('http://b.test/')).status]).toEqual([200, 200]);
  expect(routes.findRoute('http://b.test/')).toBeUndefined();
});

test.each([
  [new Map([['localhost', 'example.com']])],
  [['localhost']],
  ['localhost'],
  [null],
  [{ localhost: undefined }],
  [{ '': 'example.com' }],
  [{ localhost: '*.example.com' }],
  [{ 'a.*.test': 'example.com' }],
  [{ '*': 'example.com' }],
  [{ 'localhost:8787': 'example.com' }],
])('%o is no hostAliases', (wrong) => {
  expect(() => defineRoutes(table, { hostAliases: wrong })).toThrow(/^defineRoutes: `hostAliases` got/);
});
