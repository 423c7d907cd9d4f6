import type { Endpoint } from './app.js';
import { backstage, type RequestContext } from './context.js';
import { HttpError, statusResponse } from './http-error.js';
import type { Answer, Middleware, Next } from './types.js';

/**
 * Runs an endpoint from the middleware at `position` inward. It neither throws nor rejects: a failure becomes a
 * response where it happens, so the middleware around it sees only responses.
 */
export function run(endpoint: Endpoint, c: RequestContext, position: number): Answer {
  const middleware = position < endpoint.middleware.length ? endpoint.middleware[position] : undefined;
  try {
    const result = middleware
      ? middleware(c, createNext(endpoint, c, position + 1))
      : endpoint.handler.call(endpoint.owner, c);
    return result instanceof Response ? result : settle(result, middleware, c);
  } catch (error) {
    return recover(error, c);
  }
}

function createNext(endpoint: Endpoint, c: RequestContext, position: number): Next {
  let called = false;
  return () => {
    if (called) throw new Error('next() was called twice.');
    called = true;
    return Promise.resolve(run(endpoint, c, position));
  };
}

async function settle(result: unknown, source: Middleware | undefined, c: RequestContext): Promise<Response> {
  try {
    return checkResponse(await result, source, c);
  } catch (error) {
    return recover(error, c);
  }
}

/** `source` is the middleware or `onError` that gave the value, unless a handler did. */
function checkResponse(value: unknown, source: { name: string } | undefined, c: RequestContext): Response {
  // Node adapters swap the global class for one of their own, which `fetch()` doesn't use.
  if (value instanceof Response || Object(value)[Symbol.toStringTag] === 'Response') return value as Response;
  const culprit = source ? source.name || 'A middleware' : 'The handler';
  throw new TypeError(`${culprit} returned ${typeof value} and no Response, for the route "${c.route?.name}".`);
}

async function recover(error: unknown, c: RequestContext): Promise<Response> {
  const { onError } = backstage(c).options;
  if (onError && !(error instanceof HttpError)) {
    try {
      return checkResponse(await onError(error, c), onError, c);
    } catch (secondError) {
      if (!(secondError instanceof HttpError)) console.error(error);
      error = secondError;
    }
  }
  if (error instanceof HttpError) return statusResponse(error.status, error.message);
  console.error(error);
  return statusResponse(500);
}
