/*
 * How a route goes into the tree. Its optional parts are unfolded, so `/:lang(en|de)?/posts/:id{.:format(json|csv)}?` has
 * four variants. A variant's shape is its text with a slot, written `?`, for each value:
 *
 *   shape          slots
 *   /?/posts/?.?   lang: en or de · id: up to the last "." · format: json or csv
 *   /?/posts/?     lang · id: a whole segment
 *   /posts/?.?     id · format
 *   /posts/?       id
 *
 * A walk of the tree never goes back to give a slot another value. So a route has variants only if each of its values can
 * end in just one place. The few others, such as `/:path+/edit`, are called irregular, and are left to `irregular.ts`.
 *
 * A new kind of part needs a `Slot` here only for speed: one for which `slotFor` gives none makes its route irregular.
 */

import { type Delimiter, isOptional, isRepeated, type Part } from '../pattern/part.js';
import { avoids, looksAround } from '../pattern/regexp.js';
import type { Route } from '../route/route.js';
import { ANY_REST, type Prefix } from '../route/simple-path.js';
import { matchPattern } from './match-pattern.js';

/** Stands for a value in a shape. No normalized text has this character. */
export const SLOT = '?';

export type Slot =
  /** A plain param that is all of a segment: `/:id`. */
  | { readonly kind: 'whole-segment' }
  /** A param with a constraint, or beside other text in its segment: `/:id(\d+)`, `/v:version`, `/:name.:ext`. */
  | PieceSlot
  /** The rest of the path: `/*` or `/:path+`. */
  | TailSlot;

export interface TailSlot {
  readonly kind: 'tail';
  /** True for `/*`, and false for `/:path+`. */
  readonly takesEmptySegments: boolean;
}

export interface PieceSlot {
  readonly kind: 'piece';
  readonly endsAt: 'segment-end' | 'first-mark' | 'last-mark';
  /** The character that follows the value, unless it ends with its segment. */
  readonly mark: string;
  /** The constraint's regex, or empty for a plain param. */
  readonly constraint: string;
}

const WHOLE_SEGMENT: Slot = { kind: 'whole-segment' };

export interface Variant {
  readonly route: Route;
  /** The host, if the route has one, and then the path. */
  readonly shape: string;
  /** One for each `?`, from the first on. Any past its end are whole segments, so a simple route needs none. */
  readonly slots?: readonly Slot[];
  /** The optional parts that this variant does without, if there are any. */
  readonly absent?: readonly Part[] | undefined;
  /** Kept by `namesOf`. */
  names?: readonly string[] | undefined;
}

/** The names of a variant's params, one for each `?`. */
export function namesOf(variant: Variant): readonly string[] {
  const { route, absent } = variant;
  if (!absent) return route.paramNames;
  variant.names ??= route.paramNames.filter((name) => !absent.some((part) => part.name === name));
  return variant.names;
}

export function slotAt({ slots }: Variant, position: number): Slot {
  return slots?.[position] ?? WHOLE_SEGMENT;
}

/** The variants of a route, or `undefined` if it is irregular. */
export function variantsOf(route: Route): Variant[] | undefined {
  const { isSimple, prefixed } = route;
  if (isSimple) return [{ route, shape: simpleShape(route.text.path) }];
  const rest = prefixed ? simpleShape(prefixed.rest) : '';
  const shapes = prefixed ? shapesOfPrefix(prefixed.prefix) : shapesOf(route);
  return shapes?.map(({ shape, slots, absent }) => ({ route, shape: shape + rest, slots, absent, names: undefined }));
}

/** `/posts/:id/edit` → `/posts/?/edit` */
export function simpleShape(path: string): string {
  return path.replace(/:\w+/g, SLOT);
}

/** What a variant takes from its route's pattern. */
type Shape = Pick<Variant, 'shape' | 'slots' | 'absent'>;

const shapesByPrefix = new WeakMap<Prefix, Shape[] | undefined>();

function shapesOfPrefix(prefix: Prefix): Shape[] | undefined {
  if (!shapesByPrefix.has(prefix)) {
    const withoutRest = (each: Shape): Shape => ({ ...each, shape: each.shape.slice(0, -ANY_REST.length) });
    shapesByPrefix.set(prefix, shapesOf(prefix)?.map(withoutRest));
  }
  return shapesByPrefix.get(prefix);
}

function shapesOf(pattern: Pick<Route, 'host' | 'path'>): Shape[] | undefined {
  const choices = unfold(pattern.path);
  if (!choices || pattern.host?.some(isOptional)) return undefined;
  const host = pattern.host ? shapeOf(pattern.host, '.') : NO_HOST;
  const shapes: Shape[] = [];
  for (const parts of choices) {
    // With nothing left, the pattern matches the root, unless it does so anyway with its parts.
    if (parts.length === 0 && matchPattern(pattern.path, '/', '/')) continue;
    const path = parts.length === 0 ? ROOT : shapeOf(parts, '/');
    if (!host || !path?.shape.startsWith('/')) return undefined;
    const absent = parts === pattern.path ? undefined : pattern.path.filter((part) => !parts.includes(part));
    shapes.push({ shape: host.shape + path.shape, slots: host.slots.concat(path.slots), absent });
  }
  return shapes;
}

