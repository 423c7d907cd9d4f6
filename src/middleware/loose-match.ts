/*
 * Matching that is blind to letter case, for `tidyUrls`. Pattern and path are both folded to lower case, and the values
 * are then cut from the path as it was: `/users/:name` matches `/Users/Ann`, with the name `Ann`.
 */

import type { Address } from '../core/match/address.js';
import { type DetailedMatch, matchPath, matchRoute } from '../core/match/match.js';
import type { Capture } from '../core/match/match-pattern.js';
import { isOptional, type Part } from '../core/pattern/part.js';
import type { Route } from '../core/route/route.js';

/** A route's path, folded. */
interface LoosePath {
  /** In the order of the route's own. */
  readonly parts: readonly Part[];
  /** The fixed text that every path of it has. Most routes are ruled out by this alone. */
  readonly needs: readonly string[];
}

const loosePaths = new WeakMap<Route, LoosePath>();

/** The matches of all the routes that have an address, but for letter case and their constraints. */
export function looseMatches(routes: readonly Route[], address: Address): DetailedMatch[] {
  const folded = fold(address.path);
  return routes.flatMap((route) => {
    const { parts, needs } = loosePathOf(route);
    if (!needs.every((text) => folded.includes(text))) return [];
    const withOwnPart = (capture: Capture): Capture => ({
      ...capture,
      part: route.path[parts.indexOf(capture.part)] ?? capture.part,
    });
    return matchRoute(route, address, () => matchPath(parts, folded)?.map(withOwnPart)) ?? [];
  });
}

function loosePathOf(route: Route): LoosePath {
  let loose = loosePaths.get(route);
  if (!loose) {
    const parts = route.path.map(loosen);
    const needs = parts.filter((part) => part.kind === 'text' && !isOptional(part)).map(({ prefix }) => prefix);
    loose = { parts, needs };
    loosePaths.set(route, loose);
  }
  return loose;
}

/** A regex can't judge a folded value, so here it takes anything. The link checks the real value against it. */
function loosen(part: Part): Part {
  const folded = { ...part, prefix: fold(unescapeMarks(part.prefix)), suffix: fold(unescapeMarks(part.suffix)) };
  return part.kind === 'constrained' ? { ...folded, kind: 'wildcard', source: '.*' } : folded;
}

/** Marks that may stand in a path as they are, such as `@`. Mail programs and chat apps escape them all the same. */
export function unescapeMarks(path: string): string {
  return path.replace(/%(?:2[146-9A-C]|3[ABD]|40|5[BD]|7C)/g, decodeURIComponent);
}

/** Capitals, the escapes of one character beyond ASCII, or any other escape. */
const FOLDABLE = /[A-Z]+|%[C-F][\dA-F](?:%[89AB][\dA-F])+|%[\dA-F]{2}/g;

/** A normalized path in lower case, with its length unchanged, so that a place in it is the same place in the path. */
function fold(path: string): string {
  return path.replace(FOLDABLE, (text) => {
    try {
      const lower = encodeURIComponent(decodeURIComponent(text).toLowerCase());
      return lower.length === text.length ? lower : text;
    } catch {
      return text;
    }
  });
}
