/*
 * From what was thrown to a response.
 */

import { isResponse, textResponse } from '#server';
import { describeValue } from '../errors/describe.js';
import { HttpError, problemJson } from '../errors/http-error.js';
import { internalsOf, type RequestContext } from './context.js';
import type { Answer, BaseContext, MiddlewareContext } from './context-types.js';
import { withHeaders } from './with-headers.js';

/** Marks a response that may be thrown. Any other could be an upstream's, and is not for the client. */
export const THROWABLE = Symbol.for('waymark.throwable');

/** Where middleware such as `onInvalid` keeps a `Catching` function. Another installed copy finds it too. */
export const CATCH = Symbol.for('waymark.catch');

export interface Catching {
  /**
   * Responds to an error in the place of `onError` and `renderError`, or returns `undefined` to leave it to them. It runs
   * where the error was thrown, so all the middleware around that place sees its response.
   */
  [CATCH]?: ((thrown: unknown) => Promise<Response> | undefined) | undefined;
}

/** `source` is the middleware or the option that gave the value, unless a handler did. */
export function checkResponse(value: unknown, source: { name: string } | undefined, c: MiddlewareContext): Response {
  if (isResponse(value)) return value;
  const culprit = source ? source.name || 'A middleware' : 'The handler';
  const where = c.route ? `the route "${c.route.name}"` : 'a request that has no route';
  const advice =
    value === undefined
      ? 'Is a `return` missing?'
      : `Return a Response, such as Response.json(…), in place of ${describeValue(value)}.`;
  throw new TypeError(`${culprit} returned ${typeof value} and no Response, for ${where}. ${advice}`);
}

/** The response for anything that a handler or middleware throws. It never rejects. */
export async function recover(thrown: unknown, c: RequestContext & Catching): Promise<Response> {
  c.error = thrown;
  const caught = c[CATCH]?.(thrown);
  if (caught) return caught.catch((second) => recover(second, c));
  const { onError } = internalsOf(c).options;
  if (!onError || isDeliberate(thrown)) return respondTo(thrown, c);
  try {
    return checkResponse(await onError(thrown, c), onError, c);
  } catch (second) {
    // `onError` has failed, so it may not have reported the first error.
    if (!isDeliberate(second)) console.error(thrown);
    return respondTo(second, c);
  }
}

/** An `HttpError` or a redirect is thrown in order to respond. It is no failure. */
function isDeliberate(thrown: unknown): thrown is HttpError | Response {
  return thrown instanceof HttpError || THROWABLE in Object(thrown);
}

function respondTo(thrown: unknown, c: MiddlewareContext): Answer {
  if (isDeliberate(thrown)) return thrown instanceof HttpError ? errorResponse(thrown, c) : thrown;
  console.error(thrown);
  return errorResponse(new HttpError(500), c);
}

/**
 * The response for an error. It neither throws nor rejects: if `renderError` fails, that is logged, and the error goes
 * out as plain text.
 */
export function errorResponse(error: HttpError, c: BaseContext): Answer {
  const { options, onErrorResponse } = internalsOf(c);
  const announce = (response: Response): Response => {
    onErrorResponse?.(response, c);
    return response;
  };
  const render = options.renderError ?? (error.details ? problemJson : undefined);
  return render ? rendered(render, error, c as MiddlewareContext).then(announce) : announce(textResponse(error));
}

async function rendered(
  render: (error: HttpError, c: MiddlewareContext) => Answer,
  error: HttpError,
  c: MiddlewareContext,
): Promise<Response> {
  try {
    return withHeaders(checkResponse(await render(error, c), render, c), error.headers);
  } catch (failure) {
    console.error(failure);
    return textResponse(error);
  }
}
