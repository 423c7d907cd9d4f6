import { isOptional, type Part } from '../pattern/part.js';
import type { Route } from '../route/route.js';
import { type Address, isTooLong } from './address.js';
import { type Capture, matchPattern } from './match-pattern.js';

/** All that matching needs of a route. */
export type RoutePattern = Pick<Route, 'host' | 'path'>;

/** A route that an address matches, with the values of its params. */
export interface Match<R = Route> {
  readonly route: R;
  /** The names of the params that took part. */
  readonly names: readonly string[];
  /** Their values, in the same order, and still escaped. */
  readonly values: string[];
}

/** A match that also says where each value lies, which is what ranking needs to know. */
export interface DetailedMatch<R = Route> extends Match<R> {
  readonly address: Address;
  readonly hostCaptures: readonly Capture[];
  readonly pathCaptures: readonly Capture[];
}

/**
 * Matches an address against one route alone, whatever its methods. The tree is a quicker way to the same result.
 * `capturesIn` is for a caller that matches the path more loosely, as `tidyUrls` does.
 */
export function matchRoute<R extends RoutePattern>(
  route: R,
  address: Address,
  capturesIn = matchPath,
): DetailedMatch<R> | undefined {
  if (isTooLong(address)) return undefined;
  const { path } = address;
  const hostname = route.host ? address.hostname : '';
  if (route.host && !hostname) return undefined;
  const hostCaptures = route.host ? matchPattern(route.host, '.', hostname) : [];
  const pathCaptures = hostCaptures && capturesIn(route.path, path);
  if (!hostCaptures || !pathCaptures) return undefined;

  const names: string[] = [];
  const values: string[] = [];
  const addParams = (captures: Capture[], text: string): void => {
    for (const { part, from, to } of captures) {
      if (part.kind === 'text') continue;
      names.push(part.name);
      values.push(text.slice(from, to));
    }
  };
  addParams(hostCaptures, hostname);
  addParams(pathCaptures, path);
  return { route, names, values, address, hostCaptures, pathCaptures };
}

/** The captures of a pattern on a path. The root is also tried as the empty path, or else `/:page?` would not match `/`. */
export function matchPath(parts: readonly Part[], path: string): Capture[] | undefined {
  return matchPattern(parts, '/', path) ?? (path === '/' ? matchPattern(parts, '/', '') : undefined);
}

/** Whether a match did without one of its route's optional parts. */
export function leavesOutPart({ route, hostCaptures, pathCaptures }: DetailedMatch<RoutePattern>): boolean {
  const present = [...hostCaptures, ...pathCaptures].map(({ part }) => part);
  return [...(route.host ?? []), ...route.path].some((part) => isOptional(part) && !present.includes(part));
}
