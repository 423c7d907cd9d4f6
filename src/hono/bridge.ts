import type { Context as HonoContext, Next as HonoNext } from 'hono';
import { isResponse } from '#server';
import { showValue } from '../core/errors/describe.js';
import type { MiddlewareContext, Next } from '../core/router/context-types.js';
import { routedRequest, withUrl } from '../core/router/hand-over.js';
import { keepBytes, offerBody, restoredRequest, watchBody } from './body.js';
import { responseForThrown } from './errors.js';
import { asCompressed, withEarlyHeaders } from './response.js';
import { rejectUncheckedBody, shareValidated } from './validated.js';

type HonoStep = (hono: HonoContext, next: HonoNext) => unknown;

/** Takes one request through the Hono middleware and back, and keeps Hono's context and the router's in step. */
export class Bridge {
  /** The response, once the outermost middleware is done. */
  response: Response | undefined;
  /** The request that Hono starts with. */
  readonly request: Request;
  readonly #c: MiddlewareContext;
  readonly #next: Next;
  /** The headers that were set before there was a response. */
  #earlyHeaders = new Headers();
  #upgrade: Response | undefined;

  constructor(c: MiddlewareContext, next: Next) {
    this.request = nativeRequest(routedRequest(c));
    this.#c = c;
    this.#next = next;
  }

  /** Runs outside all the middleware. */
  async runOutermost(hono: HonoContext, next: HonoNext): Promise<void> {
    keepBytes(hono.req);
    this.#stateToHono(hono);
    await next();
    this.#stateFromHono(hono);
    this.response = this.#upgrade ?? hono.res;
  }

  /** Runs one middleware. As in the router, a failure becomes a response where it happens. */
  async runMiddleware(middleware: HonoStep, hono: HonoContext, next: HonoNext): Promise<void> {
    let gotUncompressed = false;
    try {
      const result = await middleware(hono, async () => {
        await next();
        gotUncompressed = !hono.res.headers.has('content-encoding');
      });
      if (!hono.finalized) this.#setResponse(hono, checkReturned(middleware, result));
      else if (gotUncompressed && hono.res.headers.has('content-encoding'))
        replaceResponse(hono, asCompressed(hono.res));
    } catch (thrown) {
      await this.#fail(hono, thrown);
    }
  }

  /** Runs inside all the middleware: the rest of the router's chain. */
  async runInnermost(hono: HonoContext): Promise<void> {
    try {
      await this.#requestFromHono(hono);
    } catch (thrown) {
      return this.#fail(hono, thrown);
    }
    this.#stateFromHono(hono);
    shareValidated(this.#c, hono.req);
    const response = await this.#next();
    // A middleware such as `timeout` has responded without waiting, and those around it are still at work on that response.
    if (hono.finalized && !this.response) return;
    offerBody(this.#c, hono.req);
    this.#stateToHono(hono);
    this.#setResponse(hono, response);
  }

  /** The handler keeps its own request, unless middleware has read or replaced the body. */
  async #requestFromHono({ req }: HonoContext): Promise<void> {
    const c = this.#c;
    await rejectUncheckedBody(req);
    const request = req.raw.bodyUsed ? await restoredRequest(c, req) : req.raw;
    if (request !== this.request) {
      // Read before the request is replaced, the URL stays the one that was routed.
      void c.url;
      // Under `methodOverride`, a handler's `request.method` stays POST.
      Object.assign(c, { request: withUrl(request, request.url, c.request.method) });
    }
    watchBody(c);
  }

  #stateToHono(hono: HonoContext): void {
    for (const [key, value] of Object.entries(this.#c.state)) hono.set(key, value);
  }

  #stateFromHono(hono: HonoContext): void {
    Object.assign(this.#c.state, hono.var);
  }

  async #fail(hono: HonoContext, thrown: unknown): Promise<void> {
    this.#stateFromHono(hono);
    this.#setResponse(hono, await responseForThrown(thrown, this.#c));
  }

  #setResponse(hono: HonoContext, response: Response): void {
    if (!hono.finalized) this.#earlyHeaders = hono.newResponse(null).headers;
    if (this.#c.error instanceof Error) hono.error = this.#c.error;
    // An upgrade can be neither copied nor changed, so the middleware get a stand-in.
    this.#upgrade = response.status === 101 ? response : undefined;
    replaceResponse(
      hono,
      this.#upgrade ? new Response(null, { status: 204 }) : withEarlyHeaders(response, this.#earlyHeaders),
    );
  }
}

function replaceResponse(hono: HonoContext, response: Response): void {
  // Without this, Hono would merge the two responses, and keep the cookies of only one.
  hono.res = undefined;
  hono.res = response;
}

function checkReturned({ name }: HonoStep, result: unknown): Response {
  if (isResponse(result)) return result;
  throw new TypeError(
    `${name || 'A Hono middleware'} gave no Response, but ${showValue(result)}. In fromHono, each middleware must await next() or return a Response.`,
  );
}

/**
 * Middleware such as `bodyLimit` calls `new Request(request, { body })`, which fails for the look-alike that a Node
 * adapter makes. So it gets a native one, which shares the body's stream with it.
 */
function nativeRequest(request: Request): Request {
  const isNative = Object.getPrototypeOf(request) === Request.prototype;
  return isNative || /^(?:GET|HEAD|TRACE|CONNECT)$/.test(request.method) ? request : new Request(request.url, request);
}
