/*
 * Which of the routes that match an address wins it. The rules, in order, are the host, the segments, the characters,
 * the method, the optional parts, and last the declared order.
 *
 * Segments are compared from the left. On `/users/7/posts` the first route wins, since a constraint beats a param:
 *
 *   /users/:id(\d+)/*   →   literal, constraint, wildcard
 *   /users/:id/posts    →   literal, param, literal
 *
 * All segments that mix text and params rank alike, so the characters come next. A route beats another if it is at least
 * as specific at every character, and more so at one. With L for literal and p for param:
 *
 *                    new.json
 *   /new.:format     LLLLpppp   beats the second
 *   /:id.:format     pppLpppp
 *   /:id.json        pppLLLLL   beats the second, and neither beats nor loses to the first
 *
 * That is only a partial order, so no comparator of two matches can find the winner of three. `sortMatches` does.
 */

import { type Delimiter, isRepeated, type Part } from '../pattern/part.js';
import { methodFit } from '../route/methods.js';
import type { Route } from '../route/route.js';
import { type DetailedMatch, leavesOutPart } from './match.js';
import type { Capture } from './match-pattern.js';

/** How a segment or a character was matched, from the most specific way to the least. A mixed segment counts as a constraint. */
const SPECIFICITY = ['literal', 'constraint', 'param', 'wildcard'] as const;

export type Specificity = (typeof SPECIFICITY)[number];

type RankableMatch = DetailedMatch<Pick<Route, 'host' | 'path' | 'methods'>>;

/** The first rule that tells two matches apart. As for `sort`, `order` is negative if the first match wins. */
export type RankDifference =
  | { rule: 'host' | 'character' | 'method' | 'optional-part'; order: number }
  | { rule: 'segment'; order: number; segment: number; first: Specificity; second: Specificity };

/**
 * The matches of one address, with the winner first. Give them in declared order, which decides a true tie. Without a
 * method, the routes' methods don't count.
 */
export function sortMatches<M extends RankableMatch>(matches: readonly M[], method?: string): M[] {
  const bySegments = matches.toSorted((first, second) => segmentDifference(first, second)?.order ?? 0);
  const groups: M[][] = [];
  for (const match of bySegments) {
    const group = groups.at(-1);
    if (group?.[0] && !segmentDifference(group[0], match)) group.push(match);
    else groups.push([match]);
  }
  return groups.flatMap((group) => (group.length > 1 ? sortByCharacters(group, method) : group));
}

/** Sorts matches whose segments rank alike. Those that no other beats by its characters come first. */
function sortByCharacters<M extends RankableMatch>(matches: M[], method: string | undefined): M[] {
  const ranked = matches.map((match) => ({ match, ranks: characterRanks(match) }));
  const distinct = [...new Set(ranked.map(({ ranks }) => ranks))];
  return ranked
    .map(({ match, ranks }) => ({ match, losses: distinct.filter((other) => isMoreSpecific(other, ranks)).length }))
    .sort((one, other) => one.losses - other.losses || (tieBreak(one.match, other.match, method)?.order ?? 0))
    .map(({ match }) => match);
}

/** How two matches would rank if they were the only ones, or `undefined` for a true tie. */
export function firstDifference(
  first: RankableMatch,
  second: RankableMatch,
  method?: string,
): RankDifference | undefined {
  return segmentDifference(first, second) ?? characterDifference(first, second) ?? tieBreak(first, second, method);
}

/** Whether two matches tie but for their characters. With other values in their mixed segments, they may truly tie. */
export function mayTie(first: RankableMatch, second: RankableMatch, method?: string): boolean {
  return !segmentDifference(first, second) && !tieBreak(first, second, method);
}

/** Whether two matches are equally specific at every character, so that a third beats both by its characters, or neither. */
export function areEquallySpecific(first: RankableMatch, second: RankableMatch): boolean {
  return characterRanks(first) === characterRanks(second);
}

