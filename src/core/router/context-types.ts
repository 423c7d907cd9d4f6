/*
 * What handlers and middleware get.
 */

import type { LinkTo, PathOptions, UrlOptions } from '../route/link-types.js';
import type { EntryAt, Paths } from '../route/path-types.js';
import type { StatusesFor, StatusOf } from '../route/response-types.js';
import type { DefiesJson, InputOf, OutputOf } from '../route/schema-types.js';
import type { Registered, RouteInfo } from '../route/table-types.js';
import type {
  AnyRoutes,
  CarriedBy,
  DefaultedBy,
  RouteCalled,
  RouteName,
  RouteParams,
  Routes,
  SiteParams,
  TableOf,
} from '../route/types.js';

declare global {
  /** Merges with the declaration in Workers' types, and keeps these types valid where there is none. */
  interface ExecutionContext {}
}

export type DefaultEnv = Registered<'env'>;
export type DefaultState = Registered<'state'>;

/** What Workers pass as the third argument of `fetch`. Other runtimes pass nothing. */
// biome-ignore lint/suspicious/noRedeclare: the other is the global one
export type ExecutionContext = BaseContext['ctx'];

/** What every context has. Helpers that work with any route take this. */
export interface BaseContext<Env = unknown, State = unknown> {
  readonly request: Request;
  /** The second argument of `fetch`: the bindings, on Workers. */
  readonly env: Env;
  /** The third argument of `fetch`, which only Workers pass. */
  readonly ctx: globalThis.ExecutionContext & {
    waitUntil(promise: Promise<unknown>): void;
    passThroughOnException(): void;
  };
  /** The request's URL, with its path normalized as it was for routing. */
  readonly url: URL;
  /** Where absolute links point: the request's own origin, unless the router's `origin` option says otherwise. */
  readonly origin: string;
  /** Starts empty for each request, for middleware to fill and handlers to read. */
  readonly state: State;
  /** Lets work continue after the response, on every runtime. */
  readonly waitUntil: (promise: Promise<unknown>) => void;
}

export interface LinkingContext<R extends AnyRoutes, Env = unknown, State = unknown> extends BaseContext<Env, State> {
  /**
   * Only for the type checker: absent at run time. A method's parameter is compared both ways, so handlers typed for a
   * feature's table fit the app's, and those typed for the app's fit the feature's, as in a test.
   */
  '~routes'?(routes: R): void;
  /** The path of a route, checked to lead back to it. For a route on another host, it is the whole URL. */
  readonly routePath: LinkTo<TableOf<R>, PathOptions, CarriedBy<R>, DefaultedBy<R>>;
  /** The absolute URL of a route, at this context's origin. */
  readonly routeUrl: LinkTo<TableOf<R>, UrlOptions, CarriedBy<R>, DefaultedBy<R>>;
}

/**
 * Any route of a table. Behind `infer`, tsc compares two uses of this by their tables, both ways, as it does `'~routes'`.
 * So middleware that is typed for one table also serves a larger or a smaller one.
 */
type AnyRouteOf<R> = [R] extends [infer Own extends AnyRoutes] ? RouteCalled<OrAnyName<RouteName<Own>>> : never;

/** `AnyRoutes` has no names, which means that any is possible. */
type OrAnyName<Name extends string> = [Name] extends [never] ? string : Name;

/** Any context of an app, for a layout that all its pages share: a handler's, middleware's or an error page's. */
export interface PageContext<R extends AnyRoutes = Routes, Env = DefaultEnv, State = DefaultState>
  extends LinkingContext<R, Env, State> {
  /** The route that matched, if one did. */
  readonly route: AnyRouteOf<R> | undefined;
  /** The params that are carried or have a default. The others differ from page to page. */
  readonly params: object & SiteParams<R>;
}

/** What middleware gets. There is no `route` if none matched. */
export interface MiddlewareContext<R extends AnyRoutes = Routes, Env = DefaultEnv, State = DefaultState>
  extends LinkingContext<R, Env, State> {
  readonly route: AnyRouteOf<R> | undefined;
  readonly params: Partial<Record<string, string>>;
  /** What was thrown further in, once `next()` has resolved. */
  readonly error?: unknown;
}

