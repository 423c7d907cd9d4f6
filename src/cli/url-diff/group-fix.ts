/*
 * Finds the one `was` that fixes all the routes of a group or a resource that has moved, and checks it in a copy of the table.
 */

import { isGroup } from '../../core/route/inherit.js';
import type { Route } from '../../core/route/route.js';
import type { Group, RouteTable } from '../../core/route/table-types.js';
import { createTable, type Table } from '../../core/table/table.js';
import { groupBy } from '../../schema/json.js';
import type { Lock } from '../lock/format.js';
import { entriesOf, patternOf, tryTableFrom } from '../table/entries.js';
import type { TrailingSlash } from '../table/follow.js';
import { Comparison } from './comparison.js';
import type { Break, GroupFix } from './findings.js';
import { literal, withoutBase } from './fix-text.js';

/** A group of today's, and all the prefixes that it had. Prefixes hold the base, and have no trailing slash. */
interface Move {
  name: string;
  prefix: string;
  routes: Route[];
  was: string[];
}

/** The breaks, with a `groupMend` on those that one was seen to fix. */
export function withGroupFixes(breaks: Break[], lock: Lock, table: Table, trailingSlash: TrailingSlash): Break[] {
  const broken = new Set(breaks.map(({ route }) => route));
  let moves = broken.size > 1 ? findMoves(lock.table, table, broken) : [];
  if (moves.length === 0) return breaks;
  // One group's old prefix may be in use again, which must not hide the fixes for the others.
  if (!tableAfter(moves, table)) moves = moves.filter((move) => tableAfter([move], table));
  const fixed = tableAfter(moves, table);
  if (!fixed) return breaks;
  const comparison = new Comparison(lock.table, fixed, trailingSlash);
  const left = new Set([...lock.table.byName.keys()].filter((name) => comparison.hasBreak(name)));
  if ([...left].some((name) => !broken.has(name))) return breaks;

  const fixes = new Map<string, GroupFix>();
  for (const { name, routes, was } of moves) {
    if (routes.some((route) => left.has(route.name))) continue;
    const prefixes = was
      .map((old) => literal((withoutBase(old, table.base) ?? old).replace(/(?<=.)\/$/, '')))
      .join(', ');
    const line = `was: ${was.length > 1 ? `[${prefixes}]` : prefixes}`;
    for (const route of routes) fixes.set(route.name, { group: name, line });
  }
  return breaks.map((each) => {
    const groupMend = fixes.get(each.route);
    return groupMend ? { ...each, groupMend } : each;
  });
}

/** The outermost groups whose locked routes are all broken, and all lay under one other prefix. */
function findMoves(locked: Table, current: Table, broken: Set<string>): Move[] {
  const lockedByName = groupBy(locked.all, ({ name }) => name);
  const oldPathsByName = groupBy(
    current.all.filter(({ movedTo }) => movedTo),
    ({ name }) => name,
  );

  function routesIn(entries: RouteTable, namePrefix: string): Route[] {
    return Object.entries(entries).flatMap(([key, entry]) =>
      isGroup(entry) ? routesIn(entry.table, `${namePrefix}${key}.`) : (current.byName.get(namePrefix + key) ?? []),
    );
  }

  function moveOf(name: string, prefix: string, routes: Route[]): Move | undefined {
    const known = routes.filter((route) => locked.byName.has(route.name));
    if (known.length < 2 || !known.every((route) => broken.has(route.name))) return undefined;
    // A route with a host of its own inside the group has no such plain prefix.
    if (!routes.every((route) => patternOf(route).startsWith(prefix))) return undefined;

    /** The prefixes under which each of the routes has one of its patterns in `byName`. */
    const sharedPrefixes = (byName: Map<string, Route[]>) =>
      known
        .map((route) => {
          const rest = restOf(route, prefix);
          const patterns = (byName.get(route.name) ?? []).map(patternOf);
          return patterns.filter((pattern) => pattern.endsWith(rest)).map((pattern) => withoutEnd(pattern, rest));
        })
        .reduce((shared, own) => shared.filter((each) => own.includes(each)));

    const lost = sharedPrefixes(lockedByName).filter((each) => each !== prefix);
    // The line replaces any `was` that the group has, so it repeats those.
    const was = [...new Set([...sharedPrefixes(oldPathsByName), ...lost])];
    const isFound = lost.length > 0 && was.every((old) => withoutBase(old, current.base) !== undefined);
    return isFound ? { name, prefix, routes, was } : undefined;
  }

  function within(entries: RouteTable, namePrefix: string, outer: Group[]): Move[] {
    return Object.entries(entries).flatMap(([key, entry]) => {
      if (!isGroup(entry)) return [];
      const name = namePrefix + key;
      const groups = [...outer, entry];
      const move = moveOf(name, wholePrefix(groups, current.base), routesIn(entry.table, `${name}.`));
      return move ?? within(entry.table, `${name}.`, groups);
    });
  }

  return within(current.table, '', []);
}

/** The prefix of the last of these nested groups: the pattern that a route `/` would have there. */
function wholePrefix(groups: Group[], base: string): string {
  const table = groups.reduceRight<RouteTable>((inner, { prefix }) => ({ it: { prefix, table: inner } }), { it: '/' });
  const [root] = createTable(table, base).all;
  return root ? withoutEnd(patternOf(root), '') : base;
}

/** What a route adds to its group's prefix. */
function restOf(route: Route, prefix: string): string {
  return patternOf(route).slice(prefix.length).replace(/^\/$/, '');
}

function withoutEnd(pattern: string, rest: string): string {
  return pattern.slice(0, pattern.length - rest.length).replace(/\/$/, '');
}

/** Today's table with the moves written in, unless that is no valid table. */
function tableAfter(moves: Move[], table: Table): Table | undefined {
  const added = new Map<string, string[]>();
  for (const { routes, prefix, was } of moves) {
    // A prefix that is empty, or only a host, stands for its root.
    for (const route of routes)
      added.set(
        route.name,
        was.map((old) => (old + restOf(route, prefix)).replace(/^(?:\/\/[^/]+)?$/, '$&/')),
      );
  }
  const entries = entriesOf(table.all);
  return tryTableFrom(
    entries.map((entry) => ({ ...entry, was: [...new Set([...entry.was, ...(added.get(entry.name) ?? [])])] })),
  );
}
