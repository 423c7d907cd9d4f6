/*
 * The kinds of part, from the most specific to the least. The numbers double as ranks: see `rank.ts`.
 */
export const TEXT = 0;
export const CONSTRAINED = 1;
export const SEGMENT = 2;
export const WILDCARD = 3;

export type Kind = typeof TEXT | typeof CONSTRAINED | typeof SEGMENT | typeof WILDCARD;

/** What divides a path into segments, or a host into labels. */
export type Delimiter = '/' | '.';

/**
 * One piece of a pattern, as the URLPattern standard divides it: `{prefix:name(source)suffix}modifier`.
 * Fixed text is a part with only a `prefix`, and perhaps a modifier. All text is in normal form.
 */
export interface Part {
  kind: Kind;
  /** Empty for fixed text; a number for a group that has no name. */
  name: string;
  prefix: string;
  /** The regex that one value must match. */
  source: string;
  suffix: string;
  /** `?`, `+`, `*` or empty. */
  modifier: string;
}

/** A parsed path or host: the one form that feeds the index, the links and the listing. */
export interface Pattern {
  delimiter: Delimiter;
  parts: Part[];
  /** The parts that capture a param. */
  groups: Part[];
}

/** Where each group lies in a text: group `n` runs from `spans[2n]` to `spans[2n + 1]`, or starts at -1 if absent. */
export type Spans = number[];

export function isOptional(part: Part): boolean {
  return part.modifier === '?' || part.modifier === '*';
}

export function isRepeated(part: Part): boolean {
  return part.modifier === '+' || part.modifier === '*';
}

/** Whether a path's segment is sure to end before this part, or before the end of the pattern. */
export function endsSegment(next: Part | undefined): boolean {
  return !next || (next.prefix[0] === '/' && !isOptional(next));
}

export function takesWholeSegments(part: Part, next: Part | undefined): boolean {
  return part.kind === SEGMENT && part.prefix === '/' && !part.suffix && endsSegment(next);
}

export function textPart(prefix: string, modifier: string): Part {
  return { kind: TEXT, name: '', prefix, source: '', suffix: '', modifier };
}
