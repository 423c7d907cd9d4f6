/*
 * Two long checks, for `npm run soak`: a Worker under good and malformed requests, and the heap under distinct URLs.
 */

import { deepStrictEqual, ok } from 'node:assert';
import { Agent, request } from 'node:http';
import { text } from 'node:stream/consumers';
import { bundle, ROOT, startWorker } from './support/servers.ts';

const REQUESTS = 100_000;
const CONNECTIONS = 8;
const DISTINCT_URLS = 1_000_000;
const ALLOWED_GROWTH = 1_000_000;

const APP = `import { createRouter, defineRoutes, resource, withMiddleware } from 'waymark';
  const routes = defineRoutes({
    item: 'GET /items/:id', number: 'GET /n/:id(\\\\d+)', file: 'GET /files/:path+', triple: 'GET /t/:a-:b-:c/x',
    admin: 'GET /admin/x', posts: resource('/posts', { only: ['show'], formats: ['json'] }),
  });
  const tell = (c) => Response.json([c.route.name, c.params, c.routePath(c.route.name, c.params)]);
  const admin = withMiddleware([() => new Response(null, { status: 401 })], tell);
  export default createRouter(routes, { item: tell, number: tell, file: tell, triple: tell, admin, posts: { show: tell } });`;

const SUFFIXES = ['', 'é', ' ', '/', '%', '?', '#', '+', '🔥', '\\', '%25', '\0', '"<>'];
const BAD_ESCAPES = ['%', '%2', '%zz', '%C3', '%C3%28', '%ED%A0%80', '%FF', '%%34%31'];

/** The `n`th request, and the response that it must get: `[method, path, status, body?]`. */
function nthCase(n) {
  const pick = (list) => list[Math.floor(n / 17) % list.length];
  const value = `v${n}${pick(SUFFIXES)}`;
  const path = `/items/${encodeURIComponent(value)}`;
  const found = (sent, name, params, link = sent) => ['GET', sent, 200, [name, params, link]];
  const kinds = [
    () => found(path, 'item', { id: value }),
    () =>
      found(
        `${path.replace(/%../g, (sequence) => sequence.toLowerCase()).replace('i', '%69')}?q=%`,
        'item',
        { id: value },
        path,
      ),
    () => found(`/n/${n}`, 'number', { id: `${n}` }),
    () => found(`/files/a%20b/${n}`, 'file', { path: `a b/${n}` }),
    () => found(`/t/${n}-b-c-d/x`, 'triple', { a: `${n}`, b: 'b', c: 'c-d' }),
    () => found(`/posts/${n}.json`, 'posts.show', { id: `${n}`, format: 'json' }),
    () => ['HEAD', path, 200],
    () => ['OPTIONS', path, 204],
    () => [pick(['POST', 'PUT', 'DELETE', 'PATCH']), path, 405],
    () => ['GET', `${path}/`, 308],
    () => ['GET', `/items/${n}${pick(BAD_ESCAPES)}`, 400],
    () => ['GET', `/files/${n}/${pick(['..%2Fx', '%2e%2E%2f', 'a%2F.'])}`, 400],
    () => ['GET', pick(['/%61dmin/x', '/files/../admin/x', '/files/%2E%2e/admin/./x']), 401],
    () => ['GET', `/n/${n}x`, 404],
    () => ['GET', `/${pick(['constructor', '__proto__', 'items//', '/other.example', ...BAD_ESCAPES])}/${n}`, 404],
    () => ['GET', `/t/${'-'.repeat(n % 16_000)}`, 404],
    () => ['GET', `/items/${'a'.repeat(16_384)}`, 414],
  ];
  return kinds[n % kinds.length]();
}

async function soakWorker(code) {
  const { origin, stop } = await startWorker(code);
  const agent = new Agent({ keepAlive: true });
  // Not `fetch`, which would tidy the paths.
  const send = (method, path) =>
    new Promise((resolve, reject) => request(origin, { method, path, agent }, resolve).on('error', reject).end());
  const statuses = {};
  let next = 0;
  async function work() {
    while (next < REQUESTS) {
      const [method, path, status, expected] = nthCase(next++);
      const response = await send(method, path);
      const body = await text(response);
      const got = [response.statusCode, expected && response.statusCode === 200 ? JSON.parse(body) : undefined];
      deepStrictEqual(got, [status, expected], `${method} ${path.slice(0, 100)} got ${response.statusCode} ${body}`);
      statuses[status] = (statuses[status] ?? 0) + 1;
    }
  }
  try {
    await Promise.all(Array.from({ length: CONNECTIONS }, work));
  } finally {
    next = REQUESTS;
    agent.destroy();
    await stop();
  }
  console.log(`${REQUESTS} requests to a Worker got the right responses:`, statuses);
}

async function soakHeap(code) {
  const { default: app } = await import(`data:text/javascript,${encodeURIComponent(code)}`);
  const heaps = [];
  for (let n = 1; n <= DISTINCT_URLS; n++) {
    const [method, path, status] = nthCase(n);
    deepStrictEqual((await app.fetch(new Request(`http://host${n}.example${path}`, { method }))).status, status);
    // Finalizers run only when the event loop does.
    if (n % 1000 === 0) await new Promise(setImmediate);
    if (n % (DISTINCT_URLS / 5) > 0) continue;
    for (let turn = 0; turn < 3; turn++) await new Promise((resolve) => setTimeout(resolve, 20, globalThis.gc()));
    heaps.push(process.memoryUsage().heapUsed);
  }
  console.log(
    `The heap after each fifth of ${DISTINCT_URLS} distinct URLs, in MB:`,
    heaps.map((bytes) => (bytes / 1e6).toFixed(2)).join(', '),
  );
  ok(heaps.at(-1) - Math.min(...heaps) < ALLOWED_GROWTH, 'The heap grew.');
}

const { code } = await bundle({ stdin: { contents: APP, resolveDir: ROOT } });
await soakWorker(code);
await soakHeap(code);
