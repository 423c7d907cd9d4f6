/*
 * Which routes could take a link to another. A browser then needs to try only those, and no index. For `GET /posts/:id`:
 *
 *   GET /posts/new        wins wherever both match
 *   GET /*                never wins, and is left out
 *   PUT /posts/new        has another method, and is left out
 *   GET /:path+/edit      is irregular, so only matching and ranking both can tell
 */

import { compareMatches } from '../../core/match/ranking.js';
import { SLOT } from '../../core/match/variants.js';
import { isOptional } from '../../core/pattern/part.js';
import { allowsMethod } from '../../core/route/methods.js';
import type { Route } from '../../core/route/route.js';
import { type Layout, layoutsOf, mayOverlap, standInMatch } from './segments.js';

/** Where two routes both match, how often one of them wins. */
type Odds = 'never' | 'sometimes' | 'always';

export interface Rival {
  readonly route: Route;
  readonly alwaysWins: boolean;
}

/** `all` are the routes and old paths of the table. The rivals are in the same order. */
export function rivalsOf(own: Route, all: readonly Route[]): Rival[] {
  return all.flatMap((route) => {
    const odds = route === own ? 'never' : oddsOf(route, own);
    return odds === 'never' ? [] : { route, alwaysWins: odds === 'always' };
  });
}

function oddsOf(rival: Route, own: Route): Odds {
  const methods = own.methods.filter((method) => allowsMethod(rival.methods, method));
  if (methods.length === 0 || !mayStartAlike(rival, own)) return 'never';
  const hasOtherHost = Boolean(own.host && rival.host) && own.text.host !== rival.text.host;
  if (hasOtherHost && haveFixedHostsThatDiffer(rival, own)) return 'never';
  const [rivalLayouts, ownLayouts] = [layoutsOf(rival), layoutsOf(own)];
  if (!rivalLayouts || !ownLayouts) return differInLeadingSegments(rival, own) ? 'never' : 'sometimes';

  const outcomes = rivalLayouts.flatMap((theirs) =>
    ownLayouts.filter((ours) => mayOverlap(theirs, ours)).map((ours) => beats(theirs, ours, methods)),
  );
  // Hosts rank before paths, and the stand-ins have only paths.
  if (hasOtherHost && outcomes.length > 0) return 'sometimes';
  if (!outcomes.includes(true)) return 'never';
  return outcomes.includes(false) ? 'sometimes' : 'always';
}

function mayStartAlike(first: Route, second: Route): boolean {
  const [one, other] = [fixedStart(first), fixedStart(second)];
  return one.startsWith(other) || other.startsWith(one);
}

function fixedStart({ path: [first] }: Route): string {
  return first && !isOptional(first) ? first.prefix : '';
}

/** Even an irregular route such as `/repos/:id/compare/:path+/diff` is sure to match nothing under `/repos/:id/forks`. */
function differInLeadingSegments(first: Route, second: Route): boolean {
  const others = leadingSegments(second);
  return leadingSegments(first).some((segment, position) => {
    const other = others[position] ?? SLOT;
    return segment !== other && !segment.includes(SLOT) && !other.includes(SLOT);
  });
}

/** The whole segments before the first part that is optional or could hold a slash, with a `?` for each param. */
function leadingSegments({ path }: Route): string[] {
  let shape = '';
  for (const { kind, prefix, suffix, modifier } of path) {
    if (modifier || kind === 'constrained' || kind === 'wildcard') return shape.split('/').slice(0, -1);
    shape += kind === 'text' ? prefix : prefix + SLOT + suffix;
  }
  return shape.split('/');
}

function haveFixedHostsThatDiffer(...routes: Route[]): boolean {
  const parts = routes.flatMap((route) => route.host ?? []);
  return parts.every((part) => part.kind === 'text' && !part.modifier) && parts[0]?.prefix !== parts[1]?.prefix;
}

/** A link is shadowed if it is lost for any one of its route's methods. */
function beats(theirs: Layout, ours: Layout, methods: readonly string[]): boolean {
  const segmentCount = Math.max(theirs.segments.length, ours.segments.length);
  const [rival, own] = [standInMatch(theirs, segmentCount), standInMatch(ours, segmentCount)];
  return methods.some((method) => compareMatches(rival, own, method) < 0);
}

/** A `%` that a value could complete to an escape, which the router would then rewrite. */
const STRAY_PERCENT = /%(?![\dA-F]{2})/;

/**
 * Whether `small-matcher.ts` is enough for a route. It knows no hosts, and doesn't normalize. It uses a
 * regex, whose time multiplies with each param that shares a segment, so one such pair is the most.
 */
export function fitsSmallMatcher(route: Route): boolean {
  const hasStrayPercent = route.path.some(({ prefix, suffix }) => STRAY_PERCENT.test(`${prefix} ${suffix}`));
  const isQuick = ({ segments }: Layout) => segments.flatMap(({ params }) => params.slice(1)).length <= 1;
  return !route.host && !hasStrayPercent && (layoutsOf(route)?.every(isQuick) ?? false);
}