/** The context of any route with certain params, for a handler that serves several: `HandlerContext<R, { id: string }>`. */
export interface HandlerContext<
  R extends AnyRoutes = Routes,
  Params = unknown,
  Env = DefaultEnv,
  State = DefaultState,
  Route = AnyRouteOf<R>,
> extends LinkingContext<R, Env, State> {
  /** The route that matched. */
  readonly route: Route;
  /** The route's params, decoded. An optional param that the path leaves out is absent. */
  readonly params: Params;
}

type InfoOf<Entry> = Entry extends { meta: infer Meta } ? RouteInfo & { readonly meta: Meta } : RouteInfo;

/** What `reply` takes for a schema, or `null` for no body. */
type ReplyValue<Schema> = Schema extends null
  ? null
  : true extends DefiesJson<OutputOf<Schema>>
    ? { value: 'JSON holds no bigint and no file: have the schema turn it into a string' }
    : { value: InputOf<Schema> };

type ReplyArguments<Given> = Given extends { value: unknown }
  ? [value: Given['value'], init?: Omit<ResponseInit, 'status'>]
  : [value?: null, init?: Omit<ResponseInit, 'status'>];

/** The values are worked out beforehand, since users' declarations could not name `DefiesJson`. */
type StatusReply<Values> = <Status extends keyof Values>(
  status: Status,
  ...rest: ReplyArguments<Values[Status]>
) => Answer;

/** An overload of its own, which routes share. Among a route's own statuses, a range's hundred would slow `tsc` fivefold. */
type RangeReply<Range, Keys, Schema> = Range extends Keys
  ? (status: StatusesFor<Range, Keys>, ...rest: ReplyArguments<ReplyValue<Schema>>) => Answer
  : unknown;

type Reply<Responses, Keys extends keyof Responses = keyof Responses> = StatusReply<{
  [Key in Keys as StatusOf<Key>]: ReplyValue<Responses[Key]>;
}> &
  RangeReply<'4XX', Keys, Responses[Keys & '4XX']> &
  RangeReply<'5XX', Keys, Responses[Keys & '5XX']> &
  RangeReply<'default', Keys, Responses[Keys & 'default']>;

/** What a route's schemas add to the context. A part with no schema is absent, so that reading it won't compile. */
type Checked<Entry> = {
  readonly [Key in keyof Entry & ('query' | 'headers' | 'body')]: OutputOf<Entry[Key]>;
} & (Entry extends { responses: infer Responses }
  ? {
      /** Responds with one of the route's `responses`. It sends the schema's output. */
      readonly reply: Reply<Responses>;
    }
  : unknown);

// A condition at the top, so that tsc doesn't call the result by this name, which a user's declarations couldn't import.
export type RouteContext<R extends AnyRoutes, Name extends string, Params, Entry, Env, State> = [
  keyof Entry & ('query' | 'headers' | 'body' | 'responses'),
] extends [never]
  ? HandlerContext<R, Params, Env, State, RouteCalled<Name, InfoOf<Entry>>>
  : HandlerContext<R, Params, Env, State, RouteCalled<Name, InfoOf<Entry>>> & Checked<Entry>;

/** What a route's handler gets: `Context<typeof routes, 'widget'>`. */
export type Context<
  R extends AnyRoutes = Routes,
  Name extends RouteName<R> = RouteName<R>,
  Env = DefaultEnv,
  State = DefaultState,
> = RouteContext<R, OrAnyName<Name>, RouteParams<R, Name>, EntryAt<Paths<TableOf<R>>, Name>, Env, State>;

/** What a handler or middleware returns. */
export type Answer = Response | Promise<Response>;

/** A route's handler, for a file of its own: `Handler<typeof routes, 'widget'>`. */
export type Handler<
  R extends AnyRoutes = Routes,
  Name extends RouteName<R> = RouteName<R>,
  Env = DefaultEnv,
  State = DefaultState,
> = (c: Context<R, Name, Env, State>) => Response | Promise<Response>; // Not `Answer`, so that a type error says `Response`.

/** Runs the rest of the chain, once. An error there comes back as a response, so the promise never rejects. */
export type Next = () => Promise<Response>;

/** Runs around handlers: it responds by itself, or calls `next()` and passes on a response. */
export type Middleware<R extends AnyRoutes = Routes, Env = DefaultEnv, State = DefaultState> = (
  c: MiddlewareContext<R, Env, State>,
  next: Next,
) => Answer;
