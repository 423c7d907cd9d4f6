import type { HTTPException } from 'hono/http-exception';
import { HttpError } from '../core/errors/http-error.js';
import type { RequestContext } from '../core/router/context.js';
import type { MiddlewareContext } from '../core/router/context-types.js';
import { recover } from '../core/router/errors.js';

/** The response for what a Hono middleware threw, made as the router makes one for anything thrown. */
export async function responseForThrown(thrown: unknown, c: MiddlewareContext): Promise<Response> {
  if (!isHttpException(thrown)) return recover(thrown, c as RequestContext);
  const response = thrown.getResponse();
  const headers = new Headers(response.headers);
  // A page, JSON or a redirect is a response that someone chose. Plain text is only a message, for `renderError` to show.
  if (response.status < 400 || !/^text\/plain\b/i.test(headers.get('content-type') ?? 'text/plain')) {
    Object.assign(c, { error: thrown });
    return response;
  }
  headers.delete('content-type');
  headers.delete('content-length');
  const message = (await response.text()) || undefined;
  return recover(new HttpError(response.status, message, { headers, cause: thrown }), c as RequestContext);
}

/** By its shape, as Hono does, since a middleware may bring another copy of the class. */
function isHttpException(thrown: unknown): thrown is HTTPException {
  return thrown instanceof Error && 'getResponse' in thrown;
}
