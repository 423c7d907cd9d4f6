import { webUrl } from '#server';
import { type Address, UrlAddress } from '../match/address.js';
import { type HostAliases, swapHost } from '../match/host-aliases.js';

const HOST_AND_PORT = /^(?:[\w.-]+|\[[\w:.]+\])(?::\d*)?$/;

/** Most requests have the `Host` of the one before. */
let lastSoundHost: string | undefined;

/** Where a request goes, or `undefined` if that is in doubt. */
export function requestAddress({ url, headers }: Request, aliases: HostAliases | undefined): Address | undefined {
  // Deno and workerd paste this header into the URL, where a `/`, `\` or `?` in it can't be told from the target.
  const host = headers?.get('host');
  if (host != null && host !== lastSoundHost) {
    if (!HOST_AND_PORT.test(host)) return undefined;
    lastSoundHost = host;
  }
  const address = new UrlAddress(url);
  return aliases ? { hostname: swapHost(address.hostname, aliases), path: address.path } : address;
}

/** A request's URL, parsed. It throws unless the parser is sure to see the path start where `pathStart` does. */
export function requestUrl({ url }: Request): URL {
  const spelled = webUrl(url);
  return new URL(HOST_AND_PORT.test(spelled.split('/')[2]!) ? spelled : '');
}
