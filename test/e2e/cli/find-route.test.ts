import { expect, test } from 'vitest';
import { project } from '../../support/user.ts';
import { expectOneLine, waymark } from './waymark.ts';

const app = project({
  'routes.js': `import { defineRoutes, group } from 'waymark';
    export const routes = defineRoutes(
      {
        remove: 'DELETE /widgets/:id',
        anyHost: 'GET //*/status',
        site: group('//:tenant.example.com/:lang(en|de)?', {
          about: { route: 'GET /about', was: '/info', translations: { de: '/ueber-uns' } },
        }),
      },
      { defaults: { lang: 'en', tenant: 'www' }, localeParam: 'lang', hostAliases: { localhost: 'example.com' } },
    );`,
});
const find = (...args) => waymark(app, 'find-route', ...args);

test.each([
  ['/widgets/3/?a=1', 1, /^The router redirects with a 308 to \/widgets\/3\?a=1\n.*give --trailing-slash strict/s],
  ['/widgets/3/ --trailing-slash strict', 1, /^No route matches\. The router responds 404\./],
  ['/widgets/3 --method options', 1, /^The router responds 204, with Allow: DELETE, OPTIONS\./],
  ['/widgets/3?_method=DELETE --method POST', 1, /responds 405.*with methodOverride takes this as a DELETE/s],
  ['/status', 1, /^No route matches.*anyHost +host/s],
  ['/info', 0, /308 to https:\/\/www\.example\.com\/about\n/],
  ['acme.localhost:8787/de/about', 0, /308 to http:\/\/acme\.localhost:8787\/de\/ueber-uns\n.*site\.about \(de\)/s],
])('find-route %s', async (line, status, output) => {
  expect(await find(...line.split(' '))).toEqual({ status, stdout: expect.stringMatching(output), stderr: '' });
});

test('a running app has its own trailingSlash', async () => {
  expectOneLine(await find('/', '--url', 'localhost:1', '--trailing-slash', 'strict'), /Leave out --trailing-slash/);
});
