/*
 * Finds the line that fixes a route. Each candidate is put into a copy of the table and checked, the smallest first.
 */

import { allowsMethod } from '../../core/route/methods.js';
import type { Route } from '../../core/route/route.js';
import { entriesOf, patternOf, type TableEntry, tableFrom, tryTableFrom, writeRoute } from '../table/entries.js';
import { formatAddress } from '../table/follow.js';
import { Comparison, isBroken, type JudgedReplay } from './comparison.js';
import { exampleOf, hasMoved, misplacedWas, reachedBy, simplestBy } from './describe.js';
import { patternKey } from './examples/url-sampler.js';
import type { Fix } from './findings.js';
import { lineFor, literal, withConstraintsOf, withNamesOf, withoutBase } from './fix-text.js';

/** A locked route that has broken URLs. */
export interface Damage {
  route: Route;
  /** The route, and after it its old paths. */
  sources: Route[];
  successor: Route | undefined;
  /** The successor, and after it its old paths. */
  ownRoutes: Route[];
  replays: JudgedReplay[];
}

export function findFix(damage: Damage, lockedBase: string, comparison: Comparison): Fix {
  const { route, sources, successor, ownRoutes } = damage;
  const { base } = comparison.current;
  if (sources.some((source) => withoutBase(patternOf(source), base) === undefined)) {
    return { route: null, line: `base: ${literal(lockedBase)}`, isEnough: false };
  }
  const [own] = entriesOf(ownRoutes);
  const restored = {
    name: own?.name ?? route.name,
    route: writeRoute(route.methods, patternOf(route)),
    was: sources.slice(1).map(patternOf),
  };
  const fixFor = (entry: TableEntry) => ({ route: own?.name ?? null, line: lineFor(entry, own, base) });

  const changes = successor ? smallChanges(damage, successor) : [];
  for (const entry of [...changes, restored]) {
    const fixed = tryFix(entry, damage, comparison);
    if (!fixed) continue;
    const guess = guessIn(fixed.replays, fixed.comparison);
    return { ...fixFor(entry), isEnough: true, ...(guess && { guess }) };
  }
  // A `was` on the wrong route has to move, which takes a second edit.
  const withWas = changes.find(({ was }) => was.join() !== own?.was.join());
  const isMisplaced = damage.replays.some((replay) => isBroken(replay) && misplacedWas(replay, successor));
  return { ...fixFor((isMisplaced && withWas) || restored), isEnough: false };
}

/** Gives the route its methods back, then its old paths, then its constraints, and at last its path. */
function smallChanges({ route, sources, ownRoutes, replays }: Damage, successor: Route): TableEntry[] {
  const oldPaths = ownRoutes.slice(1);
  const broken = replays.filter(isBroken);
  const lacksMethod = broken.some(({ method }) => !allowsMethod(successor.methods, method));
  const methods = lacksMethod ? [...successor.methods, ...route.methods] : successor.methods;
  const entry = (pattern: string, was: string[]) => ({
    name: successor.name,
    route: writeRoute(methods, pattern),
    was,
  });

  const lost = sources.filter(
    (source) =>
      (source.movedTo || hasMoved(source, successor)) && broken.some(({ before }) => before.first.route === source),
  );
  // An old path whose params have the wrong names makes way for the right one.
  const kept = oldPaths.filter((oldPath) => !lost.some((source) => patternKey(source) === patternKey(oldPath)));
  const asToday = oldPaths.map(patternOf);
  const withLost = [...kept.map(patternOf), ...lost.map((source) => withNamesOf(successor, source))];
  const patterns = new Set([patternOf(successor), withConstraintsOf(route, successor)]);
  return [
    ...[...patterns].flatMap((pattern) => [entry(pattern, asToday), entry(pattern, withLost)]),
    entry(patternOf(route), asToday),
  ];
}

/** The route's verdicts with the entry in today's table, if that leaves none of its URLs broken and breaks no others. */
function tryFix(
  entry: TableEntry,
  damage: Damage,
  whole: Comparison,
): { comparison: Comparison; replays: JudgedReplay[] } | undefined {
  const { route, sources, successor, ownRoutes } = damage;
  const changed = tryTableFrom([entry])?.byName.get(entry.name);
  if (!changed) return undefined;
  // Small tables are much quicker, but any route may bear on a pattern that neither table has.
  const isKnown = [...sources, successor].some((each) => each && patternKey(each) === patternKey(changed));
  const names = isKnown ? namesAround(damage, whole) : [...whole.lockedByName.keys(), ...whole.currentByName.keys()];
  const entriesIn = (byName: Map<string, Route[]>) =>
    entriesOf([...new Set(names)].flatMap((name) => byName.get(name) ?? []).sort((a, b) => a.order - b.order));

  const entries = entriesIn(whole.currentByName);
  const table = tryTableFrom(
    successor ? entries.map((each) => (each.name === entry.name ? entry : each)) : [...entries, entry],
  );
  if (!table) return undefined;
  const comparison = new Comparison(tableFrom(entriesIn(whole.lockedByName)), table, whole.trailingSlash);
  const replays = comparison.judgeRoute(route.name);
  if (replays.some(isBroken)) return undefined;

  // The entry may take another locked route's URLs, or stop serving them.
  const rivals = [
    ...[...sources, ...ownRoutes].flatMap((each) => whole.replayer.neighbours(each)),
    ...(comparison.currentByName.get(entry.name) ?? []).flatMap((each) => comparison.replayer.neighbours(each)),
  ];
  const breaksAnother = rivals.some(
    ({ name }) => name !== route.name && comparison.hasBreak(name) && !whole.hasBreak(name),
  );
  return breaksAnother ? undefined : { comparison, replays };
}

/** The routes of both tables that have a say in where a damaged route's URLs end. */
function namesAround({ sources, ownRoutes, replays }: Damage, { replayer, successors }: Comparison): string[] {
  const met = replays.flatMap(({ after }) => [after.first?.route ?? [], reachedBy(after) ?? []].flat());
  const near = new Set([...[...sources, ...ownRoutes].flatMap((route) => replayer.neighbours(route)), ...met]);
  const related = [...near].flatMap((route) => [route, ...successors.of(route), ...successors.predecessorsOf(route)]);
  return related.map(({ name }) => name);
}

/** An example of a redirect that doesn't pass each param on under its own name. Only a person can say that it is right. */
function guessIn(replays: JudgedReplay[], comparison: Comparison): Fix['guess'] {
  const guesses = replays.filter(({ isOrdinary, before, after }) => {
    const isRedirected = after.status === 200 && after.first.route.movedTo === after.last.route;
    return (
      isOrdinary &&
      isRedirected &&
      Object.entries(before.last.params).some(([key, value]) => value && after.last.params[key] !== value)
    );
  });
  const [replay] = simplestBy(guesses, () => '');
  if (replay?.after.status !== 200) return undefined;
  const { route, address } = replay.after.last;
  return { from: exampleOf(replay, comparison).url, to: route.host ? formatAddress(address) : address.path };
}
