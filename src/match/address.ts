/*
 * The one reading of a URL. The route, the context's `url` and `origin`, and signatures all rest on it.
 */

import { normalHostname } from '../pattern/normal-host.js';
import { normalEnd, normalPath } from '../pattern/normal-path.js';

export const MAX_PATH_LENGTH = 16_384;

/** Where a request or a link goes. */
export interface Address {
  /** Empty where it is unknown or plays no part. Routes with a host then match nothing. */
  hostname: string;
  /** In normal form. It is empty if it is too long. */
  path: string;
}

const ORIGIN = /(?:[a-z+]+:\/\/[^\s/?#\\]*)?/iy;
// A name that a URL parser would leave as it is: in lower case, and no number.
const NORMAL_NAME = /[a-z\d.-]*[a-z](?=(?::\d*)?\/)(?<!0x\w*)/y;

/**
 * Reads a URL or a path, without making a `URL`. It gives `undefined` where a URL parser might see the path start
 * elsewhere. The hostname takes time to read, so it is read only on request.
 */
export function readAddress(url: string, withHostname: boolean): Address | undefined {
  ORIGIN.lastIndex = 0;
  const start = url[0] !== '/' && ORIGIN.test(url) ? ORIGIN.lastIndex : 0;
  if (start && (url[start - 1] === '/' || (url[start] !== '/' && /^[^?#]/.test(url[start] ?? '')))) return undefined;

  const end = normalEnd(url, start);
  let path = url.slice(start, end);
  if (!path || (end < url.length && url[end] !== '?')) {
    path = url
      .slice(start)
      .replace(/^(?!\/)/, '/')
      .split(/[?#]/, 1)[0]!;
    if (path.length <= MAX_PATH_LENGTH) path = normalPath(path);
  }
  return { hostname: withHostname && start ? readHostname(url) : '', path: path.length > MAX_PATH_LENGTH ? '' : path };
}

function readHostname(url: string): string {
  const start = url.indexOf('/') + 2;
  NORMAL_NAME.lastIndex = start;
  return NORMAL_NAME.test(url) ? url.slice(start, NORMAL_NAME.lastIndex) : normalHostname(url);
}
