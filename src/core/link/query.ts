/*
 * The one encoder of nested values as flat fields, for queries and forms. Its decoder is `schema/text/fields.ts`.
 *
 *   { tag: ['a', 'b'], filter: { max: 2 }, sort: [{ by: 'id' }] }   →   tag=a  tag=b  filter[max]=2  sort[0][by]=id
 */

import { describeValue } from '../errors/describe.js';
import { checkSpelling } from '../errors/options.js';
import { RouteError } from '../errors/route-error.js';
import type { PathOptions, Query } from '../route/link-types.js';
import { fieldTextOf } from './value.js';

/** How many pairs of brackets a key may have. The decoder has the same limit. */
export const MAX_KEY_DEPTH = 32;

export type Field = [key: string, value: string | Blob];

export interface Encoding {
  /** How an error starts, such as `Route "archive": query value`. */
  subject: string;
  /** Whether a schema will read the fields. Then `null` is an error, and an empty list or object is `key[]=`. */
  isExact?: boolean;
  takesFiles?: boolean;
}

/** What the client knows of the schema at one position. A link has none, so that it needs no schema reader. */
export interface Guide {
  /** Why the server would read this value as another, if it would. */
  ambiguity(value: unknown): string | undefined;
  /** Whether a single value fits here, so that a list of one needs an index. */
  takesSingleValue: boolean;
  /** What to write for a list or an object. */
  entriesOf(value: object): Entry[];
}

export type Entry = [key: string, value: unknown, guide?: Guide];

/** Writes each entry as one field or several. It throws `bad-param` for a value that would be lost or changed. */
export function encodeFields(entries: Iterable<Entry>, { subject, isExact, takesFiles }: Encoding): Field[] {
  const fields: Field[] = [];
  const invalid = (key: string, problem: string) => new RouteError('bad-param', `${subject} "${key}" ${problem}.`);

  function add(key: string, value: unknown, guide: Guide | undefined, depth: number): void {
    if (value === undefined || (value === null && !isExact)) return;
    const ambiguity = guide?.ambiguity(value);
    if (ambiguity) throw invalid(key, ambiguity);
    const text = fieldTextOf(value);
    if (isExact && !`${key}=${text}`.isWellFormed()) throw invalid(key, 'has a lone surrogate. Pass valid Unicode');
    if (text !== undefined) fields.push([key, text]);
    else if (takesFiles && value instanceof Blob) fields.push([key, value]);
    else if (isNested(value)) addNested(key, value, guide, depth);
    else throw invalid(key, `is ${describeValue(value)}. Pass a string, number, boolean or Date, or leave it out`);
  }

  function addNested(key: string, value: object, guide: Guide | undefined, depth: number): void {
    if (depth >= MAX_KEY_DEPTH) throw invalid(key, `nests more than ${MAX_KEY_DEPTH} deep. Flatten it, or send JSON`);
    const isList = Array.isArray(value);
    const repeatsKey = isList && !value.some(isNested) && (value.length > 1 || !guide?.takesSingleValue);
    const inner: Entry[] = guide?.entriesOf(value) ?? Object.entries(value);
    const countBefore = fields.length;
    for (const [name, item, itemGuide] of inner) {
      if (isExact && !isPlainKey(name)) throw invalid(key, `has the key "${name}". ${PLAIN_KEY_RULE}`);
      add(repeatsKey ? key : `${key}[${name}]`, item, itemGuide, depth + 1);
    }
    if (fields.length > countBefore) return;
    if (isExact) fields.push([`${key}[]`, '']);
    else if (!isList && inner.length === 0) throw invalid(key, 'is an empty object. Give it a key, or leave it out');
  }

  for (const [key, value, guide] of entries) add(key, value, guide, 0);
  return fields;
}

export const PLAIN_KEY_RULE = 'Use a key that is not empty, has no brackets, and is not "__proto__"';

/** Whether a key comes out of the decoder as it went in. */
export function isPlainKey(key: string): boolean {
  return /^[^[\]]+$/.test(key) && key !== '__proto__';
}

/** Whether a value is a list or an ordinary object. Any other, such as a `Map` or a file, has no entries to write. */
export function isNested(value: unknown): value is object {
  const isPlain = Object.prototype.toString.call(value) === '[object Object]';
  return Array.isArray(value) || (isPlain && fieldTextOf(value) === undefined);
}

/**
 * A query string, without its `?`. Arrays repeat their key, objects nest as `filter[status]`, and `null` and `undefined`
 * are left out.
 */
export function encodeQuery(query: Query): string {
  return writeQuery(query, { subject: 'Query value' });
}

/** The keys and values of a query in any of its forms. `subject` starts the error for one that has none of them. */
export function entriesOf(query: Query, subject: string): Entry[] {
  const pairs = Symbol.iterator in Object(query) ? [...(query as Iterable<unknown>)] : Object.entries(query);
  return pairs.map((pair): Entry => {
    if (Array.isArray(pair)) return [pair[0], pair[1]];
    const given = describeValue(query);
    throw new RouteError('bad-param', `${subject}s must be in an object or a list of pairs, not ${given}.`);
  });
}

function writeQuery(query: Query, encoding: Encoding): string {
  const entries = entriesOf(query, encoding.subject);
  // With no `takesFiles`, every value is a string.
  return `${new URLSearchParams(encodeFields(entries, encoding) as string[][])}`;
}

/** Those of every function that makes a link, since one object may be passed to several. */
const LINK_OPTIONS = ['query', 'hash', 'allowShadowed', 'origin', 'secure', 'status'];

/** What follows the path of a link: to a route, or else to a path of any kind. */
export function queryAndHash(options: PathOptions, route?: { name: string; definition: { query?: unknown } }): string {
  checkSpelling(route ? `Route "${route.name}"` : 'A link', options, LINK_OPTIONS);
  const { query, hash } = options;
  const subject = route ? `Route "${route.name}": query value` : 'Query value';
  const search = query ? writeQuery(query, { subject, isExact: Boolean(route?.definition.query) }) : '';
  const fragment = encodeURI(`${hash ?? ''}`.replace(/^#/, '').toWellFormed());
  return (search && `?${search}`) + (fragment && `#${fragment}`);
}
