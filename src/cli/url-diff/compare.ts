/*
 * Compares the URLs of a lock with today's table. Start here to read this folder:
 *
 *   examples/       finds a few URLs that stand for all that a locked route served
 *   replay.ts       sends each to the locked table and to today's, with other values too (`values.ts`)
 *   comparison.ts   judges what has become of each, given today's name for the route (`successors.ts`) and its params
 *   describe.ts     turns that into breaks and warnings (`findings.ts`), and `not-compared.ts` says what was left open
 *   fix.ts          suggests the line that fixes a break, and `report.ts` prints it all
 */

import { winnerOf } from '../../core/match/resolve.js';
import { quote, type Route } from '../../core/route/route.js';
import type { Table } from '../../core/table/table.js';
import type { Lock } from '../lock/format.js';
import { methodsToTry, wholePatternOf, writeRoute } from '../table/entries.js';
import { formatAddress, type TrailingSlash } from '../table/follow.js';
import { Comparison, isBroken } from './comparison.js';
import { breaksOf, hasMoved, reachedBy, warningsOf } from './describe.js';
import { patternKey } from './examples/url-sampler.js';
import type { Break, Findings, Warning } from './findings.js';
import { suggestFix } from './fix.js';
import { notCompared } from './not-compared.js';

/** What today's table does to the URLs that a lock served. */
export function compare(lock: Lock, table: Table, trailingSlash: TrailingSlash): Findings {
  const comparison = new Comparison(lock.table, table, trailingSlash);
  const breaks: Break[] = [];
  const warnings: Warning[] = [];
  for (const route of lock.table.byName.values()) {
    const sources = comparison.lockedByName.get(route.name) ?? [];
    const replays = comparison.judgeRoute(route.name);
    warnings.push(...warningsOf(replays, comparison));
    if (replays.some(isBroken)) {
      const replaced = replays.find(({ effect }) => effect === 'replaced');
      const successor = comparison.successors.of(route)[0] ?? (replaced && reachedBy(replaced.after));
      const ownRoutes = (successor && comparison.currentByName.get(successor.name)) ?? [];
      const fix = suggestFix({ route, sources, successor, ownRoutes, replays }, lock.base, comparison);
      breaks.push(...breaksOf(replays, successor, fix, comparison));
    } else {
      warnings.push(...sources.flatMap((source) => notCompared(source, comparison)));
    }
  }
  const shadowed = new Set(breaks.filter(({ kind }) => kind === 'shadowed').map(({ route }) => route));
  const unreachable = table.all
    .filter(({ name, isImplied }) => !shadowed.has(name) && !isImplied)
    .flatMap((route) => ifUnreachable(route, comparison));
  return { breaks, warnings: [...warnings, ...unreachable, ...notLocked(comparison), ...unlockedDefaults(comparison)] };
}

/** A warning if no request reaches one of today's routes, because others win all its URLs or none matches it. */
function ifUnreachable(route: Route, { current, replayer }: Comparison): Warning[] {
  const { addresses, neighbours, isComplete } = replayer.sample(route);
  if (!isComplete || [...neighbours].some((each) => !replayer.sampler.isExact(each))) return [];
  const methods = route.methods.includes('*') ? methodsToTry(route, current) : route.methods;
  if (addresses.some((address) => methods.some((method) => winnerOf(current, method, address) === route))) return [];
  const [address] = addresses;
  const winner = address && winnerOf(current, methods[0] ?? 'GET', address);
  const place = winner && (route.host || winner.host ? formatAddress(address) : address.path);
  const reason = winner ? `others take all its URLs, as ${quote(winner)} takes ${place}` : 'no URL matches it';
  const message = `Nothing reaches ${route.movedTo ? 'the old path of ' : ''}${quote(route)}: ${reason}.`;
  return [{ kind: 'unreachable', route: route.name, message }];
}

/** A warning for each pattern or method that the lock doesn't protect yet. A route that is only renamed gets none. */
function notLocked({ locked, current }: Comparison): Warning[] {
  const keysOf = (route: Route) => route.methods.map((method) => `${method} ${patternKey(route)}`);
  const known = new Set([...locked.all, ...locked.byName.values()].flatMap(keysOf));
  const isKnown = (route: Route) => keysOf(route).every((key) => known.has(key));
  // A new translation narrows the route's own path to the other locales, and adds a redirect. Neither is a new URL.
  const isUntranslated = (route: Route) =>
    !!route.translationOf && !hasMoved(route, route.translationOf) && isKnown(route.translationOf);
  return current.all
    .filter((route) => !isKnown(route) && !route.isImplied && !isUntranslated(route))
    .map((route) => {
      const message = `The lock lacks ${writeRoute(route.methods, wholePatternOf(route))}, of "${route.name}".`;
      return { kind: 'not-locked', route: route.name, message };
    });
}

/** A warning for each default that the lock lacks. Until the lock has it, it could change unseen. */
function unlockedDefaults({ locked, current }: Comparison): Warning[] {
  return Object.entries(current.defaults ?? {})
    .filter(([param, text]) => locked.defaults?.[param] !== text)
    .map(([param, text]) => ({
      kind: 'not-locked',
      route: '',
      message: `The lock lacks the default "${text}" for "${param}".`,
    }));
}
