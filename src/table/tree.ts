/*
 * The index: a tree of literal prefixes, with an edge for a whole-segment param. A route lies as deep as its pattern
 * is that simple. If that is all of it, the tree alone decides; otherwise the route is a candidate at that node.
 */

import { endsSegment, isOptional, type Pattern, SEGMENT, TEXT, WILDCARD } from '../pattern/part.js';
import { regExpSource } from '../pattern/regexp.js';
import { quote, type Route, routeError } from './route.js';

export interface TreeNode {
  /** The text that leads here from the parent. It is empty at the root and after a param. */
  label: string;
  /** The literal children, by the first character of their labels: its code, less the `lowest` such code. */
  children: (TreeNode | undefined)[] | undefined;
  lowest: number;
  /** Where a whole segment leads. Only a node that ends in a slash has one. */
  param: TreeNode | undefined;
  /** The routes that end here. */
  routes: Route[] | undefined;
  /** The routes that take all the rest with a `*`. */
  wildcards: Route[] | undefined;
  /** The routes that go on from here in some other way, for their matchers to decide. */
  candidates: Route[] | undefined;
}

/** The start of a pattern that the tree can hold, and where its route goes in the node that this leads to. */
export interface Stem {
  /** The text before, between and after whole-segment params. */
  literals: string[];
  list: 'routes' | 'wildcards' | 'candidates';
}

export function createNode(label: string): TreeNode {
  return {
    label,
    children: undefined,
    lowest: 0,
    param: undefined,
    routes: undefined,
    wildcards: undefined,
    candidates: undefined,
  };
}

export function stemOf({ parts }: Pattern): Stem {
  const literals: string[] = [];
  let list: Stem['list'] = 'routes';
  let text = '';
  for (let position = 0; position < parts.length && list === 'routes'; position++) {
    const part = parts[position]!;
    const next = parts[position + 1];
    if (!isOptional(part)) text += part.prefix;
    if (part.kind === TEXT && !part.modifier) continue;
    const startsSegment =
      !part.modifier && !part.suffix && (part.prefix === '/' || (!part.prefix && text.endsWith('/')));
    if (startsSegment && part.kind === SEGMENT && endsSegment(next)) {
      literals.push(text);
      text = '';
    } else list = startsSegment && part.kind === WILDCARD && !next ? 'wildcards' : 'candidates';
  }
  literals.push(text);
  return { literals, list };
}

export function insert(root: TreeNode, route: Route): void {
  const { literals, list } = stemOf(route.path);
  let node = descend(root, literals[0]!);
  for (let position = 1; position < literals.length; position++) {
    node.param ??= createNode('');
    node = descend(node.param, literals[position]!);
  }
  const neighbours = node[list] ?? [];
  const twin = neighbours.find(
    (other) =>
      other.methods.some((method) => route.methods.includes(method)) &&
      (list !== 'candidates' || regExpSource(other.path) === regExpSource(route.path)),
  );
  if (twin) throw routeError('duplicate-route', route, `it repeats ${quote(twin)}; change a path or a method`);
  node[list] = neighbours.concat(route);
}

export function childAt({ children, lowest }: TreeNode, code: number): TreeNode | undefined {
  return children && code >= lowest && code - lowest < children.length ? children[code - lowest] : undefined;
}

function adopt(node: TreeNode, child: TreeNode): TreeNode {
  const code = child.label.charCodeAt(0);
  const { children = [], lowest } = node;
  if (!childAt(node, code)) {
    node.lowest = Math.min(lowest || code, code);
    // Made anew at the exact size, since an array that grows keeps spare room.
    const before = lowest && lowest - node.lowest;
    node.children = Array(before).concat(
      children,
      Array(Math.max(0, code + 1 - node.lowest - before - children.length)),
    );
  }
  node.children![code - node.lowest] = child;
  return child;
}

/** The node that a text leads to, made if need be. `visit` sees each node on the way. */
export function descend(node: TreeNode, text: string, visit?: (node: TreeNode) => void): TreeNode {
  visit?.(node);
  if (!text) return node;
  let child = childAt(node, text.charCodeAt(0)) ?? adopt(node, createNode(text));
  if (!text.startsWith(child.label)) {
    let shared = 1;
    while (text[shared] === child.label[shared]) shared++;
    const lower = child;
    child = adopt(node, createNode(text.slice(0, shared)));
    lower.label = lower.label.slice(shared);
    adopt(child, lower);
  }
  return descend(child, text.slice(child.label.length), visit);
}
