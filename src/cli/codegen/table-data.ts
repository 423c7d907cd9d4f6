/*
 * From the real table to the data of a generated one.
 */

import type {
  ConflictData,
  FormatVersion,
  LinkPatternData,
  PartData,
  PatternData,
  RouteData,
  SiteData,
  TableData,
} from '../../client/generated/format.js';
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

export interface GeneratedTable {
  format: FormatVersion;
  site: SiteData;
  table: TableData;
  routeCount: number;
  /** The first route for whose links the module must import `fullMatcher`, if there is one. */
  fullMatcherFor: string | undefined;
  hasEvents: boolean;
}

/** `only` names routes and groups. If it is empty, all are kept. */
export function generate(table: Table, only: readonly string[]): GeneratedTable {
  const conflictsOf = createConflictFinder(table.all);
  const kept = new Map(select(table, only).map((route) => [route.name, route]));
  const conflicts = new Map([...kept.values()].flatMap(linkPatternsOf).map((each) => [each, conflictsOf(each)]));
  const isSure = ({ route, alwaysWins }: ConflictingRoute) => alwaysWins && fitsSmallMatcher(route);
  const [needsFullMatcher] =
    [...conflicts].find(([pattern, others]) => !fitsSmallMatcher(pattern) || !others.every(isSure)) ?? [];

  function conflictData(other: Route): ConflictData {
    if (!kept.has(other.name)) return patternData(other);
    return kept.get(other.name) === other ? other.name : { name: other.name, ...patternData(other) };
  }

  function linkPatternData(pattern: Route): LinkPatternData {
    const others = (conflicts.get(pattern) ?? []).map(({ route }) => route);
    // Of several sure winners, an error names the first that matches, so the likeliest to beat the others lead.
    const earlier = needsFullMatcher
      ? others.filter(({ order }) => order < pattern.order)
      : others.toSorted((first, second) => first.params.length - second.params.length);
    const later = others.filter((other) => !earlier.includes(other));
    return {
      ...patternData(pattern),
      ...(earlier.length > 0 && { rivals: earlier.map(conflictData) }),
      ...(later.length > 0 && { laterRivals: later.map(conflictData) }),
    };
  }

  function routeData(route: Route): RouteData {
    if (!route.translations) return { ...linkPatternData(route), ...callData(route) };
    const byLocale = [...route.translations.byLocale];
    const translations = linkPatternsOf(route).map((pattern) => ({
      locales: byLocale.filter(([, each]) => each === pattern).map(([locale]) => locale),
      ...linkPatternData(pattern),
    }));
    return { ...patternData(route), translations, ...callData(route) };
  }

  function entryData(entry: RouteTable[string], name: string): TableData[string] | undefined {
    if (isGroup(entry)) {
      const inner = tableData(entry.table, `${name}.`);
      return Object.keys(inner).length > 0 || only.length === 0 ? { table: inner } : undefined;
    }
    const route = kept.get(name);
    return route && routeData(route);
  }

  function tableData(entries: RouteTable, prefix: string): TableData {
    const pairs = Object.entries(entries).map(([key, entry]) => [key, entryData(entry, prefix + key)]);
    return Object.fromEntries(pairs.filter(([, data]) => data));
  }

  const hasHosts = [...conflicts].some(([pattern, others]) => pattern.host || others.some(({ route }) => route.host));
  const site = siteData(table, [...kept.values()], hasHosts);
  return {
    format: Object.keys(site).length > 0 ? 2 : 1,
    site,
    table: tableData(table.table, ''),
    routeCount: kept.size,
    fullMatcherFor: needsFullMatcher?.name,
    hasEvents: [...kept.values()].some((route) => planOf(route).readEvents),
  };
}

/** The patterns that a route's links are made from: its translated paths, or else its own. */
function linkPatternsOf(route: Route): Route[] {
  return route.translations ? [...new Set(route.translations.byLocale.values())] : [route];
}

/** Only what the links of these routes need, so that a module stays in format 1 where it can. */
function siteData({ localeParam, aliases = [] }: Table, routes: readonly Route[], hasHosts: boolean): SiteData {
  const defaults = routes.flatMap((route) => [...(route.defaults ?? [])]);
  return {
    ...(defaults.length > 0 && { defaults: Object.fromEntries(defaults) }),
    ...(routes.some((route) => route.translations) && { localeParam }),
    ...(hasHosts && aliases.length > 0 && { hostAliases: aliases }),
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
