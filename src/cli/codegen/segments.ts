/*
 * A route's path, segment by segment, once for each choice of its optional parts. `/posts/:id{.:format}?` has two:
 *
 *   "" · "posts" · id "." format
 *   "" · "posts" · id
 */

import { namesOf, SLOT, type Variant, variantsOf } from '../../core/match/variants.js';
import { isOptional, isRepeated, type Part } from '../../core/pattern/part.js';
import { avoids, escapeRegExp, looksAround, valueRegExp, wordsOf } from '../../core/pattern/regexp.js';
import type { Route } from '../../core/route/route.js';

export interface Segment {
  /** The fixed text before, between and after its params. */
  readonly texts: readonly [string, ...string[]];
  readonly params: readonly Part[];
  /** Whether it stands for all the rest of a path, as in `/*` and `/:path+`. */
  readonly isTail: boolean;
  /** A regex for its text. Segments with the same one match alike. */
  readonly source: string;
}

export interface SegmentedPath {
  readonly route: Route;
  readonly segments: readonly Segment[];
  /** An irregular route has none. Its segments fit every path that it matches, and may fit others too. */
  readonly variant: Variant | undefined;
}

export function segmentedPathsOf(route: Route): SegmentedPath[] {
  const variants = variantsOf(route);
  if (variants) return variants.map((variant) => ({ route, variant, segments: variantSegments(variant) }));
  return choicesOf(route.path).map((parts) => ({ route, variant: undefined, segments: leadingSegments(parts) }));
}

function variantSegments(variant: Variant): Segment[] {
  const { route, shape } = variant;
  const names = namesOf(variant);
  const params = route.path.filter((part) => names.includes(part.name));
  const hasTail = params.some((part) => part.kind === 'wildcard' || isRepeated(part));
  return split(shape.slice(shape.indexOf('/')), params, hasTail);
}

/** Each optional part doubles the choices, so only the first few are unfolded. */
const MAX_UNFOLDED_PARTS = 4;

function choicesOf(parts: readonly Part[]): (readonly Part[])[] {
  let choices = [parts];
  for (const optional of parts.filter(isOptional).slice(0, MAX_UNFOLDED_PARTS)) {
    const required = { ...optional, modifier: isRepeated(optional) ? '+' : '' };
    choices = choices.flatMap((choice) => [
      choice.filter((part) => part !== optional),
      choice.map((part) => (part === optional ? required : part)),
    ]);
  }
  return choices;
}

/** The segments up to the first part that has a modifier or could hold a slash, and then a tail for the rest. */
function leadingSegments(parts: readonly Part[]): Segment[] {
  let shape = '';
  let hasTail = false;
  for (const part of parts) {
    if (!isOptional(part)) shape += part.prefix;
    hasTail = part.modifier !== '' || !staysInSegment(part);
    if (hasTail) break;
    if (part.kind !== 'text') shape += SLOT + part.suffix;
  }
  if (!shape.startsWith('/')) return split('/', [], parts.length > 0);
  const params = parts.filter((part) => part.kind !== 'text');
  return split(shape, params, hasTail);
}

function staysInSegment({ kind, source }: Part): boolean {
  return kind === 'constrained' ? avoids(source, '/') && !looksAround(source) : kind !== 'wildcard';
}

/** Cuts a shape at its slashes, and gives each segment the params of its slots. */
function split(shape: string, allParams: readonly Part[], hasTail: boolean): Segment[] {
  const remaining = [...allParams];
  return shape.split('/').map((text, position, all) => {
    const params = remaining.splice(0, text.split(SLOT).length - 1);
    return segmentOf(text, params, hasTail && position === all.length - 1);
  });
}

function segmentOf(shape: string, params: readonly Part[], isTail: boolean): Segment {
  const [start = '', ...others] = shape.split(SLOT);
  const rest = others.map((text, at) => `(?:${params[at]?.source})${escapeRegExp(text)}`).join('');
  return { texts: [start, ...others], params, isTail, source: escapeRegExp(start) + (isTail ? '.*' : rest) };
}

const ANY_TEXT: Part = { kind: 'wildcard', name: '', prefix: '', source: '.*', suffix: '', modifier: '' };

/** A route's host as one segment: its text if it is fixed, and otherwise a param that takes any. */
export function hostSegment({ host }: Route): Segment {
  const [only] = host?.length === 1 ? host : [];
  const isFixed = only?.kind === 'text' && !only.modifier;
  return isFixed ? segmentOf(only.prefix, [], false) : segmentOf(SLOT, [ANY_TEXT], false);
}

/** Texts of which one starts whatever a segment matches: its words, or else its leading text, which may be empty. */
export function startsOf(segment: Segment): readonly string[] {
  const listed = segment.isTail ? [] : listedTexts(segment);
  return listed.length > 0 ? listed : [segment.texts[0]];
}

/** Whether a segment is one param and nothing else. */
export function isOneParam({ texts, params }: Segment): boolean {
  return params.length === 1 && !texts.some(Boolean);
}

/** Whether some text might fit both segments. It errs towards `true`. */
export function mayBeEqual(first: Segment, second: Segment): boolean {
  return !rulesOut(first, second) && !rulesOut(second, first);
}

/** Whether what a segment is sure to hold shows that none of its texts fits the other. */
function rulesOut(segment: Segment, other: Segment): boolean {
  const [[start], [otherStart]] = [segment.texts, other.texts];
  if (!start.startsWith(otherStart) && !otherStart.startsWith(start)) return true;
  if (segment.isTail || other.isTail) return false;
  const choices = listedTexts(segment);
  if (choices.length > 0) return !choices.some((text) => fits(other, text));

  const [end = '', otherEnd = ''] = [segment.texts.at(-1), other.texts.at(-1)];
  if (!end.endsWith(otherEnd) && !otherEnd.endsWith(end)) return true;
  // `:id(\d+)` never has the dot that `:name.:ext` needs.
  return [...segment.texts.join('')].some((character) => lacks(other, character));
}

/** All the texts that a literal or a list of words takes. Any other segment has none. */
function listedTexts(segment: Segment): readonly string[] {
  const [param] = segment.params;
  if (!param) return segment.texts;
  return isOneParam(segment) ? wordsOf(param.source) : [];
}

function fits({ texts, params, source }: Segment, text: string): boolean {
  return params.length === 0 ? texts[0] === text : valueRegExp(source).test(text);
}

function lacks({ texts, params }: Segment, character: string): boolean {
  return !texts.join('').includes(character) && params.every(({ source }) => avoids(source, character));
}
