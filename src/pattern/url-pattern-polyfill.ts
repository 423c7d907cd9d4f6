import { URLPattern as Polyfill } from 'urlpattern-polyfill/urlpattern';

/** The runtime's own `URLPattern` if it has one, and otherwise the polyfill's. No global is touched. */
export function createUrlPattern(init: { hostname: string; pathname: string }): URLPattern {
  return new (globalThis.URLPattern ?? Polyfill)(init);
}