/**
 * The lists of parts that a path's optional parts allow, or `undefined` if the tree could not tell which list URLPattern
 * would use. It can for one optional part with a slash, which changes the number of segments, and for one optional
 * ending such as `{.:format}?`, which makes the last segment more specific.
 */
function unfold(parts: readonly Part[]): (readonly Part[])[] | undefined {
  const optional = parts.filter(isOptional);
  if (optional.length === 0) return [parts];
  const withSlash = optional.filter(hasSlash);
  const isEnding = (part: Part): boolean => part === parts.at(-1) && part.prefix !== '';
  if (withSlash.length > 1 || !optional.every((part) => hasSlash(part) || isEnding(part))) return undefined;
  // A tail takes any number of segments, so with one, their number tells nothing.
  const tail = parts.find(isTail);
  if (tail && optional.some((part) => part !== tail)) return undefined;

  let choices = [parts];
  for (const leftOut of optional) {
    choices = choices.concat(choices.map((choice) => choice.filter((part) => part !== leftOut)));
  }
  return choices;
}

function hasSlash(part: Part): boolean {
  return part.prefix.includes('/') || part.suffix.includes('/');
}

function isTail(part: Part): boolean {
  return part.kind === 'wildcard' || isRepeated(part);
}

/** A host or a path, as its share of a variant. */
interface ShapedText {
  shape: string;
  slots: Slot[];
}

const NO_HOST: ShapedText = { shape: '', slots: [] };
const ROOT: ShapedText = { shape: '/', slots: [] };

/** The shape and slots of parts that are all present, or `undefined` if a value could end in several places. */
function shapeOf(parts: readonly Part[], delimiter: Delimiter): ShapedText | undefined {
  let shape = '';
  const params: Part[] = [];
  for (const part of parts) {
    if (part.kind === 'text' && isRepeated(part)) return undefined;
    shape += part.kind === 'text' ? part.prefix : part.prefix + SLOT + part.suffix;
    if (part.kind !== 'text') params.push(part);
  }

  const shaped: ShapedText = { shape, slots: [] };
  let at = -1;
  for (const param of params) {
    at = shape.indexOf(SLOT, at + 1);
    const slot = slotFor(param, { shape, at, delimiter, params });
    if (!slot) return undefined;
    shaped.slots.push(slot);
  }
  return shaped;
}

/** Where a param stands: at `at` in a shape whose slots are for `params`. */
interface SlotPosition {
  shape: string;
  at: number;
  delimiter: Delimiter;
  params: readonly Part[];
}

function slotFor(param: Part, position: SlotPosition): Slot | undefined {
  const { shape, at, delimiter } = position;
  const startsSegment = at === 0 || shape[at - 1] === delimiter;
  const mark = shape[at + 1] ?? delimiter;
  if (isTail(param)) return startsSegment && delimiter === '/' && at === shape.length - 1 ? tailSlot(param) : undefined;

  const constraint = param.kind === 'segment' ? '' : param.source;
  if (constraint && (looksAround(constraint) || !avoids(constraint, delimiter))) return undefined;
  if (mark === delimiter) {
    return startsSegment && !constraint
      ? WHOLE_SEGMENT
      : { kind: 'piece', endsAt: 'segment-end', mark: '', constraint };
  }
  const endsAt = mark === SLOT ? undefined : endAtMark(param, mark, position);
  return endsAt && { kind: 'piece', endsAt, mark, constraint };
}

function tailSlot(param: Part): Slot | undefined {
  if (param.kind === 'wildcard' && !isRepeated(param)) return { kind: 'tail', takesEmptySegments: true };
  const isRunOfSegments = param.kind === 'segment' && param.prefix === '/';
  return isRunOfSegments ? { kind: 'tail', takesEmptySegments: false } : undefined;
}

/** At which of its segment's marks a value is sure to end, if that can be told. */
function endAtMark(
  param: Part,
  mark: string,
  { shape, at, delimiter, params }: SlotPosition,
): PieceSlot['endsAt'] | undefined {
  // `:id(\d+)-:slug`: the value can't hold the mark.
  if (param.kind === 'constrained') return avoids(param.source, mark) ? 'first-mark' : undefined;

  const [rest = ''] = shape.slice(at + 2).split(delimiter, 1);
  const next = params.indexOf(param) + 1;
  const paramsInRest = params.slice(next, next + rest.split(SLOT).length - 1);
  // `:name.:ext`: a plain param takes as little as it can, and the next takes all that it leaves.
  if (rest.startsWith(SLOT) && paramsInRest[0]?.kind === 'segment') return 'first-mark';
  // `:id.json` and `:id.:format(json|csv)`: nothing after the mark can hold it again.
  const avoidsMark = (other: Part): boolean => other.kind === 'constrained' && avoids(other.source, mark);
  return !rest.includes(mark) && paramsInRest.every(avoidsMark) ? 'last-mark' : undefined;
}
