/** The runtime's own `URLPattern`. The `#url-pattern` import picks this file wherever there is sure to be one. */
export function createUrlPattern(init: { hostname: string; pathname: string }): URLPattern {
  return new URLPattern(init);
}
