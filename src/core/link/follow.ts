import { type Address, addressOf } from '../match/address.js';
import { type Match, matchRoute } from '../match/match.js';
import { paramsOf } from '../match/params.js';
import { isHostname } from '../pattern/normalize-host.js';
import type { FollowedLink, LinkRoute } from './link-table.js';

/** A table's `follow`, given its way to find the match that wins an address. */
export function followLink<R extends LinkRoute>(
  route: R,
  address: Address,
  findWinner: (address: Address, method: string) => Match<R> | undefined,
): FollowedLink | undefined {
  if (!isSentAsWritten(address.path) || (route.host && !isHostname(address.hostname))) return undefined;
  let own: Match<R> | undefined;
  let shadowedBy: R | undefined;
  // For an any-method route this is `*`, which only such routes fit: its link need only be reachable by some method.
  for (const method of route.methods) {
    const winner = findWinner(address, method);
    if (winner?.route === route) own = winner;
    else shadowedBy ??= winner?.route;
  }
  own ??= matchRoute(route, address);
  const params = own && paramsOf(own, address.path);
  return params && { params, shadowedBy };
}

/** A browser would read a path that starts with `//` as another host, and would resolve a `..`. */
function isSentAsWritten(path: string): boolean {
  return path[0] === '/' && path[1] !== '/' && addressOf(path).path === path;
}
