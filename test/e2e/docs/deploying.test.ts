/* The samples of `docs/deploying.md`, `docs/runtimes.md` and `docs/middleware.md`, run as they are written. */

import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import {
  bundle,
  echoOver,
  freePort,
  plainRequest,
  ROOT,
  rawRequest,
  startCommand,
  startProcess,
  startWorker,
} from '../../support/servers.ts';
import { project, run } from '../../support/user.ts';

const pages = ['deploying', 'runtimes', 'middleware']
  .map((name) => readFileSync(join(ROOT, `docs/${name}.md`), 'utf8'))
  .join('');
const blocks = [...pages.matchAll(/^```\w+\n(.*?)^```/gms)].map(([, block]) => block);

/** The samples that open with these file names. */
const samples = (...names) =>
  Object.fromEntries(names.map((name) => [name, blocks.find((block) => block.split('\n')[0].endsWith(` ${name}`))]));

async function whileServing(starting, ask) {
  const { origin, stop } = await starting;
  try {
    await ask(origin);
  } finally {
    await stop();
  }
}

const ON_NODE = 'srvx serve --prod --host 127.0.0.1 --port 0 --entry';

test('the shop is reached through a proxy, and at an alias', () =>
  whileServing(startCommand(`${ON_NODE} shop.ts`, project(samples('shop.ts'))), async (origin) => {
    const cart = async (headers) => (await plainRequest(`${origin}/cart`, { headers })).text;
    const proxied = { 'x-forwarded-host': 'acme.example.com', 'x-forwarded-proto': 'https' };
    expect(await cart(proxied)).toBe('https://acme.example.com/shop/cart');
    expect(await cart({ host: 'acme.localhost:8000' })).toBe('http://acme.localhost:8000/shop/cart');
  }));

describe('the site with assets, under wrangler', () => {
  let server;
  beforeAll(async () => {
    const files = {
      'index.html': 'app',
      'login.html': 'form',
      'docs/index.html': 'docs',
      'a.css': 'css',
      'api/items/7': 'stale',
    };
    const assets = Object.fromEntries(Object.entries(files).map(([path, text]) => [`public/${path}`, text]));
    const folder = project({ ...samples('site.ts', 'wrangler.toml'), ...assets });
    server = await startCommand('WRANGLER_SEND_METRICS=false wrangler dev --ip 127.0.0.1 --port 0', folder);
  });
  afterAll(() => server?.stop());
  const PAGE = { accept: 'text/html', 'sec-fetch-mode': 'navigate' };

  test.each([
    ['GET', '/docs', PAGE, 200, 'docs'],
    ['GET', '/docs/', PAGE, 200, 'docs'],
    ['GET', '/login', PAGE, 200, 'form'],
    ['POST', '/login', PAGE, 200, 'Welcome'],
    ['PUT', '/login', {}, 405, 'Method Not Allowed'],
    ['GET', '/checkout', PAGE, 200, 'app'],
    ['GET', '/checkout', {}, 405, 'Method Not Allowed'],
    ['GET', '/', PAGE, 200, 'app'],
    ['GET', '/deep/link', PAGE, 200, 'app'],
    ['GET', '/a.css', {}, 200, 'css'],
    ['GET', '/api/items/7', PAGE, 200, '{"id":"7"}'],
    ['GET', '/api/items/7/', PAGE, 200, '{"id":"7"}'],
    ['GET', '/api/nope', {}, 404, 'Not Found'],
  ])('%s %s with %j ends in a %i, %s', async (method, path, headers, status, text) => {
    // `fetch` would replace `Sec-Fetch-Mode`, by which wrangler tells a page from a script.
    let response = await plainRequest(server.origin + path, { method, headers });
    const { location } = response.headers;
    if (location) response = await plainRequest(new URL(location, server.origin).href, { method, headers });
    expect([response.status, response.text]).toEqual([status, text]);
  });
});

