/*
 * Walks the tree over an address. At each edge it makes the choices that URLPattern's regex would, in the same order,
 * so the first way by which it reaches a route is that route's own match. Of the routes reached, the best ranked wins.
 */

import { isOptional, isRepeated, type Spans } from '../pattern/part.js';
import { methodRank, NOT_ALLOWED } from '../route/methods.js';
import type { Route } from '../route/route.js';
import type { Address } from './address.js';
import { type Match, precedence } from './rank.js';
import type { RouteIndex } from './route-index.js';
import type { EndEdge, PartEdge } from './shape.js';
import { type Branch, childAt, open, type TreeNode } from './tree.js';

/** After this much work at edges, a search notes where it has been. It then takes linear time, whatever the path. */
const CAREFREE_STEPS = 1000;

// The search that is under way. It runs no code of the app's, so there is only ever one.
let index: RouteIndex;
let address: Address;
let path: string;
let wanted: string | Route;
let best: Match | undefined;
let searchNumber = 0;
let steps: number;
let tried: Map<object, Uint8Array> | undefined;
let spans: Spans = [];
/** Where values may end, last in first out. `end` is yet to be looked at, and `~end` yet to be gone on from. */
const pending: number[] = [];

/** The route that wins an address with a method. Given a route in place of the method, it looks for that one alone. */
export function search(inIndex: RouteIndex, at: Address, methodOrRoute: string | Route): Match | undefined {
  index = inIndex;
  address = at;
  wanted = methodOrRoute;
  best = undefined;
  searchNumber++;
  if (inIndex.hostRoot && at.hostname) searchFrom(inIndex.hostRoot, at.hostname);
  if (!best) searchFrom(inIndex.root);
  return best;
}

function searchFrom(root: TreeNode, hostname?: string): void {
  // The root is the empty path too. Without this, `/:page?` would match `/a` but not `/`.
  for (path = address.path; ; path = '') {
    steps = 0;
    visit(root, hostname ?? path, 0, 0);
    tried = undefined;
    if (path !== '/') return;
  }
}

/** `text` is the hostname or the path. This calls itself only where there is another way to come back to. */
function visit(node: TreeNode, text: string, at: number, slot: number): void {
  for (;;) {
    if (node.entries) open(node, index);
    const { param, branches } = node;
    if (at < text.length) {
      const child = childAt(node, text.charCodeAt(at));
      if (child && continuesWith(child.label, text, at)) {
        if (!param && !branches) {
          at += child.label.length;
          node = child;
          continue;
        }
        visit(child, text, at + child.label.length, slot);
      }
      if (param && !isSettled()) {
        let end = text.indexOf(text === path ? '/' : '.', at);
        if (end < 0) end = text.length;
        if (end > at) {
          spans[slot] = at;
          spans[slot + 1] = end;
          if (!branches) {
            at = end;
            slot += 2;
            node = param;
            continue;
          }
          visit(param, text, end, slot + 2);
        }
      }
    } else if (node.routes) arrive(node, slot);

    for (let position = 0; branches && position < branches.length; position++) {
      const branch = branches[position]!;
      const edge = branch.edge as PartEdge;
      if (!edge.delimiter) conclude(branch, text, at, slot);
      else if (!(edge.yields && isSettled())) cross(branch, text, at - branch.back, slot);
    }
    return;
  }
}

/** Literals are tried before params. So a route found with no edge crossed beats each param and wildcard still untried. */
function isSettled(): boolean {
  return best !== undefined && steps === 0;
}

/** The first character is known to match. */
function continuesWith(label: string, text: string, at: number): boolean {
  if (at + label.length > text.length) return false;
  for (let offset = 1; offset < label.length; offset++) {
    if (label.charCodeAt(offset) !== text.charCodeAt(at + offset)) return false;
  }
  return true;
}

