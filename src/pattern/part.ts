/*
 * The kinds of part, from the most specific to the least. The numbers double as ranks: see `match/rank.ts`.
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
 * A list of them is the one form that feeds the index, the links and the listing. Fixed text
 * is a part with only a `prefix`, and perhaps a modifier. All text is in normal form.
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
  /** `source` as a test of a whole value, once `accepts` has needed it. */
  whole?: RegExp;
}

export function isOptional(part: Part): boolean {
  return part.modifier === '?' || part.modifier === '*';
}

export function isRepeated(part: Part): boolean {
  return part.modifier === '+' || part.modifier === '*';
}
