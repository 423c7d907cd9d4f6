/*
 * A request's body can be read once. Hono keeps what its middleware reads, so that each can read it again. This file
 * extends that to the handler: whoever reads first, the other gets the same bytes. A body that is streamed is not kept.
 */

import type { HonoRequest } from 'hono';
import { internalsOf } from '../core/router/context.js';
import type { MiddlewareContext } from '../core/router/context-types.js';
import { BodyBuffer, type Bytes, canReadAtOnce, readUpTo } from '../schema/body-bytes.js';

/** The forms in which Hono may keep a body, the most faithful first. */
const CACHED_FORMS = ['arrayBuffer', 'text', 'blob', 'formData', 'json'] as const;
const READERS = ['arrayBuffer', 'blob', 'bytes', 'formData', 'json', 'text'] as const;

/** The body of each request that has been read whole, by its context, which every `fromHono` on its way shares. */
const bodies = new WeakMap<MiddlewareContext, ArrayBuffer>();
const watched = new WeakSet<Request>();
const utf8 = new TextDecoder();

/** Makes Hono keep the bytes, where it would keep only the text. In the text, Latin-1's `Zoë` has turned into `Zo�`. */
export function keepBytes(req: HonoRequest): void {
  const readCached = req.arrayBuffer.bind(req);
  req.arrayBuffer = () => {
    const { raw, bodyCache } = req;
    const isCached = CACHED_FORMS.some((form) => form in bodyCache);
    // A watched request reads itself this way, and keeps the bytes for the middleware further out.
    if (!isCached && !watched.has(raw))
      Object.assign(bodyCache, { arrayBuffer: readWhole(raw, () => raw.arrayBuffer()) });
    return readCached();
  };
  req.text = async () => req.bodyCache.text ?? utf8.decode(await req.arrayBuffer());
  // Hono 4 may keep the parsed value too, and middleware may have changed it.
  req.json = async () => Reflect.get(req.bodyCache, 'json') ?? JSON.parse(await req.text());
  // Early versions of Hono 4 parse kept bytes without their `Content-Type`, which a form can't do without.
  const readForm = req.formData.bind(req);
  req.formData = async () =>
    'arrayBuffer' in req.bodyCache && !('formData' in req.bodyCache)
      ? new Response(await req.arrayBuffer(), { headers: req.raw.headers }).formData()
      : readForm();
}

/** A request whose body a middleware has read, made whole again from what Hono kept of it. */
export async function restoredRequest(c: MiddlewareContext, req: HonoRequest): Promise<Request> {
  const form = CACHED_FORMS.find((each) => each in req.bodyCache);
  if (!form) return req.raw;
  const source = form === 'json' ? Response.json(await req.json()) : new Response(await req[form]());
  const headers = new Headers(req.raw.headers);
  // Hono 4 may keep only the parsed form, which is written again with a new boundary.
  if (form === 'formData') headers.set('content-type', source.headers.get('content-type') ?? '');
  const body = await source.arrayBuffer();
  bodies.set(c, body);
  if (headers.has('content-length')) headers.set('content-length', `${body.byteLength}`);
  return new Request(req.raw, { headers, body });
}

/**
 * Keeps the body if the handler or the validator reads it whole. `clone()` would be simpler, but would hold all of an
 * upload in memory that the handler only streams.
 */
export function watchBody(c: MiddlewareContext): void {
  const { request } = c;
  if (request.method === 'GET' || request.method === 'HEAD' || watched.has(request)) return;
  watched.add(request);
  const keep = (bytes: ArrayBuffer): void => void bodies.set(c, bytes);

  const readAtOnce = request.arrayBuffer.bind(request);
  for (const name of READERS.filter((each) => each in request)) {
    override(request, name, async () => {
      const bytes = await readWhole(request, readAtOnce);
      keep(bytes);
      return readAs(name, bytes, request.headers);
    });
  }
  // The validator reads a body as a stream where it can't read it at once.
  const isValidated = internalsOf(c).route?.definition.body !== undefined;
  if (isValidated && !canReadAtOnce(request.headers) && request.body) {
    override(request, 'body', recordedBody(request, keep));
  }
}

/** Lets middleware read, after `next()`, a body that was read further in. */
export function offerBody(c: MiddlewareContext, req: HonoRequest): void {
  const bytes = bodies.get(c);
  if (bytes && !('arrayBuffer' in req.bodyCache)) Object.assign(req.bodyCache, { arrayBuffer: Promise.resolve(bytes) });
}

/** A whole body, without keeping its chunks. `readAtOnce` is the runtime's way, which also rejects a second read. */
async function readWhole(request: Request, readAtOnce: () => Promise<ArrayBuffer>): Promise<ArrayBuffer> {
  if (canReadAtOnce(request.headers) || request.bodyUsed) return readAtOnce();
  return bufferOf((await readUpTo(request, Number.POSITIVE_INFINITY)) ?? new Uint8Array(0));
}

/** A buffer that holds these bytes and no others. */
function bufferOf(bytes: Bytes): ArrayBuffer {
  return bytes.byteLength === bytes.buffer.byteLength ? bytes.buffer : new Uint8Array(bytes).buffer;
}

function readAs(reader: (typeof READERS)[number], bytes: ArrayBuffer, headers: Headers): unknown {
  // The common ones need no `Response`, which is slow to make and to read.
  if (reader === 'arrayBuffer') return bytes.slice(0);
  if (reader === 'text') return utf8.decode(bytes);
  if (reader === 'json') return JSON.parse(utf8.decode(bytes));
  return new Response(bytes, { headers })[reader]();
}

/** The request's own stream, untouched until this one is read, so that `clone()` and `text()` go on working. */
function recordedBody(request: Request, keep: (bytes: ArrayBuffer) => void): ReadableStream<Uint8Array> {
  const buffer = new BodyBuffer(request.headers);
  let reader: ReadableStreamDefaultReader<Bytes> | undefined;
  const ownReader = () => {
    const ownBody: ReadableStream = Reflect.get(Object.getPrototypeOf(request), 'body', request);
    reader ??= ownBody.getReader();
    return reader;
  };
  const source: UnderlyingDefaultSource<Uint8Array> = {
    async pull(controller) {
      const { done, value } = await ownReader().read();
      if (done) {
        keep(bufferOf(buffer.bytes));
        controller.close();
      } else {
        buffer.append(value);
        controller.enqueue(value);
      }
    },
    cancel: (reason) => ownReader().cancel(reason),
  };
  return new ReadableStream(source, { highWaterMark: 0 });
}

/** On the request itself, since a copy would lose what the server knows of it, such as its sender's address. */
function override(request: Request, name: string, value: unknown): void {
  Object.defineProperty(request, name, { value, configurable: true, writable: true });
}
