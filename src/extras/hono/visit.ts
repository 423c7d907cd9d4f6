import type { Context as HonoContext, Next as HonoNext, MiddlewareHandler } from 'hono';
import { type MiddlewareContext, type Next, withHeaders } from '../core.js';
import { routedRequest, withUrl } from '../middleware/hand-over.js';
import { answerThrown } from './errors.js';
import { realRequest, requestAfter } from './request.js';

/** One request's way through the Hono middleware, and back. It keeps the two contexts in step. */
export class Visit {
  /** The answer, once the outermost middleware is done. */
  response: Response | undefined;
  /** The request that Hono starts with. */
  readonly request: Request;
  readonly #c: MiddlewareContext;
  readonly #next: Next;
  /** The headers that were set before there was a response. */
  #early: Headers | undefined;
  #upgrade: Response | undefined;
  #wasPlain = false;

  constructor(c: MiddlewareContext, next: Next) {
    this.request = realRequest(routedRequest(c));
    this.#c = c;
    this.#next = next;
  }

  /** Runs outside all the middleware. */
  async around(hono: HonoContext, next: HonoNext): Promise<void> {
    this.#shareState(hono);
    await next();
    Object.assign(this.#c.state, hono.var);
    const { res } = hono;
    const wasCompressed = this.#wasPlain && res.headers.has('content-encoding');
    this.response = this.#upgrade ?? (wasCompressed ? asEncoded(res) : res);
  }

  /** Runs one middleware. As in the router, a failure becomes a response where it happens. */
  async step(middleware: MiddlewareHandler, hono: HonoContext, next: HonoNext): Promise<void> {
    try {
      const response = await middleware(hono, next);
      if (hono.finalized) return;
      if (!response)
        throw new TypeError(`${middleware.name || 'A Hono middleware'} gave no Response, and did not await next().`);
      this.#answer(hono, response);
    } catch (thrown) {
      Object.assign(this.#c.state, hono.var);
      this.#answer(hono, await answerThrown(thrown, this.#c));
    }
  }

  /** Runs inside all the middleware: the rest of the router's chain. */
  async goOn(hono: HonoContext): Promise<void> {
    const c = this.#c;
    Object.assign(c.state, hono.var);
    const request = hono.req.raw.bodyUsed ? await requestAfter(hono.req) : hono.req.raw;
    if (request !== this.request) {
      // Read first, the URL stays the one that was routed.
      void c.url;
      Object.assign(c, { request: withUrl(request, request.url, c.request.method) });
    }
    const response = await this.#next();
    // A middleware such as `timeout` has answered without waiting, and those around it are still at work on that answer.
    if (hono.finalized && !this.response) return;
    this.#shareState(hono);
    this.#answer(hono, response);
    this.#wasPlain = !hono.res.headers.has('content-encoding');
  }

  #shareState(hono: HonoContext): void {
    for (const [key, value] of Object.entries(this.#c.state)) hono.set(key, value);
  }

  #answer(hono: HonoContext, response: Response): void {
    if (!hono.finalized) this.#early = hono.newResponse(null).headers;
    if (this.#c.error instanceof Error) hono.error = this.#c.error;
    // An upgrade can be neither copied nor changed, so the middleware get a stand-in.
    this.#upgrade = response.status === 101 ? response : undefined;
    // Without this, Hono would merge the two responses, and keep the cookies of only one.
    hono.res = undefined;
    hono.res = this.#upgrade ? new Response(null, { status: 204 }) : withEarlyHeaders(response, this.#early);
  }
}

/** A copy, whose headers can be changed. Its own came later, so they win, except where both sets of values count. */
function withEarlyHeaders(response: Response, early: Headers | undefined): Response {
  const copy = withHeaders(response, {});
  const { headers } = copy;
  early?.forEach((value, name) => {
    if (name === 'set-cookie' || name === 'content-type') return;
    const own = headers.get(name);
    if (own === null) headers.set(name, value);
    else if (name === 'vary' && own !== value) headers.append(name, value);
  });
  if (early?.has('set-cookie')) {
    // A response from `c.text()` has the early cookies already.
    const cookies = new Set([...early.getSetCookie(), ...headers.getSetCookie()]);
    headers.delete('set-cookie');
    for (const cookie of cookies) headers.append('set-cookie', cookie);
  }
  return copy;
}

/** Workers would compress the body a second time, to fit its `Content-Encoding`. */
function asEncoded({ headers, status, statusText, body }: Response): Response {
  return new Response(body, { headers, status, statusText, encodeBody: 'manual' } as ResponseInit);
}
