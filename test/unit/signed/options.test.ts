import { describe, expect, test } from 'vitest';
import { createRouter, defineRoutes, problemJson, withMiddleware } from 'waymark';
import { validator } from 'waymark/contract';
import { requireSignature, signedUrl } from 'waymark/signed';
import { z } from 'zod';
import { client, echo } from '../../support/app.ts';

const ACME = 'https://acme.example';
const secret = 'correct horse';
const routes = defineRoutes({ file: 'GET /files/:id' });
const sign = (options) => signedUrl(ACME, 'file', [7], { routes, secret, ...options });
const app = (ignore, options) =>
  client(createRouter(routes, withMiddleware([requireSignature({ secret, ignore })], { file: echo }), options));

describe('ignore', () => {
  const send = app(['utm_*', 'fbclid']);

  test.each([
    [/$/, '&utm_source=mail&utm_medium=a+b&fbclid=1', 200],
    ['?', '?utm_source=mail&', 200],
    [/$/, '&utm_source&utm_term=100%', 200],
    [/$/, '&%75tm_source=mail', 200],
    [/$/, '&fbclid2=1', 403],
    [/$/, '&UTM_source=1', 403],
    [/$/, '&xutm_source=1', 403],
    [/$/, '&?utm_source=1', 403],
    [/$/, '&utm_source=1&a=2', 403],
    ['a=1', 'utm_a=1', 403],
  ])('a link with %s as %s gets a %i', async (from, to, status) => {
    expect((await send((await sign({ query: { a: 1 } })).replace(from, to))).status).toBe(status);
  });

  test('a link that has such a key of its own opens, with more added too', async () => {
    const url = await sign({ query: { utm_campaign: 'spring' }, expiresIn: 60 });
    expect((await send(url)).status).toBe(200);
    expect((await send(`${url}&utm_source=mail`)).status).toBe(200);
    expect((await send(url.replace('spring', 'fall'))).status).toBe(403);
  });

  test('nothing is ignored by default', async () => {
    expect((await app()(`${await sign()}&utm_source=mail`)).status).toBe(403);
  });

  test.each([['utm_*'], [['*']], [['a*b']], [['']], [[1]]])('%j is no list of keys', (ignore) => {
    expect(() => requireSignature({ secret, ignore })).toThrow(/`ignore` is a list of keys/);
  });

  test.each(['expires', 'sig*', '_*'])('%s would cover a key that matters', (key) => {
    expect(() => requireSignature({ secret, ignore: [key] })).toThrow(/can't be ignored/);
  });
});

test('a rejection goes through renderError', async () => {
  const send = app([], { renderError: problemJson });
  expect(await (await send(`${ACME}/files/7`)).json()).toMatchObject({
    status: 403,
    detail: 'This link is not valid.',
  });
  const expired = await send(await sign({ expiresIn: -1 }));
  expect(await expired.json()).toMatchObject({ status: 403, detail: 'This link has expired.' });
});

describe.each([
  ['its own table', () => ({})],
  ['that table as `routes`', (own) => ({ routes: own })],
])('signedUrl, with a context and %s,', (_, optionsFor) => {
  function sharingApp(prefix, defineOptions, options) {
    const own = defineRoutes({ share: `GET ${prefix}/share`, file: `GET ${prefix}/files/:id` }, defineOptions);
    const share = async (c) => new Response(await signedUrl(c, 'file', { id: 7 }, { secret, ...optionsFor(own) }));
    return client(createRouter(own, { share, file: withMiddleware([requireSignature({ secret })], echo) }, options));
  }

  test('carries params, and signs them', async () => {
    const send = sharingApp('/:lang(en|de)', { carry: ['lang'] });
    const url = await (await send(`${ACME}/de/share`)).text();
    expect(url).toContain(`${ACME}/de/files/7?`);
    expect((await send(url)).status).toBe(200);
    expect((await send(url.replace('/de/', '/en/'))).status).toBe(403);
  });

  test('stays on an alias, and opens only there', async () => {
    const hostAliases = { localhost: 'example.com' };
    const send = sharingApp('//:tenant.example.com', { carry: ['tenant'] }, { hostAliases });
    const url = await (await send('http://a.localhost:8787/share')).text();
    expect(url).toContain('http://a.localhost:8787/files/7?');
    expect((await send(url)).status).toBe(200);
    expect((await send(url.replace('//a.', '//b.'))).status).toBe(403);
    expect((await send(url.replace('localhost', 'example.com'))).status).toBe(403);
  });
});

test('a route with a strict query schema takes a signed link, and its handler gets only its own keys', async () => {
  const query = z.strictObject({ page: z.int(), tags: z.array(z.string()), filter: z.object({ on: z.boolean() }) });
  const own = defineRoutes({ list: { route: 'GET /list', query } });
  const list = withMiddleware([requireSignature({ secret, ignore: ['utm_*'] })], (c) => Response.json(c.query));
  const send = client(createRouter(own, { list }, { validate: validator() }));
  const given = { page: 2, tags: [], filter: { on: true } };
  const url = await signedUrl(ACME, 'list', {}, { routes: own, secret, expiresIn: 60, query: given });
  expect(await (await send(`${url}&utm_source=mail`)).json()).toEqual(given);
  expect((await send(url.replace('page=2', 'page=x'))).status).toBe(403);
});
