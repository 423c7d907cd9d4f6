/*
 * Finds the route that wins an address. For `GET /de/posts/7.json` and `/:lang(en|de)?/posts/:id{.:format(json|csv)}?`:
 *
 *   at                 the walk takes
 *   /de/posts/7.json   the label "/"
 *    de/posts/7.json   the word "de", as no label starts with "d"
 *      /posts/7.json   the label "/posts/"
 *             7.json   the piece "7", up to the last "."
 *              .json   the label ".", and then the word "json"
 *
 * The text ends at a node with a variant for GET. On the way back, the walk notes the values: 'de', '7' and 'json'.
 *
 * At each node, the branches are tried from the most specific to the least, so mostly the first route found is the winner.
 * Branches that may be equally specific are all walked, and if they lead to several routes, `ranking.ts` decides.
 */

import { METHOD_FIT, methodFit } from '../route/methods.js';
import type { Route } from '../route/route.js';
import type { Address } from './address.js';
import { candidatesFor } from './irregular.js';
import { type DetailedMatch, type Match, matchRoute } from './match.js';
import { sortMatches } from './ranking.js';
import type { RouteIndex } from './route-index.js';
import { type Edge, expand, type PieceEdge, type TreeNode } from './tree.js';
import { namesOf, type PieceSlot, type TailSlot } from './variants.js';

/** The route that wins an address with a method. Without a method, any route will do. */
export function findMatch(index: RouteIndex, address: Address, method: string | undefined): Match | undefined {
  return new Search(address, method).run(index);
}

/** One search, and all its state. */
export class Search {
  /** Whether some route may have the address for another method. If not, a failed search is sure to be no 405. */
  sawOtherMethod = false;
  readonly #address: Address;
  readonly #method: string | undefined;
  /** The routes that the walk has found, beside the one that it returns. */
  #alsoFound: Route[] | undefined;

  constructor(address: Address, method: string | undefined) {
    this.#address = address;
    this.#method = method;
  }

  run({ hostTree, pathTree, irregularTree, hasHosts }: RouteIndex): Match | undefined {
    // Any route with a host beats any without.
    const found = (hostTree && this.#walkHosts(hostTree)) ?? this.#walk(pathTree, this.#address.path, 0);
    if (!irregularTree) return this.#alsoFound ? this.#rank(found, []) : found;
    const irregular: DetailedMatch[] = [];
    for (const route of candidatesFor(irregularTree, this.#address, hasHosts)) {
      const match = this.#allows(route) && matchRoute(route, this.#address);
      if (match) irregular.push(match);
    }
    const hasSeveral = this.#alsoFound || irregular.length > (found ? 0 : 1);
    return hasSeveral ? this.#rank(found, irregular) : (found ?? irregular[0]);
  }

  #walkHosts(root: TreeNode): Match | undefined {
    const { hostname } = this.#address;
    return hostname ? this.#walk(root, hostname, 0) : undefined;
  }

  /** A match below a node, for `text` from `from` on. That is the path, or first the hostname. */
  #walk(start: TreeNode, text: string, from: number): Match | undefined {
    let node = start;
    let at = from;
    // Where fixed text is the only branch, there is nothing to come back to.
    for (;;) {
      if (node.pending) expand(node);
      const child = node.childAlong(text, at);
      if (node.param || node.edges) return this.#choose(node, child, text, at);
      if (!child) return at === text.length ? this.#endText(node, text) : undefined;
      node = child;
      at += child.label.length;
    }
  }

  /** Tries the branches of a node: fixed text and pieces, then a whole-segment param, and last a tail. */
  #choose(node: TreeNode, child: TreeNode | undefined, text: string, at: number): Match | undefined {
    const { edges, param } = node;
    let match = child && this.#walk(child, text, at + child.label.length);
    if (at === text.length) match = this.#endText(node, text);
    if (match && !edges) return match;

