/*
 * The direct descent: a shortcut in front of `resolve`, for the requests that leave no room for doubt. It walks the tree
 * over the URL as it was sent, takes the one way on at each node, and never goes back.
 *
 * It must guarantee one thing: where it gives a result, `resolve` would give the same. These rules see to that.
 *
 * 1. The path must be normalized already. The walk proves that as it goes: it reads each segment that has a value in it,
 *    and `ending.ts` says whether the fixed text is beyond doubt too.
 * 2. At each node it takes the branch that the search would try first, and gives up if two that may be equally specific
 *    both fit. So a route that it reaches is the only one that the search would find.
 * 3. A dead end is a 404 only if the walk has passed no other branch, and a trailing slash could make no difference.
 * 4. All else is left to `resolve`: an old path, a 405, a bad param, and any table with an irregular route.
 *
 * `test/property/descent.test.ts` compares the two.
 */

import { isPlainCharacter, normalizedEnd } from '../pattern/normalize-path.js';
import { type Address, MAX_PATH_LENGTH, pathStart } from './address.js';
import { endingAt } from './ending.js';
import { completeParams, type Params } from './params.js';
import { NOT_FOUND, type Resolution } from './resolve.js';
import type { RouteIndex } from './route-index.js';
import { endOfSegment, fitsPiece, fitsTail, pieceEnd } from './search.js';
import { expand, type TreeNode } from './tree.js';

const SLASH = 0x2f;
const DOT = 0x2e;
const QUESTION_MARK = 0x3f;

/**
 * Where each value lies, by the `slotCount` of the node before it. All descents share this, which is quicker than
 * making it anew. That is safe because a descent runs to its end at once, and calls none of the app's code.
 */
const values = { starts: [0], ends: [0], mayHaveEscapes: false };

/** What `resolve` would say of a URL, or `undefined` at the first doubt. `address` is that URL's, after any `hostAliases`. */
export function descend(index: RouteIndex, method: string, url: string, address: Address): Resolution | undefined {
  if (index.irregularTree || url.length > MAX_PATH_LENGTH) return undefined;
  const hostname = index.hostTree ? address.hostname : '';
  const root = index.hostTree ? rootFor(hostname, index.hostTree, index.pathTree) : index.pathTree;
  if (!root) return undefined;

  const start = pathStart(url);
  let node = root;
  let at = start;
  // Below a host, the routes without one are a branch that has been passed.
  let passedBranch = root !== index.pathTree;
  values.mayHaveEscapes = false;
  for (;;) {
    if (node.pending) expand(node);
    const { param, edges } = node;
    const child = node.childAlong(url, at);
    const isAtEnd = !child && isEnd(url, at);
    const piece = edges && takePiece(node, url, at);
    // A piece may be as specific as fixed text that shares its segment with a value.
    if (piece && (piece === DOUBT || child || isAtEnd)) return undefined;
    if (isAtEnd && node.variants) break;

    // In the search's order, from the most specific branch to the least.
    const next = child ?? piece ?? takeSegment(node, url, at) ?? takeTail(node, url, at);
    if (edges?.tails || (param && next !== param)) passedBranch = true;
    if (!next) return passedBranch || mayFitOtherwise(index, url, start) ? undefined : NOT_FOUND;
    at = child ? at + child.label.length : (values.ends[node.slotCount] as number);
    node = next;
  }

  const ending = endingAt(node, method);
  if (!ending) return undefined;
  const { route, pattern, names } = ending;
  const params: Params = {};
  for (let position = 0; position < names.length; position++) {
    const text = position < root.slotCount ? hostname : url;
    params[names[position] as string] = text.slice(values.starts[position], values.ends[position]);
  }
  const isComplete = !ending.hasParamRules && !values.mayHaveEscapes;
  if (!isComplete && !completeParams(params, pattern, names, values.mayHaveEscapes)) return undefined;
  return { kind: 'matched', route, params, pattern };
}

