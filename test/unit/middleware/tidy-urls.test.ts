import { expect, test } from 'vitest';
import { tidyUrls } from 'waymark/middleware';
import { echoApp, ORIGIN } from '../../support/app.ts';

const table = {
  home: 'GET /',
  user: { route: 'GET /users/:name', was: '/people/:name' },
  create: 'GET /users/new',
  handle: 'GET /@:name',
  escaped: 'GET /a%40b',
  camel: 'GET /signIn/:code([A-Z]+)',
  cafe: 'GET /café/:dish',
  docs: 'GET /:lang(en|de)?/docs{/latest}?/:page{.:format(json)}?',
  files: 'GET /files/*',
  add: 'POST /items',
  dash: 'GET //:tenant.example.com/dash',
  tenantUser: 'GET //:tenant.example.com/users/:id(\\d+)',
};
const appWith = (options) => echoApp(table, { use: [tidyUrls()], ...options });
const send = appWith();

test.each([
  ['/Users/Ann', '/users/Ann'],
  ['//users//Ann', '/users/Ann'],
  ['/%40ann', '/@ann'],
  ['/A@B', '/a%40b'],
  ['//', '/'],
  ['/USERS/Users/?Q=A', '/users/Users?Q=A'],
  ['/Users/A%2FB%2540', '/users/A%2FB%2540'],
  ['/Users/NEW', '/users/new'],
  ['/People/Ann', '/users/Ann'],
  ['/signin/ABC', '/signIn/ABC'],
  ['/CAFÉ/É', '/caf%C3%A9/%C3%89'],
  ['/de/Docs/Intro.json', '/de/docs/Intro.json'],
  ['/DOCS/Intro', '/docs/Intro'],
  ['/Files/A//B', '/files/A//B'],
  ['http://acme.example.com:8080/Dash', 'http://acme.example.com:8080/dash'],
  ['http://acme.example.com/Users/7', 'http://acme.example.com/users/7'],
  ['http://acme.example.com/Users/Ann', 'http://acme.example.com/users/Ann'],
])('%s goes to %s', async (path, tidy) => {
  const { status, headers } = await send(path);
  expect([status, headers.get('location')]).toEqual([308, new URL(tidy, ORIGIN).href]);
  expect((await send(headers.get('location'))).status).toBe(200);
});

test.each([
  '/nope',
  '//other.example',
  '/signin/abc',
  '/Dash',
  '/Items',
  '/Users/%C3',
  '/Files/..%2Fa',
  '/users%2Fann',
])('%s stays a 404', async (path) => {
  expect((await send(path)).status).toBe(404);
});

test('it heeds the method, the base, aliases, a strict trailing slash and a proxy', async () => {
  const location = async (options, ...request) => (await appWith(options)(...request)).headers.get('location');
  expect(await location({}, '/Items', { method: 'POST' })).toBe(`${ORIGIN}/items`);
  expect(await location({ base: '/app' }, '/APP/users/Ann')).toBe(`${ORIGIN}/app/users/Ann`);
  expect(await location({ hostAliases: { localhost: 'example.com' } }, 'http://a.localhost/Dash')).toBe(
    'http://a.localhost/dash',
  );
  expect(await location({ trailingSlash: 'strict' }, '/Users/Ann/')).toBe(null);
  expect(await location({}, '//Users/Ann', { headers: { 'x-forwarded-proto': 'https' } })).toBe('/users/Ann');
});

test('what `notFound` serves is left alone', async () => {
  expect(await (await appWith({ notFound: () => new Response('a file') })('/Users/Ann')).text()).toBe('a file');
});

test('a long path, on which a regex would backtrack for hours, gets a response, and one over 2,048 characters is left', async () => {
  const send = echoApp({ dashes: 'GET /x/:a-:b-:c-:d/y' }, { use: [tidyUrls()] });
  const status = async (dashes, end) => (await send(`/X/${'-'.repeat(dashes)}${end}`)).status;
  expect([await status(2000, '/y/z'), await status(2043, '/y'), await status(2044, '/y')]).toEqual([404, 308, 404]);
});