/** The first label of the host, or else the first segment of the path, that is more specific in one match. */
function segmentDifference(first: RankableMatch, second: RankableMatch): RankDifference | undefined {
  const byHost = compareHosts(first, second);
  if (byHost !== 0) return { rule: 'host', order: byHost };
  return compareSegments(first.pathCaptures, second.pathCaptures, first.address.path, '/');
}

function characterDifference(first: RankableMatch, second: RankableMatch): RankDifference | undefined {
  const [one, other] = [characterRanks(first), characterRanks(second)];
  const order = Number(isMoreSpecific(other, one)) - Number(isMoreSpecific(one, other));
  return order === 0 ? undefined : { rule: 'character', order };
}

function tieBreak(first: RankableMatch, second: RankableMatch, method: string | undefined): RankDifference | undefined {
  const byMethod = methodFit(first.route.methods, method) - methodFit(second.route.methods, method);
  if (byMethod !== 0) return { rule: 'method', order: byMethod };
  const byOptionalPart = Number(leavesOutPart(first)) - Number(leavesOutPart(second));
  return byOptionalPart === 0 ? undefined : { rule: 'optional-part', order: byOptionalPart };
}

function compareHosts(first: RankableMatch, second: RankableMatch): number {
  if (!first.route.host || !second.route.host) return Number(!first.route.host) - Number(!second.route.host);
  return compareSegments(first.hostCaptures, second.hostCaptures, first.address.hostname, '.')?.order ?? 0;
}

function compareSegments(
  firstCaptures: readonly Capture[],
  secondCaptures: readonly Capture[],
  text: string,
  delimiter: Delimiter,
): RankDifference | undefined {
  for (let segment = 0, start = 0; start <= text.length; segment++) {
    const nextDelimiter = text.indexOf(delimiter, start);
    const end = nextDelimiter < 0 ? text.length : nextDelimiter;
    const first = segmentSpecificity(firstCaptures, start, end);
    const second = segmentSpecificity(secondCaptures, start, end);
    if (first !== second) {
      const order = SPECIFICITY.indexOf(first) - SPECIFICITY.indexOf(second);
      return { rule: 'segment', order, segment, first, second };
    }
    start = end + 1;
  }
  return undefined;
}

/** How the segment from `start` to `end` was matched. */
function segmentSpecificity(captures: readonly Capture[], start: number, end: number): Specificity {
  const touching = captures.filter(({ part, from, to }) => part.kind !== 'text' && from <= end && to >= start);
  const [capture] = touching;
  if (!capture) return 'literal';
  const isMixed = touching.length > 1 || capture.from > start || capture.to < end;
  return isMixed ? 'constraint' : partSpecificity(capture.part);
}

function partSpecificity(part: Part): Specificity {
  if (part.kind === 'text') return 'literal';
  if (part.kind === 'constrained') return 'constraint';
  return part.kind === 'wildcard' || isRepeated(part) ? 'wildcard' : 'param';
}

/** A digit for each character of the host and the path: its index in `SPECIFICITY`. `/:id.json` on `/7.json` gives `0200000`. */
function characterRanks({ route, address, hostCaptures, pathCaptures }: RankableMatch): string {
  return (route.host ? ranksIn(address.hostname, hostCaptures, '.') : '') + ranksIn(address.path, pathCaptures, '/');
}

function ranksIn(text: string, captures: readonly Capture[], delimiter: Delimiter): string {
  const ranks = new Array<number>(text.length).fill(0);
  for (const { part, from, to } of captures) {
    const rank = SPECIFICITY.indexOf(partSpecificity(part));
    // A delimiter belongs to no segment, so it makes no difference whether a wildcard took it.
    for (let at = from; at < to; at++) if (text[at] !== delimiter) ranks[at] = rank;
  }
  return ranks.join('');
}

/** Whether the first ranks are at least as specific at every character, and more so at one. */
function isMoreSpecific(ranks: string, others: string): boolean {
  if (ranks === others) return false;
  for (let at = 0; at < ranks.length; at++) if (ranks.charCodeAt(at) > others.charCodeAt(at)) return false;
  return true;
}
