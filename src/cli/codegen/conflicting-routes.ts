/*
 * Which routes could take a link to another. A browser then needs to try only those, and no index. For `GET /posts/:id`:
 *
 *   GET /posts/new        wins wherever both match
 *   GET /*                never wins, and is left out
 *   PUT /posts/new        has another method, and is left out
 *   GET /:path+/edit      is irregular, so only matching and ranking both can tell
 */

import { areEquallySpecific, firstDifference } from '../../core/match/ranking.js';
import { allowsMethod } from '../../core/route/methods.js';
import type { Route } from '../../core/route/route.js';
import { SegmentTree } from './segment-tree.js';
import { type SegmentedPath, segmentedPathsOf } from './segments.js';
import { linesUp, standInMatch } from './stand-in.js';

/** Where two routes both match, how often one of them wins. */
type WinFrequency = 'never' | 'sometimes' | 'always';

export interface ConflictingRoute {
  readonly route: Route;
  readonly alwaysWins: boolean;
}

/** Returns a function that lists a route's conflicting routes, in declared order. `all` are a table's routes and old paths. */
export function createConflictFinder(all: readonly Route[]): (own: Route) => ConflictingRoute[] {
  const tree = SegmentTree.of(all.flatMap(segmentedPathsOf));
  return (own) => {
    const found = new Map<Route, WinFrequency>();
    for (const ours of segmentedPathsOf(own)) {
      for (const theirs of tree.overlapping(ours)) {
        if (theirs.route === own) continue;
        const wins = howOftenWins(theirs, ours);
        found.set(theirs.route, (found.get(theirs.route) ?? wins) === wins ? wins : 'sometimes');
      }
    }
    return [...found]
      .flatMap(([route, wins]) => (wins === 'never' ? [] : { route, alwaysWins: wins === 'always' }))
      .sort((first, second) => first.route.order - second.route.order);
  };
}

function howOftenWins(theirs: SegmentedPath, ours: SegmentedPath): WinFrequency {
  const [other, own] = [theirs.route, ours.route];
  const methods = own.methods.filter((method) => allowsMethod(other.methods, method));
  if (methods.length === 0) return 'never';
  // Hosts rank before paths, and the stand-ins have only paths.
  const hasOtherHost = own.host && other.host && own.text.host !== other.text.host;
  if (hasOtherHost || !theirs.variant || !ours.variant) return 'sometimes';

  const segmentCount = Math.max(theirs.segments.length, ours.segments.length);
  const [theirMatch, ourMatch] = [standInMatch(theirs, segmentCount), standInMatch(ours, segmentCount)];
  const rule = firstDifference(theirMatch, ourMatch)?.rule;
  if (rule !== 'host' && rule !== 'segment') {
    // Where each is more specific at some character, a third route can beat just one of them, and so change the winner.
    const isSure = linesUp(theirs, ours) && (rule === 'character' || areEquallySpecific(theirMatch, ourMatch));
    if (!isSure) return 'sometimes';
  }
  // A link is shadowed if it is lost for any one of its route's methods.
  const winsWith = (method: string) =>
    (firstDifference(theirMatch, ourMatch, method)?.order ?? other.order - own.order) < 0;
  return methods.some(winsWith) ? 'always' : 'never';
}

/** A `%` that a value could complete to an escape, which the router would then rewrite. */
const STRAY_PERCENT = /%(?![\dA-F]{2})/;

/**
 * Whether `small-matcher.ts` is enough for a route. It knows no hosts, and doesn't normalize. It uses a
 * regex, whose time multiplies with each param that shares a segment, so one such pair is the most.
 */
export function fitsSmallMatcher(route: Route): boolean {
  const hasStrayPercent = route.path.some(({ prefix, suffix }) => STRAY_PERCENT.test(`${prefix} ${suffix}`));
  const isQuick = ({ variant, segments }: SegmentedPath) =>
    variant && segments.flatMap(({ params }) => params.slice(1)).length <= 1;
  return !route.host && !hasStrayPercent && segmentedPathsOf(route).every(isQuick);
}
