/* The app that `streams.test.ts` and the browser's test serve. A source's fate is kept by the name in its URL. */

import { createRouter, defineRoutes } from 'waymark';
import { eventStream, media, validator } from 'waymark/contract';
import * as z from 'zod';

const ticks = { 200: eventStream(z.object({ n: z.int() })) };
const count = z.object({ count: z.int() });

export const routes = defineRoutes({
  home: 'GET /',
  ticks: { route: 'GET /ticks/:name', responses: ticks },
  idle: { route: 'GET /idle/:name', responses: ticks },
  stream: { route: 'GET /stream/:name', responses: ticks },
  resume: {
    route: 'GET /resume',
    headers: z.object({ 'last-event-id': z.string() }),
    responses: { 200: media('text/plain') },
  },
  failing: { route: 'GET /failing', responses: ticks },
  many: { route: 'GET /many/:count', params: count, responses: ticks },
  download: { route: 'GET /download/:count', params: count, responses: { 200: media('application/zip') } },
  copy: { route: 'PUT /copy', body: media('image/*'), responses: { 200: media('image/*') } },
  log: { route: 'GET /log', responses: { 200: z.array(z.string()) } },
});

const CHUNK_BYTES = 2 ** 16;
const log: string[] = [];

/** It ends by itself after a minute, should its reader's leaving go unnoticed. */
async function* ticking(name: string) {
  try {
    for (let n = 1; n <= 1200; n++) {
      yield { data: { n }, id: n };
      await new Promise((resolve) => setTimeout(resolve, 50));
    }
  } finally {
    log.push(`${name} ended`);
  }
}

async function* idling(name: string, signal: AbortSignal) {
  try {
    yield { data: { n: 1 } };
    await new Promise((resolve) => {
      const timer = setTimeout(resolve, 60_000);
      signal.addEventListener('abort', () => resolve(clearTimeout(timer)));
    });
    signal.throwIfAborted();
  } finally {
    log.push(`${name} ended`);
  }
}

function idleStream(name: string) {
  return new ReadableStream({
    start: (stream) => stream.enqueue({ data: { n: 1 } }),
    // workerd ends a request that waits for nothing.
    pull: () => new Promise((resolve) => setTimeout(resolve, 60_000)),
    cancel: () => void log.push(`${name} ended`),
  });
}

async function* failing() {
  yield { data: { n: 1 } };
  throw new Error('The source failed.');
}

async function* counting(count: number) {
  for (let n = 1; n <= count; n++) yield { data: { n } };
}

function chunks(count: number) {
  let left = count;
  return new ReadableStream({
    pull: (stream) => (left-- > 0 ? stream.enqueue(new Uint8Array(CHUNK_BYTES)) : stream.close()),
  });
}

const app = createRouter(
  routes,
  {
    home: () => new Response('<title>Streams</title>', { headers: { 'content-type': 'text/html' } }),
    ticks: ({ params, reply }) => reply(200, ticking(params.name)),
    idle: ({ params, request, reply }) => reply(200, idling(params.name, request.signal)),
    stream: ({ params, reply }) => reply(200, idleStream(params.name)),
    resume: ({ headers, reply }) => reply(200, headers['last-event-id']),
    failing: ({ reply }) => reply(200, failing()),
    many: ({ params, reply }) => reply(200, counting(params.count)),
    download: ({ params, reply }) => reply(200, chunks(params.count)),
    copy: ({ body, reply }) => reply(200, body),
    log: ({ reply }) => reply(200, log),
  },
  {
    validate: validator(),
    onError(error) {
      log.push((error as Error).message);
      return new Response(null, { status: 500 });
    },
  },
);

// Bun takes its address from here.
export default { fetch: app.fetch, hostname: '127.0.0.1' };
