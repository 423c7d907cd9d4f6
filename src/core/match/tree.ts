/*
 * A radix tree of shapes (see `variants.ts`). Routes share a branch for as long as their shapes agree:
 *
 *   GET /posts                           "/posts" ─ index
 *   GET /posts/create                       └─ "/" ─┬─ "create" ─ create
 *   GET /posts/:id(\d+)/comments                    ├─ piece (\d+) ─ "/comments" ─ comments
 *   GET /posts/:id                                  ├─ whole segment ─ show
 *   GET /posts/*                                    └─ tail ─ archive
 *
 * A node builds its children on its first visit, so a new isolate builds only the branches that it uses.
 */

import { valueRegExp, wordsOf } from '../pattern/regexp.js';
import { METHOD_FIT, methodFit } from '../route/methods.js';
import type { Route } from '../route/route.js';
import { type PieceSlot, SLOT, type Slot, slotAt, type TailSlot, type Variant } from './variants.js';

/** A branch that leads from a node past a slot. */
export interface Edge<Kind extends Slot> {
  readonly slot: Kind;
  readonly next: TreeNode;
}

export interface PieceEdge extends Edge<PieceSlot> {
  /** The slot's constraint, as a test of a whole value. */
  readonly regExp: RegExp | undefined;
}

/** Where a request with one method goes if its path ends at a node. A node's endings are a linked list. */
export interface Ending {
  readonly method: string;
  readonly route: Route;
  /** The route itself, or one of its translated paths. */
  readonly pattern: Route;
  readonly names: readonly string[];
  /** Whether its params need more than decoding: a check for dot segments, or defaults. */
  readonly hasParamRules: boolean;
  readonly next: Ending | undefined;
}

/** What lies below a node that has not been visited: variants whose shapes agree in their first `depth` characters. */
interface Pending {
  readonly variants: Variant[];
  readonly depth: number;
}

export class TreeNode {
  /** The fixed text that leads here from the parent. It is empty at the root, and after a slot. */
  readonly label: string;
  /** How many slots lie on the way here. That is also the index of the next value in a match's values. */
  readonly slotCount: number;
  pending: Pending | undefined;

  /** The children by fixed text, at the code of their label's first character less `lowestCode`. */
  children: (TreeNode | undefined)[] = NO_CHILDREN;
  lowestCode = 0;
  /** The child past a whole-segment param. */
  param: TreeNode | undefined;
  /** The branches past other slots, which most nodes lack. */
  edges: Edges | undefined;
  /** The variants that end here, those that win a tie first. */
  variants: Variant[] | undefined;
  /** Kept by `endingAt`. */
  endings: Ending | undefined;

  constructor(label: string, slotCount: number, pending: Pending) {
    this.label = label;
    this.slotCount = slotCount;
    this.pending = pending;
  }

  /** The child whose label starts with a character. */
  childAt(code: number): TreeNode | undefined {
    const index = code - this.lowestCode;
    return index >= 0 && index < this.children.length ? this.children[index] : undefined;
  }

  /** The child whose whole label stands in a text at a position. */
  childAlong(text: string, at: number): TreeNode | undefined {
    const child = at < text.length ? this.childAt(text.charCodeAt(at)) : undefined;
    if (!child || at + child.label.length > text.length) return undefined;
    const { label } = child;
    // For labels this short, a loop is quicker than `startsWith`.
    for (let offset = 1; offset < label.length; offset++) {
      if (label.charCodeAt(offset) !== text.charCodeAt(at + offset)) return undefined;
    }
    return child;
  }

  /** Of the variants that end here, the first that fits a method best. */
  variantFor(method: string | undefined): Variant | undefined {
    let best: Variant | undefined;
    let bestFit: number = METHOD_FIT.none;
    for (const variant of this.variants ?? []) {
      const fit = methodFit(variant.route.methods, method);
      if (fit === METHOD_FIT.named) return variant;
      if (fit >= bestFit) continue;
      best = variant;
      bestFit = fit;
    }
    return best;
  }
}

const NO_CHILDREN: never[] = [];

export interface Edges {
  /** Lists of words that end their segment, by each word. Hundreds may start at one node, as `(about|ueber-uns)` does. */
  byWord: Map<string, PieceEdge[]> | undefined;
  pieces: PieceEdge[] | undefined;
  tails: Edge<TailSlot>[] | undefined;
}

