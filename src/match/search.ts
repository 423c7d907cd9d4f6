/*
 * Walks the tree over an address. At each edge it makes the choices that URLPattern's regex would, in the same order,
 * so the first way by which it reaches a route is that route's own match. Of the routes reached, the best ranked wins.
 */

import { shortcut } from '#shortcut';
import { isOptional, isRepeated } from '../pattern/part.js';
import { methodRank, NOT_ALLOWED } from '../route/methods.js';
import type { Route } from '../route/route.js';
import type { Address } from './address.js';
import type { Capture, Match } from './match.js';
import { precedence } from './rank.js';
import type { RouteIndex } from './route-index.js';
import type { Alphabet, EndEdge, PartEdge } from './shape.js';
import { type Branch, childFor, open, type TreeNode } from './tree.js';

/** After this much work at edges, a search notes where it has been. It then takes linear time, whatever the path. */
const CAREFREE_STEPS = 1000;

// The search that is under way. It runs no code of the app's, so there is only ever one.
let alphabet: Alphabet;
let address: Address;
let hostname: string;
let wanted: string | Route;
let best: Match | undefined;
let searchNumber = 0;
let steps = 0;
let edgesAbove = 0;
let tried: Map<object, Uint8Array> | undefined;
/** Where values may end, last in first out. `end` is yet to be looked at, and `~end` yet to be gone on from. */
const pending: number[] = [];

/** The route that wins an address with a method. Given a route in place of the method, it looks for that one alone. */
export function search(index: RouteIndex, at: Address, methodOrRoute: string | Route): Match | undefined {
  best = shortcut(index, at, methodOrRoute);
  if (best || !at.path) return best;

  alphabet = index.alphabet;
  address = at;
  wanted = methodOrRoute;
  tried = undefined;
  steps = edgesAbove = 0;
  searchNumber++;
  hostname = index.hostRoot ? at.hostname : '';
  if (hostname) visit(index.hostRoot!, hostname, 0);
  if (!best) enterPath(index.root);
  return best;
}

function enterPath(node: TreeNode, last?: Capture): void {
  visit(node, address.path, 0, last);
  // The root is the empty path too. Without this, `/:page?` would match `/a` but not `/`.
  if (address.path === '/') visit(node, '', 0, last);
}

/**
 * `text` is the hostname or the path. A literal beats the param, and either beats a wildcard, so a route that they find
 * spares the rest. Below an edge all must be tried even so, or a later way would pass for a route's own match.
 */
function visit(node: TreeNode, text: string, at: number, last?: Capture): void {
  if (node.entries) open(node, alphabet);
  const { param, branches } = node;
  const bestBefore = best;
  if (at < text.length) {
    const child = childFor(node, text.charCodeAt(at));
    if (child && text.startsWith(child.label, at)) visit(child, text, at + child.label.length, last);
    if (param && (best === bestBefore || edgesAbove)) {
      const delimiter = text[0] === '/' ? '/' : '.';
      let to = at;
      while (to < text.length && text[to] !== delimiter) to++;
      if (to > at) visit(param, text, to, { part: undefined, text, from: at, to, before: last });
    }
  } else if (node.routes) arrive(node, last);

  if (!branches) return;
  const isOpen = best === bestBefore || edgesAbove;
  for (const branch of branches) {
    const edge = branch.edge as PartEdge;
    if (!edge.delimiter) conclude(branch, text, at, last);
    else if (isOpen || !edge.yields) cross(branch, text, at - branch.word.length, last);
  }
}

function arrive(node: TreeNode, last: Capture | undefined): void {
  if (node.reachedIn === searchNumber) return;
  node.reachedIn = searchNumber;
  const method = wanted as string;
  for (const route of node.routes!) {
    if (typeof wanted === 'string' ? methodRank(route.methods, method) === NOT_ALLOWED : route !== wanted) continue;
    const match = { route, last };
    if (!best || precedence(match, address, method) < precedence(best, address, method)) best = match;
  }
}

/** Goes on from each place where the edge's part can end, and then from where it starts if it may be left out. */
function cross(branch: Branch, text: string, at: number, before: Capture | undefined): void {
  if (isRetry(branch, text, at)) return;
  const { next } = branch;
  const part = branch.edge as PartEdge;
  const { prefix, suffix, isGreedy } = part;
  const from = at + prefix.length;
  const floor = pending.length;
  edgesAbove++;
  if (text.startsWith(prefix, at)) pushFirstEnds(part, text, from);

  while (pending.length > floor) {
    const end = pending.pop()!;
    if (end < 0) {
      const after = ~end + suffix.length;
      // As in a regex, an optional part that takes nothing is left out.
      if (!text.startsWith(suffix, ~end) || (after === at && isOptional(part))) continue;
      visit(next, text, after, { part, text, from, to: ~end, before });
    } else if (!isRetry(next, text, end)) {
      // A wildcard would rather grow than end. Anything else would rather repeat, then end, and grow last.
      if (!isGreedy && !part.choices) pushLongerEnd(part, text, end);
      pending.push(~end);
      if (isGreedy) pushLongerEnd(part, text, end);
      else if (isRepeated(part) && text.startsWith(suffix + prefix, end)) {
        pushFirstEnds(part, text, end + suffix.length + prefix.length);
      }
    }
  }

  if (isOptional(part)) {
    // And as in a regex, a bare `x*` that is left out is empty, not absent.
    const to = part.modifier === '*' && !prefix && !suffix ? at : -1;
    visit(next, text, at, { part, text, from: to, to, before });
  }
  edgesAbove--;
}

function pushFirstEnds(edge: PartEdge, text: string, from: number): void {
  // Only a wildcard may be empty.
  if (!edge.choices) pushLongerEnd(edge, text, edge.isGreedy ? from - 1 : from);
  else {
    for (const choice of edge.choices) {
      choice.lastIndex = from;
      if (choice.test(text)) pending.push(choice.lastIndex);
    }
  }
}

/** It skips the places where nothing could follow a value. A search that notes where it has been skips none. */
function pushLongerEnd({ isGreedy, delimiter, stop }: PartEdge, text: string, end: number): void {
  if (end >= text.length || (!isGreedy && text[end] === delimiter)) return;
  end++;
  while (stop && end < text.length && text[end] !== delimiter && text[end] !== stop && steps++ < CAREFREE_STEPS) end++;
  pending.push(end);
}

/** Whether the search has been at this place in the tree before, with as much text left. It would find nothing new. */
function isRetry(place: object, { length }: string, at: number): boolean {
  if (steps++ < CAREFREE_STEPS) return false;
  tried ??= new Map();
  const marks = tried.get(place) ?? tried.set(place, new Uint8Array(length + 1)).get(place)!;
  const wasTried = !!marks[length - at];
  marks[length - at] = 1;
  return wasTried;
}

/** Ends a pattern. The path follows a host, and a regex corrects the captures of parts that were only roughly matched. */
function conclude({ edge, next }: Branch, text: string, at: number, last: Capture | undefined): void {
  const { regExp } = edge as EndEdge;
  const spans = at === text.length && (regExp ? regExp.exec(text)?.indices : []);
  if (!spans) return;
  last = corrected(last, spans);
  if (text && text === hostname) enterPath(next, last);
  else visit(next, text, at, last);
}

function corrected(last: Capture | undefined, spans: (number[] | undefined)[]): Capture | undefined {
  if (spans.length < 2) return last;
  const [from = -1, to = -1] = spans.pop() ?? [];
  return { ...last!, from, to, before: corrected(last!.before, spans) };
}