describe('the echo responds', () => {
  const expectEcho = async (origin) => {
    expect(await echoOver(`${origin}/echo`)).toBe('echo ping');
    expect((await plainRequest(`${origin}/echo`)).status).toBe(426);
  };

  test.each([
    'WRANGLER_SEND_METRICS=false wrangler dev echo.js --compatibility-date 2023-03-01 --ip 127.0.0.1 --port 0',
    'deno serve --host 127.0.0.1 --port 0 echo.js',
    'bun --port 0 local.js',
  ])('under %s', (command) => {
    const local = "import app from './echo.js'; export default { ...app, hostname: '127.0.0.1' };";
    return whileServing(startCommand(command, project({ ...samples('echo.js'), 'local.js': local })), expectEcho);
  });

  test('on Node', async () => {
    const folder = project(samples('echo-on-node.js'));
    mkdirSync(join(folder, 'node_modules'));
    for (const name of ['srvx', 'ws'])
      symlinkSync(join(ROOT, 'node_modules', name), join(folder, 'node_modules', name));
    const port = await freePort();
    const origin = `http://127.0.0.1:${port}`;
    const server = await startProcess(`PORT=${port} node echo-on-node.js`, () => plainRequest(origin), folder);
    await whileServing({ ...server, origin }, async () => {
      const upgrade = { connection: 'upgrade', upgrade: 'websocket', authorization: 'Bearer wrong' };
      const statusOf = async (path, more) =>
        (await plainRequest(origin, { path, headers: { ...upgrade, ...more } })).status;
      expect([await statusOf('/staff/echo'), await statusOf('/echo/../staff/echo'), await statusOf('/other')]).toEqual([
        401, 401, 404,
      ]);
      expect(await statusOf('/echo', { host: 'a/b' })).toBe(400);
      await expect(statusOf('/echo', { host: 'a b' })).rejects.toThrow(/hang up|ECONNRESET/);
      await expect(echoOver(`${origin}/staff/echo`, { authorization: 'Bearer wrong' })).rejects.toThrow(/No WebSocket/);
      expect(await echoOver(`${origin}/staff/echo`, { authorization: 'Bearer change-me' })).toBe('echo ping');
      await expectEcho(origin);
    });
  });
});

test.each(['workerd', 'Deno', 'Bun', 'Node'])("inside Hono on %s, no path gets past Hono's guard", async (runtime) => {
  const contents = samples('inside-hono.ts')['inside-hono.ts'];
  const target = runtime === 'workerd' ? {} : { conditions: [runtime.toLowerCase()], platform: 'node' };
  const { code } = await bundle({ stdin: { contents, loader: 'ts', resolveDir: ROOT }, ...target });
  const local = "import app from './app.js'; export default { ...app, hostname: '127.0.0.1' };";
  const commands = {
    Deno: 'deno serve --host 127.0.0.1 --port 0 app.js',
    Bun: 'bun --port 0 local.js',
    Node: `${ON_NODE} app.js`,
  };
  const starting =
    runtime === 'workerd'
      ? startWorker(code)
      : startCommand(commands[runtime], project({ 'app.js': code, 'local.js': local }));
  await whileServing(starting, async (origin) => {
    for (const path of ['/v2/z/../admin/x', '/v2/z/%2e%2e/admin/x', '/v2/z/..\\admin/x', '/v2/./admin/x']) {
      // srvx rejects these itself.
      expect((await rawRequest(origin, path)).status).toBe(runtime === 'Node' ? 400 : 401);
    }
    expect((await rawRequest(origin, '/v2/%61dmin/x')).status).toBe(401);
    const headers = { authorization: 'Bearer change-me' };
    expect((await plainRequest(`${origin}/v2/admin/x`, { headers })).text).toBe('Report x');
  });
});

test('the server that passes `env` serves', async () => {
  const port = await freePort();
  const files = samples('app.ts', 'server.ts');
  const folder = project({ ...files, 'server.ts': files['server.ts'].replace('8000', port) });
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(join(ROOT, 'node_modules/srvx'), join(folder, 'node_modules/srvx'));
  const ask = () => plainRequest(`http://127.0.0.1:${port}/hello/Ann`);
  await whileServing(startProcess('node server.ts', ask, folder), async () =>
    expect((await ask()).text).toBe('Hello, Ann!'),
  );
});

test('the instructions for Node work after `npm init -y`', async () => {
  const folder = join(project({ 'app/app.ts': samples('app.ts')['app.ts'] }), 'app');
  const [settings, install, start] = blocks
    .find((block) => block.includes('scripts.start'))
    .trim()
    .split('\n');
  // Tests have no network. Both are on the PATH already.
  expect([install, start]).toEqual(['npm install srvx node@24', 'npm start']);
  const port = await freePort();
  expect((await run(folder, 'sh', '-c', `npm init -y && ${settings.replace('8000', port)}`)).status).toBe(0);
  const ask = () => plainRequest(`http://127.0.0.1:${port}/hello/Ann`);
  await whileServing(startProcess(start, ask, folder), async () => expect((await ask()).text).toBe('Hello, Ann!'));
});
