/*
 * Says when the examples may not stand for all of a route's URLs, so that finding no break proves nothing.
 */

import { isOptional, type Part } from '../../core/pattern/part.js';
import { quote, type Route } from '../../core/route/route.js';
import { pathsOf } from '../table/entries.js';
import type { Comparison } from './comparison.js';
import { MAX_OPTIONAL_PARTS, patternKey } from './examples/url-sampler.js';
import type { Warning } from './findings.js';
import { isWordList, spansSegments } from './parts.js';
import type { SampledPattern } from './replay.js';

/** A `not-compared` warning, if one is due, for a locked route or old path in which no break was found. */
export function notCompared(source: Route, { current, successors, replayer }: Comparison): Warning[] {
  const isTodays = ({ route }: SampledPattern) => current.all[route.order] === route;
  const successorNames = successors.of(source).map(({ name }) => name);
  const isOwn = ({ route }: SampledPattern) => route === source || successorNames.includes(route.name);

  const { nearby, isComplete } = replayer.sample(source);
  // An old path works only where its target isn't shadowed, so the target's neighbours count too.
  const oldPaths = [...nearby].filter(isOwn);
  const targets = oldPaths
    .flatMap(({ route }) => (route.movedTo ? pathsOf(route.movedTo) : []))
    .map((target) => replayer.sample(target));
  const near = [...new Set([...nearby, ...targets.flatMap(({ neighbours }) => [...neighbours])])];
  const before = new Set(near.filter((each) => !isTodays(each)).map(keyOf));
  const after = new Set(near.filter(isTodays).map(keyOf));
  const changed = near.filter((each) => !(isTodays(each) ? before : after).has(keyOf(each)));
  if (changed.length === 0) return [];
  const own = changed.filter(isOwn);

  function reason(): string | undefined {
    // A route that has changed is compared with all its neighbours, and one that hasn't only with those that have.
    const compared = own.length > 0 ? near : changed;
    if (compared.some((each) => !replayer.sampler.isExact(each))) {
      return 'a regex has a lookaround, an anchor or a very large count';
    }
    const hasManyOptions = compared.some(({ path }) => path.filter(isOptional).length > MAX_OPTIONAL_PARTS);
    if (!isComplete || targets.some((sample) => !sample.isComplete) || hasManyOptions) {
      return 'they can overlap in too many ways';
    }
    if (own.some(({ route }) => route.movedTo && hasAmbiguousLinks(route.movedTo))) {
      return "the redirect's target can be cut into params in several ways";
    }
    const isSplitAlike = own.every(({ route }) => ambiguousPartsKey(route) === ambiguousPartsKey(source));
    return isSplitAlike ? undefined : 'a URL can be cut into params in several ways';
  }

  const why = reason();
  if (!why) return [];
  const other = [...own, ...changed].find(isTodays)?.route;
  const todays = other ? quote(other.movedTo ?? other) : 'routes';
  const message = `${quote(source)} can't be fully compared with today's ${todays}: ${why}. The URLs that were tried still arrive.`;
  return [{ kind: 'not-compared', route: source.name, message }];
}

/** A key that a locked pattern shares with one of today's if it hasn't changed. */
function keyOf(candidate: SampledPattern): string {
  const { methods, movedTo } = candidate.route;
  return `${methods} ${patternKey(candidate)} ${movedTo && patternKey(movedTo)}`;
}

/** Whether one param could take another's text, as in `/:folder+/:name?`. Some values make no link to such a route. */
function hasAmbiguousLinks({ path }: Route): boolean {
  const hasOpenLength = (part: Part) =>
    !!part.modifier || spansSegments(part) || (!!part.name && !part.prefix.includes('/'));
  return path.some(spansSegments) && path.filter(hasOpenLength).length > 1;
}

/** A key for the parts of a path that can split one URL into params in several ways, as `/:from-:to` and `/:a+/:b+` can. */
function ambiguousPartsKey({ path }: Route): string {
  const segments: Part[][] = [[]];
  for (const part of path) {
    if (part.prefix.includes('/')) segments.push([]);
    segments.at(-1)?.push(part);
  }
  const hasSeveralParams = (parts: readonly Part[]) =>
    parts.filter((part) => part.name && !isWordList(part)).length > 1;
  const open = path.filter(spansSegments).length > 1 ? [path] : segments.filter(hasSeveralParams);
  return open.map((parts) => patternKey({ host: undefined, path: parts })).join();
}
