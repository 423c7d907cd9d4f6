import { type Address, UrlAddress } from '../match/address.js';

const HOST_AND_PORT = /^(?:[\w.-]+|\[[\w:.]+\])(?::\d*)?$/;

/** Most requests have the `Host` of the one before. */
let lastSoundHost: string | undefined;

/** Where a request goes, or `undefined` if that is in doubt. */
export function requestAddress({ url, headers }: Request): Address | undefined {
  // Deno and workerd paste this header into the URL, where a `/`, `\` or `?` in it can't be told from the target.
  const host = headers?.get('host') ?? undefined;
  if (host !== undefined && host !== lastSoundHost) {
    if (!HOST_AND_PORT.test(host)) return undefined;
    lastSoundHost = host;
  }
  return new UrlAddress(url);
}

/** A request's URL, parsed. It throws unless the parser is sure to see the path start where `pathStart` does. */
export function requestUrl({ url }: Request): URL {
  // On a Unix socket, Deno gives a URL a scheme of its own, and without a `Host` the socket's path.
  const spelled = url.replace(/^http\+\w+/, 'http').replace(/^http:\/\/%[^/]*/, 'http://localhost');
  return new URL(HOST_AND_PORT.test(spelled.split('/')[2]!) ? spelled : '');
}
