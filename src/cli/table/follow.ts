import {
  type Address,
  isKnown,
  methodRank,
  NOT_ALLOWED,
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

/** A route or an old path that a request matched, with the params that it read. */
export interface Hop {
  route: Route;
  address: Address;
  params: Params;
}

/** A request that reached a handler. `first` differs from `last` if it was redirected from an old path. */
export interface Arrival {
  /** Stands for whatever the handler returns. */
  status: 200;
  first: Hop;
  last: Hop;
}

/** Where a request ends: at a handler, or with the router's own response. */
export type Outcome = Arrival | { status: 204 | 400 | 404 | 405 | 414; first: Hop | undefined };

/** What a router with this table does with a request, for a client that follows its redirects. */
export function follow(table: Table, start: Address, method: string, trailingSlash: TrailingSlash): Outcome {
  let first: Hop | undefined;
  let address: Address | undefined = start;
  for (let count = 0; address && count <= MAX_REDIRECTS; count++) {
    const { hostname, path }: Address = address;
    if (!path) return { status: 414, first };
    const match = search(table, address, method);
    if (match) {
      const params = paramsOf(match);
      if (!params) return { status: 400, first };
      const last = { route: match.route, address, params };
      first ??= last;
      if (!match.route.movedTo) return { status: 200, first, last };
      address = todaysAddress(table, match.route.movedTo, params, hostname);
    } else {
      if (isKnown(table, address)) return { status: method === 'OPTIONS' ? 204 : 405, first };
      const other: Address = { hostname, path: toggleLastSlash(path) };
      address = trailingSlash === 'redirect' && isKnown(table, other) ? other : undefined;
    }
  }
  return { status: 404, first };
}

/** Whether a route or an old path would take a request, if no other were in its way. */
export function serves(table: Table, route: Route, address: Address, method: string): boolean {
  return methodRank(route.methods, method) !== NOT_ALLOWED && !!search(table, address, route);
}

function todaysAddress(table: Table, { name, host }: Route, params: Params, hostname: string): Address | undefined {
  const link = tryLink(table, name, params, hostname);
  if (!('href' in link)) return undefined;
  return host ? new UrlAddress(link.href) : { hostname, path: link.href };
}

/** A path, or a whole URL if the host is known. */
export function formatAddress({ hostname, path }: Address): string {
  return hostname ? `https://${hostname}${path}` : path;
}

/** The route or old path that wins a request, even if its params can't be decoded. */
export function winnerOf(table: Table, address: Address, method: string): Route | undefined {
  return search(table, address, method)?.route;
}
