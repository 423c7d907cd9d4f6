/**
 * - `text`: fixed text, as in `/posts` or `{.html}?`
 * - `constrained`: a param with a regex, as in `:id(\d+)`
 * - `segment`: a plain param, which takes one or more characters of one segment, as in `:id`
 * - `wildcard`: any text, as in `*`
 *
 * New syntax is best parsed into one of these, mostly as a constraint. A new kind also needs its states in
 * `match/automaton.ts`, its rank in `match/ranking.ts` and its encoding in `link/fill.ts`.
 */
export type PartKind = 'text' | 'constrained' | 'segment' | 'wildcard';

/** What divides a path into segments, or a host into labels. */
export type Delimiter = '/' | '.';

/** The regex that a plain param stands for. */
export const SEGMENT_SOURCES: Record<Delimiter, string> = { '/': '[^\\/]+?', '.': '[^\\.]+?' };

/**
 * One piece of a pattern, as the URLPattern standard divides it: `{prefix:name(source)suffix}modifier`. A list of parts
 * is the one form that the matcher, the links and the listings read. All its text is normalized, as a request's path is.
 */
export interface Part {
  readonly kind: PartKind;
  /** The param's name: a number if the pattern gives it none, and empty for fixed text. */
  readonly name: string;
  /** The text before the value, which is left out or repeated with it. Fixed text has only this. */
  readonly prefix: string;
  /** The regex that one value must match. */
  readonly source: string;
  readonly suffix: string;
  /** `?`, `+`, `*` or empty. */
  readonly modifier: string;
}

export function isOptional(part: Part): boolean {
  return part.modifier === '?' || part.modifier === '*';
}

export function isRepeated(part: Part): boolean {
  return part.modifier === '+' || part.modifier === '*';
}
