/*
 * The responses that the router gives itself, where no handler gets the request.
 */

import { HttpError } from '../errors/http-error.js';
import { RouteError } from '../errors/route-error.js';
import type { Params } from '../match/params.js';
import type { Resolution } from '../match/resolve.js';
import type { Route } from '../route/route.js';
import type { App } from './app.js';
import { internalsOf, requestOrigin } from './context.js';
import type { Answer, MiddlewareContext } from './context-types.js';
import { errorResponse } from './errors.js';
import { locationOf } from './location.js';

/** There is no `resolution` if the request's `Host` header is not valid. */
export function respondUnmatched(app: App, resolution: Resolution | undefined, c: MiddlewareContext): Answer {
  switch (resolution?.kind) {
    case undefined:
      return errorResponse(new HttpError(400), c);
    case 'invalid':
      return errorResponse(new HttpError(resolution.cause === 'too-long' ? 414 : 400), c);
    case 'wrong-method':
      return wrongMethod(resolution.allowed, c);
    case 'trailing-slash':
      return redirect(requestOrigin(c, resolution.route) + resolution.path, c);
    case 'moved': {
      const url = todaysUrl(resolution.route, resolution.params, c);
      return url ? redirect(url, c) : notFound(app, c);
    }
    default:
      return notFound(app, c);
  }
}

function wrongMethod(allowed: string[], c: MiddlewareContext): Answer {
  const headers = { allow: allowed.join(', ') };
  if (internalsOf(c).method === 'OPTIONS') return new Response(null, { status: 204, headers });
  return errorResponse(new HttpError(405, undefined, { headers }), c);
}

/** The URL that an old path redirects to, or `undefined` if one of its values no longer fits the route. */
function todaysUrl(route: Route, params: Params, c: MiddlewareContext): string | undefined {
  try {
    return c.routeUrl(route.name, params);
  } catch (error) {
    if (error instanceof RouteError) return undefined;
    throw error;
  }
}

function redirect(url: string, c: MiddlewareContext): Response {
  return new Response(null, { status: 308, headers: { location: locationOf(c, url + c.url.search) } });
}

function notFound({ options }: App, c: MiddlewareContext): Answer {
  return options.notFound ? options.notFound(c) : errorResponse(new HttpError(404), c);
}
