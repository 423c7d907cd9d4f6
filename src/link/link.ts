import { type Address, UrlAddress } from '../match/address.js';
import { paramsOf } from '../match/params.js';
import type { RouteIndex } from '../match/route-index.js';
import { search } from '../match/search.js';
import { quote, type Route, routeError } from '../route/route.js';
import type { RouteError } from '../route/route-error.js';
import { type RouteList, routeNamed } from '../route/route-list.js';
import type { PathOptions, UrlOptions } from '../route/types.js';
import { type Filling, fill, readFillings } from './fill.js';
import { resolveOrigin } from './origin.js';
import { queryAndHash } from './query.js';
import { createTemplate, fillTemplate, type Template } from './template.js';

/** All that is worked out about a table: its routes, their index, and the templates of those linked to so far. */
export interface Table extends RouteList, RouteIndex {
  templates: Map<string, Template | null>;
}

/** `hostname` is where the link will be followed, if that is known and a route with a host may take it there. */
export function linkPath(table: Table, name: string, params?: object, options?: PathOptions, hostname = ''): string {
  params ??= {};
  let template = table.templates.get(name);
  if (template === undefined) {
    template = createTemplate(table, routeNamed(table, name));
    table.templates.set(name, template);
  }
  const path =
    (template && !hostname && fillTemplate(template, params)) ||
    linkAddress(table, routeNamed(table, name), params, options, hostname).path;
  return options ? path + queryAndHash(options) : path;
}

export function linkUrl(
  table: Table,
  name: string,
  params?: object,
  options: UrlOptions = {},
  fallbackOrigin?: string,
): string {
  const route = routeNamed(table, name);
  const origin = options.origin ?? fallbackOrigin;
  if (route.host) {
    const { hostname, path } = linkAddress(table, route, params ?? {}, options, '');
    return resolveOrigin(origin ?? 'https://host', options.secure, hostname).origin + path + queryAndHash(options);
  }
  if (!origin) throw routeError('no-origin', route, 'give its URL an { origin }');
  const url = resolveOrigin(origin, options.secure).origin;
  return url + linkPath(table, name, params, options, table.hostRoot && new UrlAddress(`${url}/`).hostname);
}

/** Writes a link, and then reads it as a request would be read. This is the second law. */
export function linkAddress(
  table: Table,
  route: Route,
  params: object,
  options: PathOptions | undefined,
  currentHostname: string,
): Address {
  const fillings = readFillings(route, params);
  let refusal: (() => RouteError) | undefined;
  for (const withOptionalText of [false, true]) {
    const hostname = route.host ? fill(route.host, fillings, withOptionalText) : currentHostname;
    const path = fill(route.path, fillings, withOptionalText) || '/';
    const address = { hostname, path };
    const link = route.host ? `//${hostname}${path}` : path;
    if (!comesBack(table, route, address, fillings)) {
      refusal ??= () => routeError('bad-param', route, `${link} would not give these params back; change their values`);
      continue;
    }
    const winners = options?.allowShadowed ? [] : route.methods.map((method) => search(table, address, method)!.route);
    const rival = winners.find((winner) => winner !== route);
    if (!rival) return address;
    refusal = () =>
      routeError('shadowed', route, `${quote(rival)} takes ${link}; change a value, or set allowShadowed`);
  }
  throw refusal!();
}

function comesBack(table: Table, route: Route, address: Address, fillings: Map<string, Filling>): boolean {
  const { hostname, path } = address;
  const read = new UrlAddress(route.host ? `http://${hostname}${path}` : path);
  const isRead = read.path === path && (!route.host || (read.hostname === hostname && /^[\w.-]+$/.test(hostname)));
  // A browser would read a path that starts with `//` as another host.
  const match = isRead && path[1] !== '/' && search(table, address, route);
  const params = match && paramsOf(match);
  // A bare `:name*` that is left out reads as empty, which is as good as absent.
  return (
    !!params &&
    route.keys.every((key) =>
      Object.hasOwn(params, key) ? params[key] === (fillings.get(key)?.value ?? '') : !fillings.has(key),
    )
  );
}
