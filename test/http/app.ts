/* The app that `runtimes.test.ts` serves on each runtime. */

import { Hono } from 'hono';
import { createRouter, defineRoutes, group, withHeaders, withMiddleware } from 'waymark';
import { cors, mount } from 'waymark/middleware';
import { requireSignature, signedUrl } from 'waymark/signed';

const routes = defineRoutes({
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
  pair: 'GET /:a/:b',
});

function openSocket({ request }) {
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

const router = createRouter(
  routes,
  {
    item: tell,
    files: tell,
    pair: tell,
    share: async (c) => new Response(await signedUrl(c, 'file', c.params, { secret })),
    file: withMiddleware([requireSignature({ secret })], tell),
    admin: withMiddleware([() => new Response(null, { status: 401 })], { x: tell }),
    moved: ({ routeUrl }) => Response.redirect(routeUrl('item', [1]), 301),
    fetched: ({ routeUrl }) => fetch(routeUrl('item', [1])),
    cookies: () => new Response('gone', { status: 404, headers: cookies }),
    slow: () => new Response(new ReadableStream({ start: trickle })),
    zipped,
    socket: openSocket,
    mounted: mount(hono),
  },
  { use: [cors({ origin: '*' }), async (_, next) => withHeaders(await next(), { 'x-stamp': 'yes' })] },
);

export default { ...router, hostname: '127.0.0.1' };
