import type {
  AnyRoutes,
  Group,
  Join,
  Link,
  MatchedParams,
  PathAt,
  PathOf,
  PathOptions,
  Paths,
  Registered,
  RouteInfo,
  RouteName,
  Routes,
  RouteTable,
  TableOf,
  UrlOptions,
} from '../route/types.js';
import type { GUARDS } from './guards-key.js';
import type { HttpError } from './http-error.js';

type DefaultEnv = Registered<'env'>;
type DefaultState = Registered<'state'>;

/** What Workers pass as the third argument of `fetch`. Other runtimes pass nothing. */
export interface ExecutionContext {
  waitUntil(promise: Promise<unknown>): void;
  passThroughOnException(): void;
}

/** What every context has. Helpers that work with any route take this. */
export interface BaseContext<Env = unknown, State = unknown> {
  readonly request: Request;
  /** The second argument of `fetch`: the bindings, on Workers. */
  readonly env: Env;
  /** The third argument of `fetch`, which only Workers pass. */
  readonly ctx: ExecutionContext;
  /** The request's own URL. */
  readonly url: URL;
  /** Where absolute links point: the request's own origin, unless the router's `origin` option says otherwise. */
  readonly origin: string;
  /** Starts empty for each request, for middleware to fill and handlers to read. */
  readonly state: State;
  /** Lets work go on after the response, on every runtime. */
  readonly waitUntil: (promise: Promise<unknown>) => void;
}

export interface LinkingContext<R extends AnyRoutes, Env = unknown, State = unknown> extends BaseContext<Env, State> {
  /** Only for the type checker: absent at run time. */
  readonly '~routes'?: R;
  /** The path of a route, checked to lead back to it. */
  readonly routePath: Link<Paths<TableOf<R>>, PathOptions>;
  /** The absolute URL of a route, at this context's origin. */
  readonly routeUrl: Link<Paths<TableOf<R>>, UrlOptions>;
}

/** What middleware gets. There is no `route` if none matched. */
export interface MiddlewareContext<R extends AnyRoutes = Routes, Env = DefaultEnv, State = DefaultState>
  extends LinkingContext<R, Env, State> {
  readonly route: RouteInfo | undefined;
  readonly params: Partial<Record<string, string>>;
  /** What was thrown further in, once `next()` has resolved. */
  readonly error?: unknown;
}

export interface HandlerContext<R extends AnyRoutes, Path extends string, Entry, Env, State>
  extends LinkingContext<R, Env, State> {
  /** The route that matched. */
  readonly route: Entry extends { meta: infer Meta } ? RouteInfo & { readonly meta: Meta } : RouteInfo;
  /** The route's params, decoded. One that took no part is absent. */
  readonly params: MatchedParams<Path>;
}

type EntryAt<Routes, Name> = Routes[Name & keyof Routes] extends { entry: infer Entry } ? Entry : unknown;

/** What a route's handler gets: `Context<typeof routes, 'widget'>`. */
export type Context<
  R extends AnyRoutes = Routes,
  Name extends RouteName<R> = RouteName<R>,
  Env = DefaultEnv,
  State = DefaultState,
> = HandlerContext<R, PathAt<Paths<TableOf<R>>, Name>, EntryAt<Paths<TableOf<R>>, Name>, Env, State>;

/** What a handler or middleware returns. */
export type Answer = Response | Promise<Response>;

/** A route's handler, for a file of its own: `Handler<typeof routes, 'widget'>`. */
export type Handler<
  R extends AnyRoutes = Routes,
  Name extends RouteName<R> = RouteName<R>,
  Env = DefaultEnv,
  State = DefaultState,
> = (c: Context<R, Name, Env, State>) => Answer;

/** Runs the rest of the chain, once. An error there comes back as a response, so the promise never rejects. */
export type Next = () => Promise<Response>;

/** Runs around handlers: it answers by itself, or calls `next()` and passes on a response. */
export type Middleware<R extends AnyRoutes = Routes, Env = DefaultEnv, State = DefaultState> = (
  c: MiddlewareContext<R, Env, State>,
  next: Next,
) => Answer;

/** Handlers behind middleware, as `withMiddleware` returns them. */
export interface Guarded<Handlers, R extends AnyRoutes = Routes, Env = Registered<'env'>, State = Registered<'state'>> {
  readonly [GUARDS]: {
    middleware: readonly Middleware<R, Env, State>[];
    /** They may be guarded in turn. To say so here would bury the cause of a type error. */
    handlers: Handlers;
    forPreflight?: unknown;
  };
}

export type MaybeGuarded<Handlers, R extends AnyRoutes, Env, State> = Handlers | Guarded<Handlers, R, Env, State>;

// A mapped type with no condition around it, or a handler inside `withMiddleware` would get no type for its context.
type HandlersAt<R extends AnyRoutes, Table, Prefix extends string, Env, State> = {
  [Key in keyof Table]: MaybeGuarded<
    string extends Key
      ? ((c: HandlerContext<R, string, unknown, Env, State>) => Answer) | HandlersAt<R, RouteTable, string, Env, State>
      : Table[Key] extends Group<infer Inner, infer Nested>
        ? HandlersAt<R, Nested, Join<Prefix, Inner>, Env, State>
        : (c: HandlerContext<R, Join<Prefix, PathOf<Table[Key]>>, Table[Key], Env, State>) => Answer,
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

/** What `validator()` returns. Only `createRouter` calls it. */
export type Validator = (app: never) => void;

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
  validate?: Validator | undefined;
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
  fetch: (request: Request, env?: unknown, ctx?: ExecutionContext) => Answer;
}