/** The node from which to walk the path: where the hostname ends, or `pathTree` if no route has that host. In doubt, none. */
function rootFor(hostname: string, hostTree: TreeNode, pathTree: TreeNode): TreeNode | undefined {
  let node = hostTree;
  let passedBranch = false;
  for (let at = 0; ; ) {
    if (node.pending) expand(node);
    if (node.edges) return undefined;
    if (at === hostname.length) return node;
    const child = node.childAlong(hostname, at);
    if (child && node.param) passedBranch = true;
    const end = child ? at + child.label.length : endOfSegment(hostname, at);
    const next = child ?? (end > at && node.param && noteValue(node, node.param, at, end));
    if (!next) return passedBranch ? undefined : pathTree;
    node = next;
    at = end;
  }
}

const DOUBT = 'doubt';

/** The node past the piece that fits at a position. If several fit, only the ranking can choose. */
function takePiece(node: TreeNode, url: string, at: number): TreeNode | typeof DOUBT | undefined {
  const { byWord, pieces } = node.edges ?? {};
  if (!byWord && !pieces) return undefined;
  const segmentEnd = endOfNormalizedSegment(url, at);
  if (segmentEnd < 0) return DOUBT;

  const words = byWord?.get(url.slice(at, segmentEnd));
  if (words && words.length > 1) return DOUBT;
  let next = words?.[0] && noteValue(node, words[0].next, at, segmentEnd);
  if (!pieces) return next;
  for (const edge of pieces) {
    const end = pieceEnd(edge.slot, url, at, segmentEnd);
    if (end < 0 || !fitsPiece(edge, url.slice(at, end))) continue;
    if (next) return DOUBT;
    next = noteValue(node, edge.next, at, end);
  }
  return next;
}

/** The node past a whole-segment param, if there is one and it fits. */
function takeSegment(node: TreeNode, url: string, at: number): TreeNode | undefined {
  if (!node.param) return undefined;
  const end = endOfNormalizedSegment(url, at);
  return end > at ? noteValue(node, node.param, at, end) : undefined;
}

/** The node past a tail, if there is just one and it fits. */
function takeTail(node: TreeNode, url: string, at: number): TreeNode | undefined {
  const tail = node.edges?.tails?.length === 1 ? node.edges.tails[0] : undefined;
  if (!tail) return undefined;
  const end = normalizedEnd(url, at);
  values.mayHaveEscapes = true;
  return isEnd(url, end) && fitsTail(tail.slot, url.slice(at, end)) ? noteValue(node, tail.next, at, end) : undefined;
}

/** Notes where the value between two nodes lies, and gives the second. */
function noteValue({ slotCount }: TreeNode, next: TreeNode, start: number, end: number): TreeNode {
  values.starts[slotCount] = start;
  values.ends[slotCount] = end;
  return next;
}

/** Where a segment ends, or -1 unless it is surely normalized from `from` on. */
function endOfNormalizedSegment(url: string, from: number): number {
  for (let at = from; at < url.length; at++) {
    const code = url.charCodeAt(at);
    if (isPlainCharacter(code) || (code === DOT && at > from)) continue;
    if (code === SLASH || code === QUESTION_MARK) return at;
    // The regex knows all the other characters, and the rules for escapes and dots.
    values.mayHaveEscapes = true;
    const end = normalizedEnd(url, at);
    const slash = url.indexOf('/', at);
    if (slash >= 0 && slash < end) return slash;
    return isEnd(url, end) ? end : -1;
  }
  return url.length;
}

/** Whether a path that has met a dead end might still reach a route: once it is normalized, or by its trailing slash. */
function mayFitOtherwise({ takesTrailingSlash }: RouteIndex, url: string, start: number): boolean {
  if (takesTrailingSlash) return true;
  const end = normalizedEnd(url, start);
  return !isEnd(url, end) || url.charCodeAt(end - 1) === SLASH;
}

/** Whether a URL's path ends at a position. */
function isEnd(url: string, at: number): boolean {
  return at === url.length || url.charCodeAt(at) === QUESTION_MARK;
}
