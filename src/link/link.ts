import { type Address, UrlAddress } from '../match/address.js';
import { type HostAliases, isUnder, swapHost } from '../match/host-aliases.js';
import { type Params, paramsOf } from '../match/params.js';
import type { RouteIndex } from '../match/route-index.js';
import { search } from '../match/search.js';
import { normalHostname } from '../pattern/normal-host.js';
import { quote, type Route, routeError } from '../route/route.js';
import { type RouteList, routeNamed } from '../route/route-list.js';
import type { PathOptions, UrlOptions } from '../route/types.js';
import { fill, readFillings } from './fill.js';
import { resolveOrigin } from './origin.js';
import { queryAndHash } from './query.js';
import { createTemplate, type Template } from './template.js';

/** All that is worked out about a table: its routes, their index, and the templates of those linked to so far. */
export interface Table extends RouteList, RouteIndex {
  templates: Map<string, Template>;
  /** The names of the params that a context's links take from its request. */
  carry?: readonly string[] | undefined;
  /** A router's copy of a table has its aliases, and a context's copy the params of its request. */
  aliases?: HostAliases | undefined;
  params?: Params;
}

/** `hostname` is where the link will be followed, if that is known and a route with a host may take it there. */
export function linkPath(table: Table, name: string, params?: object, options?: PathOptions, hostname = ''): string {
  const { templates } = table;
  const template =
    templates.get(name) ?? templates.set(name, createTemplate(table, routeNamed(table, name))).get(name)!;
  const path =
    (!hostname && template(params ?? {})) ||
    linkAddress(table, routeNamed(table, name), params, options, hostname).path;
  return options ? path + queryAndHash(options, routeNamed(table, name)) : path;
}

export function linkUrl(
  table: Table,
  name: string,
  params?: object,
  options: UrlOptions = {},
  fallbackOrigin?: string,
): string {
  const { aliases } = table;
  const route = routeNamed(table, name);
  const url = resolveOrigin(options.origin ?? fallbackOrigin ?? (route.host && 'https://host'), options.secure);
  const here = table.hostRoot ? normalHostname(url.href) : '';
  if (!route.host) return url.origin + linkPath(table, name, params, options, swapHost(here, aliases));

  const { hostname, path } = linkAddress(table, route, params, options);
  // From an alias, a link goes to an alias too, and to the same one if it can.
  const own = aliases?.find((pair) => isUnder(here, pair[0]!));
  url.hostname = own ? swapHost(hostname, [own, ...aliases!], 1) : hostname;
  if (swapHost(url.hostname, aliases) !== hostname) {
    throw routeError('shadowed', route, `hostAliases takes ${url.hostname}`);
  }
  return url.origin + path + queryAndHash(options, route);
}

/** Writes a link, and then reads it as a request would be read. This is the second law. */
function linkAddress(table: Table, route: Route, params?: object, options?: PathOptions, here = ''): Address {
  const fillings = readFillings(route, params ?? {}, (name) =>
    table.carry?.includes(name) ? table.params?.[name] : undefined,
  );
  let link = '';
  let rival: Route | undefined;
  for (const withOptionalText of [false, true]) {
    const hostname = route.host ? fill(route.host, fillings, withOptionalText) : here;
    const path = fill(route.path, fillings, withOptionalText) || '/';
    const address = { hostname, path };
    link ||= route.host ? `//${hostname}${path}` : path;
    const isHost = !route.host || (/^[\w.-]+$/.test(hostname) && normalHostname(`http://${hostname}`) === hostname);
    // A browser would read a path that starts with `//` as another host.
    const match =
      isHost && /^\/(?!\/)/.test(path) && new UrlAddress(path).path === path && search(table, address, route);
    const found = match && paramsOf(match);
    // A bare `:name*` that is left out reads as empty, which is as good as absent.
    const comesBack = (key: string): boolean =>
      Object.hasOwn(found as Params, key)
        ? (found as Params)[key] === (fillings.get(key)?.[0] ?? '')
        : !fillings.has(key);
    if (!found || !route.keys.every(comesBack)) continue;
    rival = route.methods.map((method) => search(table, address, method)!.route).find((winner) => winner !== route);
    if (!rival || options?.allowShadowed) return address;
  }
  throw rival
    ? routeError('shadowed', route, `${quote(rival)} takes ${link}; see allowShadowed`)
    : routeError('bad-param', route, `${link} would not give the params back`);
}
