/* The app that `runtimes.test.ts` serves on each runtime. */

import { Hono } from 'hono';
import { bearerAuth } from 'hono/bearer-auth';
import { bodyLimit } from 'hono/body-limit';
import { cache } from 'hono/cache';
import { except } from 'hono/combine';
import { compress } from 'hono/compress';
import { etag } from 'hono/etag';
import { secureHeaders } from 'hono/secure-headers';
import { createRouter, defineRoutes, group, withHeaders, withMiddleware } from 'waymark';
import { fromHono } from 'waymark/hono';
import { behindProxy, cors, mount } from 'waymark/middleware';
import { requireSignature, signedUrl } from 'waymark/signed';

const table = {
  item: 'GET /items/:id',
  files: 'GET /w/*',
  admin: group('/admin', { x: 'GET /x' }),
  moved: 'GET /moved',
  fetched: 'GET /fetched',
  cookies: 'GET /cookies',
  slow: 'GET /slow',
  zipped: 'GET /zipped',
  socket: 'GET /socket',
  mounted: '/mounted/*',
  share: 'GET /share/:id',
  file: 'GET /files/:id',
  remove: 'DELETE /files/:id',
  pair: 'GET /:a/:b',
  hello: 'GET /hello',
  counted: 'GET /counted',
  sized: 'GET /sized',
  upstream: 'GET /upstream/:port(\\d+)/:encoding',
  whoami: '/whoami',
  inner: '/inner/*',
  hono: group('/hono', { socket: 'GET /socket', long: 'GET /long', zipped: 'GET /zipped', echo: 'POST /echo' }),
};

function openSocket({ request, env }) {
  if (globalThis.Bun) return env.upgrade(request) ? undefined : new Response(null, { status: 426 });
  const echoOn = (socket) => socket.addEventListener('message', ({ data }) => socket.send(`echo ${data}`));
  if (globalThis.Deno) {
    const { socket, response } = Deno.upgradeWebSocket(request);
    echoOn(socket);
    return response;
  }
  const [client, server] = Object.values(new WebSocketPair());
  server.accept();
  echoOn(server);
  return new Response(null, { status: 101, webSocket: client });
}

function trickle(stream) {
  stream.enqueue(new TextEncoder().encode('first'));
  // Longer than any test waits. With nothing pending at all, workerd would end the request as hung.
  setTimeout(() => {}, 600_000);
}

/** Workers compress a body to fit its `Content-Encoding`, unless `encodeBody` says that it is done. */
async function zipped() {
  const body = await new Response(new Response('hello').body.pipeThrough(new CompressionStream('gzip'))).arrayBuffer();
  return new Response(body, { headers: { 'content-encoding': 'gzip' }, encodeBody: 'manual' });
}

const secret = 'only for tests';
const tell = ({ route, params, routeUrl }) => Response.json({ params, self: routeUrl(route.name, params) });
const hono = new Hono().post('/a', async (c) => c.json([c.req.query('q'), c.req.header('x-a'), await c.req.text()]));
const cookies = [
  ['set-cookie', 'a=1'],
  ['set-cookie', 'b=2'],
];

const whoami = async ({ request, url }) =>
  Response.json({ method: request.method, url: url.href, cf: request.cf?.colo, body: await request.text() });
const inner = createRouter(defineRoutes({ socket: 'GET /socket', whoami: '/whoami' }), { socket: openSocket, whoami });

let runs = 0;
const handlers = {
  item: tell,
  files: tell,
  pair: tell,
  share: async (c) => new Response(await signedUrl(c, 'file', c.params, { secret })),
  file: withMiddleware([requireSignature({ secret })], tell),
  remove: withMiddleware([requireSignature({ secret })], tell),
  admin: withMiddleware([() => new Response(null, { status: 401 })], { x: tell }),
  moved: ({ routeUrl }) => Response.redirect(routeUrl('item', [1]), 301),
  fetched: ({ routeUrl }) => fetch(routeUrl('item', [1])),
  cookies: () => new Response('gone', { status: 404, headers: cookies }),
  slow: () => new Response(new ReadableStream({ start: trickle })),
  zipped,
  socket: openSocket,
  mounted: mount(hono),
  hello: () => new Response('hello world'),
  counted: () => new Response(`run ${++runs}`, { headers: { 'content-type': 'text/html' } }),
  sized: () => new Response('hello world', { headers: { 'content-length': '11' } }),
  upstream: ({ params }) => fetch(`http://127.0.0.1:${params.port}/${params.encoding}`),
  whoami,
  inner: mount(inner),
  hono: withMiddleware([fromHono(secureHeaders(), bodyLimit({ maxSize: 5 }), compress(), etag())], {
    socket: openSocket,
    long: () => new Response('hello '.repeat(1000), { headers: { 'content-type': 'text/html' } }),
    zipped,
    echo: whoami,
  }),
};
const use = [cors({ origin: '*' }), async (_, next) => withHeaders(await next(), { 'x-stamp': 'yes' })];

const behindHono = (...middleware) => createRouter(defineRoutes(table), handlers, { use: [fromHono(...middleware)] });

/** A request picks one with the header `X-App`. */
const apps = {
  usual: createRouter(defineRoutes(table), handlers, { use }),
  bare: createRouter(defineRoutes(table), handlers),
  guarded: createRouter(defineRoutes(table), handlers, {
    use: [fromHono(except('/w/*', bearerAuth({ token: 'right' })))],
    methodOverride: true,
  }),
  cached: behindHono(
    compress(),
    cache({ cacheName: 'plain', cacheControl: 'max-age=60', wait: true, onCacheNotAvailable: false }),
  ),
  locked: behindHono(compress(), bearerAuth({ token: 'right' })),
  reading: behindHono(async (c, next) => {
    await next();
    c.header('x-body', await c.req.text());
  }),
  whole: createRouter(defineRoutes({ all: '/*' }), { all: mount(inner) }),
  proxied: behindProxy(createRouter(defineRoutes(table, { base: '/shop' }), handlers, { use }), {
    hosts: ['app.example'],
    prefix: '/shop',
  }),
};

export default {
  fetch: (request, env, ctx) => apps[request.headers.get('x-app') ?? 'usual'].fetch(request, env, ctx),
  // For Bun.
  hostname: '127.0.0.1',
  websocket: { message: (socket, data) => socket.send(`echo ${data}`) },
};
