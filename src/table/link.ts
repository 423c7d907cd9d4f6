import { regExpSource } from '../pattern/regexp.js';
import { type Filling, fill, readFillings } from './fill.js';
import { decodeParams, locate, lookup } from './lookup.js';
import { resolveOrigin } from './origin.js';
import { queryAndHash } from './query.js';
import { matcherOf, quote, type Route, routeError } from './route.js';
import type { RouteError } from './route-error.js';
import { type RouteIndex, routeNamed } from './route-index.js';
import { fillTemplate } from './template.js';
import type { PathOptions, UrlOptions } from './types.js';

/** `hostname` is where the link will be followed, if that is known: a route with a host may take it there. */
export function linkPath(
  index: RouteIndex,
  name: string,
  params?: object,
  options?: PathOptions,
  hostname = '',
): string {
  const route = routeNamed(index, name);
  params ??= {};
  const path =
    (!(hostname && index.hosts.size > 0) && fillTemplate(index, route, params)) ||
    checkedLink(index, route, params, options, hostname).path;
  return options ? path + queryAndHash(options) : path;
}

export function linkUrl(
  index: RouteIndex,
  name: string,
  params?: object,
  options: UrlOptions = {},
  fallbackOrigin?: string,
): string {
  const route = routeNamed(index, name);
  const origin = options.origin ?? fallbackOrigin;
  if (route.host) {
    const { hostname, path } = checkedLink(index, route, params ?? {}, options, '');
    return resolveOrigin(origin ?? 'https://host', options.secure, hostname).origin + path + queryAndHash(options);
  }
  if (!origin) throw routeError('no-origin', route, 'give its URL an { origin }');
  const url = resolveOrigin(origin, options.secure);
  return url.origin + linkPath(index, name, params, options, url.hostname);
}

/** The long way, for any route: write the link, then read it as a request would be read. */
function checkedLink(
  index: RouteIndex,
  route: Route,
  params: object,
  options: PathOptions | undefined,
  currentHostname: string,
): { hostname: string; path: string } {
  const fillings = readFillings(route, params);
  let refusal: RouteError | undefined;
  for (const withOptionalText of [false, true]) {
    const hostname = route.host ? fill(route.host, fillings, withOptionalText) : currentHostname;
    const path = fill(route.path, fillings, withOptionalText) || '/';
    const link = route.host ? `//${hostname}${path}` : path;
    if (!comesBack(index, route, hostname, path, fillings)) {
      refusal ??= routeError('bad-param', route, `${link} would not give these params back; change their values`);
      continue;
    }
    const winners = options?.allowShadowed
      ? []
      : route.methods.map((method) => lookup(index, path, method, hostname)!.route);
    const rival = winners.find((winner) => winner !== route);
    if (!rival) return { hostname, path };
    refusal = routeError('shadowed', route, `${quote(rival)} takes ${link}; change a value, or set allowShadowed`);
  }
  throw refusal;
}

function comesBack(
  index: RouteIndex,
  route: Route,
  hostname: string,
  path: string,
  fillings: Map<string, Filling>,
): boolean {
  if (path[1] === '/' || locate(path).path !== path) return false;
  const spans = matcherOf(route)(path);
  let params = spans && decodeParams(route.path.groups, path, spans, {});
  if (params && route.host) {
    const isHostname =
      /^[\w.-]+$/.test(hostname) && resolveOrigin('http://host', false, hostname).hostname === hostname;
    const hostSpans = isHostname && index.hosts.get(regExpSource(route.host))!.match(hostname);
    params = hostSpans ? decodeParams(route.host.groups, hostname, hostSpans, params) : undefined;
  }
  // A bare `:name*` that is left out reads as empty, which is as good as absent.
  return (
    !!params &&
    [...fillings.keys()].every((name) => Object.hasOwn(params, name)) &&
    Object.entries(params).every(([name, value]) => value === (fillings.get(name)?.value ?? ''))
  );
}
