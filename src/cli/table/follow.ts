import { type Address, addressOf } from '../../core/match/address.js';
import { matchRoute } from '../../core/match/match.js';
import type { Params } from '../../core/match/params.js';
import { resolve, type TrailingSlash } from '../../core/match/resolve.js';
import { allowsMethod } from '../../core/route/methods.js';
import type { Route } from '../../core/route/route.js';
import type { Table } from '../../core/table/table.js';
import { tryLink } from '../../debug/try-link.js';

const MAX_REDIRECTS = 5;

export type { TrailingSlash };

/** A route, a translated path or an old path that a request matched, with the params that it read. */
export interface Hop {
  route: Route;
  address: Address;
  params: Params;
}

/** A request that reached a handler. */
export interface Handled {
  /** Stands for whatever the handler returns. */
  status: 200;
  /** The pattern that matched first, which is an old path if the request was redirected. */
  first: Hop;
  /** The route whose handler got the request, as its table's `byName` has it. */
  last: Hop;
}

/** Where a request ends: at a handler, or with the router's own response. */
export type RequestOutcome = Handled | { status: 204 | 400 | 404 | 405 | 414; first: Hop | undefined };

/** What a router with this table does with a request, for a client that follows its redirects. */
export function follow(table: Table, start: Address, method: string, trailingSlash: TrailingSlash): RequestOutcome {
  let first: Hop | undefined;
  let address: Address | undefined = start;
  for (let count = 0; address && count <= MAX_REDIRECTS; count++) {
    const resolution = resolve(table, method, address, trailingSlash);
    switch (resolution.kind) {
      case 'matched': {
        const last = { route: resolution.route, address, params: resolution.params };
        return { status: 200, first: first ?? { ...last, route: resolution.pattern }, last };
      }
      case 'moved':
        first ??= { route: resolution.oldPath, address, params: resolution.params };
        address = todaysAddress(table, resolution.route, resolution.params, address.hostname);
        break;
      case 'trailing-slash':
        address = { hostname: address.hostname, path: resolution.path };
        break;
      case 'wrong-method':
        return { status: method === 'OPTIONS' ? 204 : 405, first };
      case 'invalid':
        return { status: resolution.cause === 'too-long' ? 414 : 400, first };
      case 'not-found':
        return { status: 404, first };
    }
  }
  return { status: 404, first };
}

/** Whether a route or an old path would take a request, if no other were in its way. */
export function serves(route: Route, address: Address, method: string): boolean {
  return allowsMethod(route.methods, method) && matchRoute(route, address) !== undefined;
}

/** Where the redirect from an old path leads, unless its params make no link to the route. */
function todaysAddress(table: Table, { name, host }: Route, params: Params, hostname: string): Address | undefined {
  const link = tryLink(table, name, params, hostname);
  if (!('href' in link)) return undefined;
  return host ? addressOf(link.href) : { hostname, path: link.href };
}

/** A path, or a whole URL if the host is known. */
export function formatAddress({ hostname, path }: Address): string {
  return hostname ? `https://${hostname}${path}` : path;
}
