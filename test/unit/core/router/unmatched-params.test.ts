import { expect, test } from 'vitest';
import { group } from 'waymark';
import { tidyUrls } from 'waymark/middleware';
import { site } from '../../../support/site.ts';

/** The link home, as the error page for a request makes it. */
async function homeFrom(prefix, options, url, method = 'GET') {
  const table = { site: group(prefix, { home: 'GET /', about: 'GET /about', post: 'GET /posts/:id' }) };
  const renderError = (_, c) => Response.json(c.routeUrl('site.home'));
  return (await site(table, options, { renderError }).send(url, { method })).json();
}

const TENANT = '//:tenant.example.com/:lang(en|de)?';
const carry = ['tenant', 'lang'];

test.each([
  [TENANT, 'https://acme.example.com/de/nowhere', 'https://acme.example.com/de'],
  [TENANT, 'https://acme.example.com/de/a/b/', 'https://acme.example.com/de'],
  [TENANT, 'https://acme.example.com/design', 'https://acme.example.com/'],
  [TENANT, 'https://acme.example.com/de/posts/%C3', 'https://acme.example.com/de'],
  [TENANT, 'https://acme.example.com/de/%C3', 'https://acme.example.com/de'],
  [TENANT, `https://acme.example.com/${'x'.repeat(16_400)}`, 'https://acme.example.com/'],
  ['/t/:tenant/:lang(en|de)', 'https://a.test/t/acme/de/nope', 'https://a.test/t/acme/de'],
  ['/:lang(en|de)-:tenant/shop', 'https://a.test/de-acme/nope', 'https://a.test/de-acme/shop'],
  ['/:lang(en|de).site/x', 'https://a.test/de.site/nope', 'https://a.test/de.site/x'],
])('under %s, an error page takes its params from the start of the URL (%#)', async (prefix, url, home) => {
  expect(await homeFrom(prefix, { carry }, url)).toBe(home);
});

test('a 405 has the params of the route that is there', async () => {
  expect(await homeFrom(TENANT, { carry }, 'https://a.example.com/de/about', 'PUT')).toBe('https://a.example.com/de');
  expect(await homeFrom('/:lang?', { carry }, 'https://a.test/about', 'PUT')).toBe('https://a.test/');
});

test('the defaults come next, and an alias is kept', async () => {
  const options = { carry, defaults: { lang: 'en' }, hostAliases: { localhost: 'example.com' } };
  const required = '//:tenant.example.com/:lang(en|de)';
  expect(await homeFrom(required, options, 'http://acme.localhost/fr/x')).toBe('http://acme.localhost/en');
});

test('c.params has them only in a table with defaults or a localeParam', async () => {
  const paramsAt = (options, url) =>
    site({ home: `GET ${TENANT}` }, options, { notFound: (c) => Response.json(c.params) }).visit(url);
  const url = 'https://acme.example.com/de/nope';
  expect(await paramsAt({ carry }, url)).toEqual({});
  expect(await paramsAt({ carry, localeParam: 'lang' }, url)).toEqual({ tenant: 'acme', lang: 'de' });
  expect(await paramsAt({ carry, defaults: { lang: 'en' } }, 'https://other.test/')).toEqual({ lang: 'en' });
});

test('no redirect takes a param that was only guessed', async () => {
  const table = { about: { route: 'GET /:lang?/about', was: '/info' } };
  const { visit } = site(table, { carry }, { use: [tidyUrls()] });
  expect([await visit('/About'), await visit('/info')]).toEqual(['/about', '/about']);
});
