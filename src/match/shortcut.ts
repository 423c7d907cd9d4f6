/*
 * Most requests meet only literals and whole-segment params. Literals are normal already, so if each param is too, the
 * path needs no reading before the walk, and the first way is the best. That takes a third off the time of a `fetch`.
 */

import { normalEnd } from '../pattern/normal-path.js';
import { MAX_PATH_LENGTH, pathStart } from './address.js';
import type { Capture, Match } from './match.js';
import { childAt, isContested, type TreeNode } from './tree.js';

const QUESTION_MARK = 63;
const IS_PLAIN = new Uint8Array(128).map((_, code) => +(normalEnd(`/-${String.fromCharCode(code)}.`, 0) === 4));

/** What a search from `root` would find, or `undefined` at the first doubt. */
export function shortcut(root: TreeNode, url: string, method: string): Match | undefined {
  let at = pathStart(url);
  let last: Capture | undefined;
  for (let node: TreeNode | undefined = root; node && !isContested(node) && at < MAX_PATH_LENGTH; ) {
    if (at === url.length || url.charCodeAt(at) === QUESTION_MARK) {
      const route = node.routes?.find(({ methods }) => methods.some((named) => named === method));
      return route && { route, last };
    }
    const child = childAt(node, url, at);
    if (child) at += child.label.length;
    else {
      const from = at;
      while (at < url.length && IS_PLAIN[url.charCodeAt(at)]) at++;
      if (at === from || url[from] === '.') return undefined;
      last = { part: undefined, text: url, from, to: at, before: last };
    }
    node = child ?? node.param;
  }
  return undefined;
}
