import { copyResponse } from '#server';

/**
 * A response with these headers set, also where its own can't be changed, as after `Response.redirect()` or `fetch()`.
 * The status and the body stay, and a `Set-Cookie` is added to those it has. A WebSocket upgrade is returned as it is.
 */
export function withHeaders(response: Response, headers: NonNullable<ResponseInit['headers']>): Response {
  if (response.status === 101) return response;
  // Always a copy: a handler may give one Response to many requests, and their headers must not mix.
  const copy = copyResponse(response);
  for (const [name, value] of new Headers(headers)) {
    if (name === 'set-cookie') copy.headers.append(name, value);
    else copy.headers.set(name, value);
  }
  return copy;
}
