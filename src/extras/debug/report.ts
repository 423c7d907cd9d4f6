import { linkPath, linkUrl, listRoutes, RouteError, type RouteInfo, routeNamed, type Table } from '../core.js';
import type { Explanation } from './explain.js';

/** A route as plain data. */
export type RouteRow = Omit<RouteInfo, 'pattern'>;

/** What `/__routes` answers, and the command prints. */
export interface Report extends Partial<Explanation> {
  routes: RouteRow[];
  link?: LinkReport;
}

type LinkReport = { href: string } | { error: string; code: string };

export function listRows(table: Table, prefix: string | undefined, withMeta: boolean): RouteRow[] {
  return listRoutes(table, prefix).map(({ meta, ...row }) => (withMeta && meta !== undefined ? { ...row, meta } : row));
}

/** The link to a route, or what is wrong with it. A route with a host gets a whole URL. */
export function tryLink(table: Table, name: string, params: object, origin: string): LinkReport {
  try {
    const hasHost = routeNamed(table, name).host;
    return { href: hasHost ? linkUrl(table, name, params, { origin }) : linkPath(table, name, params) };
  } catch (error) {
    if (!(error instanceof RouteError)) throw error;
    return { error: error.message, code: error.code };
  }
}

/** `meta` is the app's own, and may hold what JSON cannot: a bigint, or a cycle. */
export function toJson(value: unknown, indent?: number): string {
  const ancestors: unknown[] = [];
  return JSON.stringify(
    value,
    function (this: unknown, _key, item: unknown) {
      if (typeof item === 'bigint') return `${item}`;
      if (typeof item !== 'object' || item === null) return item;
      ancestors.length = ancestors.indexOf(this) + 1;
      if (ancestors.includes(item)) return '[circular]';
      ancestors.push(item);
      return item;
    },
    indent,
  );
}
