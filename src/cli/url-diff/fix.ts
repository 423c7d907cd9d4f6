/*
 * Suggests the line that fixes a broken route. It follows from what changed:
 *
 *   a method is gone     add it again                    route: 'GET|PUT /posts/:id'
 *   a regex takes less   put the locked one back         route: 'GET /posts/:id(\\w+)'
 *   the path has moved   keep the locked one as a `was`  was: ['/posts/:id']
 *   a default differs    put the locked one back         defaults: { lang: 'en' }
 *
 * The line is tried on a copy of the table. If it isn't enough, the suggestion is to restore the locked route.
 */

import { matchRoute } from '../../core/match/match.js';
import { allowsMethod } from '../../core/route/methods.js';
import type { Route } from '../../core/route/route.js';
import { infoOf } from '../../core/route/route-info.js';
import { mapValues } from '../../schema/json.js';
import { type FlatEntry, flatEntriesOf, pathFor, wholePatternOf, writeRoute } from '../table/entries.js';
import { formatAddress } from '../table/follow.js';
import { type Comparison, isBroken, type JudgedReplay } from './comparison.js';
import { exampleOf, hasMoved, misplacedWas, simplestBy } from './describe.js';
import { patternKey } from './examples/url-sampler.js';
import type { Fix } from './findings.js';
import { lineFor, literal, objectLiteral, withConstraintsOf, withNamesOf, withoutBase } from './fix-text.js';
import { lostDefaults } from './params.js';
import { type BrokenRoute, tryEntry } from './try-entry.js';

export function suggestFix(broken: BrokenRoute, lockedBase: string, comparison: Comparison): Fix {
  const { route, sources, successor, ownRoutes, replays } = broken;
  const { base } = comparison.current;
  if (sources.some((source) => withoutBase(wholePatternOf(source), base) === undefined)) {
    return { route: null, line: `base: ${literal(lockedBase)}`, isEnough: false };
  }
  const defaults = replays.filter(({ effect }) => effect === 'changed').flatMap(lostDefaults);
  if (defaults.length > 0) {
    const all = { ...comparison.current.defaults, ...Object.fromEntries(defaults) };
    return { route: null, line: `defaults: ${objectLiteral(all)}`, isEnough: false };
  }
  // The old paths that a translation implies are in the trial, but need not be written.
  const implied = ownRoutes.filter(({ isImplied }) => isImplied).map(wholePatternOf);
  const [own] = flatEntriesOf(ownRoutes.filter(({ isImplied }) => !isImplied));
  const fixWith = (entry: FlatEntry, fixed?: Comparison): Fix => {
    const guess = fixed && guessIn(fixed, route);
    return { route: own?.name ?? null, line: lineFor(entry, own, base), isEnough: !!fixed, ...(guess && { guess }) };
  };

  if (successor) {
    const repaired = repairedEntry(broken, successor);
    const fixed = tryEntry({ ...repaired, was: [...repaired.was, ...implied] }, broken, comparison);
    // A `was` that is on the wrong route must also be taken off there, so no line can be enough.
    const isMisplaced = replays.some((replay) => isBroken(replay) && misplacedWas(replay, successor));
    if (fixed || isMisplaced) return fixWith(repaired, fixed);
  }
  const [locked] = flatEntriesOf(sources) as [FlatEntry];
  const restored = { ...locked, name: own?.name ?? route.name };
  return fixWith(restored, tryEntry(restored, broken, comparison));
}

/** Today's entry, with the methods, regexes and old paths that its broken URLs need. */
function repairedEntry({ route, sources, ownRoutes, replays }: BrokenRoute, successor: Route): FlatEntry {
  const broken = replays.filter(isBroken);
  const lacksMethod = broken.some(({ method }) => !allowsMethod(successor.methods, method));
  const methods = lacksMethod ? [...successor.methods, ...route.methods] : successor.methods;

  const isAtLostPath = ({ before: { first, last } }: JudgedReplay) =>
    !!first.route.movedTo || hasMoved(first.route, pathFor(successor, last.params));
  const lost = sources.filter((source) =>
    broken.some((each) => each.before.first.route === source && isAtLostPath(each)),
  );
  const oldPaths = ownRoutes.filter(({ movedTo, isImplied }) => movedTo && !isImplied);
  // An old path whose params have the wrong names is replaced by the right one.
  const kept = oldPaths.filter((oldPath) => !lost.some((each) => patternKey(each) === patternKey(oldPath)));
  const was = [...kept.map(wholePatternOf), ...lost.map((source) => withNamesOf(successor, source))];

  // A `was` can't help a path that has stayed where it is, and has lost a `?` or a `+`, or reads its params otherwise.
  const modifiersOf = ({ path }: Route) => path.map(({ modifier }) => modifier).join();
  const isReadOtherwise = ({ effect, before, address }: JudgedReplay) =>
    !before.first.route.movedTo &&
    (effect === 'changed' ||
      (modifiersOf(route) !== modifiersOf(successor) && !matchRoute(pathFor(successor, before.last.params), address)));
  const needsLockedPath = !hasMoved(route, successor) && broken.some(isReadOtherwise);
  const pattern = needsLockedPath
    ? wholePatternOf(route)
    : withConstraintsOf(route, successor, wholePatternOf(successor));
  // A translation must have the same params as its route.
  const { translations } = infoOf(needsLockedPath ? route : successor);
  const repaired = translations && mapValues(translations, (text) => withConstraintsOf(route, successor, text));
  return { name: successor.name, route: writeRoute(methods, pattern), translations: repaired, was };
}

/** An example of a redirect that doesn't pass each param on under its own name. Only a person can say that it is right. */
function guessIn(fixed: Comparison, { name }: Route): Fix['guess'] {
  const guesses = fixed.judgeRoute(name).filter(({ isOrdinary, before, after }) => {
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
  return { from: exampleOf(replay, fixed).url, to: route.host ? formatAddress(address) : address.path };
}
