import { describe, expect, test } from 'vitest';
import { defineRoutes, group } from 'waymark';
import { createClient, queryOptions } from 'waymark/client';
import * as generated from '../../fixtures/client-format-2.js';

const real = defineRoutes(
  {
    health: 'GET /health',
    site: group('//:tenant.example.com/:lang(en|de|nl)?', {
      about: { route: 'GET /about', translations: { de: '/ueber-uns' } },
    }),
  },
  { defaults: { lang: 'en' }, localeParam: 'lang' },
);
const fetch = (request) => new Response(request.url);
const urlOf = async (result) => (await result).response.text();

describe.each([
  ['the real table', real],
  ['a generated table', generated.routes],
])("a client's params, with %s,", (_, routes) => {
  const clientWith = (params) => createClient(routes, { origin: 'https://example.com', fetch, params });
  const { about } = clientWith({ tenant: 'acme', lang: 'de' }).site;

  test.each([
    [undefined, 'https://acme.example.com/de/ueber-uns'],
    [{ tenant: 'globex' }, 'https://globex.example.com/de/ueber-uns'],
    [{ lang: null }, 'https://acme.example.com/about'],
    [[undefined, 'en'], 'https://acme.example.com/about'],
  ])("fill in what a call's %j lack", async (params, url) => {
    expect(await urlOf(about({ params }))).toBe(url);
  });

  test('are part of the key of a query', () => {
    const [, { params }] = queryOptions(about).queryKey;
    expect(params).toEqual({ tenant: 'acme', lang: 'de' });
    expect(queryOptions(clientWith({ tenant: 'acme' }).site.about, { params: { lang: 'de' } }).queryKey[1]).toEqual({
      params,
    });
  });

  test('are checked', async () => {
    expect(() => clientWith({ tennant: 'acme' })).toThrow('Did you mean "tenant"?');
    expect(() => clientWith(['acme'])).toThrow('`params` is an Array');
    await expect(clientWith({ tenant: {} }).site.about()).rejects.toMatchObject({ code: 'bad-param' });
  });
});

test('a route that has none of them is called, and keyed, as without them', async () => {
  const { health } = createClient(real, { fetch, params: { tenant: 'acme' } });
  expect(await urlOf(health())).toBe('http://localhost/health');
  expect(queryOptions(health).queryKey).toEqual(['health', {}]);
});
