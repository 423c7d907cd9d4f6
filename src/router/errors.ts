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
export function checkResponse(value: unknown, source: { name: string } | undefined, c: RequestContext): Response {
  // Node adapters swap the global class for one of their own, which `fetch()` doesn't use.
  if (value instanceof Response || Object(value)[Symbol.toStringTag] === 'Response') return value as Response;
  const culprit = source ? source.name || 'A middleware' : 'The handler';
  throw new TypeError(`${culprit} returned ${typeof value} and no Response, for "${c.route?.name}".`);
}

const isAnswer = (thrown: unknown): boolean => thrown instanceof HttpError || THROWABLE in Object(thrown);

export async function recover(thrown: unknown, c: RequestContext): Promise<Response> {
  const { onError } = backstage(c).options;
  if (THROWABLE in Object(thrown)) return thrown as Response;
  c.error = thrown;
  if (onError && !isAnswer(thrown)) {
    try {
      return checkResponse(await onError(thrown, c), onError, c);
    } catch (second) {
      if (!isAnswer(second)) console.error(thrown);
      thrown = second;
    }
  }
  if (!isAnswer(thrown)) {
    console.error(thrown);
    thrown = new HttpError(500);
  }
  return thrown instanceof HttpError ? answerError(thrown, c) : (thrown as Response);
}

/** It neither throws nor rejects: if rendering fails, that is logged, and the error goes out as plain text. */
export function answerError(error: HttpError, c: BaseContext): Answer {
  const render = backstage(c).options.renderError ?? (error.details && problemJson);
  return render ? renderWith(render, error, c as RequestContext) : plainText(error);
}

async function renderWith(
  render: (error: HttpError, c: RequestContext) => Answer,
  error: HttpError,
  c: RequestContext,
): Promise<Response> {
  try {
    return withHeaders(checkResponse(await render(error, c), render, c), error.headers);
  } catch (failure) {
    console.error(failure);
    return plainText(error);
  }
}

function plainText({ status, message, headers }: HttpError): Response {
  return withHeaders(
    new Response(message, { status, headers: { 'content-type': 'text/plain;charset=UTF-8' } }),
    headers,
  );
}
