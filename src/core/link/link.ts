/*
 * From a route's name and params to its path or URL. For `routePath('posts.show', { id: 7, format: 'json' })` and the
 * route `/:lang(en|de)?/posts/:id{.:format(json|csv)}?`, in a request that carries `lang=de`:
 *
 *   1. `fill.ts` checks and encodes each value, and writes     /de/posts/7.json
 *   2. `check.ts` matches that, as a request would be, and gets this route with lang=de, id=7 and format=json
 *   3. `query.ts` adds the query and the hash, if there are any
 *
 * For most links, this one too, `fast-path.ts` gets the result of the first two steps sooner.
 */

import type { Address } from '../match/address.js';
import { withAlias, withoutAlias } from '../match/host-aliases.js';
import { hostnameOf } from '../pattern/normalize-host.js';
import type { PathOptions, UrlOptions } from '../route/link-types.js';
import { routeError } from '../route/route.js';
import { routeNamed } from '../route/route-named.js';
import { checkedAddress } from './check.js';
import { readValues } from './fill.js';
import type { LinkRoute, LinkTable } from './link-table.js';
import { originOfLink } from './origin.js';
import { queryAndHash } from './query.js';

const NO_PARAMS = {};

/** `hostname` is where the link will be followed, if that is known and a route with a host might take it there. */
export function linkPath<R extends LinkRoute>(
  table: LinkTable<R>,
  name: string,
  params?: object,
  options?: PathOptions,
  hostname = '',
): string {
  const fastPath = hostname ? undefined : table.fastPath?.(name, params ?? NO_PARAMS, table.carried);
  if (fastPath && !options) return fastPath;
  const route = routeNamed(table, name);
  const path = fastPath ?? addressFor(table, route, params, options, hostname).path;
  return options ? path + queryAndHash(options, route) : path;
}

/** `defaultOrigin` serves where the options name none. */
export function linkUrl<R extends LinkRoute>(
  table: LinkTable<R>,
  name: string,
  params?: object,
  options?: UrlOptions,
  defaultOrigin?: string,
): string {
  const route = routeNamed(table, name);
  // A route with a host needs only a scheme, since its own host goes in.
  const url = originOfLink(name, options, defaultOrigin ?? (route.host ? 'https://host' : undefined));
  const here = table.hasHosts ? hostnameOf(url.href) : '';
  if (!route.host) return url.origin + linkPath(table, name, params, options, withoutAlias(here, table.aliases));

  const { hostname, path } = addressFor(table, route, params, options, here);
  return originAt(table, route, hostname, url) + path + queryAndHash(options ?? {}, route);
}

/** The origin of a link to one of the table's hosts, from a page at `url`. It changes `url`. */
export function originAt(
  { aliases }: Pick<LinkTable, 'aliases'>,
  route: LinkRoute,
  hostname: string,
  url: URL,
): string {
  url.hostname = aliases ? withAlias(hostname, url.hostname.replace(/\.$/, ''), aliases) : hostname;
  const reached = withoutAlias(url.hostname, aliases);
  if (reached === hostname) return url.origin;
  throw routeError('shadowed', route, `hostAliases takes ${url.hostname} for ${reached}. Use another value or alias`);
}

function addressFor<R extends LinkRoute>(
  table: LinkTable<R>,
  route: R,
  params: object | undefined,
  options: PathOptions | undefined,
  hostname: string,
): Address {
  const values = readValues(route, params ?? NO_PARAMS, table.carried);
  const { translations } = route;
  const locale = translations && values.find(({ name }) => name === translations.param)?.text;
  const pattern = translations?.byLocale.get(locale ?? '') ?? route;
  return checkedAddress(table, { route: pattern, values, hostname }, options?.allowShadowed);
}
