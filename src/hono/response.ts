import { withHeaders } from '../core/router/with-headers.js';

/**
 * A copy of a response, with the headers that middleware set before there was one. The response's own came later, so
 * they win, with two exceptions: `Set-Cookie` and `Vary` add up, and the CORS policy is the middleware's.
 */
export function withEarlyHeaders(response: Response, early: Headers): Response {
  const copy = withHeaders(response, {});
  const { headers } = copy;
  for (const [name, value] of early) {
    if (name === 'set-cookie' || name === 'content-type') continue;
    const own = headers.get(name);
    // A cached or proxied response has the CORS headers that were meant for another request.
    if (own === null || name.startsWith('access-control-')) headers.set(name, value);
    else if (name === 'vary' && own !== value) headers.append(name, value);
  }
  if (early.has('set-cookie')) {
    // A response from `c.text()` has the early cookies already.
    const cookies = new Set([...early.getSetCookie(), ...headers.getSetCookie()]);
    headers.delete('set-cookie');
    for (const cookie of cookies) headers.append('set-cookie', cookie);
  }
  return copy;
}

/** Marks a body as compressed already. Otherwise Workers compress it again, to fit its `Content-Encoding`. */
export function asCompressed({ headers, status, statusText, body }: Response): Response {
  const init = { headers, status, statusText, encodeBody: 'manual' };
  return new Response(body, init);
}
