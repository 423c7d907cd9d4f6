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
 * At each node, the ways on are tried from the most specific to the least, so mostly the first route found is the winner.
 * Only where two ways may be equally specific are both walked, and `ranking.ts` decides.
 */

import { METHOD_FIT, methodFit } from '../route/methods.js';
import type { Route } from '../route/route.js';
import type { Address } from './address.js';
import { candidatesFor } from './irregular.js';
import { type Match, matchRoute } from './match.js';
import { compareMatches } from './ranking.js';
import type { RouteIndex } from './route-index.js';
import { type Edges, expand, type TreeNode } from './tree.js';
import type { PieceSlot, Variant } from './variants.js';

const SLASH = '/'.charCodeAt(0);
const DOT = '.'.charCodeAt(0);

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
  /** What is being walked: the path, or the hostname and then the path. */
  #text = '';
  #hostLength = 0;

  constructor(address: Address, method: string | undefined) {
    this.#address = address;
    this.#method = method;
  }

  run({ hostTree, pathTree, outlineTree, hasHosts }: RouteIndex): Match | undefined {
    // Any route with a host beats any without.
    let best = hostTree && this.#walkHosts(hostTree);
    if (!best) {
      this.#text = this.#address.path;
      this.#hostLength = 0;
      best = this.#walk(pathTree, 0);
    }
    if (!outlineTree) return best;
    for (const route of candidatesFor(outlineTree, this.#address, hasHosts)) {
      if (this.#allows(route)) best = this.#better(best, matchRoute(route, this.#address));
    }
    return best;
  }

  #walkHosts(root: TreeNode): Match | undefined {
    const { hostname, path } = this.#address;
    if (!hostname) return undefined;
    this.#text = hostname + path;
    this.#hostLength = hostname.length;
    return this.#walk(root, 0);
  }

  /** The best match below a node, for the text from `from` on. */
  #walk(start: TreeNode, from: number): Match | undefined {
    const text = this.#text;
    let node = start;
    let at = from;
    // Where fixed text is the only way on, there is nothing to come back to.
    for (;;) {
      if (node.unsorted) expand(node);
      const child = node.childAlong(text, at);
      if (node.param || node.edges) return this.#choose(node, child, at);
      if (!child) return at === text.length ? this.#arrive(node) : undefined;
      node = child;
      at += child.label.length;
    }
  }

  /** Tries the ways on from a node: fixed text and pieces, then a whole-segment param, and last a tail. */
  #choose(node: TreeNode, child: TreeNode | undefined, at: number): Match | undefined {
    const { edges, param } = node;
    let match = child && this.#walk(child, at + child.label.length);
    if (at === this.#text.length) match = this.#arrive(node);
    // A label may be only the start of a mixed segment, such as `v:version`, and so it need not beat a piece.
    if (edges) match = this.#better(match, this.#crossPieces(edges, node, at));
    if (!match && param) {
      const end = this.#segmentEnd(at);
      if (end > at) match = this.#takeValue(node, param, at, end);
    }
    if (!match && edges) match = this.#crossTails(edges, node, at);
    return match;
  }

  /** Walks on past a value, and notes it if that leads to a route. */
  #takeValue(node: TreeNode, next: TreeNode, from: number, to: number): Match | undefined {
    const match = this.#walk(next, to);
    if (match) match.values[node.slotCount] = this.#text.slice(from, to);
    return match;
  }

  #crossPieces({ byWord, pieces }: Edges, node: TreeNode, at: number): Match | undefined {
    const segmentEnd = this.#segmentEnd(at);
    let best: Match | undefined;
    const wordEdges = byWord.size > 0 ? byWord.get(this.#text.slice(at, segmentEnd)) : undefined;
    if (wordEdges)
      for (const { next } of wordEdges) best = this.#better(best, this.#takeValue(node, next, at, segmentEnd));
    for (const { slot, regExp, next } of pieces) {
      const end = pieceEnd(slot, this.#text, at, segmentEnd);
      const fits = regExp ? end >= at && regExp.test(this.#text.slice(at, end)) : end > at;
      if (fits) best = this.#better(best, this.#takeValue(node, next, at, end));
    }
    return best;
  }

  #crossTails({ tails }: Edges, node: TreeNode, at: number): Match | undefined {
    const text = this.#text;
    let best: Match | undefined;
    for (const { slot, next } of tails) {
      const fits = slot.takesEmptySegments || !(text.endsWith('/') || text.includes('//', at - 1));
      if (fits) best = this.#better(best, this.#takeValue(node, next, at, text.length));
    }
    return best;
  }

  /** Of the variants that end at a node, the first that fits the method best. `#takeValue` fills in its values. */
  #arrive({ variants, slotCount }: TreeNode): Match | undefined {
    if (!variants) return undefined;
    let best: Variant | undefined;
    let bestFit: number = METHOD_FIT.none;
    for (const variant of variants) {
      const fit = methodFit(variant.route.methods, this.#method);
      if (fit >= bestFit) continue;
      best = variant;
      bestFit = fit;
      if (fit === METHOD_FIT.named) break;
    }
    if (best) return { route: best.route, names: best.names ?? best.route.paramNames, values: new Array(slotCount) };
    this.sawOtherMethod = true;
    return undefined;
  }

  #allows(route: Route): boolean {
    const isAllowed = methodFit(route.methods, this.#method) !== METHOD_FIT.none;
    if (!isAllowed) this.sawOtherMethod = true;
    return isAllowed;
  }

  /** If there are two, both routes are matched again, in detail, to rank them. That is slow, and seldom needed. */
  #better(first: Match | undefined, second: Match | undefined): Match | undefined {
    if (!first || !second) return first ?? second;
    const matches = [first, second].flatMap(({ route }) => matchRoute(route, this.#address) ?? []);
    return matches.sort((one, other) => compareMatches(one, other, this.#method))[0];
  }

  /** Where the segment at `at` ends: at a slash, or within the hostname at a dot. */
  #segmentEnd(at: number): number {
    const text = this.#text;
    const delimiter = at < this.#hostLength ? DOT : SLASH;
    let end = at;
    for (; end < text.length; end++) {
      const code = text.charCodeAt(end);
      if (code === SLASH || code === delimiter) break;
    }
    return end;
  }
}

/** Where a piece that starts at `from` ends, or -1 if its mark is not in the segment. */
function pieceEnd({ endsAt, mark, constraint }: PieceSlot, text: string, from: number, segmentEnd: number): number {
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
