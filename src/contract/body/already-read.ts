/*
 * A body can be read only once. These errors tell a developer who else is likely to have read it.
 */

import type { Endpoint } from '../../core/router/app.js';
import type { Answer, MiddlewareContext } from '../../core/router/context-types.js';
import { isThenable } from '../../schema/run/thenable.js';

/** Runtimes give this error no code, and each has its own words. */
const ALREADY_READ = /\bbody\b.*\b(?:already|unusable|disturbed|locked)|^unusable$/i;

export function isAlreadyRead(error: unknown): error is Error {
  return error instanceof TypeError && ALREADY_READ.test(error.message);
}

export function readBeforeSchema(cause?: unknown): TypeError {
  return new TypeError(
    'The body was read before its schema could check it. In middleware, read request.clone(). ' +
      "Under Express, put waymark before body parsers such as express.json(), or keep them off waymark's paths.",
    { cause },
  );
}

/** Calls the handler of a route with a `body` schema. It adds a promise only if the handler returns one. */
export function explainingSecondRead({ handler, owner }: Endpoint, c: MiddlewareContext): Answer {
  try {
    const response = handler.call(owner, c);
    return isThenable(response) ? response.then(undefined, explainSecondRead) : response;
  } catch (error) {
    explainSecondRead(error);
  }
}

function explainSecondRead(error: unknown): never {
  if (!isAlreadyRead(error)) throw error;
  const hint =
    "The request's body was read for the route's schema, so use c.body in place of request.json() and the like.";
  throw new TypeError(`${error.message.replace(/\.?$/, '.')} ${hint}`, { cause: error });
}
