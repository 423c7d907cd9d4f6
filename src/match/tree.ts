/*
 * The index: a radix tree of shapes. A node is opened on its first visit, so a new isolate builds only what it uses.
 *
 *   /posts ─┬─ /  ─┬─ create            /posts/create
 *           │      └─ (param) ─ /edit   /posts/:id/edit
 *           └─ ({.:format}?)            /posts{.:format}?
 */

import type { Route } from '../route/route.js';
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
  /** The literal children, by the code of the first character of their labels. */
  children: Map<number, TreeNode> | undefined;
  param: TreeNode | undefined;
  branches: Branch[] | undefined;
  /** The routes that end here, and the number of the last search that did. */
  routes: Route[] | undefined;
  reachedIn: number;
  /** How much of its entries' shapes leads here. */
  depth: number;
}

export function createNode(entries: Entry[], depth: number, label = ''): TreeNode {
  const none = undefined;
  return { entries, label, children: none, param: none, branches: none, routes: none, reachedIn: 0, depth };
}

/** The literal child whose label stands in a text at this place. */
export function childAt({ children }: TreeNode, text: string, at: number): TreeNode | undefined {
  const child = children?.get(text.charCodeAt(at));
  return child && text.startsWith(child.label, at) ? child : undefined;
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

  for (const [letter, below] of byLetter) {
    if (letter >= PARAM) continue;
    const { shape } = below[0]!;
    // A child's label is all the text that its entries go on with alike.
    let end = depth;
    while (shape[end]! < PARAM && below.every((entry) => entry.shape[end] === shape[end])) end++;
    node.children ??= new Map();
    node.children.set(letter.charCodeAt(0), createNode(below, end, shape.slice(depth, end)));
  }
}
