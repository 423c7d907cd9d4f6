/*
 * Where the servers of Deno, Bun and Node need more than the standards say. The `#server` import keeps it off Workers.
 */

import type { HttpError } from '../../errors/http-error.js';
import * as standard from './server.js';

/** Whether this runtime's `fetch()` has decoded a body with this `Content-Encoding`. Each knows other codings. */
function isDecoded(encoding: string): boolean {
  const codings = encoding.toLowerCase().split(/\s*,\s*/);
  // Workers encode a body again, to fit the header.
  if ('WebSocketPair' in globalThis) return false;
  if ('Deno' in globalThis) return isOneOf(codings, ['gzip', 'br']);
  if ('Bun' in globalThis)
    return isOneOf(
      codings.filter((name) => name !== 'identity'),
      [...NODE_CODINGS, 'zstd'],
    );
  const [major = 0, minor = 0] = (globalThis.process?.versions?.undici ?? '').split('.').map(Number);
  const hasZstd = major > 7 || (major === 7 && minor >= 11);
  return codings.every((name) => NODE_CODINGS.includes(name) || (hasZstd && name === 'zstd'));
}

const NODE_CODINGS = ['gzip', 'x-gzip', 'deflate', 'br'];

/** Deno and Bun decode a body only if it has a single coding. */
function isOneOf([coding = '', ...more]: string[], known: string[]): boolean {
  return more.length === 0 && known.includes(coding);
}

/** On a Unix socket, Deno gives a URL a scheme of its own, and without a `Host` the socket's path. */
export function webUrl(url: string): string {
  return url.replace(/^(https?)\+\w+/, '$1').replace(/^http:\/\/%[^/]*/, 'http://localhost');
}

/** A response whose headers can be changed. */
export function copyResponse(response: Response): Response {
  // Bun works out `Content-Type` when the headers are first read, and not once the body has been.
  const encoding = response.headers.get('content-encoding');
  const copy = standard.copyResponse(response);
  // Only `fetch()` gives a response a URL. It leaves the headers as they came, even where it decodes the body.
  if (response.url && encoding && isDecoded(encoding)) {
    copy.headers.delete('content-encoding');
    copy.headers.delete('content-length');
  }
  return copy;
}

export function forHead(response: Response, request: Request): Response {
  // Bun knows the type of a text body only as it sends it, and leaves the body out by itself.
  if ('Bun' in globalThis && request.headers?.has('host')) return response;
  // Reading the headers makes Bun work out `Content-Type` while there is still a body.
  void response.headers;
  const bare = standard.forHead(response);
  if (!('Deno' in globalThis) || bare === response) return bare;
  // Deno says `Content-Length: 0` of no body, and nothing of a stream.
  const stream = new ReadableStream({ start: (controller) => controller.close() });
  return Object.defineProperty(new Response(stream, bare), 'body', { value: null });
}

/** Node adapters swap the global class for one of their own, which `fetch()` doesn't use. */
export function isResponse(value: unknown): value is Response {
  return value instanceof Response || Object(value)[Symbol.toStringTag] === 'Response';
}

/** Bun would name the type only on the wire, where no middleware sees it. */
export function textResponse({ message, status, headers }: HttpError): Response {
  const response = new Response(message, { status, headers: new Headers(headers) });
  if (!headers.has('content-type')) response.headers.set('content-type', 'text/plain;charset=UTF-8');
  return response;
}

/** After `server.upgrade(request)`, a handler on Bun returns nothing. Middleware gets this, which Bun ignores. */
export function upgraded({ request }: { request: Request }): Response | undefined {
  const isUpgrade = 'Bun' in globalThis && request.headers?.get('upgrade')?.toLowerCase() === 'websocket';
  return isUpgrade ? new Response(null, { status: 101 }) : undefined;
}
