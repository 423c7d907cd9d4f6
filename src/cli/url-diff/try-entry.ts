/*
 * Tries a suggested fix on a copy of the table.
 */

import type { Route } from '../../core/route/route.js';
import { type FlatEntry, flatEntriesOf, tableFrom, tryTableFrom } from '../table/entries.js';
import { Comparison, type JudgedReplay } from './comparison.js';
import { reachedBy } from './describe.js';
import { patternKey } from './examples/url-sampler.js';

/** A locked route that has broken URLs. */
export interface BrokenRoute {
  route: Route;
  /** Its patterns in the lock. */
  sources: Route[];
  successor: Route | undefined;
  /** The successor's patterns. */
  ownRoutes: Route[];
  replays: JudgedReplay[];
}

/** The comparison with `entry` in today's table, or `undefined` unless that fixes the route and breaks no other. */
export function tryEntry(entry: FlatEntry, broken: BrokenRoute, whole: Comparison): Comparison | undefined {
  const { route, sources, successor, ownRoutes } = broken;
  const changed = tryTableFrom([entry], whole.current)?.byName.get(entry.name);
  if (!changed) return undefined;
  // Copying only the nearby routes is much quicker. But any route may be near a pattern that neither table has.
  const isKnown = [route, ...sources, successor].some((each) => each && patternKey(each) === patternKey(changed));
  const names = isKnown ? namesAround(broken, whole) : [...whole.lockedByName.keys(), ...whole.currentByName.keys()];
  const entriesIn = (byName: Map<string, Route[]>) =>
    flatEntriesOf([...new Set(names)].flatMap((name) => byName.get(name) ?? []).sort((a, b) => a.order - b.order));

  const entries = entriesIn(whole.currentByName);
  const table = tryTableFrom(
    successor ? entries.map((each) => (each.name === entry.name ? entry : each)) : [...entries, entry],
    whole.current,
  );
  if (!table) return undefined;
  const fixed = new Comparison(tableFrom(entriesIn(whole.lockedByName), whole.locked), table, whole.trailingSlash);
  if (fixed.hasBreak(route.name)) return undefined;

  // The entry may take another locked route's URLs, or stop serving them.
  const neighbours = [
    ...[...sources, ...ownRoutes].flatMap((each) => whole.replayer.neighbours(each)),
    ...(fixed.currentByName.get(entry.name) ?? []).flatMap((each) => fixed.replayer.neighbours(each)),
  ];
  return neighbours.some(({ name }) => fixed.hasBreak(name) && !whole.hasBreak(name)) ? undefined : fixed;
}

/** The routes of both tables that bear on where a broken route's URLs lead. */
function namesAround({ sources, ownRoutes, replays }: BrokenRoute, { replayer, successors }: Comparison): string[] {
  const met = replays.flatMap(({ after }) => [after.first?.route ?? [], reachedBy(after) ?? []].flat());
  const near = new Set([...[...sources, ...ownRoutes].flatMap((route) => replayer.neighbours(route)), ...met]);
  const related = [...near].flatMap((route) => [route, ...successors.of(route), ...successors.predecessorsOf(route)]);
  return related.map(({ name }) => name);
}
