import { showValue } from '../errors/describe.js';
import { RouteError } from '../errors/route-error.js';
import type { UrlOptions } from '../route/link-types.js';

/** A URL whose `origin` is the given one, normalized. With `secure`, its scheme is `https`. */
export function parseOrigin(origin: string, secure?: boolean): URL {
  const url = URL.canParse(origin) ? new URL(origin) : undefined;
  if (!url || url.origin === 'null') {
    const advice = "Pass a URL with its scheme, such as 'https://example.com'.";
    throw new RouteError('no-origin', `The origin ${showValue(origin)} is not valid. ${advice}`);
  }
  if (secure) url.protocol = 'https';
  return url;
}

/** The origin that a link to a named route asks for, or else the default. */
export function originOfLink(name: string, options: UrlOptions | undefined, defaultOrigin?: string): URL {
  const origin = options?.origin ?? defaultOrigin;
  if (origin !== undefined) return parseOrigin(origin, options?.secure);
  const advice = "Pass { origin: 'https://example.com' }, or use the context's routeUrl.";
  throw new RouteError('no-origin', `routeUrl("${name}") needs an origin. ${advice}`);
}
