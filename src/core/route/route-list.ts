/*
 * Flattens a table into routes:
 *
 *   { admin: group('/backoffice', { logs: { route: 'GET /logs', was: '/logs' } }) }
 *   →   admin.logs: GET /backoffice/logs,   and its old path: GET /logs
 */

import { checkKeys } from '../errors/options.js';
import { isOptional } from '../pattern/part.js';
import { isGroup } from './inherit.js';
import { normalizeMethod } from './methods.js';
import { quote, Route, routeError } from './route.js';
import { type RouteText, readPlace, readPrefix, readRouteText, type Scope } from './route-text.js';
import { checkSettings, SETTING_KEYS } from './settings.js';
import type { RouteDefinition, RouteTable } from './table-types.js';

/** A table with its groups flattened. */
export interface RouteList {
  /** The table as it was given. */
  readonly table: RouteTable;
  /** Empty, or a path with no trailing slash. */
  readonly base: string;
  /** Each route, and after it its old paths. A route's `order` is its place here. */
  readonly all: Route[];
  /** In the order of the table, without old paths. */
  readonly byName: Map<string, Route>;
  /** Every method that some route names, and `*` if one takes any. */
  readonly methods: readonly string[];
}

/** The definition of a route that is given as text alone. */
const NO_DEFINITION: Partial<RouteDefinition> = {};
const SCHEMA_KEYS = ['params', 'query', 'headers', 'body'];
const DEFINITION_KEYS = ['route', 'doc', 'meta', 'was', ...SCHEMA_KEYS, 'openapi', ...SETTING_KEYS];

export function readTable(table: RouteTable, base: string): RouteList {
  const all: Route[] = [];
  const byName = new Map<string, Route>();
  // Routes that write their methods alike share one list, which so stays in the processor's cache.
  const methodLists = new Map<string, string[]>();
  const root: Scope = { host: '', path: base };

  function addEntries(entries: RouteTable, namePrefix: string, scope: Scope): void {
    for (const key of Object.keys(entries)) {
      const name = namePrefix + key;
      const entry = entries[key];
      if (isGroup(entry)) addEntries(entry.table, `${name}.`, readPrefix(entry.prefix, scope, name));
      else if (typeof entry === 'object' && entry !== null) addDefinition(name, entry, scope);
      else addRoute(name, readRouteText(entry, scope, name), NO_DEFINITION);
    }
  }

  function addDefinition(name: string, definition: RouteDefinition, scope: Scope): void {
    checkKeys(`Route "${name}"`, definition, DEFINITION_KEYS, 'bad-pattern');
    checkSettings(`Route "${name}"`, definition);
    const route = addRoute(name, readRouteText(definition.route, scope, name), definition);
    if (definition.was) for (const was of [definition.was].flat()) addOldPath(route, was);
  }

  function addRoute(name: string, text: RouteText, definition: Partial<RouteDefinition>): Route {
    const route = append(name, text, definition);
    const namesake = byName.get(name);
    if (namesake) throw routeError('duplicate-name', route, `${quote(namesake)} has the same name. Rename one`);
    byName.set(name, route);
    return route;
  }

  function addOldPath(route: Route, was: string): void {
    const text = { ...readPlace(was, root, route.name), methods: route.text.methods };
    const old = append(route.name, text, NO_DEFINITION);
    const lost = route.params.find((param) => !isOptional(param) && !old.paramNames.includes(param.name));
    if (lost) {
      const problem = `this old path needs "${lost.name}", to redirect to ${route.text.path}. Name its params as today's are named`;
      throw routeError('bad-pattern', old, problem);
    }
    old.movedTo = route;
  }

  function append(name: string, text: RouteText, definition: Partial<RouteDefinition>): Route {
    let methods = methodLists.get(text.methods);
    if (!methods) {
      methods = text.methods ? text.methods.split('|').map(normalizeMethod) : ['*'];
      methodLists.set(text.methods, methods);
    }
    const route = new Route(name, all.length, methods, withRootedPath(text), definition);
    all.push(route);
    return route;
  }

  addEntries(table, '', root);
  return { table, base, all, byName, methods: [...new Set([...methodLists.values()].flat())] };
}

/** Outside any prefix, the path of `GET /` comes out empty, and that of a resource's index as `{.:format}?`. */
function withRootedPath(text: RouteText): RouteText {
  return text.path.startsWith('/') || text.path.startsWith('{/') ? text : { ...text, path: `/${text.path}` };
}
