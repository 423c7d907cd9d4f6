/*
 * Which methods a signature must name. With `GET /files/:id` and `DELETE /files/:id`, a signature of the URL alone would
 * let a download link delete the file.
 */

import type { Address } from '../core/match/address.js';
import { withoutAlias } from '../core/match/host-aliases.js';
import { winnerOf } from '../core/match/resolve.js';
import { hostnameOf } from '../core/pattern/normalize-host.js';
import { normalizePath } from '../core/pattern/normalize-path.js';
import type { Route } from '../core/route/route.js';
import type { Table } from '../core/table/table.js';

/** HEAD is part of GET, and POST lets a confirmation page post back to its own URL. */
const OPENED_WITH_GET = ['GET', 'HEAD', 'POST'];
const STANDARD_METHODS = [...OPENED_WITH_GET, 'PUT', 'PATCH', 'DELETE', 'OPTIONS', 'QUERY'];

/**
 * The methods that a link to a route opens by default. It is `undefined` if no route could serve the URL by any other
 * method, so that the signature need not name them.
 */
export function defaultMethods(table: Table, route: Route, url: URL): string[] | undefined {
  const address = { hostname: withoutAlias(hostnameOf(url.href), table.aliases), path: normalizePath(url.pathname) };
  const methodsInTable = [...new Set(table.all.flatMap(({ methods }) => methods))];
  if (route.methods.includes('*')) return untakenMethods(table, route, address, methodsInTable);

  const opened = route.methods.includes('GET') ? [...route.methods, ...OPENED_WITH_GET] : [...route.methods];
  const isClosed = (method: string): boolean => !opened.includes(method);
  const isServed = methodsInTable.some((method) => isClosed(method) && winnerOf(table, method, address));
  // A link made outside a request knows nothing of the router's `hostAliases`, so any host might be the link's.
  const mayBeServed = table.all.some(({ host, methods }) => host && methods.some(isClosed));
  return isServed || mayBeServed ? opened : undefined;
}

/** For an any-method route: all methods but those that another route takes at this address, if it takes any. */
function untakenMethods(table: Table, route: Route, address: Address, methodsInTable: string[]): string[] | undefined {
  const isOwn = (winner: Route | undefined): boolean => (winner?.translationOf ?? winner) === route;
  const candidates = [...STANDARD_METHODS, ...methodsInTable].filter((method) => method !== '*');
  const opened = candidates.filter(
    (method) => OPENED_WITH_GET.includes(method) || isOwn(winnerOf(table, method, address)),
  );
  return opened.length < candidates.length ? opened : undefined;
}
