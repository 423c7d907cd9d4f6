import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { bundle, rawRequest, SCRIPTS, startCommand, startWorker } from '../support/servers.ts';

const APP = 'test/http/app.ts';
const RUNTIMES = {
  workerd: async () => startWorker((await bundle({ entryPoints: [APP] })).code),
  Deno: () => startCommand(`deno serve --allow-net=127.0.0.1 --host 127.0.0.1 --port 0 ${APP}`),
  Bun: () => startCommand(`bun --port 0 ${APP}`),
  Node: () => startCommand(`srvx serve --prod --host 127.0.0.1 --port 0 --entry ${APP}`),
};

describe.each(Object.keys(RUNTIMES))('over HTTP on %s', (runtime) => {
  let server;
  beforeAll(async () => {
    server = await RUNTIMES[runtime]();
  });
  afterAll(() => server?.stop());
  const send = (path, init) => fetch(server.origin + path, { redirect: 'manual', ...init });

  test('a request is routed, and its link comes back', async () => {
    const answer = await (await send('/items/caf%c3%a9%2f1?a=1')).json();
    expect(answer).toEqual({ params: { id: 'café/1' }, self: `${server.origin}/items/caf%C3%A9%2F1` });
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
      // srvx refuses these itself. `middleware.test.ts` hands them to the router on Node.
      expect((await rawRequest(server.origin, target)).status).toBe(runtime === 'Node' ? 400 : 401);
    },
  );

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

  if (runtime === 'workerd' || runtime === 'Deno') {
    test('a WebSocket connects through cors and other middleware', async () => {
      const socket = new WebSocket(`${server.origin.replace('http', 'ws')}/socket`);
      const reply = await new Promise((resolve, reject) => {
        socket.onopen = () => socket.send('ping');
        socket.onmessage = ({ data }) => resolve(data);
        socket.onerror = reject;
      });
      socket.close();
      expect(reply).toBe('echo ping');
    });
  }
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
