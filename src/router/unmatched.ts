import { toggleLastSlash } from '../pattern/normal-path.js';
import { lookup } from '../table/lookup.js';
import { EVERY_METHOD } from '../table/methods.js';
import { resolveOrigin } from '../table/origin.js';
import type { RouteIndex } from '../table/route-index.js';
import type { App } from './context.js';
import { statusResponse } from './http-error.js';
import type { Answer, MiddlewareContext } from './types.js';

/** The methods that the table has for a normal path. */
export function allowedMethods(index: RouteIndex, path: string, hostname: string): string[] {
  return [...new Set(index.methods).add('HEAD')].filter(
    (method) => method !== '*' && lookup(index, path, method, hostname),
  );
}

/** The answer to a request that no route takes. */
export function answerUnmatched(
  { index, options, notFound }: App,
  c: MiddlewareContext,
  path: string,
  hostname: string,
  method: string,
): Answer {
  if (lookup(index, path, EVERY_METHOD, hostname)) {
    const allow = [...new Set(allowedMethods(index, path, hostname)).add('OPTIONS')].sort().join(', ');
    return method === 'OPTIONS'
      ? new Response(null, { status: 204, headers: { allow } })
      : statusResponse(405, undefined, { allow });
  }
  if (options.trailingSlash !== 'strict' && path !== '/') {
    const other = toggleLastSlash(path);
    const match = lookup(index, other, EVERY_METHOD, hostname);
    if (match) {
      // Absolute, since a browser would read a path that starts with `//` as another host.
      const location = resolveOrigin(c.origin, false, match.route.host && hostname).origin + other + c.url.search;
      return new Response(null, { status: 308, headers: { location } });
    }
  }
  return notFound.handler(c);
}
