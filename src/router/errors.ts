/*
 * From what was thrown, or refused, to a response.
 */

import { isResponse, textResponse } from '#server';
import { internalsOf, type RequestContext } from './context.js';
import { HttpError, problemJson } from './http-error.js';
import type { Answer, BaseContext } from './types.js';
import { withHeaders } from './with-headers.js';

/** Marks a response that may be thrown. Any other could be an upstream's, and is not for the client. */
export const THROWABLE = Symbol.for('waymark.throwable');

/** `source` is the middleware or the option that gave the value, unless a handler did. */
export function checkResponse(value: unknown, source: { name: string } | undefined, c: RequestContext): Response {
  if (isResponse(value)) return value;
  const culprit = source ? source.name || 'A middleware' : 'The handler';
  throw new TypeError(`${culprit} returned ${typeof value} and no Response, for "${c.route?.name}".`);
}

export async function recover(thrown: unknown, c: RequestContext): Promise<Response> {
  const isAnswer = (): boolean => thrown instanceof HttpError || THROWABLE in Object(thrown);
  const { onError } = internalsOf(c).options;
  c.error = thrown;
  try {
    if (onError && !isAnswer()) return checkResponse(await onError(thrown, c), onError, c);
  } catch (second) {
    thrown = second;
    if (!isAnswer()) console.error(c.error);
  }
  if (!isAnswer()) {
    console.error(thrown);
    thrown = new HttpError(500);
  }
  return thrown instanceof HttpError ? errorResponse(thrown, c) : (thrown as Response);
}

/** It neither throws nor rejects: if rendering fails, that is logged, and the error goes out as plain text. */
export function errorResponse(error: HttpError, c: BaseContext): Answer {
  const { onErrorResponse } = internalsOf(c);
  const show = (response: Response): Response => {
    onErrorResponse?.(response, c);
    return response;
  };
  const rendered = renderError(error, c);
  return 'then' in rendered ? rendered.then(show) : show(rendered);
}

function renderError(error: HttpError, c: BaseContext): Answer {
  const render = internalsOf(c).options.renderError ?? (error.details && problemJson);
  const plainText = (): Response => textResponse(error);
  const rendered = async (): Promise<Response> =>
    withHeaders(checkResponse(await render!(error, c as RequestContext), render, c as RequestContext), error.headers);
  if (!render) return plainText();
  return rendered().catch((failure) => {
    console.error(failure);
    return plainText();
  });
}
