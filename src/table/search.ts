/*
 * Walks the tree over a path where it lies, inside a URL, and allocates nothing unless it meets a candidate.
 * Literals are tried before the param and the param before the wildcard, so the first route found is the most specific.
 */

import { plainEnd } from '../pattern/normal-path.js';
import type { Spans } from '../pattern/part.js';
import { rank } from '../pattern/rank.js';
import { methodRank, NAMED, NOT_ALLOWED } from './methods.js';
import { matcherOf, type Route } from './route.js';
import { childAt, type TreeNode } from './tree.js';

const DOT = 46;
const SLASH = 47;
const QUESTION_MARK = 63;
const PLAIN_CODES = new Uint8Array(128).map((_, code) => +(plainEnd(`/-${String.fromCharCode(code)}`, 0) === 3));

/**
 * What the last search saw. A search runs no code of the app's, and its caller reads this before anything else runs,
 * so one object serves all of them.
 */
export const trail = {
  start: 0,
  /** The path as a string of its own, once something has needed that. */
  path: '',
  /** Where the groups of the route that was found lie in the text. */
  spans: [] as Spans,
  /** Literals are normal already. So if all that the groups took is plain, the path was normal and needs no decoding. */
  plain: true,
  /** After a miss, how far into the text some route might have got, with any method. */
  reach: 0,
};

/** The most specific route that allows the method, for the path that runs from `start` to a `?` or the end. */
export function search(root: TreeNode, text: string, start: number, method: string): Route | undefined {
  trail.start = start;
  trail.path = '';
  trail.plain = true;
  trail.reach = start;
  return searchFrom(root, text, start, method, 0);
}

/** Cuts the path of this search out of the text, and notes whether all of it is plain. */
export function wholePath(text: string): string {
  if (trail.path) return trail.path;
  let end = plainEnd(text, trail.start);
  for (; end < text.length && text.charCodeAt(end) !== QUESTION_MARK; end++) trail.plain = false;
  trail.path = text.slice(trail.start, end);
  return trail.path;
}

/** It calls itself only where there is another way to come back to. Elsewhere it loops, which is quicker. */
function searchFrom(node: TreeNode, text: string, at: number, method: string, slot: number): Route | undefined {
  for (;;) {
    const code = at < text.length ? text.charCodeAt(at) : QUESTION_MARK;
    const hasFallbacks = node.wildcards ?? node.candidates;
    const child = childAt(node, code);
    let found = code === QUESTION_MARK ? pickByMethod(node.routes, method) : undefined;

    if (child && continuesWith(child.label, text, at)) {
      if (!hasFallbacks && !node.param) {
        at += child.label.length;
        node = child;
        continue;
      }
      found = searchFrom(child, text, at + child.label.length, method, slot);
    }
    if (!found && node.param && code !== SLASH && code !== QUESTION_MARK) {
      const end = takeSegment(text, at, slot);
      if (!hasFallbacks) {
        at = end;
        slot += 2;
        node = node.param;
        continue;
      }
      found = searchFrom(node.param, text, end, method, slot + 2);
    }

    if (!found) trail.reach = Math.max(trail.reach, hasFallbacks ? text.length : at + (child?.label.length ?? 0));
    if (!found && node.wildcards) {
      found = pickByMethod(node.wildcards, method);
      trail.spans[slot] = at;
      trail.spans[slot + 1] = trail.start + wholePath(text).length;
    }
    return node.candidates ? challenge(found, node.candidates, wholePath(text), method) : found;
  }
}

/** The first character is known to match. A label has no `?`, so it can't run on into the query. */
function continuesWith(label: string, text: string, at: number): boolean {
  if (at + label.length > text.length) return false;
  for (let offset = 1; offset < label.length; offset++) {
    if (label.charCodeAt(offset) !== text.charCodeAt(at + offset)) return false;
  }
  return true;
}

/** Notes a segment in the trail, and returns its end. */
function takeSegment(text: string, at: number, slot: number): number {
  trail.spans[slot] = at;
  if (text.charCodeAt(at) === DOT) trail.plain = false;
  for (; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === SLASH || code === QUESTION_MARK) break;
    if (code > 127 || PLAIN_CODES[code] === 0) trail.plain = false;
  }
  trail.spans[slot + 1] = at;
  return at;
}

function pickByMethod(routes: Route[] | undefined, method: string): Route | undefined {
  let best: Route | undefined;
  let bestRank = NOT_ALLOWED;
  for (let position = 0; routes && position < routes.length && bestRank !== NAMED; position++) {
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
    for (let slot = 0; slot < matched.length; slot++) {
      const offset = matched[slot]!;
      spans[slot] = offset < 0 ? -1 : offset + start;
      // A group that starts inside a segment can take a `..` from a path that has no dot segment.
      if (slot % 2 === 0 && offset >= 0 && offset < path.length && path.charCodeAt(offset) === DOT) trail.plain = false;
    }
  }
  return best;
}

/** Of the routes that match a path, the one whose precedence sorts first wins. */
export function precedence(route: Route, path: string, spans: Spans, method: string): string {
  return rank(route.path, path, spans) + methodRank(route, method) + (1e8 + route.order);
}
