/*
 * A regular route's path, one variant at a time and segment by segment. `/posts/:id{.:format}?` has two layouts:
 *
 *   "" · "posts" · id "." format
 *   "" · "posts" · id
 */

import type { DetailedMatch } from '../../core/match/match.js';
import type { Capture } from '../../core/match/match-pattern.js';
import { SLOT, type Variant, variantsOf } from '../../core/match/variants.js';
import { isRepeated, type Part } from '../../core/pattern/part.js';
import { escapeRegExp, valueRegExp } from '../../core/pattern/regexp.js';
import type { Route } from '../../core/route/route.js';

interface Segment {
  /** The fixed text before, between and after its params. */
  readonly texts: readonly string[];
  readonly params: readonly Part[];
}

export interface Layout {
  readonly variant: Variant;
  readonly segments: readonly Segment[];
  /** Whether the last segment stands for any number of them, as in `/*` and `/:path+`. */
  readonly hasTail: boolean;
}

const layouts = new WeakMap<Route, Layout[] | undefined>();

/** It is `undefined` for an irregular route. */
export function layoutsOf(route: Route): Layout[] | undefined {
  if (!layouts.has(route)) layouts.set(route, variantsOf(route)?.map(layoutOf));
  return layouts.get(route);
}

function layoutOf(variant: Variant): Layout {
  const { route, shape, names = route.paramNames } = variant;
  const unplaced = route.path.filter((part) => names.includes(part.name));
  const hasTail = unplaced.some((part) => part.kind === 'wildcard' || isRepeated(part));
  const pathShape = shape.slice(shape.indexOf('/'));
  const segments = pathShape.split('/').map((segment) => {
    const texts = segment.split(SLOT);
    return { texts, params: unplaced.splice(0, texts.length - 1) };
  });
  return { variant, segments, hasTail };
}

/** Whether some path might fit both. It errs towards `true`. */
export function mayOverlap(first: Layout, second: Layout): boolean {
  const [shorter, longer] = first.segments.length <= second.segments.length ? [first, second] : [second, first];
  if (shorter.segments.length < longer.segments.length && !shorter.hasTail) return false;
  return shorter.segments.every((segment, position) => {
    const other = longer.segments[position];
    return !other || isTailAt(shorter, position) || isTailAt(longer, position) || mayBeEqual(segment, other);
  });
}

function isTailAt({ segments, hasTail }: Layout, position: number): boolean {
  return hasTail && position === segments.length - 1;
}

function mayBeEqual(first: Segment, second: Segment): boolean {
  if (first.params.length === 0) return fits(second, first.texts.join(''));
  return second.params.length > 0 || fits(first, second.texts.join(''));
}

function fits({ texts, params }: Segment, text: string): boolean {
  if (params.length === 0) return texts[0] === text;
  const pieces = texts.map((fixed, position) => `${escapeRegExp(fixed)}(?:${params[position]?.source ?? ''})`);
  return valueRegExp(pieces.join('')).test(text);
}

/** Each segment of a stand-in path. */
const STAND_IN = '/xx';

/**
 * A match that ranks as all do that have this layout and so many segments. Ranking looks at where the values lie in their
 * segments, never at what they are, so the router's own comparator can rank two layouts by their stand-ins.
 */
export function standInMatch(layout: Layout, segmentCount: number): DetailedMatch {
  const { route, leavesOutPart } = layout.variant;
  const path = STAND_IN.repeat(segmentCount - 1);
  const pathCaptures = layout.segments.flatMap(({ texts, params }, position): Capture[] => {
    const segmentEnd = position * STAND_IN.length;
    const from = segmentEnd - STAND_IN.length + '/'.length;
    const valueEnd = texts.some(Boolean) ? segmentEnd - 1 : segmentEnd;
    return params.map((part) => ({ part, from, to: isTailAt(layout, position) ? path.length : valueEnd }));
  });
  // Optional text has a capture only to show that it was there.
  const presentText = leavesOutPart ? [] : route.path.filter((part) => part.kind === 'text');
  pathCaptures.push(...presentText.map((part) => ({ part, from: 0, to: 0 })));
  return { route, names: [], values: [], address: { hostname: '', path }, hostCaptures: [], pathCaptures };
}
