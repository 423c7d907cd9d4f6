/*
 * A link that was signed before its route moved is redirected with its query, and so arrives with a signature of a URL
 * that the request no longer shows. That URL is written again here, from the route's old paths and the params.
 */

import { RouteError } from '../core/errors/route-error.js';
import { linkUrl } from '../core/link/link.js';
import { withoutAlias } from '../core/match/host-aliases.js';
import type { Params } from '../core/match/params.js';
import { resolve, winnerOf } from '../core/match/resolve.js';
import { hostnameOf } from '../core/pattern/normalize-host.js';
import type { Route } from '../core/route/route.js';
import { internalsOf, requestOrigin } from '../core/router/context.js';
import type { BaseContext } from '../core/router/context-types.js';
import type { Table } from '../core/table/table.js';
import type { Place } from './format.js';

/** The old URLs whose redirect leads to this very request. A signature of one of them opens no more than it did. */
export function oldPlaces(c: BaseContext): Place[] {
  const { table, options, method, address, route } = internalsOf(c);
  if (!route?.definition.was || !address) return [];
  // Not `c.params`, which middleware may have changed.
  const resolution = resolve(table, method, address, 'strict');
  const params = resolution.kind === 'matched' ? resolution.params : {};
  const here = requestOrigin(c) + address.path;

  return table.all.flatMap((old) => {
    if (old.movedTo !== route) return [];
    const oldParams = Object.fromEntries(Object.entries(params).filter(([key]) => old.paramNames.includes(key)));
    const link = linkOrUndefined(table, old, oldParams, c.origin);
    if (!link) return [];
    const { origin } = new URL(link);
    const place = { origin, path: link.slice(origin.length) };
    // Unless the app has one fixed origin, a redirect starts from the one that was asked.
    const target = linkOrUndefined(table, route, oldParams, typeof options.origin === 'string' ? c.origin : origin);
    return target === here && !isContested(table, old, place) ? [place] : [];
  });
}

/** A link to a route or to an old path, with no param carried over from the request. */
function linkOrUndefined(table: Table, route: Route, params: Params, origin: string): string | undefined {
  const view = { ...table, carried: undefined, byName: new Map([[route.name, route]]), fastPath: undefined };
  try {
    return linkUrl(view, route.name, params, {}, origin);
  } catch (error) {
    if (error instanceof RouteError) return undefined;
    throw error;
  }
}

/** A link to an any-method path is made even if another route has it for some method. The signature may be that one's. */
function isContested(table: Table, old: Route, { origin, path }: Place): boolean {
  const address = { hostname: withoutAlias(hostnameOf(origin), table.aliases), path };
  const methods = old.methods.includes('*') ? table.methods : [];
  return methods.some((method) => winnerOf(table, method, address) !== old);
}
