/*
 * The one reading of a URL. The route, the context's `url` and `origin`, and signatures all rest on it.
 */

import { normalHostname } from '../pattern/normal-host.js';
import { normalEnd, normalPath } from '../pattern/normal-path.js';

export const MAX_PATH_LENGTH = 16_384;

/** Where a request or a link goes. */
export interface Address {
  /** Empty where it is unknown. Routes with a host then match nothing. */
  readonly hostname: string;
  /** In normal form. It is empty if it is too long. */
  readonly path: string;
  /** The text that both are read from, if there is one. */
  readonly url?: string;
}

// A name that a URL parser would leave as it is: in lower case, and no number.
const NORMAL_NAME = /[a-z\d.-]*[a-z](?=[:/])(?<!0x\w*)/y;

/** The address of a path, or of a URL that has one. It makes no `URL`, and reads only what it is asked for. */
export class UrlAddress implements Address {
  declare readonly url: string;
  #path: string | undefined;

  constructor(url: string) {
    this.url = url;
  }

  get hostname(): string {
    const { url } = this;
    if (url[0] === '/') return '';
    const start = url.indexOf('/') + 2;
    NORMAL_NAME.lastIndex = start;
    return NORMAL_NAME.test(url) ? url.slice(start, NORMAL_NAME.lastIndex) : normalHostname(url);
  }

  get path(): string {
    this.#path ??= readPath(this.url);
    return this.#path;
  }
}

export function pathStart(url: string): number {
  return url[0] === '/' ? 0 : url.indexOf('/', url.indexOf('/') + 2);
}

function readPath(url: string): string {
  const start = pathStart(url);
  const end = normalEnd(url, start);
  let path = url.slice(start, end);
  if (end < url.length && url[end] !== '?') {
    path = url.slice(start).split(/[?#]/, 1)[0]!;
    if (path.length <= MAX_PATH_LENGTH) path = normalPath(path);
  }
  return path.length > MAX_PATH_LENGTH ? '' : path;
}

/** People leave out the slash that starts a path, as in `widgets/7` and `https://example.com`. */
export function withFirstSlash(typed: string): string {
  return typed[0] === '/' ? typed : typed.replace(/^([a-z+]+:\/\/[^/\\?#]*)?[/\\]?/i, '$1/');
}
