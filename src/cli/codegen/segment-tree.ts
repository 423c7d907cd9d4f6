/*
 * Finds the paths that overlap one, without comparing it with all the others. Paths share a branch for as long as their
 * segments are the same:
 *
 *   "" ─┬─ (en|de) ─┬─ "posts" ─ id
 *       │           └─ "users" ─ id
 *       ├─ "posts" ─ id
 *       └─ "users" ─ id
 */

import { mayBeEqual, type Segment, type SegmentedPath } from './segments.js';

interface Child {
  readonly segment: Segment;
  readonly tree: SegmentTree;
}

export class SegmentTree {
  /** The paths that end here. */
  readonly #paths: SegmentedPath[] = [];
  /** By their segment's source. */
  readonly #children = new Map<string, Child>();
  /** The children by the fixed text that their segment starts with. */
  readonly #byStart = new Map<string, Child[]>();
  /** The children by each prefix of that text. */
  readonly #byPrefix = new Map<string, Child[]>();
  /** The results of `#childrenFor`, since thousands of routes may ask about one segment such as `:lang(en|de)`. */
  readonly #known = new Map<string, Child[]>();

  static of(paths: readonly SegmentedPath[]): SegmentTree {
    const root = new SegmentTree();
    for (const path of paths) path.segments.reduce((tree, segment) => tree.#branch(segment), root).#paths.push(path);
    return root;
  }

  /** The paths below here that some text might fit along with these segments. */
  overlapping([segment, ...rest]: readonly Segment[]): SegmentedPath[] {
    if (!segment) return this.#paths;
    return this.#childrenFor(segment).flatMap((child) =>
      segment.isTail || child.segment.isTail ? child.tree.#allPaths() : child.tree.overlapping(rest),
    );
  }

  #allPaths(): SegmentedPath[] {
    return [...this.#paths, ...[...this.#children.values()].flatMap(({ tree }) => tree.#allPaths())];
  }

  #branch(segment: Segment): SegmentTree {
    let child = this.#children.get(segment.source);
    if (!child) {
      child = { segment, tree: new SegmentTree() };
      const [start] = segment.texts;
      this.#children.set(segment.source, child);
      addTo(this.#byStart, start, child);
      for (const prefix of shorterPrefixesOf(start)) addTo(this.#byPrefix, prefix, child);
    }
    return child.tree;
  }

  /** The children whose segment may equal this one. The start of one must then be a prefix of the other's. */
  #childrenFor(segment: Segment): Child[] {
    let children = this.#known.get(segment.source);
    if (!children) {
      const [start] = segment.texts;
      const shorter = [...shorterPrefixesOf(start), start].flatMap((prefix) => this.#byStart.get(prefix) ?? []);
      const longer = this.#byPrefix.get(start) ?? [];
      children = [...shorter, ...longer].filter((child) => mayBeEqual(segment, child.segment));
      this.#known.set(segment.source, children);
    }
    return children;
  }
}

/** `abc` gives the empty text, `a` and `ab`. */
function shorterPrefixesOf(text: string): string[] {
  return Array.from(text, (_, length) => text.slice(0, length));
}

function addTo(lists: Map<string, Child[]>, key: string, child: Child): void {
  const list = lists.get(key);
  if (list) list.push(child);
  else lists.set(key, [child]);
}
