import { createUrlPattern } from '#engine';
import { writePattern } from '../pattern/url-pattern.js';
import { patternOf } from './pattern-of.js';
import type { Route } from './route.js';
import type { RouteInfo } from './table-types.js';

/** The public face of a route. Every request to the route gets the same one, so it is frozen. */
export function infoOf(route: Route): RouteInfo {
  if (route.info) return route.info;
  const { name, methods, text, paramNames, host, definition, translations } = route;
  const { doc, meta, was } = definition;
  const info = {
    name,
    methods: Object.freeze([...methods]),
    path: text.path,
    ...(host && { host: text.host }),
    params: Object.freeze([...paramNames]),
    ...(doc !== undefined && { doc }),
    ...(meta !== undefined && { meta }),
    ...(was && { was: Object.freeze([was].flat()) }),
    ...(translations && { translations: Object.freeze(patternsByLocale(translations)) }),
  };
  let pattern: URLPattern | undefined;
  function get(): URLPattern {
    pattern ??= createUrlPattern({ hostname: host ? writePattern(host) : '*', pathname: writePattern(route.path) });
    return pattern;
  }
  // Not enumerable, so that copying or printing a route doesn't build its URLPattern.
  route.info = Object.freeze(Object.defineProperty(info, 'pattern', { get })) as RouteInfo;
  return route.info;
}

function patternsByLocale({ translated, byLocale }: NonNullable<Route['translations']>): Record<string, string> {
  return Object.fromEntries(translated.map((locale) => [locale, patternOf((byLocale.get(locale) as Route).text)]));
}
