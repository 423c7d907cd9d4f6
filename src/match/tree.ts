/*
 * The index: a radix tree of shapes. A node is opened on its first visit, so a new isolate builds only what it uses.
 *
 *   /posts ─┬─ /  ─┬─ create            /posts/create
 *           │      └─ (param) ─ /edit   /posts/:id/edit
 *           └─ ({.:format}?)            /posts{.:format}?
 */

import { intern, type Route } from '../route/route.js';
import { type Alphabet, type Edge, PARAM, type PartEdge } from './shape.js';

/** What lies at the end of a shape: its routes, or a list of words that is filed under each of them. */
export interface Entry {
  shape: string;
  routes?: Route[];
  branch?: Branch;
}

export interface Branch {
  edge: Edge;
  next: TreeNode;
  /** How far back the edge starts: the length of the word that it is filed under. */
  back: number;
}

export interface TreeNode {
  /** What lies below, until the node is opened. */
  entries: Entry[] | undefined;
  /** The text that leads here from the parent. It is empty at the root, and after a param or an edge. */
  label: string;
  /** The literal children, by the first character of their labels: its code, less the `lowest` such code. */
  children: (TreeNode | undefined)[] | undefined;
  lowest: number;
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
  return { entries, label, children: none, lowest: 0, param: none, branches: none, routes: none, reachedIn: 0, depth };
}

/** The literal child whose label stands in a text at this place. */
export function childAt({ children, lowest }: TreeNode, text: string, at: number): TreeNode | undefined {
  const slot = text.charCodeAt(at) - lowest;
  const child = children && slot >= 0 && slot < children.length ? children[slot] : undefined;
  if (!child || at + child.label.length > text.length) return undefined;
  const { label } = child;
  for (let offset = 1; offset < label.length; offset++) {
    if (label.charCodeAt(offset) !== text.charCodeAt(at + offset)) return undefined;
  }
  return child;
}

/** Whether an edge leaves the node that could beat its literals and its param. */
export function isContested({ branches }: TreeNode): boolean {
  return !!branches?.some(({ edge }) => !(edge as PartEdge).yields);
}

/** Sorts a node's entries by their next letter, into nodes that are not yet open. */
export function open(node: TreeNode, { edges }: Alphabet): void {
  const { entries, depth } = node;
  const byLetter = new Map<string, Entry[]>();
  const addBranch = (branch: Branch) => {
    node.branches = [...(node.branches ?? []), branch];
  };
  const file = (entry: Entry) => {
    const letter = entry.shape[depth];
    if (letter) byLetter.get(letter)?.push(entry) ?? byLetter.set(letter, [entry]);
    else if (entry.branch) addBranch(entry.branch);
    else node.routes = entry.routes;
  };
  entries!.forEach(file);
  node.entries = undefined;

  for (const [letter, below] of byLetter) {
    if (letter < PARAM) continue;
    const edge = edges.get(letter);
    const next = createNode(below, depth + 1);
    if (!edge) node.param = next;
    else if (!(edge as PartEdge).words) addBranch({ edge, next, back: 0 });
    // Hundreds of lists may start here, such as `(about|ueber-uns)`, and a request should try only those that can match.
    for (const word of (edge as PartEdge | undefined)?.words ?? []) {
      file({ shape: below[0]!.shape.slice(0, depth) + word, branch: { edge: edge!, next, back: word.length } });
    }
  }

  const codes = [...byLetter.keys()].filter((letter) => letter < PARAM).map((letter) => letter.charCodeAt(0));
  if (codes.length === 0) return;
  node.lowest = Math.min(...codes);
  node.children = Array.from({ length: Math.max(...codes) + 1 - node.lowest }, (_, offset) => {
    const below = byLetter.get(String.fromCharCode(node.lowest + offset));
    return below && createLiteralNode(below, depth);
  });
}

/** Its label is all the text that its entries go on with alike. */
function createLiteralNode(entries: Entry[], start: number): TreeNode {
  const { shape } = entries[0]!;
  let end = start + 1;
  while (shape[end]! < PARAM && entries.every((entry) => entry.shape[end] === shape[end])) end++;
  return createNode(entries, end, intern(shape.slice(start, end)));
}
