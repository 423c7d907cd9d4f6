import { upgraded } from '#server';
import type { Endpoint } from './app.js';
import type { RequestContext } from './context.js';
import type { Answer, Middleware, Next } from './context-types.js';
import { checkResponse, recover } from './errors.js';

/**
 * Runs an endpoint from the middleware at `position` inward. It neither throws nor rejects: a failure becomes a
 * response where it happens, so the middleware around it sees only responses.
 */
export function run(endpoint: Endpoint, c: RequestContext, position: number): Answer {
  const middleware = endpoint.middleware[position];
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
  let wasCalled = false;
  return () => {
    if (wasCalled) {
      const culprit = endpoint.middleware[position - 1]?.name || 'a middleware';
      throw new Error(`next() was called twice, by ${culprit}. Call it once, and keep the response that it gives.`);
    }
    wasCalled = true;
    return Promise.resolve(run(endpoint, c, position));
  };
}

async function settle(result: unknown, source: Middleware | undefined, c: RequestContext): Promise<Response> {
  try {
    return checkResponse((await result) ?? upgraded(c), source, c);
  } catch (error) {
    return recover(error, c);
  }
}
