/*
 * What the direct descent needs to know where a path ends. It is worked out for a node's first request with each method,
 * so that later ones need not look through the node's routes.
 */

import { isNormalized } from '../pattern/normalize-path.js';
import { USUAL_METHODS } from '../route/methods.js';
import type { Route } from '../route/route.js';
import type { Ending, TreeNode } from './tree.js';
import { namesOf, SLOT } from './variants.js';

/** The ending for a method at a node. There is none if only `resolve` can decide. */
export function endingAt(node: TreeNode, method: string): Ending | undefined {
  for (let ending = node.endings; ending; ending = ending.next) if (ending.method === method) return ending;
  return addEnding(node, method);
}

function addEnding(node: TreeNode, method: string): Ending | undefined {
  const variant = node.variantFor(method);
  if (!variant || variant.route.movedTo || !hasNormalizedText(variant.route, variant.shape)) return undefined;
  const pattern = variant.route;
  const names = namesOf(variant);
  const hasParamRules = pattern.pathLikeParams.length > 0 || pattern.defaults !== undefined;
  const ending = { method, pattern, route: pattern.translationOf ?? pattern, names, hasParamRules, next: node.endings };
  // A client can make up any number of methods, which a route for any method takes.
  if (USUAL_METHODS.includes(method)) node.endings = ending;
  return ending;
}

/** Whether a shape's fixed text is normalized, whatever stands beside it. That of `/.:name` or `/100%:unit` may not be. */
function hasNormalizedText(route: Route, shape: string): boolean {
  return route.isSimple || isNormalized(shape.replaceAll(SLOT, '-'));
}
