import { RouteError } from '../core/errors/route-error.js';
import { linkPath, linkUrl } from '../core/link/link.js';
import { routeNamed } from '../core/route/route-named.js';
import type { Table } from '../core/table/table.js';

export type LinkReport = { href: string } | { error: string; code: string };

/** The link to a route, as followed from `hostname`, or what is wrong with it. A route with a host gets a whole URL. */
export function tryLink(table: Table, name: string, params: object, hostname: string, origin?: string): LinkReport {
  try {
    if (routeNamed(table, name).host) return { href: linkUrl(table, name, params, { origin }) };
    return { href: linkPath(table, name, params, undefined, table.hasHosts ? hostname : '') };
  } catch (error) {
    if (!(error instanceof RouteError)) throw error;
    return { error: error.message, code: error.code };
  }
}
