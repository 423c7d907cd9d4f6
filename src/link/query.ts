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
  const pairs = new URLSearchParams();
  const refuse = (key: unknown) => new RouteError('bad-param', `"${key}" can't be sent in a query.`);

  function add(key: string, value: unknown, depth: number): void {
    const text = typeof value === 'boolean' ? `${value}` : textOf(value);
    if (isExact && (value === null || !`${key}=${text}`.isWellFormed())) throw refuse(key);
    if (text !== undefined) pairs.append(key, text);
    else if (value != null) {
      // Any other object, such as a file, would come out empty.
      if (depth > 31 || !/ (?:Object|Array)]/.test({}.toString.call(value))) throw refuse(key);
      const entries = Object.entries(value).filter(([, item]) => item !== undefined);
      const isFlat = Array.isArray(value) && value.every((item) => Object(item) !== item || textOf(item));
      if (isExact && !entries[0]) pairs.append(`${key}[]`, '');
      else if (!isFlat && !Object.keys(value).length) throw refuse(key);
      for (const [inner, item] of entries) {
        if (isExact && /^$|[[\]]/.test(inner)) throw refuse(inner);
        add(isFlat ? key : `${key}[${inner}]`, item, depth + 1);
      }
    }
  }

  for (const pair of Symbol.iterator in Object(query) ? (query as Iterable<unknown>) : Object.entries(query)) {
    if (!Array.isArray(pair)) throw refuse(query);
    add(pair[0], pair[1], 0);
  }
  return `${pairs}`;
}

/** What follows the path of a link. */
export function queryAndHash({ query, hash }: PathOptions, isExact?: unknown): string {
  const search = query ? spellQuery(query, isExact) : '';
  const fragment = encodeURI(`${hash ?? ''}`.replace(/^#/, '').toWellFormed());
  return (search && `?${search}`) + (fragment && `#${fragment}`);
}
