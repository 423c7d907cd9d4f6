/*
 * The short way to make a link, for a route of only literals and whole-segment params. An escaped value is sure to
 * come back as such a segment, so nothing has to be matched.
 */

import { MAX_PATH_LENGTH } from './lookup.js';
import type { Route } from './route.js';
import type { RouteIndex } from './route-index.js';
import { search } from './search.js';
import { childAt, descend, stemOf, type TreeNode } from './tree.js';

export interface Template {
  literals: string[];
  /** For each param, the node that its edge leaves. A literal child of that node could take the link. */
  forks: TreeNode[];
  /** Whether a candidate lies on the route's way, and so could take the link. */
  contested: boolean;
}

const UNRESERVED = /^[\w~-][\w.~-]*$/;

function createTemplate(root: TreeNode, route: Route): Template | null {
  const { literals, list } = stemOf(route.path);
  if (route.host || list !== 'routes' || literals[0]!.startsWith('//')) return null;
  const template: Template = { literals, forks: [], contested: false };
  for (const literal of literals) {
    const from = template.forks.at(-1)?.param ?? root;
    template.forks.push(
      descend(from, literal, (node) => {
        template.contested ||= !!node.candidates;
      }),
    );
  }
  return template;
}

/** The path of a link, or `undefined` at the first doubt. The long way then makes it, or says what is wrong. */
export function fillTemplate(index: RouteIndex, route: Route, params: object): string | undefined {
  if (route.template === undefined) route.template = createTemplate(index.root, route);
  const { template, groups } = route;
  const byPosition = Array.isArray(params);
  if (!template || (byPosition && params.length > groups.length)) return undefined;

  let { contested } = template;
  let path = template.literals[0]!;
  for (let position = 0; position < groups.length; position++) {
    const value = byPosition ? params[position] : (params as Record<string, unknown>)[groups[position]!.name];
    const segment = toSegment(value);
    if (!segment) return undefined;
    contested ||= !!childAt(template.forks[position]!, segment.charCodeAt(0));
    path += segment + template.literals[position + 1];
  }
  if (path.length > MAX_PATH_LENGTH) return undefined;
  if (contested && route.methods.some((method) => search(index.root, path, 0, method) !== route)) return undefined;
  return path;
}

function toSegment(value: unknown): string | undefined {
  if (typeof value !== 'string') return Number.isSafeInteger(value) ? `${value}` : undefined;
  if (UNRESERVED.test(value)) return value;
  return value[0] !== '.' && value.isWellFormed() ? encodeURIComponent(value) : undefined;
}
