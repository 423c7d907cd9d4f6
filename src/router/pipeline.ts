import { RequestContext } from './context.js';
import type { Endpoint } from './handlers.js';
import { HttpError, statusResponse } from './http-error.js';
import type { Answer } from './types.js';

/**
 * Runs an endpoint from the middleware at `position` inward. It neither throws nor rejects: a failure becomes a
 * response where it happens, so the middleware around it sees only responses.
 */
export function run(endpoint: Endpoint, c: RequestContext, position: number): Answer {
  try {
    const result =
      position < endpoint.middleware.length
        ? runMiddleware(endpoint, c, position)
        : endpoint.handler.call(endpoint.owner, c);
    return result instanceof Response ? result : settle(result, c);
  } catch (error) {
    return recover(error, c);
  }
}

function runMiddleware(endpoint: Endpoint, c: RequestContext, position: number): Answer {
  let called = false;
  const middleware = endpoint.middleware[position]!;
  return middleware(c, () => {
    if (called) throw new Error('next() was called twice.');
    called = true;
    return Promise.resolve(run(endpoint, c, position + 1));
  });
}

async function settle(result: unknown, c: RequestContext): Promise<Response> {
  try {
    return checkResponse(await result, c);
  } catch (error) {
    return recover(error, c);
  }
}

function checkResponse(value: unknown, c: RequestContext): Response {
  // Node adapters swap the global class for one of their own, which `fetch()` doesn't use.
  if (
    value instanceof Response ||
    (value as Record<symbol, unknown> | undefined)?.[Symbol.toStringTag] === 'Response'
  ) {
    return value as Response;
  }
  throw new TypeError(`A handler or middleware returned no Response, for the route "${c.route?.name}".`);
}

async function recover(error: unknown, c: RequestContext): Promise<Response> {
  const { onError } = RequestContext.appOf(c).options;
  if (onError && !(error instanceof HttpError)) {
    try {
      return checkResponse(await onError(error, c), c);
    } catch (secondError) {
      if (!(secondError instanceof HttpError)) console.error(error);
      error = secondError;
    }
  }
  if (error instanceof HttpError) return statusResponse(error.status, error.message);
  console.error(error);
  return statusResponse(500);
}
