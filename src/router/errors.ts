/*
 * From what was thrown, or refused, to a response.
 */

import { backstage, type RequestContext } from './context.js';
import { HttpError, problemJson } from './http-error.js';
import type { Answer, BaseContext } from './types.js';
import { withHeaders } from './with-headers.js';

/** Marks a response that may be thrown. Any other could be an upstream's, and is not for the client. */
export const THROWABLE = Symbol();

/** `source` is the middleware or the option that gave the value, unless a handler did. */
export function checkResponse(value: unknown, source: { name: string } | undefined, c: BaseContext): Response {
  // Node adapters swap the global class for one of their own, which `fetch()` doesn't use.
  if (value instanceof Response || {}.toString.call(value) === '[object Response]') return value as Response;
  const culprit = source ? source.name || 'A middleware' : 'The handler';
  throw new TypeError(`${culprit} returned ${typeof value} and no Response, for "${backstage(c).route?.name}".`);
}

export async function recover(thrown: unknown, c: RequestContext): Promise<Response> {
  const isAnswer = (): boolean => thrown instanceof HttpError || THROWABLE in Object(thrown);
  const { onError } = backstage(c).options;
  const first = thrown;
  if (!(THROWABLE in Object(thrown))) c.error = thrown;
  try {
    if (onError && !isAnswer()) return checkResponse(await onError(thrown, c), onError, c);
  } catch (second) {
    thrown = second;
    if (!isAnswer()) console.error(first);
  }
  if (!isAnswer()) {
    console.error(thrown);
    thrown = new HttpError(500);
  }
  return thrown instanceof HttpError ? answerError(thrown, c) : (thrown as Response);
}

/** It neither throws nor rejects: if rendering fails, that is logged, and the error goes out as plain text. */
export function answerError(error: HttpError, c: BaseContext): Answer {
  const { status, message, headers, details } = error;
  const render = backstage(c).options.renderError ?? (details && problemJson);
  // Bun would not name the type by itself.
  const plainText = (): Response =>
    withHeaders(new Response(message, { status, headers: { 'content-type': 'text/plain;charset=UTF-8' } }), headers);
  if (!render) return plainText();
  return (async () => {
    try {
      return withHeaders(checkResponse(await render(error, c as RequestContext), render, c), headers);
    } catch (failure) {
      console.error(failure);
      return plainText();
    }
  })();
}
