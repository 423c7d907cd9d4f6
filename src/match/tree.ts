/*
 * The index: a radix tree of shapes. A node is opened on its first visit, so a new isolate builds only what it uses.
 *
 *   /posts ─┬─ /  ─┬─ create            /posts/create
 *           │      └─ (param) ─ /edit   /posts/:id/edit
 *           └─ ({.:format}?)            /posts{.:format}?
 */

import { intern, type Route } from '../route/route.js';
import { type Alphabet, type Edge, PARAM } from './shape.js';

/** What lies at the end of a shape: its routes, or an edge that is filed there. */
export type Entry = { shape: string; routes?: Route[] } & Partial<Branch>;

export interface Branch {
  edge: Edge;
  next: TreeNode;
  /** What the edge is filed under. The walk has passed it, so the edge starts that much further back. */
  word: string;
}

export interface TreeNode {
  /** What lies below, until the node is opened. */
  entries: Entry[] | undefined;
  /** The text that leads here from the parent. It is empty at the root, and after a param or an edge. */
  label: string;
  /** The code of the label's first character, in which a node differs from its siblings. */
  code: number;
  /** The literal children are a chain: the first, and from each the next. That is lighter than a map, and as quick. */
  child: TreeNode | undefined;
  sibling: TreeNode | undefined;
  param: TreeNode | undefined;
  branches: Branch[] | undefined;
  /** The routes that end here, and the number of the last search that did. */
  routes: Route[] | undefined;
  reachedIn: number;
  /** How much of its entries' shapes leads here. */
  depth: number;
}

export function createNode(entries: Entry[], depth: number, label = '', sibling?: TreeNode): TreeNode {
  const none = undefined;
  const code = label.charCodeAt(0) | 0;
  return { entries, label, code, child: none, sibling, param: none, branches: none, routes: none, reachedIn: 0, depth };
}

/** The literal child whose label starts with a character. */
export function childFor({ child }: TreeNode, code: number): TreeNode | undefined {
  while (child && child.code !== code) child = child.sibling;
  return child;
}

/** Sorts a node's entries by their next letter, into nodes that are not yet open. */
export function open(node: TreeNode, alphabet: Alphabet): void {
  const { entries, depth } = node;
  const byLetter = new Map<string, Entry[]>();
  function file(entry: Entry): void {
    const letter = entry.shape[depth];
    if (letter) byLetter.get(letter)?.push(entry) ?? byLetter.set(letter, [entry]);
    else if (entry.routes) node.routes = entry.routes;
    else node.branches = [...(node.branches ?? []), entry as Branch];
  }
  node.entries = undefined;
  for (const entry of entries!) file(entry);

  for (const [letter, below] of byLetter) {
    const edge = alphabet.get(letter) as Edge | undefined;
    const next = createNode(below, depth + 1);
    if (letter === PARAM) node.param = next;
    // Hundreds of lists may start here, such as `(about|ueber-uns)`, and a request should try only those that can match.
    for (const word of edge?.words ?? []) file({ shape: below[0]!.shape.slice(0, depth) + word, edge, next, word });
  }

  for (const below of byLetter.values()) {
    const { shape } = below[0]!;
    // A child's label is all the text that its entries go on with alike. At an edge's letter there is none.
    let end = depth;
    while (shape[end]! < PARAM && below.every((entry) => entry.shape[end] === shape[end])) end++;
    if (end > depth) node.child = createNode(below, end, intern(shape.slice(depth, end)), node.child);
  }
}