function arrive(node: TreeNode, slot: number): void {
  if (node.reachedIn === searchNumber) return;
  node.reachedIn = searchNumber;
  let route: Route | undefined;
  let bestRank = NOT_ALLOWED;
  for (const candidate of node.routes!) {
    const fit =
      typeof wanted === 'string' ? methodRank(candidate.methods, wanted) : candidate === wanted ? 0 : bestRank;
    if (fit < bestRank) {
      route = candidate;
      bestRank = fit;
    }
  }
  if (!route) return;
  const match = { route, spans: spans.slice(0, slot) };
  if (!best || precedence(match, address, wanted as string) < precedence(best, address, wanted as string)) best = match;
}

/** Goes on from each place where the edge's part can end, and then from where it starts if it may be left out. */
function cross(branch: Branch, text: string, at: number, slot: number): void {
  if (isRetry(branch, text, at)) return;
  const edge = branch.edge as PartEdge;
  const { prefix, suffix, isGreedy } = edge;
  const floor = pending.length;
  if (!prefix || text.startsWith(prefix, at)) pushFirstEnds(edge, text, at + prefix.length);

  while (pending.length > floor) {
    const end = pending.pop()!;
    if (end < 0) {
      const after = ~end + suffix.length;
      // As in a regex, an optional part that takes nothing is left out.
      if ((suffix && !text.startsWith(suffix, ~end)) || (after === at && isOptional(edge))) continue;
      spans[slot] = at + prefix.length;
      spans[slot + 1] = ~end;
      visit(branch.next, text, after, slot + 2);
    } else if (!isRetry(branch.next, text, end)) {
      // A wildcard would rather grow than end. Anything else would rather repeat, then end, and grow last.
      if (!isGreedy && !edge.choices) pushLongerEnd(edge, text, end);
      pending.push(~end);
      if (isGreedy) pushLongerEnd(edge, text, end);
      else if (isRepeated(edge) && text.startsWith(suffix + prefix, end)) {
        pushFirstEnds(edge, text, end + suffix.length + prefix.length);
      }
    }
  }

  if (!isOptional(edge)) return;
  // And as in a regex, a bare `x*` that is left out is empty, not absent.
  spans[slot] = spans[slot + 1] = edge.modifier === '*' && !prefix && !suffix ? at : -1;
  visit(branch.next, text, at, slot + 2);
}

function pushFirstEnds(edge: PartEdge, text: string, from: number): void {
  const { choices } = edge;
  if (edge.isGreedy) pending.push(nextStop(edge, text, from));
  else if (!choices) pushLongerEnd(edge, text, from);
  for (let position = choices?.length ?? 0; position-- > 0; ) {
    const choice = choices![position]!;
    choice.lastIndex = from;
    if (choice.test(text)) pending.push(choice.lastIndex);
  }
}

function pushLongerEnd(edge: PartEdge, text: string, end: number): void {
  if (end < text.length && (edge.isGreedy || text.charCodeAt(end) !== edge.delimiter)) {
    pending.push(nextStop(edge, text, end + 1));
  }
}

/** Skips the places where nothing could follow a value. A search that notes where it has been skips none. */
function nextStop({ delimiter, stop }: PartEdge, text: string, at: number): number {
  for (; stop && at < text.length && steps++ < CAREFREE_STEPS; at++) {
    const code = text.charCodeAt(at);
    if (code === delimiter || code === stop) break;
  }
  return at;
}

/** Whether the search has been at this place in the tree and the text before. It would find nothing new there. */
function isRetry(place: object, text: string, at: number): boolean {
  if (steps++ < CAREFREE_STEPS) return false;
  tried ??= new Map();
  const offsets = tried.get(place) ?? tried.set(place, new Uint8Array(text.length + 1)).get(place)!;
  const wasTried = offsets[at] === 1;
  offsets[at] = 1;
  return wasTried;
}

/** Ends a pattern. The path follows a host, and a regex corrects the spans of parts that were only roughly matched. */
function conclude({ edge, next }: Branch, text: string, at: number, slot: number): void {
  if (at < text.length) return;
  const { regExp } = edge as EndEdge;
  const walked = spans;
  if (regExp) {
    const exact = regExp
      .exec(text)
      ?.indices?.slice(1)
      .flatMap((span) => span ?? [-1, -1]);
    if (!exact) return;
    spans = walked.slice(0, slot - exact.length).concat(exact);
  }
  visit(next, path, text === path ? at : 0, slot);
  spans = walked;
}
