/*
 * Requests for code that reads the URL by its own rules: Hono's middleware, or another app.
 *
 * Deno and workerd leave the path as it came off the socket. The router takes `/public/../admin` for `/admin`, and a
 * guard that read the same request would take it for a public page. So other code gets what was routed, not what was sent.
 */

import { isTooLong } from '../match/address.js';
import { internalsOf } from './context.js';
import type { BaseContext } from './context-types.js';

/**
 * The context's request, with the method, hostname and normalized path that were routed. `path` replaces that path.
 * Mostly all three are as they were sent, and the result is the request itself.
 */
export function routedRequest(c: BaseContext, path?: string): Request {
  const { request } = c;
  const { method, address } = internalsOf(c);
  // A bad `Host` or a path that is too long reaches no route, so there is nothing to agree with.
  if (!address || isTooLong(address)) return request;

  const { protocol, hostname, port, search } = c.url;
  const place = `${protocol}//${hostname.replace(/\.$/, '')}${port && `:${port}`}${path ?? address.path}`;
  const isInPlace = request.url === place || request.url.startsWith(`${place}?`);
  return withUrl(request, isInPlace ? request.url : place + search, method);
}

/**
 * A request as it would be at another URL, and with another method if one is given. That is a copy, which shares the
 * body's stream: either may be read, but not both. Where no copy will do, the request itself is given the URL.
 */
export function withUrl(request: Request, url: string, method = request.method): Request {
  if (url === request.url && method === request.method) return request;
  // Deno and Bun upgrade only the very request that they made. Workers upgrade by the response.
  const isUpgrade = method === 'GET' && request.headers.get('upgrade')?.toLowerCase() === 'websocket';
  try {
    if (!isUpgrade || 'WebSocketPair' in globalThis) return copyRequest(request, url, method);
  } catch {
    // Servers hand over requests that the constructor rejects, such as a TRACE, or a GET with a body.
  }
  return Object.defineProperties(request, {
    url: { value: url, configurable: true },
    method: { value: method, configurable: true },
  });
}

/** `new Request(url, request)` can't change the method, and on some runtimes takes the body away from the original. */
function copyRequest(request: Request & { cf?: unknown }, url: string, method: string): Request {
  const { headers, body, signal, redirect, cf } = request;
  const init = { method, headers, body, signal, redirect, cf, duplex: 'half' };
  return new Request(url, init);
}
