import { expect, test } from 'vitest';
import { group } from 'waymark';
import { debugRoutes, formatRoutes } from 'waymark/debug';
import { site } from '../../support/site.ts';

const use = [debugRoutes({ allow: () => true })];
const { routes, send } = site(
  {
    site: group('//:tenant.example.com/:lang(en|de|nl)?', {
      about: { route: 'GET /about', translations: { de: '/ueber-uns', nl: '/over-ons' } },
      help: { route: 'GET /help', was: './faq' },
    }),
  },
  {
    carry: ['tenant', 'lang'],
    defaults: { lang: 'en' },
    localeParam: 'lang',
    hostAliases: { localhost: 'example.com' },
  },
  { use },
);
const ORIGIN = 'http://acme.localhost:8787';
const ask = (query, accept = 'application/json') => send(`${ORIGIN}/__routes?${query}`, { headers: { accept } });
const jsonOf = async (query) => (await ask(query)).json();

test('each translated path is listed, and an untranslated one is no `was`', async () => {
  expect(formatRoutes(routes).split('\n')).toEqual([
    'NAME             METHODS  PATTERN                                       DEFAULTS  WAS',
    'site.about       GET      //:tenant.example.com/:lang(en|de|nl)?/about  lang=en',
    'site.about (de)  GET      //:tenant.example.com/:lang(de)/ueber-uns',
    'site.about (nl)  GET      //:tenant.example.com/:lang(nl)/over-ons',
    'site.help        GET      //:tenant.example.com/:lang(en|de|nl)?/help   lang=en   //:tenant.example.com/:lang(en|de|nl)?/faq',
  ]);
  expect((await jsonOf('')).routes[0]).toMatchObject({
    defaults: { lang: 'en' },
    translations: { de: '//:tenant.example.com/:lang(de)/ueber-uns' },
  });
  expect(await (await ask('', 'text/html')).text()).toContain(
    '<b>nl</b> <code>//:tenant.example.com/:lang(nl)/over-ons</code>',
  );
});

test.each([
  ['/about', 'en'],
  ['/en/about', 'en'],
  ['/de/ueber-uns', 'de'],
])("%s matches, and the route's other paths are no near misses", async (path, lang) => {
  const { match, lost } = await jsonOf(`match=${path}`);
  expect([match, lost]).toEqual([{ name: 'site.about', params: { tenant: 'acme', lang } }, []]);
});

test('an untranslated path is explained as such', async () => {
  expect((await (await ask('match=/de/about', 'text/plain')).text()).split('\n')[0]).toBe(
    `//:tenant.example.com/:lang(de|nl)/about is the untranslated path. It redirects with a 308 to ${ORIGIN}/de/ueber-uns`,
  );
});

test("another locale's translation is a near miss", async () => {
  const { response, lost } = await jsonOf('match=/nl/ueber-uns');
  expect([response.status, lost.map(({ detail }) => detail)]).toEqual([
    404,
    ['its path for de: the locale "nl" has another path'],
  ]);
});

test.each([
  ['match=/de/about&method=POST', 'its untranslated path: takes GET, not POST'],
  ['match=/fr/about', 'its path for en: "lang" must match (en|de|nl), not "fr"'],
])('for %s, a translated route is one near miss, with the locales as they were written', async (query, detail) => {
  expect((await jsonOf(query)).lost).toMatchObject([{ name: 'site.about', detail }]);
});

test("a translated route's near miss is about the path for the request's locale", async () => {
  const post = { route: 'GET /posts/:id(\\d+)', translations: { de: '/artikel/:id(\\d+)' } };
  const app = site({ site: group('/:lang(en|de)', { post }) }, { localeParam: 'lang' }, { use });
  const { lost } = await (await app.send('/__routes?match=/de/posts/new')).json();
  expect(lost).toMatchObject([{ detail: 'its untranslated path: "id" must match (\\d+), not "new"' }]);
});

test('"Try a route" starts with the params of the host that the page is at', async () => {
  const html = await (await ask('', 'text/html')).text();
  expect(html).toContain('data-params="{&#34;tenant&#34;:&#34;acme&#34;}"');
});

test.each([
  [{ tenant: 'b' }, '/about'],
  [{ tenant: 'b', lang: 'de' }, '/de/ueber-uns'],
])('the link for %j is %s, at the alias', async (params, path) => {
  const { link } = await jsonOf(`link=site.about&params=${JSON.stringify(params)}`);
  expect(link.href).toBe(`http://b.localhost:8787${path}`);
});

test("a link doesn't carry the inspector's own path as a param", async () => {
  const app = site({ posts: 'GET /:tenant/posts' }, { carry: ['tenant'] }, { use });
  expect((await (await app.send('/__routes?link=posts')).json()).link.code).toBe('missing-param');
});
