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
const NORMAL_NAME = /^\w+:\/\/([a-z\d.-]*[a-z])(?<!0x\w*)(?::\d+)?\//;

/** The address of a path, or of a URL that has one. It makes no `URL`, and reads only what it is asked for. */
export class UrlAddress implements Address {
  declare readonly url: string;
  #path: string | undefined;

  constructor(url: string) {
    this.url = url;
  }

  get hostname(): string {
    return NORMAL_NAME.exec(this.url)?.[1] ?? normalHostname(this.url);
  }

  get path(): string {
    if (this.#path) return this.#path;
    const { url } = this;
    const start = pathStart(url);
    const end = normalEnd(url, start);
    let path = url.slice(start, end);
    if (end < url.length && url[end] !== '?') {
      path = url.slice(start).replace(/[?#].*/s, '');
      if (path.length <= MAX_PATH_LENGTH) path = normalPath(path);
    }
    this.#path = path.length > MAX_PATH_LENGTH ? '' : path;
    return this.#path;
  }
}

export function pathStart(url: string): number {
  return url[0] === '/' ? 0 : url.indexOf('/', url.indexOf('/') + 2);
}

/** People leave out the slash that starts a path, as in `widgets/7` and `https://example.com`. */
export function withFirstSlash(typed: string): string {
  return typed[0] === '/' ? typed : typed.replace(/^([a-z+]+:\/\/[^/\\?#]*)?[/\\]?/i, '$1/');
}
