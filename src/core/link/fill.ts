/*
 * Puts values into a pattern:
 *
 *   /files/:path+{.:format}?   with { path: ['a b', 'c'] }   →   /files/a%20b/c
 */

import { describeValue, showValue } from '../errors/describe.js';
import { didYouMean } from '../errors/did-you-mean.js';
import type { Params } from '../match/params.js';
import { escapeUnsafe } from '../pattern/escape-unsafe.js';
import { isOptional, isRepeated, type Part } from '../pattern/part.js';
import { accepts } from '../pattern/regexp.js';
import { routeError } from '../route/route.js';
import type { LinkRoute } from './link-table.js';
import { textOf } from './value.js';
import { emptyValueProblem, mismatchProblem } from './value-problems.js';

/** The value of one param in a link. */
export interface LinkValue {
  readonly name: string;
  /** What the handler must get. */
  readonly text: string;
  /** How the link writes it. */
  readonly encoded: string;
}

/** Checks and encodes the params of a link, by name or by position. One that is left out gets its default, or no value. */
export function readValues(route: LinkRoute, params: object, carried: Params | undefined): LinkValue[] {
  const parts = route.params;
  if (typeof params !== 'object') {
    throw routeError('bad-param', route, `its params are ${describeValue(params)}. Pass them in an object or an array`);
  }
  if (Array.isArray(params) && params.length > parts.length) {
    throw routeError('bad-param', route, `it got ${params.length} params, and has ${parts.length}. Pass no more`);
  }
  const values: LinkValue[] = [];
  let position = 0;
  for (const part of parts) {
    const given = givenValue(params, { name: part.name, position: position++ }, carried);
    const value = readValue(route, part, given, params);
    if (value) values.push(value);
  }
  return values;
}

/** Checks and encodes what is given for one param. The other `params` serve only to explain a missing one. */
export function readValue(route: LinkRoute, part: Part, given: unknown, params: object): LinkValue | undefined {
  const isList = Array.isArray(given) && (isRepeated(part) || part.kind === 'wildcard');
  const isLeftOut = isList ? given.length === 0 : given === undefined || given === null;
  if (!isLeftOut) return toValue(route, part, isList ? joinItems(route, part, given) : given);
  if (route.defaults?.has(part.name)) return toValue(route, part, route.defaults.get(part.name));
  if (isOptional(part)) return undefined;
  throw missingParam(route, part, params);
}

/** How a link's params refer to one: by its name in an object, or by its position in an array. */
export interface ParamKey {
  readonly name: string;
  readonly position: number;
}

/** What a link gives for a param, or else what its request carries. `null` leaves out a carried param too. */
export function givenValue(params: object, { name, position }: ParamKey, carried: Params | undefined): unknown {
  const own = Array.isArray(params) ? params[position] : property(params, name);
  return own === undefined && carried ? property(carried, name) : own;
}

/** A model's getters count, but not what every object inherits, such as `constructor`. */
function property(params: object, name: string): unknown {
  const value = (params as Record<string, unknown>)[name];
  return typeof value === 'function' && name in Object.prototype ? undefined : value;
}

function missingParam(route: LinkRoute, { name }: Part, params: object): Error {
  const misspelt = Object.keys(params).find((key) => !route.paramNames.includes(key) && didYouMean(key, [name]));
  const advice = misspelt ? `It got "${misspelt}". Did you mean "${name}"?` : 'Pass a value for it';
  return routeError('missing-param', route, `param "${name}" is missing. ${advice}`);
}

/** What stands between the items of a repeated param. It is empty for any other. */
export function separatorOf(part: Part): string {
  return isRepeated(part) ? part.suffix + part.prefix : '';
}

function joinItems(route: LinkRoute, part: Part, items: unknown[]): string {
  return items.map((item) => checkedText(route, part, item)).join(separatorOf(part) || '/');
}

function checkedText(route: LinkRoute, { name }: Part, given: unknown): string {
  const text = textOf(given);
  if (text?.isWellFormed()) return text;
  const problem =
    text === undefined
      ? `is ${describeValue(given)}. Pass a string, a finite number or a Date`
      : 'has a lone surrogate. Pass valid Unicode';
  throw routeError('bad-param', route, `param "${name}" ${problem}`);
}

function toValue(route: LinkRoute, part: Part, given: unknown): LinkValue {
  const { name } = part;
  const text = checkedText(route, part, given);
  const encoded = isRepeated(part) ? encodeRepeated(part, text) : encode(part, text);
  if (encoded !== undefined) return { name, text, encoded };
  throw routeError('bad-param', route, mismatchProblem(route, part, text));
}

/** What is wrong with one value by itself, for a link that is known not to come back. */
export function valueProblem(route: LinkRoute, part: Part, text: string): string | undefined {
  // A required wildcard may be empty, so something else is likely to be wrong.
  if (text === '') return accepts(part, '') && !isOptional(part) ? undefined : emptyValueProblem(route, part);
  const items = isRepeated(part) ? itemsOf(part, text) : [];
  if (items.includes('') && !accepts(part, '')) {
    return `param "${part.name}" is ${showValue(text)}, which has an empty item. Leave that item out`;
  }
  const rejected = items.find((item) => encode(part, item) === undefined);
  return rejected && mismatchProblem(route, part, rejected);
}

function itemsOf(part: Part, text: string): string[] {
  const separator = separatorOf(part);
  return separator ? text.split(separator) : [text];
}

/** Whether a param's regex takes a value, or each item of it. */
export function fitsParam(part: Part, text: string): boolean {
  return (isRepeated(part) ? itemsOf(part, text) : [text]).every((item) => encode(part, item) !== undefined);
}

function encodeRepeated(part: Part, text: string): string {
  const items = itemsOf(part, text).map((item) => encode(part, item));
  // A repeated regex, such as `(\d)+`, can take more than one of its items does. The check of the whole link decides.
  return items.includes(undefined) ? encodeButSlashes(text) : items.join(separatorOf(part));
}

const UNRESERVED = /^[\w.~-]*$/;

/** A constraint sees the path still escaped, so it gets to choose: `(\d+:\d+)` would not take a `%3A`. */
function encode(part: Part, text: string): string | undefined {
  if (UNRESERVED.test(text)) return part.kind !== 'constrained' || accepts(part, text) ? text : undefined;
  if (part.kind === 'segment') return encodeURIComponent(text);
  const encodings = [encodeButSlashes(text), encodeURIComponent(text), escapeUnsafe(text.replaceAll('%', '%25'))];
  return encodings.find((encoded) => accepts(part, encoded));
}

function encodeButSlashes(text: string): string {
  return encodeURIComponent(text).replaceAll('%2F', '/');
}

/** Writes out a pattern. Optional fixed text, such as `{.html}?`, is written only if asked for. */
export function fill(parts: readonly Part[], values: readonly LinkValue[], withOptionalText: boolean): string {
  let written = '';
  for (const part of parts) {
    if (part.kind === 'text') {
      if (withOptionalText || !isOptional(part)) written += part.prefix;
      continue;
    }
    const value = values.find(({ name }) => name === part.name);
    if (value) written += part.prefix + value.encoded + part.suffix;
  }
  return written;
}
