/*
 * What `createRouter` takes and returns.
 */

import type { HttpError } from '../errors/http-error.js';
import type { Join, PathOf } from '../route/path-types.js';
import type { Group, RouteTable } from '../route/table-types.js';
import type { AnyRoutes, DefaultedBy, HandlerParams, Routes, TableOf } from '../route/types.js';
import type { Answer, DefaultEnv, DefaultState, Middleware, MiddlewareContext, RouteContext } from './context-types.js';
import type { HintsInGroup } from './hint-types.js';
import type { MaybeGuarded } from './middleware/guard-types.js';

// These stand in for `infer` in `HandlersAt`. tsc reads a call of `withMiddleware` in a group before it knows the table,
// and would forget there what `infer` had named.
type TableIn<Entry> = Entry extends Group<string, infer Table> ? Table : never;
type PrefixIn<Entry> = Entry extends Group<infer Prefix, unknown> ? Prefix : never;

// The routes of `Table` have names that start with `Stem`, and paths that start with `Prefix`.
// A mapped type with no condition around it, or a handler inside `withMiddleware` would get no type for its context.
type HandlersAt<R extends AnyRoutes, Table, Stem extends string, Prefix extends string, Env, State, Hints = never> = {
  [Key in keyof Table]:
    | Hints
    | MaybeGuarded<
        string extends Key
          ?
              | ((c: RouteContext<R, string, Record<string, string>, unknown, Env, State>) => Answer)
              | HandlersAt<R, RouteTable, string, string, Env, State>
          : Table[Key] extends Group<string, unknown>
            ? HandlersAt<
                R,
                TableIn<Table[Key]>,
                `${Stem}${Key & (string | number)}.`,
                Join<Prefix, PrefixIn<Table[Key]>>,
                Env,
                State,
                Hints
              >
            : (
                c: RouteContext<
                  R,
                  `${Stem}${Key & (string | number)}`,
                  HandlerParams<Join<Prefix, PathOf<Table[Key]>>, Table[Key], DefaultedBy<R>>,
                  Table[Key],
                  Env,
                  State
                >,
              ) => Answer,
        R,
        Env,
        State
      >;
};

/** A handler for each route, nested as the table is. Index it for one group's: `Handlers<typeof routes>['admin']`. */
export type Handlers<R extends AnyRoutes, Env = DefaultEnv, State = DefaultState> = HandlersAt<
  R,
  TableOf<R>,
  '',
  '',
  Env,
  State
>;

// `Hints` comes first, since tsc cuts a long type short.
type HintedHandlers<Hints, R extends AnyRoutes, Env, State> =
  Hints | MaybeGuarded<HandlersAt<R, TableOf<R>, '', '', Env, State, Hints>, R, Env, State>;

/**
 * What `createRouter` takes: `Handlers`, perhaps behind middleware, with the hints for a type error to show.
 *
 * The index works as `NoInfer` does, but lets tsc point at the one wrong handler and not at the whole object.
 * tsc reads this before it knows `Hints`, to type the handlers inside `withMiddleware`. The condition turns its
 * placeholder into a plain `never`, and `& string` keeps the union from widening to `unknown`.
 */
export type RouterHandlers<R extends AnyRoutes, Env, State, Hints> = [
  HintedHandlers<[Hints] extends [never] ? never : Hints & string, R, Env, State>,
][R extends unknown ? 0 : never];

/** Hints about the handlers that `createRouter` was `Given`. Handlers that fit are not searched, which would slow tsc down. */
export type HintsFor<Given, R extends AnyRoutes, Env, State> = [Given] extends [HintedHandlers<never, R, Env, State>]
  ? never
  : HintsInGroup<Given, TableOf<R>, State, ''>;

/**
 * What `validator()` returns. Only `createRouter` calls it. It is read from the option, so that a user's declarations
 * write it out in full and need not import it.
 */
export type Validator = NonNullable<RouterOptions['validate']>;

/** What may follow the handlers in `createRouter`. */
export interface RouterOptions<R extends AnyRoutes = Routes, Env = DefaultEnv, State = DefaultState> {
  /** Middleware for every request, whether or not a route matches. The first is the outermost. */
  use?: readonly Middleware<R, Env, State>[] | undefined;
  /** Where absolute links point, if not at the request's own origin. */
  origin?: string | ((c: MiddlewareContext<R, Env, State>) => string) | undefined;
  /** Makes the response when no route has the path, in place of the plain 404. */
  notFound?: ((c: MiddlewareContext<R, Env, State>) => Answer) | undefined;
  /** Makes the response when a handler or middleware throws, in place of logging and a plain 500. It gets no `HttpError`. */
  onError?: ((error: unknown, c: MiddlewareContext<R, Env, State>) => Answer) | undefined;
  /** Turns each `HttpError` into a response: thrown ones, and the router's own. `problemJson` is a ready one. */
  renderError?: ((error: HttpError, c: MiddlewareContext<R, Env, State>) => Answer) | undefined;
  /** Checks requests against the table's schemas: `validator()`, from `waymark/contract`. */
  validate?: ((app: never) => void) | undefined;
  /** Hosts that stand for those of the table, with their subdomains: `{ localhost: 'example.com' }`. */
  hostAliases?: Record<string, string> | undefined;
  /** For a path that matches only with its trailing slash added or removed: a 308 (the default), or a 404. */
  trailingSlash?: 'redirect' | 'strict' | undefined;
  /** Where `assetUrl` points: a URL, or a path at the origin. */
  assetBase?: string | undefined;
  /** Route a POST with `?_method=PUT`, `PATCH` or `DELETE` as that method, for HTML forms. */
  methodOverride?: boolean | undefined;
}

/** An app. As a default export it serves on Workers, `deno serve` and Bun. */
export interface Router {
  /** Responds to a request. An error in the app becomes a response. It needs no `this`, so it can be passed on alone. */
  fetch: (
    request: Request,
    env?: unknown,
    ctx?: { waitUntil(promise: Promise<unknown>): void; passThroughOnException(): void },
  ) => Answer;
}
