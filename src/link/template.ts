/*
 * For a route of only literals and whole-segment params, an escaped value is sure to come back as such a segment, and
 * the tree can tell beforehand where another route might take the link. So most links need no search.
 */

import { MAX_PATH_LENGTH } from '../match/address.js';
import type { RouteIndex } from '../match/route-index.js';
import { PARAM, type PartEdge, shapeOf } from '../match/shape.js';
import { childFor, open, type TreeNode } from '../match/tree.js';
import type { Route } from '../route/route.js';
import { textOf } from './value.js';

/** Gives the path of a link, or nothing at the first doubt. */
export type Template = (params: object) => string | undefined;

export function createTemplate({ root, alphabet }: RouteIndex, route: Route): Template {
  const shape = shapeOf(route, alphabet);
  const literals = shape.split(PARAM);
  const { keys } = route;
  // For each param, the node that it leaves. A literal child of that node could take the link.
  const forks: TreeNode[] = [];
  let isInDoubt = /^\/\/|[^\0-\x80]/.test(shape);
  for (let node: TreeNode | undefined = root; node; ) {
    if (node.entries) open(node, alphabet);
    isInDoubt ||= !!node.branches?.some(({ edge }) => !(edge as PartEdge).yields);
    node = shape[node.depth] === PARAM && forks.push(node) ? node.param : childFor(node, shape.charCodeAt(node.depth));
  }

  return (params) => {
    const byPosition = Array.isArray(params);
    if (isInDoubt || (byPosition && params.length > keys.length)) return undefined;
    let path = literals[0]!;
    for (let position = 0; position < keys.length; position++) {
      const segment = toSegment(textOf((params as Record<string, unknown>)[byPosition ? position : keys[position]!]));
      const label = childFor(forks[position]!, segment.charCodeAt(0))?.label;
      if (!segment || (label && (segment.startsWith(label) || label.startsWith(segment)))) return undefined;
      path += segment + literals[position + 1]!;
    }
    return path.length > MAX_PATH_LENGTH ? undefined : path;
  };
}

/** Empty for a value that is in doubt, such as `..`. */
function toSegment(text = ''): string {
  if (/^[\w~-][\w.~-]*$/.test(text)) return text;
  return text[0] !== '.' && text.isWellFormed() ? encodeURIComponent(text) : '';
}
