import { isGroup } from './group.js';
import { normalMethod } from './methods.js';
import { checkKeys } from './options.js';
import { quote, Route, routeError } from './route.js';
import { RouteError } from './route-error.js';
import { readPrefix, readRouteText, type Scope } from './route-text.js';
import type { RouteDefinition, RouteTable } from './types.js';

/** A table with its groups flattened. */
export interface RouteList {
  table: RouteTable;
  /** Empty, or a path with no slash at its end. */
  base: string;
  /** In the order of the table. */
  byName: Map<string, Route>;
  /** The methods that routes name, by how they spell them. Routes share these lists, which so stay in the cache. */
  methods: Map<string, string[]>;
}

const ONLY_TEXT: Partial<RouteDefinition> = {};

export function readTable(table: RouteTable, base: string): RouteList {
  const byName = new Map<string, Route>();
  const methods = new Map<string, string[]>();

  function add(entries: RouteTable, namePrefix: string, scope: Scope): void {
    for (const key of Object.keys(entries)) {
      const name = namePrefix + key;
      const entry = entries[key]!;
      if (isGroup(entry)) {
        add(entry.table, `${name}.`, readPrefix(entry.prefix, scope, name));
        continue;
      }
      const definition = (typeof entry !== 'string' && entry) || ONLY_TEXT;
      if (definition === entry) checkKeys(`Route "${name}"`, definition, 'route, doc, meta', 'bad-pattern');
      const text = readRouteText(definition.route ?? entry, scope, name);
      if (!/^\{?\//.test(text.path)) text.path = `/${text.path}`;
      if (!methods.has(text.methods)) methods.set(text.methods, (text.methods || '*').split('|').map(normalMethod));
      const route = new Route(name, byName.size, methods.get(text.methods)!, text, definition);
      const namesake = byName.get(name);
      if (namesake) throw routeError('duplicate-name', route, `${quote(namesake)} has that name; rename one`);
      byName.set(name, route);
    }
  }

  add(table, '', { host: '', path: base });
  return { table, base, byName, methods };
}

export function routeNamed({ byName }: RouteList, name: string): Route {
  const route = byName.get(name);
  if (!route) throw new RouteError('unknown-route', `No route is named "${name}".`);
  return route;
}
