/* Hono's own middleware, each for its effect. */

import { basicAuth } from 'hono/basic-auth';
import { bearerAuth } from 'hono/bearer-auth';
import { bodyLimit } from 'hono/body-limit';
import { cache } from 'hono/cache';
import { compress } from 'hono/compress';
import { csrf } from 'hono/csrf';
import { etag } from 'hono/etag';
import { jwt, sign } from 'hono/jwt';
import { logger } from 'hono/logger';
import { requestId } from 'hono/request-id';
import { NONCE, secureHeaders } from 'hono/secure-headers';
import { timeout } from 'hono/timeout';
import { timing } from 'hono/timing';
import { expect, test } from 'vitest';
import { createRouter, defineRoutes } from 'waymark';
import { fromHono } from 'waymark/hono';
import { client, ORIGIN } from '../../support/app.ts';

const hello = () => new Response('hello');
const tellState = ({ state }) => Response.json(state);
const behind = (middleware, any = hello) =>
  client(createRouter(defineRoutes({ any: '/*' }), { any }, { use: [fromHono(middleware)] }));
const authorized = (authorization) => ({ headers: { authorization } });
const challenge = ({ status, headers }) => [status, headers.get('www-authenticate')];

test('basic-auth', async () => {
  const send = behind(basicAuth({ username: 'ann', password: 'pw', realm: 'Office' }));
  expect(challenge(await send('/'))).toEqual([401, 'Basic realm="Office"']);
  expect((await send('/', authorized(`Basic ${btoa('ann:no')}`))).status).toBe(401);
  expect(await (await send('/', authorized(`Basic ${btoa('ann:pw')}`))).text()).toBe('hello');
});

test('bearer-auth', async () => {
  const send = behind(bearerAuth({ token: 'right' }));
  expect(challenge(await send('/', authorized('Bearer wrong')))).toEqual([401, 'Bearer error="invalid_token"']);
  expect(await (await send('/', authorized('Bearer right'))).text()).toBe('hello');
});

test('jwt', async () => {
  const send = behind(jwt({ secret: 'right', alg: 'HS256' }), tellState);
  const signedWith = async (secret) => send('/', authorized(`Bearer ${await sign({ sub: 'ann' }, secret)}`));
  expect(await (await signedWith('right')).json()).toEqual({ jwtPayload: { sub: 'ann' } });
  expect(challenge(await signedWith('wrong'))).toEqual([401, expect.stringContaining('invalid_token')]);
});

test('csrf', async () => {
  const headers = { 'content-type': 'application/x-www-form-urlencoded' };
  const post = (origin) => behind(csrf())('/', { method: 'POST', body: 'a=1', headers: { ...headers, origin } });
  expect([(await post(ORIGIN)).status, (await post('https://other.example')).status]).toEqual([200, 403]);
});

test('etag, which HEAD gets too', async () => {
  const send = behind(etag());
  const first = await send('/');
  const tag = first.headers.get('etag');
  expect([await first.text(), tag]).toEqual(['hello', expect.stringMatching(/^"\w+"$/)]);
  expect((await send('/', { method: 'HEAD' })).headers.get('etag')).toBe(tag);
  const again = await send('/', { headers: { 'if-none-match': tag } });
  expect([again.status, await again.text()]).toEqual([304, '']);
});

test('secure-headers, with its nonce', async () => {
  const response = await behind(secureHeaders({ contentSecurityPolicy: { scriptSrc: [NONCE] } }), tellState)('/');
  const { secureHeadersNonce } = await response.json();
  expect(response.headers.get('content-security-policy')).toBe(`script-src 'nonce-${secureHeadersNonce}'`);
  expect(response.headers.get('x-content-type-options')).toBe('nosniff');
});

test('compress', async () => {
  const text = 'hello '.repeat(1000);
  const send = behind(compress(), () => Response.json(text));
  const { headers, body } = await send('/', { headers: { 'accept-encoding': 'gzip' } });
  expect(headers.get('content-encoding')).toBe('gzip');
  expect(await new Response(body.pipeThrough(new DecompressionStream('gzip'))).json()).toBe(text);
  expect(await (await send('/')).json()).toBe(text);
});

test('logger', async () => {
  const lines = [];
  await behind(
    logger((line) => lines.push(line)),
    () => new Response(null, { status: 201 }),
  )('/a', { method: 'PUT' });
  expect(lines).toEqual([expect.stringMatching(/<-- PUT \/a$/), expect.stringMatching(/--> PUT \/a .*201/)]);
});

test('request-id', async () => {
  const response = await behind(requestId(), tellState)('/');
  expect(response.headers.get('x-request-id')).toMatch(/^[\da-f-]{36}$/);
  expect(await response.json()).toEqual({ requestId: response.headers.get('x-request-id') });
});

test('timing', async () => {
  expect((await behind(timing())('/')).headers.get('server-timing')).toMatch(/^total;dur=[\d.]+/);
});

test.each([
  ['a stated length', (text) => ({ body: text, headers: { 'content-length': `${text.length}` } })],
  ['a stream', (text) => ({ body: new Response(text).body, duplex: 'half' })],
])('body-limit, with %s', async (_, init) => {
  const send = behind(bodyLimit({ maxSize: 5 }), async ({ request }) => new Response(await request.text()));
  expect(await (await send('/', { method: 'POST', ...init('12345') })).text()).toBe('12345');
  expect((await send('/', { method: 'POST', ...init('123456') })).status).toBe(413);
});

test('timeout', async () => {
  let finish;
  const late = await behind(timeout(1), () => new Promise((resolve) => (finish = resolve)))('/');
  finish(hello());
  expect([late.status, await late.text()]).toEqual([504, 'Gateway Timeout']);
  expect(await (await behind(timeout(60_000))('/')).text()).toBe('hello');
});

// Node and Bun have no Cache API.
test.runIf(globalThis.caches)('cache, with no ctx', async () => {
  let runs = 0;
  const cacheName = crypto.randomUUID();
  const send = behind(cache({ cacheName, cacheControl: 'max-age=60' }), () => new Response(`run ${++runs}`));
  expect(await (await send('/')).text()).toBe('run 1');
  // The response is stored after it is sent. From then on, the handler rests.
  const runsHandler = async () => {
    const before = runs;
    expect(await (await send('/')).text()).toMatch(/^run \d+$/);
    return runs > before;
  };
  await expect.poll(runsHandler, { timeout: 20_000 }).toBe(false);
  if (globalThis.Deno) await caches.delete(cacheName);
});
