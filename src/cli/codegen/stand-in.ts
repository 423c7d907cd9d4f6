/*
 * Lets `ranking.ts` compare two paths with no address at hand. It looks only at where values lie, never at what they are,
 * so it can be given a made-up match in which every segment is `x.x`:
 *
 *   /posts/:id.:format   →   /x.x/x.x, with id at 5–6 and format at 7–8
 */

import type { DetailedMatch } from '../../core/match/match.js';
import type { Capture } from '../../core/match/match-pattern.js';
import type { Part } from '../../core/pattern/part.js';
import { accepts, avoids } from '../../core/pattern/regexp.js';
import { isOneParam, type Segment, type SegmentedPath } from './segments.js';

const STAND_IN = '/x.x';

/** A match whose segments rank as they do on any path with so many. Its characters do so only if `linesUp`. */
export function standInMatch({ route, variant, segments }: SegmentedPath, segmentCount: number): DetailedMatch {
  const path = STAND_IN.repeat(segmentCount - 1);
  const pathCaptures = segments.flatMap((segment, position): Capture[] => {
    const end = position * STAND_IN.length;
    const from = end - 'x.x'.length;
    if (isOneParam(segment))
      return segment.params.map((part) => ({ part, from, to: segment.isTail ? path.length : end }));
    const extension = asFileName(segment)?.extension;
    return segment.params.map((part) =>
      part === extension ? { part, from: end - 1, to: end } : { part, from, to: from + 1 },
    );
  });
  // Optional text has a capture only to show that it was there.
  const presentText = variant?.absent ? [] : route.path.filter((part) => part.kind === 'text');
  pathCaptures.push(...presentText.map((part) => ({ part, from: 0, to: 0 })));
  return { route, names: [], values: [], address: { hostname: '', path }, hostCaptures: [], pathCaptures };
}

/** Whether two paths whose segments rank alike are sure to cut every address that they share at the same characters. */
export function linesUp(first: SegmentedPath, second: SegmentedPath): boolean {
  return first.segments.every((segment, position) => {
    const other = second.segments[position];
    if (!other || segment.source === other.source || (isOneParam(segment) && isOneParam(other))) return true;
    const [ours, theirs] = [asFileName(segment), asFileName(other)];
    if (!ours || !theirs) return false;
    return [cutsAtFirstDot, cutsAtLastDot].some((cuts) => cuts(ours) && cuts(theirs));
  });
}

/** A segment such as `new.:format` or `:id.json`: a dot, with text or one param on each side. */
interface FileName {
  readonly stem: Part | string;
  readonly extension: Part | string;
}

function asFileName({ texts, params }: Segment): FileName | undefined {
  const pieces = texts.flatMap((text, at) => [...text.split(/(\.)/), params[at] ?? '']).filter(Boolean);
  const [stem, dot, extension] = pieces;
  return pieces.length === 3 && dot === '.' && stem && extension ? { stem, extension } : undefined;
}

function cutsAtFirstDot({ stem, extension }: FileName): boolean {
  // A plain param takes as little as it can, if another takes all that it leaves.
  return hasNoDot(stem) || [stem, extension].every((side) => typeof side !== 'string' && side.kind === 'segment');
}

function cutsAtLastDot({ extension }: FileName): boolean {
  return hasNoDot(extension);
}

/** Whether one side of the dot is never empty, and never has a dot itself. */
function hasNoDot(side: Part | string): boolean {
  return typeof side === 'string' ? side !== '.' : avoids(side.source, '.') && !accepts(side, '');
}
