/*
 * Finds the one `was` that fixes all the routes of a group or a resource that has moved. It is tried in a copy of the table.
 */

import { createTable, type Group, isGroup, type Route, type RouteTable, type Table } from '../../extras/core.js';
import type { Lock } from '../lock/format.js';
import { entriesOf, patternOf, tryTableFrom } from '../table/entries.js';
import type { TrailingSlash } from '../table/follow.js';
import { compare } from './compare.js';
import type { Break, GroupFix } from './findings.js';
import { literal, withoutBase } from './fix.js';

/** A group of today's, with the locked routes in it and all the prefixes that it had. Prefixes hold the base. */
interface Move {
  name: string;
  prefix: string;
  routes: string[];
  was: string[];
}

/** The breaks, with a `groupMend` on those that one was seen to fix. */
export function withGroupFixes(breaks: Break[], lock: Lock, table: Table, trailingSlash: TrailingSlash): Break[] {
  const broken = new Set(breaks.map(({ route }) => route));
  const moves = broken.size > 1 ? findMoves(lock, table, broken).filter((move) => tableAfter([move], table)) : [];
  const fixed = moves.length > 0 && tableAfter(moves, table);
  if (!fixed) return breaks;
  const left = new Set(compare(lock, fixed, trailingSlash).breaks.map(({ route }) => route));
  if ([...left].some((route) => !broken.has(route))) return breaks;

  const fixes = new Map<string, GroupFix>();
  for (const { name, routes, was } of moves) {
    if (routes.some((route) => left.has(route))) continue;
    const prefixes = was.map((old) => literal(withoutBase(old, table.base)!.replace(/(?<=.)\/$/, ''))).join(', ');
    const line = `was: ${was.length > 1 ? `[${prefixes}]` : prefixes}`;
    for (const route of routes) fixes.set(route, { group: name, line });
  }
  return breaks.map((each) => (fixes.has(each.route) ? { ...each, groupMend: fixes.get(each.route)! } : each));
}

/** The outermost groups whose locked routes are all broken, and all lay under one other prefix. */
function findMoves(lock: Lock, table: Table, broken: Set<string>): Move[] {
  function moveOf(name: string, prefix: string): Move | undefined {
    const inside = table.all.filter((route) => route.name.startsWith(`${name}.`));
    const routes = inside.filter((route) => !route.movedTo && lock.table.byName.has(route.name));
    if (routes.length < 2 || !routes.every((route) => broken.has(route.name))) return undefined;

    // A route with a host of its own inside the group has no such plain prefix.
    if (!inside.every((route) => route.movedTo || patternOf(route).startsWith(prefix))) return undefined;

    /** The prefixes under which each of the routes has one of these patterns. */
    const sharedPrefixes = (patterns: Route[]) =>
      routes
        .map((route) => {
          const rest = restOf(route, prefix);
          const own = patterns.filter((each) => each.name === route.name).map(patternOf);
          return own.flatMap((pattern) => (pattern.endsWith(rest) ? withoutEnd(pattern, rest) : []));
        })
        .reduce((shared, own) => shared.filter((each) => own.includes(each)));

    const locked = sharedPrefixes(lock.table.all).filter((each) => each !== prefix);
    // The line replaces any `was` that the group has, so it repeats those.
    const was = [...new Set([...sharedPrefixes(inside.filter((route) => route.movedTo)), ...locked])];
    const isFound = locked.length > 0 && was.every((old) => withoutBase(old, table.base) !== undefined);
    return isFound ? { name, prefix, routes: routes.map((route) => route.name), was } : undefined;
  }

  function within(entries: RouteTable, namePrefix: string, outer: Group[]): Move[] {
    return Object.entries(entries).flatMap(([key, entry]) => {
      if (!isGroup(entry)) return [];
      const [name, groups] = [namePrefix + key, [...outer, entry]];
      return moveOf(name, wholePrefix(groups, table.base)) ?? within(entry.table, `${name}.`, groups);
    });
  }

  return within(table.table, '', []);
}

/** The prefix of the last of these nested groups: the pattern that a route `/` would have there. */
function wholePrefix(groups: Group[], base: string): string {
  const table = groups.reduceRight<RouteTable>((inner, { prefix }) => ({ it: { prefix, table: inner } }), { it: '/' });
  return withoutEnd(patternOf(createTable(table, base).all[0]!), '');
}

/** What a route adds to its group's prefix. */
function restOf(route: Route, prefix: string): string {
  return patternOf(route).slice(prefix.length).replace(/^\/$/, '');
}

/** The prefix that is left, which has no slash at its end. */
function withoutEnd(pattern: string, rest: string): string {
  return pattern.slice(0, pattern.length - rest.length).replace(/\/$/, '');
}

/** Today's table with the moves written in, unless that is no valid table. */
function tableAfter(moves: Move[], table: Table): Table | undefined {
  const entries = entriesOf(table.all).map((entry) => {
    const move = moves.find(({ name }) => entry.name.startsWith(`${name}.`));
    const added = move?.was.map((old) => old + restOf(table.byName.get(entry.name)!, move.prefix) || '/') ?? [];
    return { ...entry, was: [...new Set([...entry.was.map(withRoot), ...added.map(withRoot)])] };
  });
  return tryTableFrom(entries);
}

/** A host alone stands for its root. */
function withRoot(pattern: string): string {
  return pattern.replace(/^\/\/[^/]+$/, '$&/');
}
