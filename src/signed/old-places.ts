/*
 * A link that was signed before its route moved is redirected with its query, and so arrives with a signature of a URL
 * that the request no longer shows. That URL is written again here, from the route's old paths and the params.
 */

import { RouteError } from '../core/errors/route-error.js';
import { waysToWrite } from '../core/link/check.js';
import { readValues } from '../core/link/fill.js';
import { linkUrl, originAt } from '../core/link/link.js';
import type { Address } from '../core/match/address.js';
import { withoutAlias } from '../core/match/host-aliases.js';
import type { Params } from '../core/match/params.js';
import { resolve, winnerOf } from '../core/match/resolve.js';
import { hostnameOf } from '../core/pattern/normalize-host.js';
import type { Route } from '../core/route/route.js';
import { internalsOf, requestOrigin } from '../core/router/context.js';
import type { BaseContext } from '../core/router/context-types.js';
import type { Table } from '../core/table/table.js';
import type { SignedPlace } from './format.js';

/** The old URLs whose redirect leads to this request's route and params. A signature of one opens no more than it did. */
export function oldPlaces(c: BaseContext): SignedPlace[] {
  const { table, options, method, address, route } = internalsOf(c);
  if (!route || !address) return [];
  // Not `c.params`, which middleware may have changed.
  const resolution = resolve(table, method, address, 'strict');
  const params = resolution.kind === 'matched' ? resolution.params : {};
  const withoutCarried = { ...table, carried: undefined };

  const redirectsHere = (old: Route, oldAddress: Address): boolean => {
    const moved = resolve(table, method, oldAddress, 'strict');
    const hasSameParams =
      moved.kind === 'moved' && route.paramNames.every((name) => (moved.params[name] ?? '') === (params[name] ?? ''));
    // An untranslated path opens just what it would if there were no translation.
    return hasSameParams && (old.isImplied || isOnlyFor(table, old, oldAddress));
  };

  const placesAt = (old: Route, oldAddress: Address): SignedPlace[] => {
    const origin = old.host ? originAt(table, old, oldAddress.hostname, new URL(c.origin)) : c.origin;
    // Unless the app has one fixed origin, a redirect starts from the one that was asked.
    const target = linkUrl(
      withoutCarried,
      route.name,
      params,
      {},
      typeof options.origin === 'string' ? c.origin : origin,
    );
    return new URL(target).origin === requestOrigin(c) ? [{ origin, path: oldAddress.path }] : [];
  };

  return oldPathsOf(table, route).flatMap((old) =>
    unlessRouteError(() =>
      addressesOf(table, old, params, c.origin)
        .filter((oldAddress) => redirectsHere(old, oldAddress))
        .flatMap((oldAddress) => placesAt(old, oldAddress)),
    ),
  );
}

/** The patterns of a route lie together in the table. */
function oldPathsOf({ all }: Table, route: Route): Route[] {
  const patterns: Route[] = [];
  for (let order = route.order; all[order]?.name === route.name; order++) patterns.push(all[order] as Route);
  return patterns.filter(({ movedTo }) => movedTo);
}

/** Every way to write an old path, since a link from before its param had a default spells that out. */
function addressesOf(table: Table, old: Route, params: Params, origin: string): Address[] {
  const hostname = withoutAlias(hostnameOf(origin), table.aliases);
  return waysToWrite({ route: old, values: readValues(old, params, undefined), hostname });
}

/** Whether no other route has an address for one of the old path's methods. If one has, the signature may be that one's. */
function isOnlyFor(table: Table, old: Route, address: Address): boolean {
  const methods = old.methods.includes('*') ? table.methods : old.methods;
  return methods.every((method) => winnerOf(table, method, address) === old);
}

/** Params that don't fit an old path were never in a link to it. */
function unlessRouteError(find: () => SignedPlace[]): SignedPlace[] {
  try {
    return find();
  } catch (error) {
    if (error instanceof RouteError) return [];
    throw error;
  }
}
