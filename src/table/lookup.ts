import { normalPath } from '../pattern/normal-path.js';
import { CONSTRAINED, isRepeated, type Part, type Spans, WILDCARD } from '../pattern/part.js';
import { rank } from '../pattern/rank.js';
import { accepts } from '../pattern/regexp.js';
import type { Route } from './route.js';
import type { RouteIndex } from './route-index.js';
import { precedence, search, trail, wholePath } from './search.js';

export const MAX_PATH_LENGTH = 16_384;

export type Params = Record<string, string>;

export interface Match {
  route: Route;
  /** `undefined` if a param cannot be decoded safely. */
  params: Params | undefined;
}

/**
 * The short way, for most requests: it reads the path in place, and gives up unless the path proves to be plain.
 * `undefined` means only that `lookup` must be asked.
 */
export function lookupPlain(index: RouteIndex, text: string, start: number, method: string): Route | undefined {
  if (index.hosts.size > 0 || text[start] !== '/' || text.length > MAX_PATH_LENGTH) {
    trail.plain = false;
    return undefined;
  }
  const route = search(index.root, text, start, method);
  return trail.plain ? route : undefined;
}

/** The path for which `lookupPlain` has just found nothing, if it is plain, so that `lookup` would find nothing too. */
export function plainMiss(text: string): string | undefined {
  const path = trail.plain && wholePath(text);
  return path && trail.plain ? path : undefined;
}

/** After a plain miss: whether some route might have the path with another method, or another last slash. */
export function isNearMiss(): boolean {
  return trail.reach >= trail.start + trail.path.length - 1;
}

/** The params of the route that `lookupPlain` has just found. */
export function plainParams({ groups }: Route, text: string): Params {
  const params: Params = {};
  const { spans } = trail;
  for (let position = 0; position < groups.length; position++) {
    const from = spans[position * 2]!;
    if (from >= 0) params[groups[position]!.name] = text.slice(from, spans[position * 2 + 1]);
  }
  return params;
}

/** The route that wins a normal path. With an empty hostname, routes with a host take no part. */
export function lookup(index: RouteIndex, path: string, method: string, hostname: string): Match | undefined {
  let best: Match | undefined;
  let bestPrecedence = '';
  for (const host of index.hosts.values()) {
    const hostSpans = hostname && host.match(hostname);
    const route = hostSpans && search(host.root, path, 0, method);
    if (!route) continue;
    const routePrecedence = rank(host.pattern, hostname, hostSpans) + precedence(route, path, trail.spans, method);
    if (best && bestPrecedence < routePrecedence) continue;
    const hostParams = decodeParams(route.host!.groups, hostname, hostSpans, {});
    best = { route, params: hostParams && decodeParams(route.path.groups, path, trail.spans, hostParams) };
    bestPrecedence = routePrecedence;
  }
  if (best) return best;
  const route = search(index.root, path, 0, method);
  return route && { route, params: decodeParams(route.groups, path, trail.spans, {}) };
}

export function decodeParams(groups: Part[], text: string, spans: Spans, params: Params): Params | undefined {
  for (const [position, group] of groups.entries()) {
    const from = spans[position * 2]!;
    if (from < 0) continue;
    const raw = text.slice(from, spans[position * 2 + 1]);
    const slashed = raw.replaceAll('%2F', '/');
    if (/(?:^|\/)\.\.?(?:\/|$)/.test(slashed) && spansSegments(group, slashed)) return undefined;
    try {
      params[group.name] = decodeURIComponent(raw);
    } catch {
      return undefined;
    }
  }
  return params;
}

/** A handler is likely to use such a param as a path, where `..` would climb out of its folder. */
function spansSegments(group: Part, slashed: string): boolean {
  return group.kind === WILDCARD || isRepeated(group) || (group.kind === CONSTRAINED && accepts(group, slashed));
}

/** The hostname and the normal path of a URL or a path. The path is `undefined` if it is too long. */
export function locate(pathOrUrl: string): { hostname: string; path: string | undefined } {
  const [, hostname = '', typed = ''] = LOCATION.exec(pathOrUrl)!;
  const path = typed.length > MAX_PATH_LENGTH ? typed : normalPath(typed[0] === '/' ? typed : `/${typed}`);
  return { hostname: hostname.toLowerCase(), path: path.length > MAX_PATH_LENGTH ? undefined : path };
}

const LOCATION = /^(?:[a-z]+:\/\/(?:[^/?#]*@)?(\[[\w:.]*\]|[^/?#:]*)[^/?#]*)?([^?#]*)/i;
