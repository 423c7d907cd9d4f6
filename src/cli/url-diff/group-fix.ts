/*
 * Where a group or a resource has moved, one `was` on it stands for the `was` that each of its routes needs:
 *
 *   was: ['/notes'], was: ['/notes/:id'], was: ['/notes/:id/edit']   →   was: '/notes'
 */

import { escapeRegExp } from '../../core/pattern/regexp.js';
import { isGroup } from '../../core/route/inherit.js';
import type { Route } from '../../core/route/route.js';
import { readPrefix, type Scope } from '../../core/route/route-text.js';
import type { RouteTable } from '../../core/route/table-types.js';
import { writeRouteText } from '../../core/route/write-route-text.js';
import type { Table } from '../../core/table/table.js';
import { groupBy } from '../../schema/json.js';
import { isWithin } from '../lock/accept-line.js';
import type { Lock } from '../lock/format.js';
import { wholePatternOf } from '../table/entries.js';
import type { Break, GroupFix } from './findings.js';
import { literal, withoutBase } from './fix-text.js';

/** The breaks, with a `groupMend` on those that a `was` on their outermost moved group would fix. */
export function withGroupFixes(breaks: Break[], lock: Lock, table: Table): Break[] {
  const fixedByWas = new Set(
    breaks.filter(({ mend }) => mend.isEnough && mend.line.startsWith('was:')).map(({ route }) => route),
  );
  if (fixedByWas.size < 2) return breaks;
  const lockedPatterns = groupBy(lock.table.all, ({ name }) => name);
  const currentPatterns = groupBy(table.all, ({ name }) => name);
  const writtenOldPaths = groupBy(
    table.all.filter(({ movedTo, isImplied }) => movedTo && !isImplied),
    ({ name }) => name,
  );
  const patternsOf = (byName: Map<string, Route[]>, { name }: Route) => (byName.get(name) ?? []).map(wholePatternOf);

  /** The fix for one group. `prefix` is its whole prefix, and `outer` that of the groups around it. */
  function fixFor(group: string, prefix: string, outer: string): GroupFix | undefined {
    const routes = [...table.byName.values()].filter(({ name }) => isWithin(name, group));
    const known = routes.filter(({ name }) => lockedPatterns.has(name));
    if (known.length < 2 || !known.every(({ name }) => fixedByWas.has(name))) return undefined;
    // A route with a host of its own inside the group doesn't start with the group's prefix.
    if (!routes.every((route) => wholePatternOf(route).startsWith(prefix))) return undefined;

    /** The other prefixes under which every route has one of its patterns. */
    const sharedPrefixes = (byName: Map<string, Route[]>) =>
      known
        .map((route) => patternsOf(byName, route).flatMap((each) => prefixOf(each, restOf(route, prefix)) ?? []))
        .reduce((shared, own) => shared.filter((each) => each !== prefix && own.includes(each)));
    // The line replaces any `was` that the group has, so it repeats those.
    const served = sharedPrefixes(currentPatterns);
    const lost = sharedPrefixes(lockedPatterns).filter((each) => !served.includes(each));
    const was = [...sharedPrefixes(writtenOldPaths), ...lost];

    // Under an old prefix, a route gets each of the paths that it has under today's, translated ones too.
    const isCovered = (route: Route) => {
      const today = patternsOf(currentPatterns, route);
      const isUnder = (old: string, pattern: string) =>
        prefixOf(pattern, restOf(route, prefix)) === old ||
        (pattern.startsWith(old) && served.some((each) => today.includes(each + pattern.slice(old.length))));
      return patternsOf(lockedPatterns, route).every(
        (pattern) => today.includes(pattern) || was.some((old) => isUnder(old, pattern)),
      );
    };
    // A route that is new in the group gets the old prefixes too, where another route may be.
    const isBlocked = (route: Route) =>
      table.all.some(
        (other) =>
          !isWithin(other.name, group) && was.some((old) => wholePatternOf(other) === old + restOf(route, prefix)),
      );
    const written = was.flatMap((old) => relativeTranslation(old, outer, table) ?? withoutBase(old, table.base) ?? []);
    const added = routes.filter(({ name }) => !lockedPatterns.has(name));
    if (lost.length === 0 || written.length < was.length || !known.every(isCovered) || added.some(isBlocked))
      return undefined;
    const list = [...new Set(written)].map((old) => literal(old.replace(/(?<=.)\/$/, '')));
    return { group, line: `was: ${list.length > 1 ? `[${list.join(', ')}]` : list[0]}` };
  }

  function fixesIn(entries: RouteTable, namePrefix: string, outer: Scope): GroupFix[] {
    return Object.entries(entries).flatMap(([key, entry]) => {
      if (!isGroup(entry)) return [];
      const name = namePrefix + key;
      const scope = readPrefix(entry.prefix, outer, name);
      return fixFor(name, textOf(scope), textOf(outer)) ?? fixesIn(entry.table, `${name}.`, scope);
    });
  }

  const fixes = fixesIn(table.table, '', { host: '', path: table.base });
  return breaks.map((each) => {
    const groupMend = table.byName.has(each.route) && fixes.find(({ group }) => isWithin(each.route, group));
    return groupMend ? { ...each, groupMend } : each;
  });
}

function textOf(scope: Scope): string {
  return writeRouteText({ ...scope, methods: '' });
}

/** An old prefix that held for only some locales, as it is written under the outer groups: `/:lang(de)/alt` is `./alt`. */
function relativeTranslation(old: string, outer: string, { localeParam }: Table): string | undefined {
  if (!localeParam || old.startsWith(outer)) return undefined;
  const locales = new RegExp(`:${escapeRegExp(localeParam)}\\([^()]*\\)\\??`);
  const [whole, start] = [old.replace(locales, ':'), outer.replace(locales, ':')];
  return whole.startsWith(`${start}/`) ? `.${whole.slice(start.length)}` : undefined;
}

/** What a route adds to its group's prefix. */
function restOf(route: Route, prefix: string): string {
  return wholePatternOf(route).slice(prefix.length).replace(/^\/$/, '');
}

/** What a pattern has in front of `rest`, with no trailing slash, or `undefined` if it ends otherwise. */
function prefixOf(pattern: string, rest: string): string | undefined {
  return pattern.endsWith(rest) ? pattern.slice(0, pattern.length - rest.length).replace(/\/$/, '') : undefined;
}
