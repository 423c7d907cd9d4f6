/*
 * The lock that `snapshot --only` writes: the earlier one, with some of its routes as they are today.
 *
 * A route can't always be recorded alone. If it has taken over another's pattern, the lock would hold that pattern
 * twice. If a new route has taken its URLs, it would stay broken until the lock has that one too. If its default has
 * changed, so has that of every route with the same param. Such routes are recorded along with it, under one rule: no
 * break of a route that was not asked for may disappear.
 */

import { didYouMean } from '../../core/errors/did-you-mean.js';
import type { Route } from '../../core/route/route.js';
import type { Table } from '../../core/table/table.js';
import { groupBy } from '../../schema/json.js';
import { flatEntriesOf } from '../table/entries.js';
import { follow, type TrailingSlash } from '../table/follow.js';
import { Comparison, isBroken } from '../url-diff/comparison.js';
import { reachedBy } from '../url-diff/describe.js';
import { patternKey } from '../url-diff/examples/url-sampler.js';
import { groupsOf, isWithin, onlyFlags, someNames } from './accept-line.js';
import { type Lock, lockOf } from './format.js';
import { mergeLocks } from './merge-locks.js';

export interface PartialLock {
  lock: Lock;
  /** The names that were added, changed or removed, with those that had to be recorded along. */
  recorded: Set<string>;
}

/** The lock with the routes and groups in `only` brought up to date. `broken` has the locked names of all broken routes. */
export function partialLock(
  earlier: Lock,
  table: Table,
  only: string[],
  broken: Set<string>,
  trailingSlash: TrailingSlash,
): PartialLock {
  const comparison = new Comparison(earlier.table, table, trailingSlash);
  const asked = namesAskedFor(only, comparison);
  const others = [...broken].filter((name) => !asked.has(name));
  const today = lockOf(table);

  function refuseIfAny(isAccepted: (name: string) => boolean): void {
    const names = others.filter(isAccepted);
    if (names.length === 0) return;
    const advice = `Fix that first, or add ${onlyFlags(names, others)}.`;
    throw new Error(`Nothing was written, since that would also accept a break in ${someNames(names)}. ${advice}`);
  }

  let recorded = withInseparable(asked, comparison);
  // Each round that doesn't end the loop records more names, of which there are only so many.
  for (;;) {
    refuseIfAny((name) => recorded.has(name));
    const lock = mergeLocks(earlier, today, recorded);
    const after = new Comparison(lock.table, table, trailingSlash);
    const inTheWay = [...recorded].filter((name) => after.hasBreak(name)).flatMap((name) => changedAround(name, after));
    const more = withInseparable(new Set([...recorded, ...inTheWay]), comparison);
    if (more.size === recorded.size) {
      refuseIfAny((name) => isBreakHidden(name, comparison, after));
      return { lock, recorded };
    }
    recorded = more;
  }
}

/** The routes, in the lock or in today's table, that `--only` names. A renamed route may be given by either name. */
function namesAskedFor(only: string[], { locked, current, successors }: Comparison): Set<string> {
  const names = [...new Set([...locked.byName.keys(), ...current.byName.keys()])];
  const unknown = only.find((wanted) => !names.some((name) => isWithin(name, wanted)));
  if (unknown !== undefined) {
    const hint = didYouMean(unknown, [...new Set([...names, ...names.flatMap(groupsOf)])]);
    throw new Error(`--only "${unknown}" is no route or group of the table or the lock.${hint}`);
  }
  const asked = new Set(names.filter((name) => only.some((wanted) => isWithin(name, wanted))));
  for (const old of locked.byName.values()) {
    const [renamed, another] = successors.of(old);
    if (!renamed || another || locked.byName.has(renamed.name) || !asked.has(renamed.name)) continue;
    if (successors.predecessorsOf(renamed).length === 1) asked.add(old.name);
  }
  return asked;
}

/**
 * These names, with the routes that the lock can't hold apart from them: the new routes that have taken over from them,
 * the locked ones whose places or patterns they now have, and those that share a param in `changedParamsOf`.
 */
function withInseparable(start: Set<string>, comparison: Comparison): Set<string> {
  const { locked, current, lockedByName, currentByName, successors } = comparison;
  const lockedByPattern = groupBy(locked.all, patternKey);
  const changedParams = new Set(changedParamsOf(locked, current));
  const names = new Set(start);
  // The loop also visits the names that it adds.
  for (const name of names) {
    const takenOverBy = (lockedByName.get(name) ?? []).flatMap((old) => successors.of(old));
    for (const route of takenOverBy) if (!locked.byName.has(route.name)) names.add(route.name);
    for (const route of currentByName.get(name) ?? []) {
      for (const old of successors.predecessorsOf(route)) names.add(old.name);
      for (const old of lockedByPattern.get(patternKey(route)) ?? []) if (shareMethod(old, route)) names.add(old.name);
    }
    for (const param of current.byName.get(name)?.paramNames ?? []) {
      if (!changedParams.delete(param)) continue;
      const lockedParam = param === current.localeParam ? (locked.localeParam ?? param) : param;
      for (const old of locked.byName.values()) if (old.paramNames.includes(lockedParam)) names.add(old.name);
    }
  }
  return names;
}

/** The params whose locked default is different or gone today, and today's locale param if the lock has another. */
function changedParamsOf(locked: Table, current: Table): string[] {
  const changed = Object.entries(locked.defaults ?? {}).filter(([param, text]) => current.defaults?.[param] !== text);
  const isRenamed = locked.localeParam && locked.localeParam !== current.localeParam;
  return [...changed.map(([param]) => param), ...(isRenamed && current.localeParam ? [current.localeParam] : [])];
}

/** Whether two routes could not both have one pattern. An any-method route can stand beside one that names its methods. */
function shareMethod(one: Route, other: Route): boolean {
  return one.methods.some((method) => other.methods.includes(method));
}

/** The routes near a recorded one that differ between the lock and today's table, and so keep it broken. */
function changedAround(name: string, { lockedByName, currentByName, replayer }: Comparison): string[] {
  const textIn = (byName: Map<string, Route[]>, other: string) =>
    JSON.stringify(flatEntriesOf(byName.get(other) ?? []));
  return (lockedByName.get(name) ?? [])
    .flatMap((route) => replayer.neighbours(route))
    .map((neighbour) => neighbour.name)
    .filter((other) => textIn(lockedByName, other) !== textIn(currentByName, other));
}

/** Whether the new lock no longer says that a route served one of its broken URLs, or no longer finds it broken. */
function isBreakHidden(name: string, before: Comparison, after: Comparison): boolean {
  const brokenUrls = before.judgeRoute(name).filter(isBroken);
  const hasChangedHands = brokenUrls.some(
    ({ address, method }) => reachedBy(follow(after.locked, address, method, 'strict'))?.name !== name,
  );
  return hasChangedHands || (brokenUrls.length > 0 && !after.hasBreak(name));
}
