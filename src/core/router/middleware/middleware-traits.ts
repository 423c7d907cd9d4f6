/** What a middleware can tell the router about itself. */
export interface MiddlewareTraits {
  /** Whether it also runs for a CORS preflight to a route that it is in front of, as `cors` does. */
  readonly answersPreflight?: boolean;
  /** Whether it only redirects by the URL and runs none of the app's code, like `tidyUrls`. The inspector may run it. */
  readonly onlyRedirects?: boolean;
  /** Whether a query key is the middleware's, as `signature` is. A strict query schema doesn't get to see those. */
  readonly ownsQueryKey?: (key: string) => boolean;
  /** The names of the OpenAPI security schemes that it enforces. */
  readonly enforces?: readonly string[];
}

/** In the global registry, so that middleware from another installed copy of waymark is understood too. */
const TRAITS = Symbol.for('waymark.traits');

/** Marks a middleware with traits, beside those that it has, and returns it. */
export function withTraits<Step extends object>(middleware: Step, traits: MiddlewareTraits): Step {
  return Object.assign(middleware, { [TRAITS]: { ...traitsOf(middleware), ...traits } });
}

export function traitsOf(middleware: object): MiddlewareTraits {
  return (middleware as { [TRAITS]?: MiddlewareTraits })[TRAITS] ?? {};
}

/** The security schemes that any of these enforces. */
export function schemesOf(middleware: readonly object[]): Set<string> {
  return new Set(middleware.flatMap((step) => traitsOf(step).enforces ?? []));
}
