/*
 * Sends bodies a byte at a time, and prints how many of each one's chunks are still in memory just before its end.
 * bodies.test.ts runs it with `--expose-gc`.
 */

import { setImmediate as nextTurn } from 'node:timers/promises';
import { createRouter, defineRoutes } from 'waymark';
import { media, validator } from 'waymark/contract';
import { fromHono } from 'waymark/hono';
import { z } from 'zod';

const routes = defineRoutes({
  json: { route: 'POST /json', body: z.string() },
  file: { route: 'POST /file', body: media('application/json') },
});
const MIDDLEWARE = {
  none: [],
  'Hono, which passes it on': [fromHono((_, next) => next())],
  'Hono, which reads it': [fromHono((c, next) => c.req.json().then(next))],
};
const BYTES = new TextEncoder().encode(JSON.stringify('a'.repeat(5000)));

async function send(app, path, headers) {
  const chunks = [];
  let keptChunks;
  async function pull(stream) {
    if (chunks.length < BYTES.length) {
      const chunk = Uint8Array.of(BYTES[chunks.length]);
      chunks.push(new WeakRef(chunk));
      return stream.enqueue(chunk);
    }
    // A weak reference holds its target until the current turn ends.
    await nextTurn();
    gc();
    keptChunks = chunks.filter((chunk) => chunk.deref()).length;
    stream.close();
  }
  const body = new ReadableStream({ pull }, { highWaterMark: 0 });
  const init = { method: 'POST', body, duplex: 'half', headers: { 'content-type': 'application/json', ...headers } };
  const { status } = await app.fetch(new Request(`http://localhost${path}`, init));
  return { status, keptChunks };
}

const results = [];
for (const [middleware, use] of Object.entries(MIDDLEWARE)) {
  const accept = () => new Response();
  const app = createRouter(routes, { json: accept, file: accept }, { use, validate: validator() });
  for (const path of ['/json', '/file']) {
    for (const headers of [{}, { 'content-length': `${BYTES.length}` }]) {
      results.push({ middleware, path, headers, ...(await send(app, path, headers)) });
    }
  }
}
console.log(JSON.stringify(results));
