import {
  type Address,
  isKnown,
  type Params,
  paramsOf,
  type Route,
  search,
  type Table,
  toggleLastSlash,
  UrlAddress,
} from '../../extras/core.js';
import { tryLink } from '../../extras/debug/try-link.js';

const MAX_REDIRECTS = 5;

/** The router's option of that name, which a table can't know. */
export type TrailingSlash = 'redirect' | 'strict';

/** Where a request ends. */
export interface Outcome {
  /** 200 stands for whatever the route's handler answers. */
  status: 200 | 204 | 400 | 404 | 405 | 414;
  /** The routes and old paths that it met. With a 200, the last is the route that answers. */
  trail: Route[];
}

/** What a router with this table does with a request, for a client that follows its redirects. */
export function follow(table: Table, start: Address, method: string, trailingSlash: TrailingSlash): Outcome {
  const trail: Route[] = [];
  let address: Address | undefined = start;
  for (let count = 0; address && count <= MAX_REDIRECTS; count++) {
    const { hostname, path }: Address = address;
    if (!path) return { status: 414, trail };
    const match = search(table, address, method);
    if (match) {
      const params = paramsOf(match);
      trail.push(match.route);
      if (!params || !match.route.movedTo) return { status: params ? 200 : 400, trail };
      address = todaysAddress(table, match.route.movedTo, params, hostname);
    } else {
      if (isKnown(table, address)) return { status: method === 'OPTIONS' ? 204 : 405, trail };
      const other: Address = { hostname, path: toggleLastSlash(path) };
      address = trailingSlash === 'redirect' && isKnown(table, other) ? other : undefined;
    }
  }
  return { status: 404, trail };
}

function todaysAddress(table: Table, { name, host }: Route, params: Params, hostname: string): Address | undefined {
  const link = tryLink(table, name, params, hostname);
  if (!('href' in link)) return undefined;
  return host ? new UrlAddress(link.href) : { hostname, path: link.href };
}

/** A path, or a whole URL if the host is known. */
export function spellAddress({ hostname, path }: Address): string {
  return hostname ? `https://${hostname}${path}` : path;
}
