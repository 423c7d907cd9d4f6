/*
 * Walks the tree over a path where it lies, inside a URL, and allocates nothing unless it meets a candidate.
 * Literals are tried before the param and the param before the wildcard, so the first route found is the most specific.
 */

import { isPlain } from '../pattern/normal-path.js';
import type { Spans } from '../pattern/part.js';
import { rank } from '../pattern/rank.js';
import { methodRank, NAMED, NOT_ALLOWED } from './methods.js';
import { matcherOf, type Route } from './route.js';
import { childAt, type TreeNode } from './tree.js';

const SLASH = 47;
const DOT = 46;
const PLAIN_CODES = new Uint8Array(128).map((_, code) => +isPlain(String.fromCharCode(code)));

/**
 * What the last search saw. A search runs no code of the app's, and its caller reads this before anything else runs,
 * so one object serves all of them.
 */
export const trail = {
  start: 0,
  /** Where the groups of the route that was found lie in the text. */
  spans: [] as Spans,
  /** Literals are normal already. So if all that the groups took is plain, the path was normal and needs no decoding. */
  plain: true,
};

/** The most specific route for the path `text.slice(start, end)`, of those that allow the method. */
export function search(root: TreeNode, text: string, start: number, end: number, method: string): Route | undefined {
  trail.start = start;
  trail.plain = true;
  return searchFrom(root, text, start, end, method, 0);
}

function searchFrom(
  node: TreeNode,
  text: string,
  at: number,
  end: number,
  method: string,
  slot: number,
): Route | undefined {
  let found: Route | undefined;
  if (at === end) found = node.routes && pickByMethod(node.routes, method);
  else {
    const child = childAt(node, text.charCodeAt(at));
    if (child && continuesWith(child.label, text, at, end)) {
      found = searchFrom(child, text, at + child.label.length, end, method, slot);
    }
    if (!found && node.param) {
      const stop = segmentEnd(text, at, end);
      trail.spans[slot] = at;
      trail.spans[slot + 1] = stop;
      if (stop > at) found = searchFrom(node.param, text, stop, end, method, slot + 2);
    }
  }
  if (!found && node.wildcards) {
    found = pickByMethod(node.wildcards, method);
    trail.spans[slot] = at;
    trail.spans[slot + 1] = end;
    trail.plain &&= isPlain(text.slice(at - 1, end));
  }
  return node.candidates ? challenge(found, node.candidates, text.slice(trail.start, end), method) : found;
}

/** The first character is known to match. */
function continuesWith(label: string, text: string, at: number, end: number): boolean {
  if (at + label.length > end) return false;
  for (let offset = 1; offset < label.length; offset++) {
    if (label.charCodeAt(offset) !== text.charCodeAt(at + offset)) return false;
  }
  return true;
}

function segmentEnd(text: string, at: number, end: number): number {
  if (text.charCodeAt(at) === DOT) trail.plain = false;
  for (; at < end; at++) {
    const code = text.charCodeAt(at);
    if (code === SLASH) break;
    if (code > 127 || !PLAIN_CODES[code]) trail.plain = false;
  }
  return at;
}

function pickByMethod(routes: Route[], method: string): Route | undefined {
  let best: Route | undefined;
  let bestRank = NOT_ALLOWED;
  for (let position = 0; position < routes.length && bestRank !== NAMED; position++) {
    const routeRank = methodRank(routes[position]!, method);
    if (routeRank < bestRank) {
      best = routes[position];
      bestRank = routeRank;
    }
  }
  return best;
}

/** Lets each candidate that matches take the place of the best route so far, if it is more specific. */
function challenge(best: Route | undefined, candidates: Route[], path: string, method: string): Route | undefined {
  const { start, spans } = trail;
  for (const candidate of candidates) {
    const matched = methodRank(candidate, method) !== NOT_ALLOWED && matcherOf(candidate)(path);
    if (!matched) continue;
    if (best) {
      const bestSpans = spans.map((offset) => offset - start);
      if (precedence(best, path, bestSpans, method) < precedence(candidate, path, matched, method)) continue;
    }
    best = candidate;
    for (let slot = 0; slot < matched.length; slot++) spans[slot] = matched[slot]! < 0 ? -1 : matched[slot]! + start;
    trail.plain &&= isPlain(path) && !matched.some((offset, slot) => slot % 2 === 0 && path[offset] === '.');
  }
  return best;
}

/** Of the routes that match a path, the one whose precedence sorts first wins. */
export function precedence(route: Route, path: string, spans: Spans, method: string): string {
  return rank(route.path, path, spans) + methodRank(route, method) + `${route.order}`.padStart(9);
}
