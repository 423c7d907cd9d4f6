/*
 * The one place that decides what happens to a method and a URL. The router, `findRoute`, `tidyUrls`, `cors`, the
 * inspector and the CLI all ask here, so they can't disagree. Start here to read this folder:
 *
 *   resolve.ts → search.ts ─┬→ tree.ts        nearly every route, as the shapes that `variants.ts` makes of it
 *                           ├→ irregular.ts   candidates among the few routes that have no such shapes
 *                           └→ match.ts       one route alone, through `match-pattern.ts` and `automaton.ts`
 *
 * For most requests, `descent.ts` gets the same result sooner. Of the rest, most need only the tree. `match.ts` runs for an
 * irregular route, or where two routes match and `ranking.ts` has to know where their values lie.
 */

import { toggleTrailingSlash } from '../pattern/normalize-path.js';
import type { Route } from '../route/route.js';
import type { RouteList } from '../route/route-list.js';
import { type Address, isTooLong } from './address.js';
import { type Params, paramsOf } from './params.js';
import type { RouteIndex } from './route-index.js';
import { findMatch, Search } from './search.js';

export type Resolution =
  /** The route's handler gets the request. `pattern` is the route itself, or the one of its translated paths that matched. */
  | { readonly kind: 'matched'; readonly route: Route; readonly params: Params; readonly pattern: Route }
  /** The address is at an old path of the route: a 308 to today's link, or a 404 if these params have none. */
  | { readonly kind: 'moved'; readonly route: Route; readonly params: Params; readonly oldPath: Route }
  /** Only other methods have a route here: a 405, or a 204 for OPTIONS. */
  | { readonly kind: 'wrong-method'; readonly allowed: string[] }
  /** The route has `path`, which is this one with its trailing slash added or removed: a 308. */
  | { readonly kind: 'trailing-slash'; readonly route: Route; readonly path: string }
  | { readonly kind: 'not-found' }
  /** A 414. */
  | { readonly kind: 'invalid'; readonly cause: 'too-long' }
  /** The route matches, but a param has a bad escape or a dot segment: a 400. */
  | { readonly kind: 'invalid'; readonly cause: 'bad-param'; readonly route: Route };

/** The router's option of that name. */
export type TrailingSlash = 'redirect' | 'strict';

type IndexedRoutes = RouteIndex & Pick<RouteList, 'methods'>;

export const NOT_FOUND: Resolution = { kind: 'not-found' };

export function resolve(
  table: IndexedRoutes,
  method: string,
  address: Address,
  trailingSlash: TrailingSlash,
): Resolution {
  if (isTooLong(address)) return { kind: 'invalid', cause: 'too-long' };
  const search = new Search(address, method);
  const match = search.run(table);
  if (match) {
    const { route } = match;
    const params = paramsOf(match, address.path);
    if (!params) return { kind: 'invalid', cause: 'bad-param', route };
    return route.movedTo
      ? { kind: 'moved', route: route.movedTo, params, oldPath: route }
      : { kind: 'matched', route: route.translationOf ?? route, params, pattern: route };
  }
  if (search.sawOtherMethod && routeAt(table, address)) {
    return { kind: 'wrong-method', allowed: allowedMethods(table, address) };
  }
  return trailingSlash === 'redirect' ? resolveOtherSlash(table, address) : NOT_FOUND;
}

function resolveOtherSlash(table: IndexedRoutes, address: Address): Resolution {
  if (address.path === '/' || !(table.takesTrailingSlash || address.path.endsWith('/'))) return NOT_FOUND;
  const other = { hostname: table.hasHosts ? address.hostname : '', path: toggleTrailingSlash(address.path) };
  const route = routeAt(table, other);
  return route ? { kind: 'trailing-slash', route, path: other.path } : NOT_FOUND;
}

/** The route, translated path or old path that a request matches, even if its params then turn out to be invalid. */
export function winnerOf(table: IndexedRoutes, method: string, address: Address): Route | undefined {
  return isTooLong(address) ? undefined : findMatch(table, address, method)?.route;
}

/** The methods that the table has at an address, for an `Allow` header. The router itself responds to OPTIONS. */
export function allowedMethods(table: IndexedRoutes, address: Address): string[] {
  const named = new Set(['HEAD', ...table.methods].filter((method) => method !== '*' && method !== 'OPTIONS'));
  return ['OPTIONS', ...[...named].filter((method) => findMatch(table, address, method))].sort();
}

/** A route that has an address, with any method. A catch-all such as `OPTIONS /*` doesn't make a path exist. */
export function routeAt(table: IndexedRoutes, address: Address): Route | undefined {
  const route = isTooLong(address) ? undefined : findMatch(table, address, undefined)?.route;
  const isForOptionsOnly = route?.methods.every((method) => method === 'OPTIONS');
  if (!route || !isForOptionsOnly) return route;
  const isLiteral = [...(route.host ?? []), ...route.path].every((part) => !part.name && !part.modifier);
  return isLiteral || allowedMethods(table, address).length > 1 ? route : undefined;
}
