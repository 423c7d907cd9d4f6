/*
 * What `createRouter` takes and returns, and the one door to this room's other types.
 */

import type {
  AnyRoutes,
  Group,
  HandlerParams,
  Join,
  PathOf,
  Registered,
  Routes,
  RouteTable,
  TableOf,
} from '../route/types.js';
import type { Answer, Middleware, MiddlewareContext, RouteContext } from './context-types.js';
import type { MaybeGuarded } from './guard-types.js';
import type { HttpError } from './http-error.js';

export type * from './context-types.js';
export type * from './guard-types.js';

type DefaultEnv = Registered<'env'>;
type DefaultState = Registered<'state'>;

// A mapped type with no condition around it, or a handler inside `withMiddleware` would get no type for its context.
type HandlersAt<R extends AnyRoutes, Table, Prefix extends string, Env, State> = {
  [Key in keyof Table]: MaybeGuarded<
    string extends Key
      ?
          | ((c: RouteContext<R, Record<string, string>, unknown, Env, State>) => Answer)
          | HandlersAt<R, RouteTable, string, Env, State>
      : Table[Key] extends Group<infer Inner, infer Nested>
        ? HandlersAt<R, Nested, Join<Prefix, Inner>, Env, State>
        : (
            c: RouteContext<R, HandlerParams<Join<Prefix, PathOf<Table[Key]>>, Table[Key]>, Table[Key], Env, State>,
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
  Env,
  State
>;

/** What `validator()` returns. Only `createRouter` calls it. It is read from the option so that users' declarations spell it out. */
export type Validator = NonNullable<RouterOptions['validate']>;

/** What may follow the handlers in `createRouter`. */
export interface RouterOptions<R extends AnyRoutes = Routes, Env = DefaultEnv, State = DefaultState> {
  /** Middleware for every request, whether or not a route matches. The first is the outermost. */
  use?: readonly Middleware<R, Env, State>[] | undefined;
  /** Where absolute links point, if not at the request's own origin. */
  origin?: string | ((c: MiddlewareContext<R, Env, State>) => string) | undefined;
  /** Answers in place of the plain 404. */
  notFound?: ((c: MiddlewareContext<R, Env, State>) => Answer) | undefined;
  /** Answers when a handler or middleware fails, in place of logging and a plain 500. An `HttpError` is no failure. */
  onError?: ((error: unknown, c: MiddlewareContext<R, Env, State>) => Answer) | undefined;
  /** Turns each `HttpError` into a response: thrown ones, and the router's own. `problemJson` is a ready one. */
  renderError?: ((error: HttpError, c: MiddlewareContext<R, Env, State>) => Answer) | undefined;
  /** Checks requests against the table's schemas: `validator()`, from `waymark/contract`. */
  validate?: ((app: never) => void) | undefined;
  /** Hosts that stand for those of the table, with their subdomains: `{ localhost: 'example.com' }`. */
  hostAliases?: Record<string, string> | undefined;
  /** For a path that matches only with its last slash added or removed: a 308 (the default), or a 404. */
  trailingSlash?: 'redirect' | 'strict' | undefined;
  /** Where `assetUrl` points: a URL, or a path at the origin. */
  assetBase?: string | undefined;
  /** Route a POST with `?_method=PUT`, `PATCH` or `DELETE` as that method, for HTML forms. */
  methodOverride?: boolean | undefined;
}

/** An app. As a default export it serves on Workers, `deno serve` and Bun. */
export interface Router {
  /** Answers a request. It never throws, and works detached. */
  fetch: (
    request: Request,
    env?: unknown,
    ctx?: { waitUntil(promise: Promise<unknown>): void; passThroughOnException(): void },
  ) => Answer;
}
