/*
 * `engine.ts` for an engine that may be as old as Node 20's.
 */

import { URLPattern as Polyfill } from 'urlpattern-polyfill/urlpattern';

/** A regex with the meaning of the `v` flag. Node 20 gets `(?:a[^b])+` wrong under `v`, so `u` is used where it means the same. */
export function createRegExp(source: string, flags = ''): RegExp {
  const hasSetOperator = source.match(/\\.|\[(?:\\.|[^\\\]])*\]/gs)?.some((token) => /&&|--|.\[/.test(token));
  try {
    return new RegExp(source, flags + (hasSetOperator ? 'v' : 'u'));
  } catch {
    return new RegExp(source, `${flags}v`);
  }
}

/** The runtime's own `URLPattern` if it has one, and otherwise the polyfill's. No global is touched. */
export function createUrlPattern(init: { hostname: string; pathname: string }): URLPattern {
  return new (globalThis.URLPattern ?? Polyfill)(init);
}