    const end = endOfSegment(text, at);
    // A label may be only the start of a mixed segment, such as `v:version`, and so it need not beat a piece.
    if (edges?.byWord) match = this.#either(match, this.#tryWords(edges.byWord, node, text, at, end));
    if (edges?.pieces) match = this.#either(match, this.#tryPieces(edges.pieces, node, text, at, end));
    if (!match && param && end > at) match = this.#takeValue(node, param, text.slice(at, end), text, end);
    if (!match && edges?.tails) match = this.#tryTails(edges.tails, node, text, at);
    return match;
  }

  /** Walks on past a value that ends at `end`, and notes it if that leads to a route. */
  #takeValue(node: TreeNode, next: TreeNode, value: string, text: string, end: number): Match | undefined {
    const match = this.#walk(next, text, end);
    if (match) match.values[node.slotCount] = value;
    return match;
  }

  #tryWords(
    byWord: Map<string, PieceEdge[]>,
    node: TreeNode,
    text: string,
    at: number,
    end: number,
  ): Match | undefined {
    const word = text.slice(at, end);
    const edges = byWord.get(word);
    if (!edges) return undefined;
    let match: Match | undefined;
    for (const { next } of edges) match = this.#either(match, this.#takeValue(node, next, word, text, end));
    return match;
  }

  #tryPieces(edges: PieceEdge[], node: TreeNode, text: string, at: number, segmentEnd: number): Match | undefined {
    let match: Match | undefined;
    for (const edge of edges) {
      const end = pieceEnd(edge.slot, text, at, segmentEnd);
      if (end < 0) continue;
      const value = text.slice(at, end);
      if (fitsPiece(edge, value)) match = this.#either(match, this.#takeValue(node, edge.next, value, text, end));
    }
    return match;
  }

  #tryTails(edges: Edge<TailSlot>[], node: TreeNode, text: string, at: number): Match | undefined {
    let match: Match | undefined;
    const value = text.slice(at);
    for (const { slot, next } of edges) {
      if (fitsTail(slot, value)) match = this.#either(match, this.#takeValue(node, next, value, text, text.length));
    }
    return match;
  }

  /** Goes on where a text ends: from the hostname to the path, and from the path to a route. */
  #endText(node: TreeNode, text: string): Match | undefined {
    if (isPath(text)) return this.#matchAt(node);
    const { path } = this.#address;
    const child = node.childAlong(path, 0);
    return child && this.#walk(child, path, child.label.length);
  }

  /** The match of a path that ends at a node. `#takeValue` fills in its values. */
  #matchAt(node: TreeNode): Match | undefined {
    const variant = node.variantFor(this.#method);
    if (variant) return { route: variant.route, names: namesOf(variant), values: new Array(node.slotCount) };
    if (node.variants) this.sawOtherMethod = true;
    return undefined;
  }

  #allows(route: Route): boolean {
    const isAllowed = methodFit(route.methods, this.#method) !== METHOD_FIT.none;
    if (!isAllowed) this.sawOtherMethod = true;
    return isAllowed;
  }

  /** The first of two matches. If there are two, the second is kept for `#rank`. */
  #either(first: Match | undefined, second: Match | undefined): Match | undefined {
    if (!first || !second) return first ?? second;
    this.#alsoFound ??= [];
    this.#alsoFound.push(second.route);
    return first;
  }

  /** The winner of all that were found. The tree's routes are matched again, in detail, which is slow and seldom needed. */
  #rank(found: Match | undefined, irregular: DetailedMatch[]): Match | undefined {
    const matches = [...irregular];
    for (const route of new Set(found && [found.route, ...(this.#alsoFound ?? [])])) {
      const match = matchRoute(route, this.#address);
      if (match) matches.push(match);
    }
    matches.sort((first, second) => first.route.order - second.route.order);
    return sortMatches(matches, this.#method)[0];
  }
}

function isPath(text: string): boolean {
  return text[0] === '/';
}

/** Where the segment at `at` ends: at a slash in a path, and at a dot in a hostname. */
export function endOfSegment(text: string, at: number): number {
  const end = text.indexOf(isPath(text) ? '/' : '.', at);
  return end < 0 ? text.length : end;
}

/** Where a piece that starts at `from` ends, or -1 if its mark is not in the segment. */
export function pieceEnd(
  { endsAt, mark, constraint }: PieceSlot,
  text: string,
  from: number,
  segmentEnd: number,
): number {
  if (endsAt === 'segment-end') return segmentEnd;
  const code = mark.charCodeAt(0);
  let found = -1;
  // A plain param is never empty, so its first character may be the mark.
  for (let at = constraint ? from : from + 1; at < segmentEnd; at++) {
    if (text.charCodeAt(at) !== code) continue;
    if (endsAt === 'first-mark') return at;
    found = at;
  }
  return found;
}

export function fitsPiece({ regExp }: PieceEdge, value: string): boolean {
  return regExp ? regExp.test(value) : value !== '';
}

const EMPTY_SEGMENT = /(?:^|\/)(?:\/|$)/;

export function fitsTail({ takesEmptySegments }: TailSlot, value: string): boolean {
  return takesEmptySegments || !EMPTY_SEGMENT.test(value);
}
