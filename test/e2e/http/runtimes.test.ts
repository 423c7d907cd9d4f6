import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import zlib from 'node:zlib';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import {
  bundle,
  echoOver,
  plainRequest,
  rawRequest,
  SCRIPTS,
  startCommand,
  startProcess,
  startWorker,
} from '../../support/servers.ts';

const APP = 'test/e2e/http/app.ts';
const RUNTIMES = {
  workerd: async () => startWorker((await bundle({ entryPoints: [APP] })).code),
  Deno: () => startCommand(`deno serve --allow-net=127.0.0.1 --host 127.0.0.1 --port 0 ${APP}`),
  Bun: () => startCommand(`bun --port 0 ${APP}`),
  Node: () => startCommand(`srvx serve --prod --host 127.0.0.1 --port 0 --entry ${APP}`),
};

const ENCODINGS = {
  gzip: zlib.gzipSync,
  GZIP: zlib.gzipSync,
  'x-gzip': zlib.gzipSync,
  deflate: zlib.deflateSync,
  br: zlib.brotliCompressSync,
  zstd: zlib.zstdCompressSync,
  'gzip,br': (text) => zlib.brotliCompressSync(zlib.gzipSync(text)),
};
const PROXIED = { 'x-app': 'proxied', 'x-forwarded-host': 'app.example', 'x-forwarded-proto': 'https' };

/** Responds to `/<encoding>` with a body in that encoding. */
const upstream = createServer(({ url }, response) => {
  const encoding = decodeURIComponent(url.slice(1));
  const body = ENCODINGS[encoding]('hello world');
  response.writeHead(200, { 'content-encoding': encoding, 'content-length': body.length }).end(body);
});
beforeAll(() => once(upstream.listen(0, '127.0.0.1'), 'listening'));
afterAll(() => upstream.close());

