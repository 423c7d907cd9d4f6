/*
 * Finds the paths that overlap one, without comparing it with all the others. Paths share a branch for as long as their
 * hosts and segments are the same. Below one host:
 *
 *   "" ─┬─ (en|de) ─┬─ "posts" ─ id
 *       │           └─ "users" ─ id
 *       ├─ "posts" ─ id
 *       └─ "users" ─ id
 */

import { hostSegment, mayBeEqual, type Segment, type SegmentedPath, startsOf } from './segments.js';

interface Child {
  readonly segment: Segment;
  readonly tree: SegmentTree;
}

export class SegmentTree {
  /** The paths that end here. */
  readonly #paths: SegmentedPath[] = [];
  /** By their segment's source. */
  readonly #children = new Map<string, Child>();
  /** The children by each text that their segment may start with. */
  readonly #byStart = new Map<string, Child[]>();
  /** The children by each shorter prefix of those texts. */
  readonly #byPrefix = new Map<string, Child[]>();
  /** The results of `#childrenFor`, since thousands of routes may ask about one segment such as `:lang(en|de)`. */
  readonly #known = new Map<string, Child[]>();

  static of(paths: readonly SegmentedPath[]): SegmentTree {
    const root = new SegmentTree();
    for (const path of paths)
      withHost(path)
        .reduce((tree, segment) => tree.#branch(segment), root)
        .#paths.push(path);
    return root;
  }

  /** The paths that some address might fit along with this one. */
  overlapping(path: SegmentedPath): SegmentedPath[] {
    return this.#find(withHost(path));
  }

  #find([segment, ...rest]: readonly Segment[]): SegmentedPath[] {
    if (!segment) return this.#paths;
    return this.#childrenFor(segment).flatMap((child) =>
      segment.isTail || child.segment.isTail ? child.tree.#allPaths() : child.tree.#find(rest),
    );
  }

  #allPaths(): SegmentedPath[] {
    return [...this.#paths, ...[...this.#children.values()].flatMap(({ tree }) => tree.#allPaths())];
  }

  #branch(segment: Segment): SegmentTree {
    let child = this.#children.get(segment.source);
    if (!child) {
      child = { segment, tree: new SegmentTree() };
      this.#children.set(segment.source, child);
      for (const start of startsOf(segment)) {
        addTo(this.#byStart, start, child);
        for (const prefix of shorterPrefixesOf(start)) addTo(this.#byPrefix, prefix, child);
      }
    }
    return child.tree;
  }

  /** The children whose segment may equal this one. The start of one must then be a prefix of the other's. */
  #childrenFor(segment: Segment): Child[] {
    let children = this.#known.get(segment.source);
    if (!children) {
      const candidates = startsOf(segment).flatMap((start) => [
        ...[...shorterPrefixesOf(start), start].flatMap((prefix) => this.#byStart.get(prefix) ?? []),
        ...(this.#byPrefix.get(start) ?? []),
      ]);
      children = [...new Set(candidates)].filter((child) => mayBeEqual(segment, child.segment));
      this.#known.set(segment.source, children);
    }
    return children;
  }
}

function withHost({ route, segments }: SegmentedPath): Segment[] {
  return [hostSegment(route), ...segments];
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
