/*
 * From the real table to the data of a generated one.
 */

import type { ConflictData, PartData, PatternData, RouteData, TableData } from '../../client/generated/format.js';
import { planOf } from '../../client/plan.js';
import { didYouMean } from '../../core/errors/did-you-mean.js';
import type { Part } from '../../core/pattern/part.js';
import { isGroup } from '../../core/route/inherit.js';
import type { Route } from '../../core/route/route.js';
import type { RouteTable } from '../../core/route/table-types.js';
import { writeRouteText } from '../../core/route/write-route-text.js';
import type { Table } from '../../core/table/table.js';
import { JSON_TYPE } from '../../schema/media-type.js';
import { operationOf } from '../../schema/operation.js';
import { readerOf } from '../../schema/reader/schema-reader.js';
import { type ConflictingRoute, createConflictFinder, fitsSmallMatcher } from './conflicting-routes.js';

export interface Generated {
  table: TableData;
  routeCount: number;
  /** The first route for whose links the module must import `fullMatcher`, if there is one. */
  fullMatcherFor: string | undefined;
  hasEvents: boolean;
}

/** `only` names routes and groups. If it is empty, all are kept. */
export function generate(table: Table, only: readonly string[]): Generated {
  const conflictsOf = createConflictFinder(table.all);
  const kept = new Map(select(table, only).map((route) => [route.name, { route, conflicts: conflictsOf(route) }]));
  const isSure = ({ route, alwaysWins }: ConflictingRoute) => alwaysWins && fitsSmallMatcher(route);
  const needsFullMatcher = [...kept.values()].find(
    ({ route, conflicts }) => !fitsSmallMatcher(route) || !conflicts.every(isSure),
  );

  function conflictData(other: Route): ConflictData {
    if (!kept.has(other.name)) return patternData(other);
    return other.movedTo ? { name: other.name, ...patternData(other) } : other.name;
  }

  function routeData(route: Route, conflicts: Route[]): RouteData {
    // Of several sure winners, an error names the first that matches, so the likeliest to beat the others lead.
    const earlier = needsFullMatcher
      ? conflicts.filter(({ order }) => order < route.order)
      : conflicts.toSorted((first, second) => first.params.length - second.params.length);
    const later = conflicts.filter((other) => !earlier.includes(other));
    return {
      ...patternData(route),
      ...(earlier.length > 0 && { rivals: earlier.map(conflictData) }),
      ...(later.length > 0 && { laterRivals: later.map(conflictData) }),
      ...callData(route),
    };
  }

  function entryData(entry: RouteTable[string], name: string): TableData[string] | undefined {
    if (isGroup(entry)) {
      const inner = tableData(entry.table, `${name}.`);
      return Object.keys(inner).length > 0 || only.length === 0 ? { table: inner } : undefined;
    }
    const found = kept.get(name);
    return (
      found &&
      routeData(
        found.route,
        found.conflicts.map(({ route }) => route),
      )
    );
  }

  function tableData(entries: RouteTable, prefix: string): TableData {
    const pairs = Object.entries(entries).map(([key, entry]) => [key, entryData(entry, prefix + key)]);
    return Object.fromEntries(pairs.filter(([, data]) => data));
  }

  return {
    table: tableData(table.table, ''),
    routeCount: kept.size,
    fullMatcherFor: needsFullMatcher?.route.name,
    hasEvents: [...kept.values()].some(({ route }) => planOf(route).readEvents),
  };
}

function select({ byName }: Table, only: readonly string[]): Route[] {
  const routes = [...byName.values()];
  const isUnder = ({ name }: Route, given: string) => name === given || name.startsWith(`${given}.`);
  const unknown = only.find((given) => !routes.some((route) => isUnder(route, given)));
  if (unknown !== undefined) {
    const advice = didYouMean(unknown, routes.flatMap(namesOf)) || ' See waymark list-routes for the names.';
    throw new Error(`--only "${unknown}" names no route or group.${advice}`);
  }
  return routes.filter((route) => only.length === 0 || only.some((given) => isUnder(route, given)));
}

/** `admin.posts.show` gives `admin`, `admin.posts` and itself. */
function namesOf({ name }: Route): string[] {
  return name.split('.').map((_, position, keys) => keys.slice(0, position + 1).join('.'));
}

function patternData({ text, host, path }: Route): PatternData {
  return { route: writeRouteText(text), ...(host && { host: host.map(partData) }), path: path.map(partData) };
}

function partData({ kind, prefix, name, source, suffix, modifier }: Part): PartData {
  if (kind === 'text' && !modifier) return prefix;
  const fields = { prefix, name, regex: kind === 'segment' ? '' : source, suffix, modifier };
  return Object.fromEntries(Object.entries(fields).filter(([, text]) => text !== ''));
}

function callData(route: Route): Pick<RouteData, 'hasQuerySchema' | 'body' | 'responses'> {
  const { hasQuerySchema, responses } = planOf(route);
  const body = bodyData(route);
  return { ...(hasQuerySchema && { hasQuerySchema }), ...(body && { body }), ...(responses && { responses }) };
}

function bodyData(route: Route): RouteData['body'] {
  const { body } = operationOf(route);
  if (body?.kind === 'media') return { kind: 'media', mediaTypes: body.mediaTypes };
  if (body?.kind !== 'data' || body.mediaTypes.join() === JSON_TYPE) return undefined;
  // In a union, the defaults depend on which member a call gives.
  const entries = readerOf(body.schema).members.length > 1 ? [] : (planOf(route).guides?.entriesOf('body', {}) ?? []);
  const defaults = Object.fromEntries(entries.map(([name, value]) => [name, `${value}`]));
  return { kind: 'data', mediaTypes: body.mediaTypes, ...(entries.length > 0 && { defaults }) };
}
