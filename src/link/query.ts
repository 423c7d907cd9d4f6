import { RouteError } from '../route/route-error.js';
import type { PathOptions, Query } from '../route/types.js';
import { textOf } from './value.js';

/**
 * A query string, without its `?`. Arrays repeat their key, objects nest as `filter[status]`, and `null` and `undefined`
 * are left out.
 */
export function encodeQuery(query: Query): string {
  return spellQuery(query, false);
}

/**
 * A query for a schema `isExact`: what would not arrive as it was sent is refused, and an empty list or object is
 * `key[]=`. This is a link's half of the fourth law.
 */
export function spellQuery(query: Query, isExact: unknown): string {
  const pairs: string[][] = [];

  function add(key: string, value: unknown, depth: number): void {
    const text = typeof value === 'boolean' ? `${value}` : textOf(value);
    const { length } = pairs;
    if (text !== undefined && (!isExact || `${key}=${text}`.isWellFormed())) pairs.push([key, text]);
    else if (value !== undefined && (isExact || value !== null)) {
      // Any other object, such as a file, would come out empty.
      if (depth > 31 || !/ (Object|Array)]/.test({}.toString.call(value))) refuse(key);
      const isFlat = Array.isArray(value) && value.every((item) => Object(item) !== item || textOf(item));
      for (const [inner, item] of Object.entries(value!)) {
        if (isExact && /^$|[[\]]/.test(inner)) refuse(key);
        add(isFlat ? key : `${key}[${inner}]`, item, depth + 1);
      }
      if (isExact && length === pairs.length) add(`${key}[]`, '', 0);
      else if (!isFlat && !Object.keys(value!).length) refuse(key);
    }
  }

  for (const pair of (query as Iterable<unknown>)[Symbol.iterator as never]
    ? (query as Iterable<unknown>)
    : Object.entries(query)) {
    if (!Array.isArray(pair)) refuse(query);
    add(pair[0], pair[1], 0);
  }
  return `${new URLSearchParams(pairs)}`;
}

export function refuse(key: unknown): never {
  throw new RouteError('bad-param', `"${key}" would not arrive as it is.`);
}

/** What follows the path of a link. */
export function queryAndHash({ query, hash }: PathOptions, isExact?: unknown): string {
  const search = query ? spellQuery(query, isExact) : '';
  const fragment = encodeURI(`${hash ?? ''}`.replace(/^#/, '').toWellFormed());
  return (search && `?${search}`) + (fragment && `#${fragment}`);
}
