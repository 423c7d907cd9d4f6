/*
 * The type of what `defineRoutes` returns.
 */

import type { LinkArguments, LinkTo, PathOptions, UrlOptions } from './link-types.js';
import type { EntryAt, MatchedParams, Override, PathAt, Paths } from './path-types.js';
import type { OutputOf } from './schema-types.js';
import type { Registered, RouteInfo, RouteTable } from './table-types.js';

/**
 * Only for the type checker. It applies the defaults of `createRouter` too late for a call of `withMiddleware` among the
 * handlers, so they come in with the table, which it reads first.
 */
export interface Defaults<Env, State> {
  readonly '~defaults'?: [Env, State];
}

/** Any route table, as `defineRoutes` returns it. */
export interface AnyRoutes extends Defaults<Registered<'env'>, Registered<'state'>> {
  /** Only for the type checker: absent at run time. */
  readonly '~table'?: object;
  /** The route that a path or URL reaches, with `GET` or the given method. */
  findRoute(pathOrUrl: string | URL, method?: string): RouteMatch | undefined;
  /** The routes under a path, by whole segments, sorted by path. */
  listRoutes(prefix?: string): RouteInfo[];
}

/** A route table: it makes links, and finds and lists routes. Its functions work detached. */
export interface Routes<
  Table extends object = RouteTable,
  Carried extends string = string extends keyof Table ? string : never,
> extends AnyRoutes {
  readonly '~table'?: Table;
  readonly '~carried'?: Carried;
  /** The path of a route. It throws a `RouteError` unless the path leads back to that route with those params. */
  routePath: LinkTo<Table, PathOptions>;
  /** Like `routePath`, as an absolute URL. It needs an `origin`, unless the route has a host. */
  routeUrl: LinkTo<Table, UrlOptions>;
}

/** A route that a path reaches, and its decoded params. */
export interface RouteMatch {
  route: RouteInfo;
  params: Record<string, string>;
}

/** Whatever has the types of a table: the real one, or one that was generated from it for a browser. */
export type TypedRoutes = Pick<AnyRoutes, '~table'>;

export type TableOf<R extends TypedRoutes> = NonNullable<R['~table']>;

/** The params that a context's links may leave out. */
export type CarriedBy<R> = Extract<R['~carried' & keyof R], string>;

/** The names in a route table: `RouteName<typeof routes>`. */
export type RouteName<R extends TypedRoutes> = keyof Paths<TableOf<R>> & string;

/** The params that a route's handler gets: `RouteParams<typeof routes, 'widget'>`. */
export type RouteParams<R extends TypedRoutes, Name extends RouteName<R>> = Name extends unknown
  ? HandlerParams<PathAt<Paths<TableOf<R>>, Name>, EntryAt<Paths<TableOf<R>>, Name>>
  : never;

export type HandlerParams<Path extends string, Entry> = Entry extends { params: infer Schema }
  ? Override<MatchedParams<Path>, OutputOf<Schema>>
  : MatchedParams<Path>;

/** What follows the name in a link, for a wrapper of your own: `...rest: RouteArguments<typeof routes, Name>`. */
export type RouteArguments<R extends TypedRoutes, Name, Options = PathOptions, Carried = never> = LinkArguments<
  PathAt<Paths<TableOf<R>>, Name>,
  Options,
  EntryAt<Paths<TableOf<R>>, Name>,
  Carried
>;
