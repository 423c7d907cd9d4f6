/*
 * Most requests meet only literals and whole-segment params. Literals are normal already, so if each param is too, the
 * path needs no reading before the walk, and the first way is the best. `search` hides this, and has the last word.
 * `#shortcut` leaves it out for Workers and browsers, whose bundles pay for each byte.
 */

import { normalEnd } from '../pattern/normal-path.js';
import type { Route } from '../route/route.js';
import { type Address, MAX_PATH_LENGTH, pathStart } from './address.js';
import type { Capture, Match } from './match.js';
import type { RouteIndex } from './route-index.js';
import type { PartEdge } from './shape.js';
import { childFor, type TreeNode } from './tree.js';

const DOT = 46;
const QUESTION_MARK = 63;
const IS_PLAIN = new Uint8Array(128).map((_, code) => +(normalEnd(`/-${String.fromCharCode(code)}.`, 0) === 4));

/** What a search would find, or `undefined` at the first doubt. */
export function shortcut({ root, hostRoot }: RouteIndex, { url }: Address, method: string | Route): Match | undefined {
  if (hostRoot || !url) return undefined;
  let at = pathStart(url);
  let last: Capture | undefined;
  for (let node: TreeNode | undefined = root; node && !isContested(node) && at < MAX_PATH_LENGTH; ) {
    const code = at < url.length ? url.charCodeAt(at) : QUESTION_MARK;
    if (code === QUESTION_MARK) return arrive(node, method, last);
    const child: TreeNode | undefined = childFor(node, code);
    if (child && goesOnWith(child.label, url, at)) {
      at += child.label.length;
      node = child;
      continue;
    }
    const from = at;
    while (at < url.length && IS_PLAIN[url.charCodeAt(at)]) at++;
    if (at === from || code === DOT) return undefined;
    last = { part: undefined, text: url, from, to: at, before: last };
    node = node.param;
  }
  return undefined;
}

/** Whether an edge leaves the node that could beat its literals and its param. */
function isContested({ branches }: TreeNode): boolean {
  return !!branches?.some(({ edge }) => !(edge as PartEdge).yields);
}

/** Its first character is known to match. For labels this short, a loop is quicker than `startsWith`. */
function goesOnWith(label: string, url: string, at: number): boolean {
  if (at + label.length > url.length) return false;
  for (let offset = 1; offset < label.length; offset++) {
    if (label.charCodeAt(offset) !== url.charCodeAt(at + offset)) return false;
  }
  return true;
}

/** Only a route that names the method is sure to win. */
function arrive({ routes }: TreeNode, method: string | Route, last: Capture | undefined): Match | undefined {
  for (let position = 0; routes && position < routes.length; position++) {
    const route = routes[position]!;
    if (route.methods[0] === method || route.methods[1] === method) return { route, last };
  }
  return undefined;
}
