import { createMatcher, type Matcher } from '../pattern/matcher.js';
import type { Pattern } from '../pattern/part.js';
import { regExpSource } from '../pattern/regexp.js';
import { quote, type Route, routeError } from './route.js';
import { RouteError } from './route-error.js';
import { createNode, insert, type TreeNode } from './tree.js';
import type { AnyRoutes, RouteTable } from './types.js';

/** All that `defineRoutes` works out about a table. */
export interface RouteIndex {
  table: RouteTable;
  /** Empty, or a path with no slash at its end. */
  base: string;
  byName: Map<string, Route>;
  /** The methods that routes name. */
  methods: Set<string>;
  /** The routes without a host. */
  root: TreeNode;
  /** The routes with one: a tree for each host pattern, by its regex. */
  hosts: Map<string, { pattern: Pattern; match: Matcher; root: TreeNode }>;
}

/** In the global registry, so that the command can read a table that another copy of waymark made. */
export const INDEX = Symbol.for('waymark.index');

export function createIndex(table: RouteTable, base: string): RouteIndex {
  return { table, base, byName: new Map(), methods: new Set(), root: createNode(''), hosts: new Map() };
}

export function addRoute(index: RouteIndex, route: Route): void {
  const namesake = index.byName.get(route.name);
  if (namesake) throw routeError('duplicate-name', route, `${quote(namesake)} has that name; rename one`);
  index.byName.set(route.name, route);
  for (const method of route.methods) index.methods.add(method);
  insert(route.host ? hostRoot(index, route.host) : index.root, route);
}

function hostRoot({ hosts }: RouteIndex, pattern: Pattern): TreeNode {
  const key = regExpSource(pattern);
  if (!hosts.has(key)) hosts.set(key, { pattern, match: createMatcher(pattern), root: createNode('') });
  return hosts.get(key)!.root;
}

export function indexOf(routes: AnyRoutes): RouteIndex {
  const index = (routes as { [INDEX]?: RouteIndex } | undefined)?.[INDEX];
  if (!index) throw new TypeError('Expected the routes that defineRoutes() returns.');
  return index;
}

export function routeNamed(index: RouteIndex, name: string): Route {
  const route = index.byName.get(name);
  if (!route) throw new RouteError('unknown-route', `No route is named "${name}"; listRoutes() has the names.`);
  return route;
}
