import { quote, type Route, routeError } from '../route/route.js';
import { type Alphabet, shapeOf } from './shape.js';
import { createNode, type Entry, type TreeNode } from './tree.js';

/** What a search needs of a table. */
export interface RouteIndex {
  alphabet: Alphabet;
  /** The routes without a host. */
  root: TreeNode;
  /** The routes with one, if there are any. Their shapes start with it. */
  hostRoot: TreeNode | undefined;
}

export function createIndex(routes: Route[]): RouteIndex {
  const alphabet: Alphabet = new Map();
  const byShape = new Map<string, Route[]>();
  const hostless: Entry[] = [];
  const hosted: Entry[] = [];
  for (const route of routes) {
    const shape = shapeOf(route, alphabet);
    const alike = byShape.get(shape) ?? [];
    const twin = alike.find((other) => other.methods.some((method) => route.methods.includes(method)));
    if (twin) throw routeError('duplicate-route', route, `it repeats ${quote(twin)}`);
    if (alike.push(route) > 1) continue;
    byShape.set(shape, alike);
    (route.host ? hosted : hostless).push({ shape, routes: alike });
  }
  return { alphabet, root: createNode(hostless, 0), hostRoot: hosted[0] && createNode(hosted, 0) };
}
