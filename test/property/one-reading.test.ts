/*
 * Deno and Bun make a request's URL by pasting `Host` and the target together, and workerd parses the result as well.
 * Whatever comes of that, the route, `c.url` and the signature check must agree, or the response is a 400.
 */

import * as fc from 'fast-check';
import { expect, inject, test } from 'vitest';
import { createRouter, defineRoutes, withMiddleware } from 'waymark';
import { requireSignature, signedUrl } from 'waymark/signed';
import { normalPath } from './oracle.ts';

const secret = 'only for tests';
const routes = defineRoutes({ file: 'GET /files/:id', tenant: 'GET //:name.tenant.example/*', rest: '/*' });
const tell = ({ route, params, url }) => Response.json({ name: route.name, params, href: url.href });
const router = createRouter(routes, {
  file: withMiddleware([requireSignature({ secret })], tell),
  tenant: tell,
  rest: tell,
});

const text = (...tokens) => fc.array(fc.constantFrom(...tokens), { maxLength: 4 }).map((list) => list.join(''));
const MARKS = [...'/\\?#@:.% \t[]', '..', '/../', '%2e', '%2F', '//', 'é'];

test('the route, the URL and the signature rest on one reading', async () => {
  const { search } = new URL(await signedUrl('http://app.example', 'file', [7], { routes, secret }));
  const hosts = fc.tuple(
    fc.constantFrom(
      'app.example',
      'app.example',
      'APP.example:80',
      'a.tenant.example',
      'a.tenant.example.',
      '[::1]',
      '',
    ),
    fc.oneof(fc.constant(''), text(...MARKS, '/files/7', '\\files\\7', search, 'a.tenant.example', '80')),
  );
  const targets = fc.tuple(
    fc.constantFrom('/files/7', '/files/8', '/files/8/../7', '/files/%37', '/'),
    fc.oneof(fc.constant(''), text(...MARKS, 'files', '7', '8')),
    fc.constantFrom(search, search, ''),
  );
  const seen = new Set();
  const property = fc.asyncProperty(hosts, targets, fc.boolean(), async (hostPieces, targetPieces, isParsed) => {
    const [host, target] = [hostPieces.join(''), targetPieces.join('')];
    const pasted = `http://${host}${target}`;
    fc.pre(!isParsed || URL.canParse(pasted));
    // A runtime that parses the URL finds its own host for an empty one, and a request line has no white space.
    fc.pre(!(isParsed && !host) && !/\s/.test(target));
    const url = isParsed ? new URL(pasted).href : pasted;
    const response = await router.fetch({ url, method: 'GET', headers: new Map([['host', host]]) });
    seen.add(response.status);
    if (response.status !== 200) return void expect([400, 403], url).toContain(response.status);

    const { name, params, href } = await response.json();
    seen.add(name);
    const asked = normalPath(target.split(/[?#]/)[0]);
    expect(normalPath(new URL(href).pathname), url).toBe(asked);
    expect(new URL(href).host, url).toBe(new URL(`http://${host}`).host);
    const found = routes.findRoute(href);
    expect({ name, params }, url).toEqual({ name: found.route.name, params: found.params });
    if (name === 'file') expect([new URL(href).origin, asked], url).toEqual(['http://app.example', '/files/7']);
  });
  await fc.assert(property, inject('runs'));
  expect([...seen].sort()).toEqual([200, 400, 403, 'file', 'rest', 'tenant']);
});
