/*
 * How most generated tables follow a link: with one regex for the route, and one for each that conflicts with it. The
 * CLI has made sure that this is enough: no route has a host, no regex can take long, and a conflicting route that matches
 * is sure to win.
 */

import { linkPath } from '../../core/link/link.js';
import type { FollowedLink, LinkTable } from '../../core/link/link-table.js';
import { originOfLink } from '../../core/link/origin.js';
import type { Address } from '../../core/match/address.js';
import type { Match } from '../../core/match/match.js';
import { paramsOf } from '../../core/match/params.js';
import { regExpSource, valueRegExp } from '../../core/pattern/regexp.js';
import type { UrlOptions } from '../../core/route/link-types.js';
import { routeNamed } from '../../core/route/route-named.js';
import { type GeneratedRoute, readConflicts } from './route.js';

/** The part of making links that differs between this file and `full-matcher.ts`. */
export interface LinkMatcher {
  follow(table: LinkTable<GeneratedRoute>, route: GeneratedRoute, address: Address): FollowedLink | undefined;
  linkUrl(table: LinkTable<GeneratedRoute>, name: string, params?: object, options?: UrlOptions): string;
}

/** A browser would read a path that starts with `//` as another host, and would resolve a `.` or a `..`. */
const NOT_SENT_AS_WRITTEN = /^\/\/|\/\.\.?(?:\/|$)/;

export const smallMatcher: LinkMatcher = {
  follow(table, route, { path }) {
    const match = NOT_SENT_AS_WRITTEN.test(path) ? undefined : matchByRegExp(route, path);
    const params = match && paramsOf(match, path);
    return (
      params && {
        params,
        shadowedBy: readConflicts(table, route.data.rivals).find((other) => matchByRegExp(other, path)),
      }
    );
  },
  linkUrl(table, name, params, options) {
    // First, since the real table names an unknown route before it asks for an origin.
    routeNamed(table, name);
    return originOfLink(name, options).origin + linkPath(table, name, params, options);
  },
};

function matchByRegExp(route: GeneratedRoute, path: string): Match<GeneratedRoute> | undefined {
  const regExp = valueRegExp(regExpSource(route.path));
  // The root is the empty path too, as for `/:page?`.
  const captures = regExp.exec(path) ?? (path === '/' ? regExp.exec('') : null);
  if (!captures) return undefined;
  const names: string[] = [];
  const values: string[] = [];
  for (const [position, { name }] of route.path.filter((part) => part.name || part.modifier).entries()) {
    const value = captures[position + 1];
    if (!name || value === undefined) continue;
    names.push(name);
    values.push(value);
  }
  return { route, names, values };
}
