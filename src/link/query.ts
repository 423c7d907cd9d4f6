import { RouteError } from '../route/route-error.js';
import type { PathOptions, Query } from '../route/types.js';

/** A query string, without its `?`. Arrays repeat their key; `null` and `undefined` are left out. */
export function encodeQuery(query: Query): string {
  if (query instanceof URLSearchParams) return `${query}`;
  if (typeof query !== 'object') throw new RouteError('bad-param', `Give the query "${query}" as an object.`);
  const pairs = new URLSearchParams();
  for (const [key, values] of Object.entries(query)) {
    for (const value of [values].flat()) {
      if (value == null) continue;
      if (Object(value) === value) throw new RouteError('bad-param', `The query's "${key}" is an object; give text.`);
      pairs.append(key, `${value}`);
    }
  }
  return `${pairs}`;
}

/** What follows the path of a link. */
export function queryAndHash({ query, hash }: PathOptions): string {
  const search = query ? encodeQuery(query) : '';
  const fragment = encodeURI(`${hash ?? ''}`.replace(/^#/, '').toWellFormed());
  return (search && `?${search}`) + (fragment && `#${fragment}`);
}
