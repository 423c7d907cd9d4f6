/*
 * The type of what `defineRoutes` returns.
 */

import type { Param, ParamsOf, TextOf } from '../pattern/param-types.js';
import type { LinkArguments, LinkedPath, LinkTo, PathOptions, UrlOptions } from './link-types.js';
import type { EntryAt, MatchedParams, Named, Override, PathAt, Paths } from './path-types.js';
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
  Defaulted extends string = string extends keyof Table ? string : never,
> extends AnyRoutes {
  readonly '~table'?: Table;
  readonly '~carried'?: Carried;
  readonly '~defaulted'?: Defaulted;
  /** The path of a route. It throws a `RouteError` unless the path leads back to that route with those params. */
  routePath: LinkTo<Table, PathOptions, never, Defaulted>;
  /** Like `routePath`, as an absolute URL. It needs an `origin`, unless the route has a host. */
  routeUrl: LinkTo<Table, UrlOptions, never, Defaulted>;
  /** The route that a path or URL reaches, with `GET` or the given method. */
  findRoute(pathOrUrl: string | URL, method?: string): MatchIn<Table, Defaulted> | undefined;
  /** The routes under a path, by whole segments, sorted by path. */
  listRoutes(prefix?: string): RouteCalled<NameIn<Table>>[];
}

/** A route that a path reaches, and its decoded params. */
export interface RouteMatch<Route = RouteInfo, Params = Record<string, string>> {
  route: Route;
  params: Params;
}

type MatchIn<Table, Defaulted> = RouteMatch<
  RouteCalled<NameIn<Table>>,
  [Defaulted] extends [never] ? Record<string, string> : Record<string, string> & InEveryMatch<Table, Defaulted>
>;

/** Those of the `Defaulted` params that every route of a table has. */
type InEveryMatch<Table, Defaulted, Params = MatchedParams<PathIn<Table>, Defaulted>> =
  string extends PathIn<Table> ? unknown : { [Name in keyof Params & Defaulted]: Params[Name] };

/**
 * A `RouteInfo` whose `name` is one of the keys of `Names`.
 *
 * A handler that is typed for one route may serve another with the same params, so the types of two routes must fit each
 * other, as `'a'` and `'b'` don't. tsc compares two uses of this type by their arguments, and `{ a?: unknown }` does fit
 * `{ b?: unknown }`.
 */
export type NamedRoute<Names, Info = RouteInfo> = {
  [Key in keyof Info]: Key extends 'name' ? keyof Names & string : Info[Key];
};

/** The `NamedRoute` for a name. Without `object`, tsc would want two such `Names` to have a key in common. */
export type RouteCalled<Name extends string, Info = RouteInfo> = [Name] extends [unknown]
  ? NamedRoute<{ [Key in Name]?: unknown } & object, Info>
  : never;

type NameIn<Table> = keyof Paths<Table> & string;
type PathIn<Table> = PathAt<Paths<Table>, NameIn<Table>>;

/** Every param of every route of a table. */
type ParamIn<R extends TypedRoutes> = ParamsOf<PathIn<TableOf<R>>>[number];

/** The names of all the params in a table. */
export type ParamName<R extends TypedRoutes> =
  string extends PathIn<TableOf<R>> ? string : Extract<ParamIn<R>, Param>['name'];

/** What a param is in any route of a table: its text, or what a `params` schema makes of it. */
type ValueIn<R extends TypedRoutes, Name> =
  string extends PathIn<TableOf<R>>
    ? string
    : TextOf<Named<ParamIn<R>, Name>> | ConvertedBy<EntryAt<Paths<TableOf<R>>, RouteName<R>>, Name>;

type ConvertedBy<Entry, Name> = Entry extends { params: infer Schema }
  ? OutputOf<Schema>[Name & keyof OutputOf<Schema>]
  : never;

/**
 * The params that are carried or have a default, which any page of a site may have. Each is optional: if middleware had to
 * have one, that which is typed for a table could no longer share a list with that which knows none.
 */
export type SiteParams<R extends TypedRoutes, Names = CarriedBy<R> | DefaultedBy<R>> = [Names] extends [never]
  ? unknown
  : string extends Names
    ? unknown
    : { [Name in Names & string]?: ValueIn<R, Name> };

/** Whatever has the types of a table: the real one, or one that was generated from it for a browser. */
export type TypedRoutes = Pick<AnyRoutes, '~table'>;

export type TableOf<R extends TypedRoutes> = NonNullable<R['~table']>;

/** The params that a context's links may leave out. */
export type CarriedBy<R> = Extract<R['~carried' & keyof R], string>;

/** The params that have a default. Any link may leave them out, and a handler always gets them. */
export type DefaultedBy<R> = Extract<R['~defaulted' & keyof R], string>;

/** The names in a route table: `RouteName<typeof routes>`. */
export type RouteName<R extends TypedRoutes> = keyof Paths<TableOf<R>> & string;

/** The params that a route's handler gets: `RouteParams<typeof routes, 'widget'>`. */
export type RouteParams<R extends TypedRoutes, Name extends RouteName<R>> = Name extends unknown
  ? HandlerParams<PathAt<Paths<TableOf<R>>, Name>, EntryAt<Paths<TableOf<R>>, Name>, DefaultedBy<R>>
  : never;

/** The params that a route's middleware gets, which no schema has converted. */
export type TextParams<R extends TypedRoutes, Name> = MatchedParams<PathAt<Paths<TableOf<R>>, Name>, DefaultedBy<R>>;

export type HandlerParams<Path extends string, Entry, Defaulted> = Entry extends { params: infer Schema }
  ? Override<MatchedParams<Path, Defaulted>, OutputOf<Schema>>
  : MatchedParams<Path, Defaulted>;

/** What follows the name in a link, for a wrapper of your own: `...rest: RouteArguments<typeof routes, Name>`. */
export type RouteArguments<R extends TypedRoutes, Name, Options = PathOptions, Carried = never> = LinkArguments<
  LinkedPath<Paths<TableOf<R>>, Name>,
  Options,
  EntryAt<Paths<TableOf<R>>, Name>,
  Carried,
  DefaultedBy<R>
>;
