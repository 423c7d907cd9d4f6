/*
 * Regexes and URLPatterns, where the engine is sure to have both. The `#engine` import picks this file or `engine-on-node.ts`.
 */

export function createRegExp(source: string, flags = ''): RegExp {
  return new RegExp(source, `${flags}v`);
}

export function createUrlPattern(init: { hostname: string; pathname: string }): URLPattern {
  return new URLPattern(init);
}
