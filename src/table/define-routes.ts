import { linkPath, linkUrl } from './link.js';
import { listRoutes } from './list.js';
import { locate, lookup, lookupPlain, plainParams } from './lookup.js';
import { normalMethod } from './methods.js';
import { checkKeys } from './options.js';
import { createRoute, type Shared } from './route.js';
import { RouteError } from './route-error.js';
import { addRoute, createIndex, INDEX, type RouteIndex } from './route-index.js';
import { infoOf } from './route-info.js';
import { readPrefix, readRouteText, type Scope } from './route-text.js';
import type { Group, PathOptions, RouteDefinition, RouteMatch, Routes, RouteTable, UrlOptions } from './types.js';

/** What may follow the table in `defineRoutes`. */
export interface DefineRoutesOptions {
  /** A path that the whole app lives under, such as `'/myapp'`. */
  base?: string | undefined;
}

/**
 * Makes a route table: the one place where an app's URLs are spelled. A mistake in it throws a `RouteError` here.
 *
 * ```ts
 * const routes = defineRoutes({ home: 'GET /', widget: 'GET /widgets/:id' });
 * routes.routePath('widget', { id: 7 }); // '/widgets/7'
 * ```
 */
export function defineRoutes<const Table extends RouteTable>(
  table: Table,
  options?: DefineRoutesOptions,
): Routes<Table> {
  if (Object(table) !== table) throw new RouteError('bad-pattern', "Give routes by name, as in { home: 'GET /' }.");
  checkKeys('defineRoutes', options, 'base');
  const base = `${options?.base ?? ''}`.replace(/\/$/, '');
  if (!/^(?:\/[^/:*?+(){}\\#]+)*$/.test(base)) {
    throw new RouteError('bad-pattern', `The base "${base}" must be a plain path, such as '/app'.`);
  }
  const index = createIndex(table, base);
  addTable(index, table, '', { host: '', path: base }, { parts: new Map(), methods: new Map() });
  return {
    routePath: (name: string, params?: object, linkOptions?: PathOptions) => linkPath(index, name, params, linkOptions),
    routeUrl: (name: string, params?: object, linkOptions?: UrlOptions) => linkUrl(index, name, params, linkOptions),
    findRoute: (pathOrUrl, method = 'GET') => findRoute(index, `${pathOrUrl}`, normalMethod(method)),
    listRoutes: (prefix) => listRoutes(index, prefix),
    [INDEX]: index,
  } as Routes<Table>;
}

/**
 * Routes under a common prefix, which may hold params or a host, or be empty.
 * The group's key in the table goes before their names, with a dot.
 */
export function group<const Prefix extends string, const Table extends RouteTable>(
  prefix: Prefix,
  table: Table,
): Group<Prefix, Table> {
  return { prefix, table };
}

export function isGroup(entry: RouteTable[string]): entry is Group {
  return !!(entry as Group | undefined)?.table;
}

function addTable(index: RouteIndex, table: RouteTable, namePrefix: string, scope: Scope, shared: Shared): void {
  for (const key of Object.keys(table)) {
    const name = namePrefix + key;
    const entry = table[key]!;
    if (isGroup(entry)) {
      addTable(index, entry.table, `${name}.`, readPrefix(entry.prefix, scope, name), shared);
      continue;
    }
    const definition: RouteDefinition | undefined = typeof entry === 'string' ? undefined : entry;
    if (definition) checkKeys(`Route "${name}"`, definition, 'route, doc, meta', 'bad-pattern');
    const text = readRouteText(definition?.route ?? entry, scope, name);
    if (text.path[0] !== '/' && !text.path.startsWith('{/')) text.path = `/${text.path}`;
    addRoute(index, createRoute(name, index.byName.size, text, definition, shared));
  }
}

function findRoute(index: RouteIndex, pathOrUrl: string, method: string): RouteMatch | undefined {
  const route = lookupPlain(index, pathOrUrl, 0, method);
  if (route) return { route: infoOf(route), params: plainParams(route, pathOrUrl) };
  const { hostname, path } = locate(pathOrUrl);
  const match = path ? lookup(index, path, method, hostname) : undefined;
  return match?.params ? { route: infoOf(match.route), params: match.params } : undefined;
}
