/*
 * The carried params of a request that reaches no handler, so that its error page can make links. They come from the
 * start of the patterns that its address fits:
 *
 *   the route     //:tenant.example.com/:lang(en|de)/tickets/:id
 *   starts with   //:tenant.example.com   and   //:tenant.example.com/:lang(en|de)
 *   so            acme.example.com/de/nowhere   has the tenant acme and the lang de
 */

import { type Address, isTooLong } from '../match/address.js';
import { type Match, matchRoute } from '../match/match.js';
import { type Params, paramsOf } from '../match/params.js';
import { sortMatches } from '../match/ranking.js';
import { findMatch } from '../match/search.js';
import { parsePattern } from '../pattern/parse.js';
import type { Part } from '../pattern/part.js';
import type { Route } from '../route/route.js';
import type { Table } from '../table/table.js';

/** A route's pattern up to one of its carried params, followed by any path. */
type PatternStart = Pick<Route, 'host' | 'path' | 'methods' | 'pathLikeParams' | 'defaults'>;

/** The name of the wildcard that ends each of those. */
const REST = '$rest';

const startsByTable = new WeakMap<readonly Route[], PatternStart[]>();

/** The carried params that an address shows, and the table's defaults for the others. */
export function unmatchedParams(table: Table, address: Address | undefined): Params {
  const { carry, defaults } = table;
  if (!carry || !address) return { ...defaults };
  const found = Object.entries(paramsAt(table, carry, address));
  return { ...defaults, ...Object.fromEntries(found.filter(([name]) => carry.includes(name))) };
}

function paramsAt(table: Table, carry: readonly string[], given: Address): Params {
  const address = isTooLong(given) ? { hostname: given.hostname, path: '/' } : given;
  // After a 405, a whole pattern fits, and tells more than its start: the `about` of `/about` is no `:lang?`.
  const whole = findMatch(table, address, undefined);
  const params = whole && paramsOf(whole, address.path);
  if (params && carry.some((name) => whole.route.paramNames.includes(name))) return params;

  const starts = startsByTable.get(table.all) ?? startsOf(table, carry);
  startsByTable.set(table.all, starts);
  const matches = starts.flatMap((start) => matchRoute(start, address) ?? []);
  // The most specific comes last, so that its values stay.
  const fromLeastSpecific = sortMatches(matches).reverse();
  return Object.assign({}, ...fromLeastSpecific.map((match) => paramsOf(withoutRest(match), address.path)));
}

/** The rest of the path is no param, so a bad escape in it does no harm. */
function withoutRest({ route, names, values }: Match<PatternStart>): Match<PatternStart> {
  const count = names.at(-1) === REST ? names.length - 1 : names.length;
  return { route, names: names.slice(0, count), values: values.slice(0, count) };
}

/** Most routes start alike, so a table has only a few of these. */
function startsOf({ all, localeParam }: Table, carry: readonly string[]): PatternStart[] {
  const isCarried = (name: string): boolean => carry.includes(name);
  const anyRest = parsePattern(`/:${REST}(.*)?`, '/');
  const starts = new Map<string, PatternStart>();
  for (const route of all.filter(({ paramNames, isImplied }) => !isImplied && paramNames.some(isCarried))) {
    // With the route's whole list of locales, its translations mostly start alike too.
    const locale = route.translationOf?.params.find(({ name }) => name === localeParam);
    const inAnyLocale = (parts: readonly Part[]) => parts.map((part) => (part.name === locale?.name ? locale : part));
    const { methods, pathLikeParams } = route;
    const host = route.host && inAnyLocale(route.host);
    for (const param of route.params.filter(({ name }) => isCarried(name))) {
      const parts = inAnyLocale(throughSegmentOf(param, route.path));
      const key = JSON.stringify([host, parts]);
      if (!starts.has(key))
        starts.set(key, { host, path: [...parts, ...anyRest], methods, pathLikeParams, defaults: undefined });
    }
  }
  return [...starts.values()];
}

/** The parts of a path up to the end of the segment that a param is in. A param of the host needs none of them. */
function throughSegmentOf(param: Part, path: readonly Part[]): Part[] {
  const parts = path.slice(0, path.indexOf(param) + 1);
  if (parts.length === 0) return parts;
  for (const part of path.slice(parts.length)) {
    const slash = part.prefix.indexOf('/');
    if (slash > 0) parts.push({ ...part, kind: 'text', name: '', prefix: part.prefix.slice(0, slash), suffix: '' });
    if (slash >= 0) break;
    parts.push(part);
  }
  return parts;
}
