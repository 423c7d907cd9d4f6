/*
 * A request's query with some keys changed:
 *
 *   ?tag=a&page=2&tag=b&filter[by]=me   with { page: 3, filter: null, sort: 'new' }   →   ?tag=a&page=3&tag=b&sort=new
 */

import { type Entry, entriesOf, isNested, MAX_KEY_DEPTH, queryAndHash } from '../core/link/query.js';
import { EXPIRES, SIGNATURE } from '../core/link/signature-keys.js';
import type { Query } from '../core/route/link-types.js';
import type { Route } from '../core/route/route.js';

/** One `key=value` of a query. Its text is never encoded anew, so it keeps its meaning, however it was written. */
interface WrittenPair {
  readonly key: string;
  readonly text: string;
}

/** `search` with the changes, each where its key first stood, or else at the end. It has a `?` unless it is empty. */
export function changedQuery(search: string, changes: Query, route: Route | undefined): string {
  let pairs = withoutOneTimeKeys(pairsIn(search));
  for (const [key, values] of valuesByKey(changes)) {
    const query = values.filter((value) => value !== null).map((value) => [key, value]) as Query;
    const written = pairsIn(queryAndHash({ query }, route));
    const isReplaced = (pair: WrittenPair) => pair.key === key || pair.key.startsWith(`${key}[`);
    const first = pairs.findIndex(isReplaced);
    const at = first < 0 ? pairs.length : first;
    pairs = [...pairs.slice(0, at), ...written, ...pairs.slice(at).filter((pair) => !isReplaced(pair))];
  }
  return pairs.length > 0 ? `?${pairs.map(({ text }) => text).join('&')}` : '';
}

function pairsIn(search: string): WrittenPair[] {
  const texts = search.slice(1).split('&').filter(Boolean);
  const keys = [...new URLSearchParams(search).keys()];
  return texts.map((text, at) => ({ key: keys[at] ?? '', text }));
}

/** A method override and a signature hold for this request only. With no signature, `expires` is the page's own key. */
function withoutOneTimeKeys(pairs: WrittenPair[]): WrittenPair[] {
  const dropped = pairs.some(({ key }) => key === SIGNATURE) ? ['_method', SIGNATURE, EXPIRES] : ['_method'];
  return pairs.filter(({ key }) => !dropped.includes(key));
}

/** The new values of each key. An object changes only the keys that it has, so `{ a: { b: 1 } }` gives one for `a[b]`. */
function valuesByKey(changes: Query): Map<string, unknown[]> {
  const found = new Map<string, unknown[]>();

  function add([key, value]: Entry, depth: number): void {
    if (value === undefined) return;
    if (isNested(value) && !Array.isArray(value) && depth < MAX_KEY_DEPTH) {
      for (const [name, inner] of Object.entries(value)) add([`${key}[${name}]`, inner], depth + 1);
      return;
    }
    const values = found.get(key) ?? [];
    values.push(value);
    found.set(key, values);
  }

  for (const entry of entriesOf(changes, 'Query value')) add(entry, 0);
  return found;
}
