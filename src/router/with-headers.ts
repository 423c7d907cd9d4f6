/**
 * A response with these headers set, also where its own can't be changed, as after `Response.redirect()` or `fetch()`.
 * The status and the body stay, and a `Set-Cookie` is added to those it has. A WebSocket upgrade is returned as it is.
 */
export function withHeaders(response: Response, headers: NonNullable<ResponseInit['headers']>): Response {
  if (response.status === 101) return response;
  // Always a copy: a handler may give one Response to many requests, and their headers must not mix.
  const merged = new Headers(response.headers);
  new Headers(headers).forEach((value, name) => {
    if (name === 'set-cookie') merged.append(name, value);
    else merged.set(name, value);
  });
  const { status, statusText } = response;
  return new Response(response.body, { status, statusText, headers: merged });
}
