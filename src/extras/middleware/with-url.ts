/**
 * A request as it would be at another URL. That is a copy, which on Workers has the `cf` too. Where no copy will do, the
 * request itself is given the URL.
 */
export function withUrl(request: Request, url: string): Request {
  if (url === request.url) return request;
  // Deno and Bun upgrade only the very request that they made. Workers upgrade by the response.
  const mustStay = request.headers.get('upgrade')?.toLowerCase() === 'websocket' && !('WebSocketPair' in globalThis);
  try {
    if (!mustStay) return new Request(url, request);
  } catch {
    // Servers hand over requests that the constructor refuses to make, such as a TRACE.
  }
  return Object.defineProperty(request, 'url', { value: url, configurable: true });
}
