/*
 * What a table holds.
 */

import type { StandardSchema } from './schema-types.js';

declare global {
  /** Merges with the runtime's declaration, and keeps these types valid where there is none. */
  interface URLPattern {}
}

/**
 * The types of an app's `env`, `state` and `meta`, declared once for all its files.
 *
 * ```ts
 * declare module 'waymark' {
 *   interface Register { env: Env; state: { user?: User }; meta: { cache?: number } }
 * }
 * ```
 */
// biome-ignore lint/suspicious/noEmptyInterface: apps fill it in
export interface Register {}

export type Registered<Key extends string> = Register extends Record<Key, infer Type> ? Type : Record<string, unknown>;

/** A schema for each status, or `null` for no body. A status beats its range, which beats `default`. */
export type Responses = { readonly [status: number]: StandardSchema | null } & {
  readonly [Range in '4XX' | '5XX' | 'default']?: StandardSchema | null;
};

/** What a route may set for itself, or inherit from `resource`, `group` or `defineRoutes`. The nearest wins. */
export interface RouteSettings {
  /** What the route returns, by status. It is inherited status by status. */
  readonly responses?: Responses;
  /** With `false`, a URL-encoded or multipart body gets a 415, unless the `body` schema has a file. */
  readonly forms?: boolean | undefined;
  /** The largest body that the `body` schema gets to see, in place of the validator's limit. A larger one gets a 413. */
  readonly maxBodyBytes?: number | undefined;
}

/** A route with its documentation. */
export interface RouteDefinition extends RouteSettings {
  /** Methods, host and path, such as `'GET /widgets/:id'`. */
  readonly route: string;
  /** One line about the route, for listings. */
  readonly doc?: string;
  /** Data of your own, for middleware and handlers to read. */
  readonly meta?: Registered<'meta'>;
  /** The paths that the route once had. Each redirects with a 308 to today's link. With `./`, it lies under the route's groups. */
  readonly was?: string | readonly string[];
  /** By locale, the text that replaces the route's own path: `{ de: '/ueber-uns' }`. It needs the table's `localeParam`. */
  readonly translations?: Readonly<Record<string, string>>;
  /** Checks and converts the params that it names. The others stay strings. */
  readonly params?: StandardSchema;
  /** Checks the query, and types it in links. */
  readonly query?: StandardSchema;
  /** Checks headers, by their names in lower case. */
  readonly headers?: StandardSchema;
  /** Checks a body of JSON or a form. */
  readonly body?: StandardSchema;
  /** Merged into the route's OpenAPI operation. `false` hides the route. */
  readonly openapi?: object | false;
}

/** Routes under a common name and prefix. Made by `group` and `resource`. */
export interface Group<Prefix extends string = string, Table = RouteTable> {
  readonly prefix: Prefix;
  readonly table: Table;
  /** These two are the group's options of the same names. */
  readonly was?: string | readonly string[];
  readonly translations?: Readonly<Record<string, string>>;
}

/** Routes by name. */
export interface RouteTable {
  readonly [name: string]: string | RouteDefinition | Group;
}

/** A route, as listings and handlers see it. */
export interface RouteInfo<Name extends string = string> {
  /** The full name, with a dot after each group's. */
  readonly name: Name;
  /** `['*']` for any method. */
  readonly methods: readonly string[];
  /** The path pattern, with the base and the prefixes of its groups. */
  readonly path: string;
  readonly host?: string;
  /** The names of the params, the host's first. */
  readonly params: readonly string[];
  readonly doc?: string;
  readonly meta?: Registered<'meta'>;
  /** The paths that the route once had, as they are written. */
  readonly was?: readonly string[];
  /** The whole pattern for each locale that has a translation: `{ de: '/:lang(de)/ueber-uns' }`. */
  readonly translations?: Readonly<Record<string, string>>;
  /** The `URLPattern` that defines what the route matches. (`/` is tried as the empty path too.) It is made when first read. */
  readonly pattern: URLPattern;
}
