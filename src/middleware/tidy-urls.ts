import { RouteError } from '../core/errors/route-error.js';
import { linkUrl } from '../core/link/link.js';
import type { Address } from '../core/match/address.js';
import { type Params, paramsOf } from '../core/match/params.js';
import { sortMatches } from '../core/match/ranking.js';
import { resolve } from '../core/match/resolve.js';
import { toggleTrailingSlash } from '../core/pattern/normalize-path.js';
import { accepts } from '../core/pattern/regexp.js';
import { allowsMethod } from '../core/route/methods.js';
import type { Route } from '../core/route/route.js';
import type { Routes } from '../core/route/types.js';
import { internalsOf } from '../core/router/context.js';
import type { BaseContext, Middleware } from '../core/router/context-types.js';
import { locationOf } from '../core/router/location.js';
import { withTraits } from '../core/router/middleware/middleware-traits.js';
import { looseMatches, unescapeMarks } from './loose-match.js';

/** Each route looks through the path, so a long one is left as it is. */
const MAX_LENGTH = 2048;

/**
 * Middleware for `use` that turns a 404 into a 308, where a route has the path but for letter case, doubled slashes or
 * needless escapes. Params keep their case: `//Users/Ann` goes to `/users/Ann`.
 */
export function tidyUrls(): Middleware<Routes, unknown, unknown> {
  const middleware: Middleware<Routes, unknown, unknown> = async function tidyUrls(c, next) {
    const response = await next();
    const url = response.status === 404 ? tidyUrl(c) : undefined;
    if (!url) return response;
    response.body?.cancel().catch(() => {});
    return new Response(null, { status: 308, headers: { location: locationOf(c, url + c.url.search) } });
  };
  return withTraits(middleware, { onlyRedirects: true });
}

/** Tries the smaller changes first, so that a wildcard's value keeps its slashes if it can. */
function tidyUrl(c: BaseContext): string | undefined {
  const { table, options, method, address } = internalsOf(c);
  if (!address || address.path.length > MAX_LENGTH) return undefined;
  // A handler's own 404 stays as it is.
  if (resolve(table, method, address, 'strict').kind === 'matched') return undefined;
  const unescaped = unescapeMarks(address.path);
  const paths = [unescaped, unescaped.replace(/\/{2,}/g, '/')];
  if (options.trailingSlash !== 'strict') paths.push(...paths.map(toggleTrailingSlash));
  for (const path of new Set(paths)) {
    const url = path && bestLink(c, { hostname: address.hostname, path });
    if (url) return url;
  }
  return undefined;
}

/** A link to the most specific route that loosely has an address. It is checked as any link is, so it leads to no second 308. */
function bestLink(c: BaseContext, address: Address): string | undefined {
  const { table, method } = internalsOf(c);
  const routes = table.all.filter((route) => allowsMethod(route.methods, method));
  const matches = sortMatches(looseMatches(routes, address), method);
  for (const match of matches) {
    const params = paramsOf(match, address.path);
    if (!params || isOfOtherLocale(match.route, params, table.localeParam)) continue;
    try {
      return linkUrl({ ...table, carried: undefined }, match.route.name, params, {}, c.origin);
    } catch (error) {
      if (!(error instanceof RouteError)) throw error;
    }
  }
  return undefined;
}

/** A loose match ignores regexes, and so would take `/nl/ueber-uns` for the German path. */
function isOfOtherLocale({ params: parts }: Route, params: Params, localeParam: string | undefined): boolean {
  const part = parts.find(({ name }) => name === localeParam);
  const locale = part && params[part.name];
  return part !== undefined && locale !== undefined && !accepts(part, locale);
}
