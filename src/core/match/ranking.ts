/*
 * Which of two routes wins an address that both match. On `/users/7/posts`:
 *
 *   /users/:id(\d+)/*   →   literal, constraint, wildcard
 *   /users/:id/posts    →   literal, param, literal
 *
 * They first differ in the second segment, where a constraint beats a param. So the first route wins.
 */

import { type Delimiter, isRepeated } from '../pattern/part.js';
import { methodFit } from '../route/methods.js';
import type { Route } from '../route/route.js';
import { type DetailedMatch, leavesOutPart } from './match.js';
import type { Capture } from './match-pattern.js';

/** How a segment was matched, from the most specific way to the least. Text mixed with params counts as a constraint. */
const SPECIFICITY = ['literal', 'constraint', 'param', 'wildcard'] as const;

export type Specificity = (typeof SPECIFICITY)[number];

type Contender = DetailedMatch<Pick<Route, 'host' | 'path' | 'methods'>>;

/** The first rule that tells two matches apart. As for `sort`, `order` is negative if the first match wins. */
export type Difference =
  | { rule: 'host' | 'method' | 'optional-part'; order: number }
  | { rule: 'segment'; order: number; segment: number; first: Specificity; second: Specificity };

/** It gives `undefined` for a true tie. Without a method, the routes' methods don't count. */
export function firstDifference(first: Contender, second: Contender, method?: string): Difference | undefined {
  const byHost = compareHosts(first, second);
  if (byHost !== 0) return { rule: 'host', order: byHost };
  const bySegment = compareSegments(first.pathCaptures, second.pathCaptures, first.address.path, '/');
  if (bySegment) return bySegment;
  const byMethod = methodFit(first.route.methods, method) - methodFit(second.route.methods, method);
  if (byMethod !== 0) return { rule: 'method', order: byMethod };
  const byOptionalPart = Number(leavesOutPart(first)) - Number(leavesOutPart(second));
  return byOptionalPart === 0 ? undefined : { rule: 'optional-part', order: byOptionalPart };
}

/** A comparator that puts the winner first. The order of the table decides a true tie. */
export function compareMatches(first: DetailedMatch, second: DetailedMatch, method?: string): number {
  return firstDifference(first, second, method)?.order ?? first.route.order - second.route.order;
}

function compareHosts(first: Contender, second: Contender): number {
  if (!first.route.host || !second.route.host) return Number(!first.route.host) - Number(!second.route.host);
  return compareSegments(first.hostCaptures, second.hostCaptures, first.address.hostname, '.')?.order ?? 0;
}

function compareSegments(
  firstCaptures: readonly Capture[],
  secondCaptures: readonly Capture[],
  text: string,
  delimiter: Delimiter,
): Difference | undefined {
  for (let segment = 0, start = 0; start <= text.length; segment++) {
    const nextDelimiter = text.indexOf(delimiter, start);
    const end = nextDelimiter < 0 ? text.length : nextDelimiter;
    const first = specificityOf(firstCaptures, start, end);
    const second = specificityOf(secondCaptures, start, end);
    if (first !== second) {
      return {
        rule: 'segment',
        order: SPECIFICITY.indexOf(first) - SPECIFICITY.indexOf(second),
        segment,
        first,
        second,
      };
    }
    start = end + 1;
  }
  return undefined;
}

/** How the segment from `start` to `end` was matched. */
function specificityOf(captures: readonly Capture[], start: number, end: number): Specificity {
  const touching = captures.filter(({ part, from, to }) => part.kind !== 'text' && from <= end && to >= start);
  const [capture] = touching;
  if (!capture) return 'literal';
  const isMixed = touching.length > 1 || capture.from > start || capture.to < end;
  if (isMixed || capture.part.kind === 'constrained') return 'constraint';
  return capture.part.kind === 'wildcard' || isRepeated(capture.part) ? 'wildcard' : 'param';
}
