import { webUrl } from '#server';
import { type Address, addressOf } from '../match/address.js';
import { type HostAlias, unaliased } from '../match/host-aliases.js';

const HOST_AND_PORT = /^(?:[\w.-]+|\[[\w:.]+\])(?::\d*)?$/;

/** Most requests have the `Host` of the one before, and comparing the two is quicker than the regex. */
let lastValidHost: string | undefined;

function isValidHost(host: string): boolean {
  if (host === lastValidHost) return true;
  if (!HOST_AND_PORT.test(host)) return false;
  lastValidHost = host;
  return true;
}

/** Where a request goes, or `undefined` if its `Host` header puts that in doubt. */
export function requestAddress({ url, headers }: Request, aliases?: readonly HostAlias[]): Address | undefined {
  // Deno and workerd paste this header into the URL, where a `/`, `\` or `?` in it can't be told from the path's own.
  const host = headers?.get('host');
  if (typeof host === 'string' && !isValidHost(host)) return undefined;
  return unaliased(addressOf(url), aliases);
}

/** A request's URL, parsed. It is `undefined` unless the parser is sure to see the path that `requestAddress` does. */
export function requestUrl(request: Request): URL | undefined {
  const url = webUrl(request.url);
  const [, , host = ''] = url.split('/', 3);
  if (!HOST_AND_PORT.test(host)) return undefined;
  try {
    return new URL(url);
  } catch {
    return undefined;
  }
}
