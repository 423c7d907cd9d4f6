import {
  backstage,
  type Capture,
  CONSTRAINED,
  capturesOf,
  createTable,
  isOptional,
  linkUrl,
  locationOf,
  type Middleware,
  type MiddlewareContext,
  methodRank,
  NOT_ALLOWED,
  normalMethod,
  type Params,
  paramsOf,
  type Route,
  RouteError,
  type Routes,
  rank,
  search,
  spellPattern,
  type Table,
  TEXT,
  toggleLastSlash,
  WILDCARD,
} from '../core.js';

/** A route that is blind to letter case. */
interface LooseRoute {
  /** The fixed text that every path of it has. Most routes are ruled out by this alone. */
  needs: string[];
  /** A table of this one route, made on first need. */
  table?: Table;
}

/** Each route looks through the path, so a long one is left as it is. */
const MAX_LENGTH = 2048;

const looseRoutes = new WeakMap<Route, LooseRoute>();

/**
 * Middleware for `use` that turns a 404 into a 308, where a route has the path but for letter case, doubled slashes or
 * needless escapes. Params keep their case: `//Users/Ann` goes to `/users/Ann`.
 */
export function tidyUrls(): Middleware<Routes, unknown, unknown> {
  return async function tidyUrls(c, next) {
    const response = await next();
    const url = response.status === 404 && !c.route && tidyUrl(c as MiddlewareContext);
    if (!url) return response;
    response.body?.cancel().catch(() => {});
    return new Response(null, { status: 308, headers: { location: locationOf(c, url + c.url.search) } });
  };
}

/** Tries the smaller changes first, so that a wildcard's value keeps its slashes if it can. */
function tidyUrl(c: MiddlewareContext): string | undefined {
  const { address, options } = backstage(c);
  if (!address?.path || address.path.length > MAX_LENGTH) return undefined;
  const path = unescapeMarks(address.path);
  const paths = [path, path.replace(/\/{2,}/g, '/')];
  if (options.trailingSlash !== 'strict') paths.push(...paths.map(toggleLastSlash));
  for (const each of new Set(paths)) {
    const url = each && bestLink(c, address.hostname, each);
    if (url) return url;
  }
  return undefined;
}

/** A link to the most specific route that loosely has a path. It is checked as any link is, so it leads to no second 308. */
function bestLink(c: MiddlewareContext, hostname: string, path: string): string | undefined {
  const { table } = backstage(c);
  const method = normalMethod(c.request.method);
  const folded = fold(path);
  const found: { route: Route; params: Params; order: string }[] = [];
  for (const route of table.all) {
    const loose = methodRank(route.methods, method) !== NOT_ALLOWED && looseTable(route, folded);
    const match = loose && search(loose, { hostname, path: folded }, method);
    if (!match) continue;
    const recase = (capture: Capture | undefined): Capture | undefined =>
      capture && { ...capture, text: capture.text === folded ? path : capture.text, before: recase(capture.before) };
    // The loose route's groups are the route's own, in the same order.
    const params = paramsOf({ route, last: recase(match.last) });
    const captures = capturesOf(match.last);
    const groups = captures.filter(({ part }) => part?.kind !== TEXT);
    const ranked = groups.map((capture, position) => ({ ...capture, part: route.groups[position] }));
    if (params) found.push({ route, params, order: +!route.host + rank(ranked, folded, '/') });
  }
  for (const { route, params } of found.sort((a, b) => a.order.localeCompare(b.order))) {
    try {
      return linkUrl(table, route.name, params, {}, c.origin);
    } catch (error) {
      if (!(error instanceof RouteError)) throw error;
    }
  }
  return undefined;
}

function looseTable(route: Route, folded: string): Table | undefined {
  const loose = looseRoutes.get(route) ?? {
    needs: route.path
      .filter((part) => part.kind === TEXT && !isOptional(part))
      .map((part) => fold(unescapeMarks(part.prefix))),
  };
  looseRoutes.set(route, loose);
  if (!loose.needs.every((text) => folded.includes(text))) return undefined;
  loose.table ??= createTable({ loose: loosePattern(route) }, '');
  return loose.table;
}

/** A regex can't judge a folded value, so here it takes anything. The link checks the real value against it. */
function loosePattern({ path, text }: Route): string {
  const parts = path.map((part, position) => ({
    ...part,
    ...(part.kind === CONSTRAINED && ({ kind: WILDCARD, source: '.*' } as const)),
    name: part.name && `loose${position}`,
    prefix: fold(unescapeMarks(part.prefix)),
    suffix: fold(unescapeMarks(part.suffix)),
  }));
  return (text.host && `//${text.host}`) + spellPattern(parts).replaceAll('{\\/', '{/');
}

/** Marks that may stand in a path as they are, such as `@`. Mail programs and chat apps escape them all the same. */
function unescapeMarks(path: string): string {
  return path.replace(/%(?:2[146-9A-C]|3[ABD]|40|5[BD]|7C)/g, decodeURIComponent);
}

/** A normal path in lower case, with its length unchanged, so that a place in it is the same place in the path. */
function fold(path: string): string {
  return path.replace(/[A-Z]+|%[C-F][\dA-F](?:%[89AB][\dA-F])+|%[\dA-F]{2}/g, (text) => {
    try {
      const lower = encodeURIComponent(decodeURIComponent(text).toLowerCase());
      return lower.length === text.length ? lower : text;
    } catch {
      return text;
    }
  });
}
