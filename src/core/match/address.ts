/*
 * The one reading of a URL. The route, the context's `url` and `origin`, and signatures all rest on it.
 *
 *   https://Acme.example:8443/a/../caf%c3%a9?q=1   →   { hostname: 'acme.example', path: '/caf%C3%A9' }
 */

import { hostnameOf } from '../pattern/normalize-host.js';
import { normalizedEnd, normalizePath } from '../pattern/normalize-path.js';

export const MAX_PATH_LENGTH = 16_384;

/** Where a request or a link goes. */
export interface Address {
  /** Empty where it is unknown. Routes with a host then match nothing. */
  readonly hostname: string;
  /** Normalized, unless it `isTooLong`. */
  readonly path: string;
}

/** Whether a path is over the limit. No route matches it, and a request for it gets a 414. */
export function isTooLong({ path }: Address): boolean {
  return path.length > MAX_PATH_LENGTH;
}

/** The address of a path, or of a URL that has one. It makes no `URL`, which would take longer than all of routing. */
export function addressOf(url: string): Address {
  return new UrlAddress(url);
}

/** A name that a URL parser would leave as it is: in lower case, and no number such as `0x7f`. */
const NORMALIZED_HOSTNAME = /[a-z\d.-]*[a-z](?<!0x\w*)(?=(?::\d+)?\/)/y;

class UrlAddress implements Address {
  readonly #url: string;
  #path: string | undefined;

  constructor(url: string) {
    this.#url = url;
  }

  /** Read on demand, since the direct descent reads the URL in place. */
  get path(): string {
    this.#path ??= pathOf(this.#url);
    return this.#path;
  }

  /** Read on demand, since most tables have no hosts. */
  get hostname(): string {
    const url = this.#url;
    const start = hostStart(url);
    NORMALIZED_HOSTNAME.lastIndex = start;
    const isNormalized = !url.startsWith('/') && NORMALIZED_HOSTNAME.test(url);
    return isNormalized ? url.slice(start, NORMALIZED_HOSTNAME.lastIndex) : hostnameOf(url);
  }
}

function pathOf(url: string): string {
  const start = pathStart(url);
  const end = normalizedEnd(url, start);
  if (end === url.length || url[end] === '?') return url.slice(start, end);
  const asSent = url.slice(start).replace(/[?#].*/s, '');
  return asSent.length > MAX_PATH_LENGTH ? asSent : normalizePath(asSent);
}

/** Where the path starts in a URL, which may be a path alone. */
export function pathStart(url: string): number {
  return url[0] === '/' ? 0 : url.indexOf('/', hostStart(url));
}

function hostStart(url: string): number {
  // For the two usual schemes, a look at the end of `http` is quicker than a search.
  if (url[3] === 'p' && url[4] === ':') return 'http://'.length;
  if (url[3] === 'p' && url[5] === ':') return 'https://'.length;
  return url.indexOf('/') + '//'.length;
}

/** Adds the slash that starts a path, which people leave out in `widgets/7` and `https://example.com`. */
export function withLeadingSlash(typed: string): string {
  return typed[0] === '/' ? typed : typed.replace(/^([a-z+]+:\/\/[^/\\?#]*)?[/\\]?/i, '$1/');
}