describe.each(Object.keys(RUNTIMES))('over HTTP on %s', (runtime) => {
  let server;
  beforeAll(async () => {
    server = await RUNTIMES[runtime]();
  });
  afterAll(() => server?.stop());
  const send = (path, init) => fetch(server.origin + path, { redirect: 'manual', ...init });

  test('a request is routed, and its link comes back', async () => {
    const echoed = await (await send('/items/caf%c3%a9%2f1?a=1')).json();
    expect(echoed).toEqual({ params: { id: 'café/1' }, self: `${server.origin}/items/caf%C3%A9%2F1` });
  });

  test.each([
    ['HEAD', '/items/1', 200, 'content-type', /json/],
    ['PUT', '/items/1', 405, 'allow', /^GET, HEAD, OPTIONS$/],
    ['OPTIONS', '/items/1', 204, 'allow', /^GET, HEAD, OPTIONS$/],
    ['GET', '/items/1/?a=1', 308, 'location', /^http:.*\/items\/1\?a=1$/],
    ['GET', '/items/%C3', 400, 'content-type', /text/],
    ['GET', '/moved', 301, 'location', /\/items\/1$/],
    ['GET', '/fetched', 200, 'content-type', /json/],
    ['GET', '/cookies', 404, 'set-cookie', /^a=1, b=2$/],
  ])('%s %s is a %i that middleware can add to', async (method, path, status, header, value) => {
    const response = await send(path, { method });
    await response.text();
    expect([response.status, response.headers.get('x-stamp')]).toEqual([status, 'yes']);
    expect(response.headers.get(header)).toMatch(value);
  });

  test.each(['/w/../admin/x', '/w/%2e%2e/admin/x', '/w/.%2E/%61dmin/x', '/w\\..\\admin/x', '/admin/./x'])(
    'raw %s meets the guard',
    async (target) => {
      // srvx rejects these itself. `middleware.test.ts` hands them to the router on Node.
      expect((await rawRequest(server.origin, target)).status).toBe(runtime === 'Node' ? 400 : 401);
    },
  );

  test.each(['/w/../hello', '/w/%2e%2e/hello', '/w/..\\hello'])('raw %s meets a Hono guard', async (path) => {
    const ask = async (more) =>
      (await plainRequest(server.origin, { path, headers: { 'x-app': 'guarded', ...more } })).status;
    const statuses = [await ask(), await ask({ authorization: 'Bearer right' })];
    expect(statuses).toEqual(runtime === 'Node' ? [400, 400] : [401, 200]);
  });

  test('a handler gets its own request whole, where Hono got a normalized copy', async () => {
    const headers = { 'x-app': 'guarded', authorization: 'Bearer right' };
    const response = await send('/%77hoami?_method=PUT', { method: 'POST', body: 'hi', headers });
    expect(await response.json()).toMatchObject({ method: 'POST', body: 'hi' });
  });

  test.each(['//other.example/', '/\\other.example/'])('raw %s is not sent to another host', async (target) => {
    const { status, location = '/' } = await rawRequest(server.origin, target);
    expect(status).toBeLessThan(500);
    expect(new URL(location, server.origin).origin).toBe(server.origin);
  });

  test('a signed link for one file, written into the Host header, opens no other', async () => {
    const { host, search } = new URL(await (await send('/share/7')).text());
    expect((await rawRequest(server.origin, `/files/7${search}`)).status).toBe(200);
    expect((await rawRequest(server.origin, '/files/8', `${host}\\files\\7${search}#`)).status).toBe(400);
  });

  test('a signed download link, sent as DELETE, is a 403', async () => {
    const link = await (await send('/share/7')).text();
    expect([(await fetch(link)).status, (await fetch(link, { method: 'DELETE' })).status]).toEqual([200, 403]);
  });

  test.each(['a/items', 'a\\items', 'a?b', 'a#b', 'user@a', 'a%41'])('the Host %s is a 400', async (host) => {
    expect((await rawRequest(server.origin, '/items/1', host)).status).toBe(400);
  });

  test('the first chunk of a stream arrives before its end', async () => {
    const reader = (await send('/slow', { headers: { 'accept-encoding': 'identity' } })).body.getReader();
    expect(new TextDecoder().decode((await reader.read()).value)).toBe('first');
    await reader.cancel();
  });

  test('a body that is compressed already is not compressed again', async () => {
    expect(await (await send('/zipped')).text()).toBe('hello');
  });

  test('a mounted app gets the query, headers and body', async () => {
    const response = await send('/mounted/a?q=1', { method: 'POST', headers: { 'x-a': '2' }, body: '3' });
    expect(await response.json()).toEqual(['1', '2', '3']);
  });

  test.each([
    ['bare', '/hello', ['11', undefined]],
    ['usual', '/hello', ['11', undefined]],
    ['proxied', '/hello', ['11', undefined]],
    ['bare', '/sized', ['11']],
    ['usual', '/sized', ['11']],
  ])("in the %s app, HEAD %s has GET's type, and no wrong length", async (app, path, lengths) => {
    const ask = (method) => plainRequest(server.origin + path, { method, headers: { 'x-app': app } });
    const [get, head] = [await ask('GET'), await ask('HEAD')];
    expect([get.text, get.headers['content-type']]).toEqual(['hello world', expect.stringMatching(/^text\/plain/)]);
    expect([head.text, head.headers['content-type']]).toEqual(['', get.headers['content-type']]);
    expect(lengths).toContain(head.headers['content-length']);
  });

  test('HEAD does not wait for a stream to end', async () => {
    expect((await send('/slow', { method: 'HEAD', signal: AbortSignal.timeout(20_000) })).status).toBe(200);
  });

  test.each(Object.keys(ENCODINGS))('an upstream body in %s can be read behind middleware', async (encoding) => {
    const headers = { 'accept-encoding': 'gzip, deflate, br, zstd' };
    const response = await send(`/upstream/${upstream.address().port}/${encoding}`, { headers });
    expect([await response.text(), response.headers.get('x-stamp')]).toEqual(['hello world', 'yes']);
  });

  test.each([
    ['/inner/whoami', {}, '/whoami'],
    ['/whoami', PROXIED, '/shop/whoami'],
  ])('TRACE %s is passed on, if the server takes it', async (path, headers, seen) => {
    const { status, text } = await plainRequest(server.origin + path, { method: 'TRACE', headers });
    const direct = await plainRequest(`${server.origin}/whoami`, { method: 'TRACE' });
    expect(status).toBe(direct.status);
    if (status === 200)
      expect(JSON.parse(text)).toMatchObject({ method: 'TRACE', url: expect.stringMatching(`\\w${seen}$`) });
  });

  test('behindProxy keeps the method, the body and `cf`', async () => {
    const ask = async (headers) => (await send('/whoami?q=1', { method: 'POST', body: 'hi', headers })).json();
    const direct = await ask({});
    expect(await ask(PROXIED)).toEqual({ ...direct, body: 'hi', url: 'https://app.example/shop/whoami?q=1' });
    expect(!!direct.cf).toBe(runtime === 'workerd');
  });

  test('behindProxy rejects a bad Host, and no path climbs out of its prefix', async () => {
    const ask = (path, more) => plainRequest(server.origin, { path, headers: { ...PROXIED, ...more } });
    expect((await ask('/1', { host: 'a/items' })).status).toBe(400);
    const { status, text } = await ask('/../whoami');
    expect(status === 200 ? JSON.parse(text).url : status).toBe(
      runtime === 'Node' ? 400 : 'https://app.example/shop/whoami',
    );
  });

  test("Hono's compress encodes a body once, and its bodyLimit passes a chunked one on", async () => {
    const long = await send('/hono/long', { headers: { 'accept-encoding': 'gzip' } });
    expect([long.headers.get('content-encoding'), await long.text()]).toEqual(['gzip', 'hello '.repeat(1000)]);
    expect(await (await send('/hono/zipped')).text()).toBe('hello');
    const post = (text) => send('/hono/echo', { method: 'POST', body: new Response(text).body, duplex: 'half' });
    expect((await (await post('12345')).json()).body).toBe('12345');
    expect((await (await send('/hono/echo', { method: 'POST', body: '123' })).json()).body).toBe('123');
    expect((await post('123456')).status).toBe(413);
  });

  test("Hono's compress encodes a later middleware's 401 once", async () => {
    const response = await send('/hello', { headers: { 'x-app': 'locked', 'accept-encoding': 'gzip' } });
    const { status, headers } = response;
    expect([status, headers.get('content-encoding'), await response.text()]).toEqual([401, 'gzip', 'Unauthorized']);
  });

  // Only Workers compress a body to fit its header.
  test.runIf(runtime === 'workerd')("Hono's compress encodes a hit of its cache once", async () => {
    const ask = async () =>
      (await send('/counted', { headers: { 'x-app': 'cached', 'accept-encoding': 'gzip' } })).text();
    expect([await ask(), await ask()]).toEqual(['run 1', 'run 1']);
  });

  test('Hono middleware reads a body after the handler did', async () => {
    for (const body of ['hi', new Response('hi').body]) {
      const response = await send('/whoami', { method: 'POST', body, duplex: 'half', headers: { 'x-app': 'reading' } });
      expect([(await response.json()).body, response.headers.get('x-body')]).toEqual(['hi', 'hi']);
    }
  });

  // Node's servers upgrade outside `fetch`.
  test.runIf(runtime !== 'Node').each([
    ['no middleware', '/socket', { 'x-app': 'bare' }],
    ['cors and other middleware', '/socket', {}],
    ['fromHono', '/hono/socket', {}],
    ['fromHono, at a path that is not normalized', '/hono/%73ocket', {}],
    ['mount, at the same path', '/socket', { 'x-app': 'whole' }],
    ['mount, at another path', '/inner/socket', {}],
    ['behindProxy', '/socket', { ...PROXIED, 'x-forwarded-proto': 'wss' }],
  ])('a WebSocket connects through %s, and nothing is logged', async (_, path, headers) => {
    const before = server.output?.();
    expect(await echoOver(server.origin + path, headers)).toBe('echo ping');
    expect(server.output?.()).toBe(before);
  });
});