export function createTree(variants: Variant[]): TreeNode {
  return new TreeNode('', 0, { variants, depth: 0 });
}

/** Fills in a node's children and variants, if this is its first visit. */
export function expand(node: TreeNode): void {
  if (!node.pending) return;
  const { variants, depth } = node.pending;
  node.pending = undefined;
  const byCharacter = groupBy(variants, ({ shape }) => shape.charAt(depth));

  const children: TreeNode[] = [];
  for (const [character, below] of byCharacter) {
    if (character === '') node.variants = below.toSorted(byTieBreak);
    else if (character === SLOT) addSlots(node, below, depth + 1);
    else {
      const label = sharedText(below, depth);
      children.push(new TreeNode(label, node.slotCount, { variants: below, depth: depth + label.length }));
    }
  }
  if (children.length > 0) setChildren(node, children);
}

/** Routes that end at the same node are equally specific, so only the tie-breaks of `ranking.ts` are left. The search adds the method. */
function byTieBreak(first: Variant, second: Variant): number {
  return Number(!second.absent) - Number(!first.absent) || first.route.order - second.route.order;
}

/** The fixed text that all the variants go on with, from `depth`. It ends with the host, which is walked by itself. */
function sharedText(variants: Several<Variant>, depth: number): string {
  const [{ shape }] = variants;
  const ends = [shape.indexOf(SLOT, depth), shape.indexOf('/'), shape.length].filter((end) => end > depth);
  let text = shape.slice(depth, Math.min(...ends));
  for (const other of variants) {
    while (!other.shape.startsWith(text, depth)) text = text.slice(0, -1);
  }
  return text;
}

function setChildren(node: TreeNode, children: TreeNode[]): void {
  const codes = children.map(({ label }) => label.charCodeAt(0));
  node.lowestCode = Math.min(...codes);
  node.children = new Array(Math.max(...codes) - node.lowestCode + 1).fill(undefined);
  for (const child of children) node.children[child.label.charCodeAt(0) - node.lowestCode] = child;
}

function addSlots(node: TreeNode, variants: Variant[], depth: number): void {
  for (const below of groupBy(variants, (variant) => keyOf(slotAt(variant, node.slotCount))).values()) {
    const slot = slotAt(below[0], node.slotCount);
    const next = new TreeNode('', node.slotCount + 1, { variants: below, depth });
    if (slot.kind === 'whole-segment') {
      node.param = next;
      continue;
    }
    node.edges ??= { byWord: undefined, pieces: undefined, tails: undefined };
    if (slot.kind === 'tail') node.edges.tails = [...(node.edges.tails ?? []), { slot, next }];
    else addPiece(node.edges, slot, next);
  }
}

function addPiece(edges: Edges, slot: PieceSlot, next: TreeNode): void {
  const edge = { slot, next, regExp: slot.constraint ? valueRegExp(slot.constraint) : undefined };
  const words = slot.endsAt === 'segment-end' ? wordsOf(slot.constraint) : [];
  if (words.length === 0) {
    edges.pieces ??= [];
    edges.pieces.push(edge);
    return;
  }
  edges.byWord ??= new Map();
  for (const word of new Set(words)) edges.byWord.set(word, [...(edges.byWord.get(word) ?? []), edge]);
}

/** The child of an expanded node that lies past a whole segment or a piece. */
export function childPast(node: TreeNode, slot: Slot): TreeNode | undefined {
  if (slot.kind !== 'piece') return node.param;
  const [word = ''] = wordsOf(slot.constraint);
  const edges = [...(node.edges?.byWord?.get(word) ?? []), ...(node.edges?.pieces ?? [])];
  return edges.find((edge) => keyOf(edge.slot) === keyOf(slot))?.next;
}

/** Slots with one key take the same values, and so share an edge. */
function keyOf(slot: Slot): string {
  if (slot.kind === 'piece') return `${slot.endsAt} ${slot.mark} ${slot.constraint}`;
  return slot.kind === 'tail' ? `tail ${slot.takesEmptySegments}` : slot.kind;
}

type Several<Item> = [Item, ...Item[]];

/** `Map.groupBy`, which Node 20 lacks. */
function groupBy<Item>(items: Item[], keyOf: (item: Item) => string): Map<string, Several<Item>> {
  const groups = new Map<string, Several<Item>>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}
