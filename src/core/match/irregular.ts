/*
 * The few routes that have no variants, such as `/:group+/-/issues/:id`. To find them without trying them all, each is
 * filed in a tree by its fixed text, with a gap for all else.
 *
 *   /:group+/-/issues/:id   →   /?/-/issues/?
 *
 * A path that a route matches is sure to fit that shape. The routes whose shapes fit are then matched one by one.
 */

import { isOptional, isRepeated, type Part } from '../pattern/part.js';
import type { Route } from '../route/route.js';
import type { Address } from './address.js';
import { createTree, expand, type TreeNode } from './tree.js';
import { SLOT } from './variants.js';

/** Any text, or none. The tree files it as it does a slot. */
const GAP = SLOT;

/** A tree of irregular routes. A node's `param` is the child past a gap. */
export function createIrregularTree(routes: Route[]): TreeNode {
  return createTree(routes.map((route) => ({ route, shape: shapeWithGaps(route) })));
}

function shapeWithGaps({ host, path }: Route): string {
  const pieces = [...(host ? ['//', ...host.flatMap(textAndGaps)] : []), ...path.flatMap(textAndGaps)].filter(Boolean);
  // Two gaps in a row are one.
  return pieces.filter((piece, position) => piece !== GAP || pieces[position - 1] !== GAP).join('');
}

function textAndGaps(part: Part): string[] {
  if (isOptional(part)) return [GAP];
  return part.kind === 'text' && !isRepeated(part) ? [part.prefix] : [part.prefix, GAP, part.suffix];
}

/** The routes whose shapes an address fits. */
export function candidatesFor(root: TreeNode, address: Address, hasHosts: boolean): Set<Route> {
  const found = new Set<Route>();
  collect(root, address.path, found);
  if (hasHosts) collect(root, `//${address.hostname}${address.path}`, found);
  return found;
}

function collect(root: TreeNode, text: string, found: Set<Route>): void {
  // A gap is first reached as early as it can be, and is tried with every end from there. So once is enough.
  const crossed = new Set<TreeNode>();

  function visit(node: TreeNode, at: number): void {
    expand(node);
    if (at === text.length) for (const { route } of node.variants ?? []) found.add(route);
    const child = node.childAlong(text, at);
    if (child) visit(child, at + child.label.length);
    const afterGap = node.param;
    if (!afterGap || crossed.has(afterGap)) return;
    crossed.add(afterGap);
    for (let end = at; end <= text.length; end++) visit(afterGap, end);
  }

  visit(root, 0);
}
