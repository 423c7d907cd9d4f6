import { type Address, readAddress } from '../match/address.js';

const HOST_AND_PORT = /^(?:[\w.-]*|\[[\w:.]+\])(?::\d*)?$/;

/** Most requests have the `Host` of the one before. */
let lastSoundHost = '';

/** A request's URL. On a Unix socket, Deno gives it a scheme of its own, and without a `Host` the socket's path. */
export function urlOf({ url }: Request): string {
  return url[4] === '+' ? url.replace(/\+\w+/, '').replace(/^http:\/\/%[^/]*/, 'http://localhost') : url;
}

/** Where a request goes, or `undefined` if that is in doubt. */
export function requestAddress(request: Request, withHostname: boolean): Address | undefined {
  // Deno and workerd paste this header into the URL, where a `/`, `\` or `?` in it can't be told from the target.
  const host = request.headers?.get('host');
  if (host && host !== lastSoundHost) {
    if (!HOST_AND_PORT.test(host)) return undefined;
    lastSoundHost = host;
  }
  return readAddress(urlOf(request), withHostname);
}