test.each(['workers', 'deno', 'bun', 'node'])('npm run portable:%s serves the portable app', async (runtime) => {
  const { origin, stop } = await startCommand(SCRIPTS[`portable:${runtime}`]);
  try {
    const link = (await (await fetch(origin)).json()).try;
    expect(link).toBe(`${origin}/hello/wide%20world`);
    expect(await (await fetch(link)).text()).toBe('Hello, wide world!\n');
    expect((await (await fetch(`${origin}/__routes`)).json()).routes).toHaveLength(2);
  } finally {
    await stop();
  }
});

test('Deno serves on a Unix socket, with http links', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'waymark-'));
  const socketPath = join(folder, 'app.sock');
  const ask = (path, headers) => plainRequest('http://app.example', { socketPath, path, headers });
  const program = `import app from './${APP}'; Deno.serve({ path: '${socketPath}' }, app.fetch);`;
  const { stop } = await startProcess(`deno eval "${program}"`, () => ask('/'));
  try {
    expect(JSON.parse((await ask('/items/1')).text).self).toBe('http://app.example/items/1');
    expect((await ask('/items/1/')).headers.location).toBe('http://app.example/items/1');
    expect((await ask((await ask('/share/7')).text.replace('http://app.example', ''))).status).toBe(200);
    expect(JSON.parse((await ask('/inner/whoami')).text).url).toBe('http://app.example/whoami');
    expect(JSON.parse((await ask('/items/1', PROXIED)).text).self).toBe('https://app.example/shop/items/1');
  } finally {
    await stop();
    rmSync(folder, { recursive: true });
  }
});
