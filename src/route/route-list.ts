import { isOptional } from '../pattern/part.js';
import { isGroup } from './group.js';
import { normalMethod } from './methods.js';
import { checkKeys } from './options.js';
import { quote, Route, routeError } from './route.js';
import { RouteError } from './route-error.js';
import { type RouteText, readPrefix, readRouteText, type Scope } from './route-text.js';
import { checkSettings, SETTING_KEYS } from './settings.js';
import type { RouteDefinition, RouteTable } from './types.js';

/** A table with its groups flattened. */
export interface RouteList {
  table: RouteTable;
  /** Empty, or a path with no slash at its end. */
  base: string;
  /** Each route, and after it its old paths. A route's `order` is its place here. */
  all: Route[];
  /** In the order of the table, without old paths. */
  byName: Map<string, Route>;
  /** The methods that routes name, by how they spell them. Routes share these lists, which so stay in the cache. */
  methods: Map<string, string[]>;
}

const ONLY_TEXT: Partial<RouteDefinition> = {};
const KEYS = [
  'route',
  'doc',
  'meta',
  'was',
  'params',
  'query',
  'headers',
  'body',
  'responses',
  'openapi',
  ...SETTING_KEYS,
];

export function readTable(table: RouteTable, base: string): RouteList {
  const all: Route[] = [];
  const byName = new Map<string, Route>();
  const methods = new Map<string, string[]>();
  const root = { host: '', path: base };

  function addRoute(name: string, text: RouteText, definition: Partial<RouteDefinition>): Route {
    if (!/^\{?\//.test(text.path)) text.path = `/${text.path}`;
    if (!methods.has(text.methods)) methods.set(text.methods, (text.methods || '*').split('|').map(normalMethod));
    const route = new Route(name, all.length, methods.get(text.methods)!, text, definition);
    all.push(route);
    return route;
  }

  function add(entries: RouteTable, namePrefix: string, scope: Scope): void {
    for (const key of Object.keys(entries)) {
      const name = namePrefix + key;
      const entry = entries[key]!;
      if (isGroup(entry)) {
        add(entry.table, `${name}.`, readPrefix(entry.prefix, scope, name));
        continue;
      }
      const definition = (typeof entry !== 'string' && entry) || ONLY_TEXT;
      if (definition === entry) {
        checkKeys(`Route "${name}"`, definition, KEYS, 'bad-pattern');
        checkSettings(`Route "${name}"`, definition);
      }
      const text = readRouteText(definition.route ?? entry, scope, name);
      const route = addRoute(name, text, definition);
      if (byName.has(name)) throw routeError('duplicate-name', route, `${quote(byName.get(name)!)} has the name`);
      byName.set(name, route);

      for (const was of definition.was ? [definition.was].flat() : []) {
        const old = addRoute(name, { ...readRouteText(was, root, name, true), methods: text.methods }, ONLY_TEXT);
        const lost = route.groups.find((group) => !isOptional(group) && !old.keys.includes(group.name));
        if (lost) throw routeError('bad-pattern', old, `it needs "${lost.name}"`);
        old.movedTo = route;
      }
    }
  }

  add(table, '', root);
  return { table, base, all, byName, methods };
}

export function routeNamed({ byName }: RouteList, name: string): Route {
  const route = byName.get(name);
  if (!route) throw new RouteError('unknown-route', `No route has the name "${name}".`);
  return route;
}
