import { afterEach, describe, expect, test, vi } from 'vitest';
import { createRouter, defineRoutes, withMiddleware } from 'waymark';
import { requireSignature, signedUrl } from 'waymark/signed';
import { client, contextOf, echo } from '../../support/app.ts';

const ACME = 'https://acme.example';
const secret = 'correct horse';
const table = { file: 'GET /files/:id', tenant: 'GET //:tenant.example.com/files' };
const routes = defineRoutes(table);
const sign = (options, id = 7, origin = ACME) => signedUrl(origin, 'file', { id }, { routes, secret, ...options });

async function statusOf(url, given = secret, { env, ...options } = {}) {
  const handlers = withMiddleware([requireSignature({ secret: given })], { file: echo, tenant: echo });
  return (await client(createRouter(routes, handlers, options))(url, {}, env)).status;
}

const setClock = (seconds) => vi.spyOn(Date, 'now').mockReturnValue(seconds * 1000);
afterEach(() => vi.restoreAllMocks());

// Links like these have been sent out, so these rows never change. They were worked out from docs/formats.md.
describe.each([
  [`${ACME}/files/7?signature=v1.O2Ayi5FU22wRV28G6SAfToU0Bkp4sk4_7OlgyLE2AiQ`, { secret }, 7],
  [
    `${ACME}/files/caf%C3%A9%2F1?to=a%40b.example&tag=b+c&tag=%C3%A9&expires=4102444800&signature=v1.bTCAoSfpmo52hbD31BnOQuXRmDK4T1jkqLNaz4oiag8`,
    { secret, expiresIn: 800, query: { to: 'a@b.example', tag: ['b c', 'é'] } },
    'café/1',
  ],
  [
    'http://localhost:8787/files/7?q=%22%0A&signature=v1.uiikw8AOy3ie2hBMoEt2lb8PLz__-6q3IEDydcDxFQ8',
    { secret: 'clé 🔑', query: { q: '"\n' } },
    7,
  ],
])('the version 1 vector %s', (url, options, id) => {
  test('opens', async () => {
    expect(await statusOf(url, options.secret)).toBe(200);
  });

  test('is what signedUrl makes', async () => {
    setClock(4_102_444_000);
    expect(await sign(options, id, new URL(url).origin)).toBe(url);
  });
});

describe('a link', () => {
  const make = () => sign({ expiresIn: 60, query: { a: 'é x', b: [1, 2] } }, 'é/x');

  test.each([
    ['%C3%A9%2Fx', '%c3%a9%2f%78'],
    ['a=%C3%A9+x', '%61=%c3%a9%20x'],
    ['a=%C3%A9+x&b=1', 'b=1&a=%C3%A9+x'],
    ['acme.example', 'ACME.example:443'],
  ])('survives %s as %s', async (from, to) => {
    const url = await make();
    expect(url).toContain(from);
    expect(await statusOf(url.replace(from, to))).toBe(200);
  });

  test.each([
    ['https:', 'http:'],
    ['acme.example', 'other.example'],
    ['acme.example', 'acme.example:8443'],
    ['%2Fx', '%2Fy'],
    ['b=1&b=2', 'b=2&b=1'],
    ['b=1&b=2', 'b=1%26b%3D2'],
    ['&b=2', ''],
    ['&b=2', '&b=2&c='],
    ['&b=2', '&b=2&c'],
    ['+x', '%2Bx'],
    ['a=%C3%A9', 'a=%C3'],
    ['expires=', 'expires=9'],
    [/&expires=\d+/, ''],
    [/&signature=.*/, ''],
    [/&signature=.*/, '$&$&'],
    ['signature=v1.', 'signature=v2.'],
    [/.$/, ''],
  ])('is a 403 with %s as %j', async (from, to) => {
    expect(await statusOf((await make()).replace(from, to))).toBe(403);
  });

  test('has one way to write its signature', async () => {
    const url = await sign();
    expect(url.endsWith('Q')).toBe(true);
    expect(await statusOf(`${url.slice(0, -1)}R`)).toBe(403);
  });

  test('expires on the second', async () => {
    setClock(1000);
    const url = await make();
    setClock(1059.9);
    expect(await statusOf(url)).toBe(200);
    setClock(1060);
    expect(await statusOf(url)).toBe(403);
  });

  test('works behind a proxy, and at a host of its own', async () => {
    const c = await contextOf('http://internal/files/1', { table, origin: ACME });
    const url = await signedUrl(c, 'file', [7], { secret, hash: 'top' });
    expect(await statusOf(url.replace(ACME, 'http://internal'), secret, { origin: ACME })).toBe(200);
    const hosted = await signedUrl(c, 'tenant', ['a'], { secret });
    expect(await statusOf(hosted, secret, { origin: ACME })).toBe(200);
    expect(await statusOf(hosted.replace('//a.', '//b.'), secret, { origin: ACME })).toBe(403);
  });
});

describe('a secret', () => {
  test('can be rotated: the first signs, and all verify', async () => {
    expect(await sign({ secret: ['new', secret] })).toBe(await sign({ secret: 'new' }));
    expect(await statusOf(await sign(), ['new', secret])).toBe(200);
    expect(await statusOf(await sign(), ['new'])).toBe(403);
  });

  test('can come from the context', async () => {
    expect(await statusOf(await sign(), (c) => c.env.SECRET, { env: { SECRET: secret } })).toBe(200);
    const c = await contextOf(`${ACME}/`, { table });
    expect(await signedUrl(c, 'file', [7], { secret: async () => secret })).toBe(await sign());
  });

  test.each([[''], [' '], [undefined], [[]], [['a', '']]])('of %j is an error', async (empty) => {
    await expect(sign({ secret: empty })).rejects.toThrow(/`secret`.*empty/);
    expect(() => requireSignature({ secret: empty })).toThrow(/`secret`.*empty/);
    const onError = () => new Response(null, { status: 500 });
    expect(await statusOf(await sign(), () => empty, { onError })).toBe(500);
  });
});

test.each([
  [{ query: { expires: 1 } }, /"expires"/],
  [{ query: { signature: 1 } }, /"signature"/],
  [{ expires: 60 }, /"expires" is not one of/],
  [{ expiresIn: '60' }, /`expiresIn`/],
  [{ expiresIn: Number.NaN }, /`expiresIn`/],
  [{ routes: undefined }, /\{ routes \}/],
])('the options %o are rejected', async (options, message) => {
  await expect(sign(options)).rejects.toThrow(message);
});
