/*
 * Flattens a table into routes:
 *
 *   { admin: group('/backoffice', { logs: { route: 'GET /logs', was: '/logs' } }) }
 *   →   admin.logs: GET /backoffice/logs,   and its old path: GET /logs
 */

import { checkKeys } from '../errors/options.js';
import { isGroup } from './inherit.js';
import { LocaleParam } from './locales/locale-param.js';
import { type Spelling, spellingsOf } from './locales/spellings.js';
import { translatedPatterns } from './locales/translations.js';
import { normalizeMethod } from './methods.js';
import { NO_DEFINITION, oldPathAt, quote, Route, routeError, withRootedPath } from './route.js';
import { isRelative, type RouteText, readPlace, readPrefix, readRouteText, type Scope } from './route-text.js';
import { checkSettings, SETTING_KEYS } from './settings.js';
import type { Group, RouteDefinition, RouteTable } from './table-types.js';

/** The options of a table that decide which patterns it has, and what they mean. */
export interface PatternOptions {
  /** The text of each param's default. */
  readonly defaults?: Readonly<Record<string, string>> | undefined;
  readonly localeParam?: string | undefined;
}

/** A table with its groups flattened. */
export interface RouteList extends PatternOptions {
  /** The table as it was given. */
  readonly table: RouteTable;
  /** Empty, or a path with no trailing slash. */
  readonly base: string;
  /** Every pattern, at its `order`: each route, or else its translated paths, and then its old paths. */
  readonly all: Route[];
  /** The routes as they are written, in the order of the table. */
  readonly byName: Map<string, Route>;
  /** Every method that some route names, and `*` if one takes any. */
  readonly methods: readonly string[];
}

const SCHEMA_KEYS = ['params', 'query', 'headers', 'body'];
const DEFINITION_KEYS = ['route', 'doc', 'meta', 'was', 'translations', ...SCHEMA_KEYS, 'openapi', ...SETTING_KEYS];

export function readTable(table: RouteTable, base: string, { defaults, localeParam }: PatternOptions = {}): RouteList {
  const patterns: Route[] = [];
  const byName = new Map<string, Route>();
  // Routes that write their methods alike share one list, which so stays in the processor's cache.
  const methodLists = new Map<string, string[]>();
  const root: Scope = { host: '', path: base };
  // With locales, one route's paths can depend on another's, so the patterns are made when all are known.
  const spellings = new Map<Route, Spelling[]>();

  function addEntries(entries: RouteTable, namePrefix: string, scope: Scope, groups: readonly Group[]): void {
    const hasSpellings = groups.some(needsSpellings);
    for (const key of Object.keys(entries)) {
      const name = namePrefix + key;
      const entry = entries[key];
      if (isGroup(entry)) {
        addEntries(entry.table, `${name}.`, readPrefix(entry.prefix, scope, name), [...groups, entry]);
        continue;
      }
      const route = addRoute(name, entry, scope);
      const { definition } = route;
      if (localeParam || hasSpellings || needsSpellings(definition)) {
        addSpellings(route, { ...definition, route: definition.route ?? (entry as string) }, groups);
      } else if (definition.was) {
        for (const was of [definition.was].flat()) addOldPath(route, readPlace(was, root, name));
      }
    }
  }

  function addRoute(name: string, entry: string | RouteDefinition | undefined, scope: Scope): Route {
    const isDefinition = typeof entry === 'object' && entry !== null;
    if (isDefinition) {
      checkKeys(`Route "${name}"`, entry, DEFINITION_KEYS, 'bad-pattern');
      checkSettings(`Route "${name}"`, entry);
    }
    const text = withRootedPath(readRouteText(isDefinition ? entry.route : entry, scope, name));
    const route = new Route(name, patterns.length, methodsOf(text), text, isDefinition ? entry : NO_DEFINITION);
    const namesake = byName.get(name);
    if (namesake) throw routeError('duplicate-name', route, `${quote(namesake)} has the same name. Rename one`);
    if (defaults) route.defaults = defaultsFor(route, defaults);
    byName.set(name, route);
    patterns.push(route);
    return route;
  }

  function addSpellings(route: Route, definition: RouteDefinition, groups: readonly Group[]): void {
    const own = spellingsOf(route.name, definition, groups, base);
    if (localeParam) spellings.set(route, own);
    else if (own.some(({ locale }) => locale !== undefined)) {
      const problem =
        "it has translations. Tell defineRoutes which param holds the locale, as in { localeParam: 'lang' }";
      throw routeError('bad-pattern', route, problem);
    } else for (const spelling of own.slice(1)) addOldPath(route, spelling);
  }

  function addOldPath(route: Route, scope: Scope): void {
    patterns.push(oldPathAt(route, scope, patterns.length));
  }

  function methodsOf(text: RouteText): string[] {
    let methods = methodLists.get(text.methods);
    if (!methods) {
      methods = text.methods ? text.methods.split('|').map(normalizeMethod) : ['*'];
      methodLists.set(text.methods, methods);
    }
    return methods;
  }

  addEntries(table, '', root, []);
  const all = localeParam
    ? translatedPatterns(spellings, new LocaleParam(localeParam, defaults?.[localeParam]))
    : patterns;
  return { table, base, defaults, localeParam, all, byName, methods: [...new Set([...methodLists.values()].flat())] };
}

/** Whether an entry's paths depend on the groups around it in more than one way. */
function needsSpellings({ translations, was }: Pick<RouteDefinition, 'translations' | 'was'>): boolean {
  return translations !== undefined || (was !== undefined && [was].flat().some(isRelative));
}

function defaultsFor(route: Route, defaults: Readonly<Record<string, string>>): Route['defaults'] {
  const own = Object.entries(defaults).filter(([name]) => route.paramNames.includes(name));
  return own.length > 0 ? new Map(own) : undefined;
}
