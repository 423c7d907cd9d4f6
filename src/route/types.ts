import type { Param, ParamsOf } from '../pattern/param-types.js';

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

/** A route with its documentation. */
export interface RouteDefinition {
  /** Methods, host and path, such as `'GET /widgets/:id'`. */
  readonly route: string;
  /** One line about the route, for listings. */
  readonly doc?: string;
  /** Data of your own, for middleware and handlers to read. */
  readonly meta?: Registered<'meta'>;
  /** The paths that the route once had. Each answers with a 308 to today's link. */
  readonly was?: string | readonly string[];
  readonly params?: object;
  readonly query?: object;
  readonly headers?: object;
  readonly body?: object;
  readonly responses?: object;
  /** Merged into the route's OpenAPI operation. `false` hides the route. */
  readonly openapi?: object | false;
}

/** Routes under a common name and prefix. Made by `group` and `resource`. */
export interface Group<Prefix extends string = string, Table = RouteTable> {
  readonly prefix: Prefix;
  readonly table: Table;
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
  /** The `URLPattern` that defines what the route matches. It is made when first read. */
  readonly pattern: URLPattern;
}

/** What a link takes for one param. */
export type ParamValue = string | number | bigint;

type QueryValue = ParamValue | boolean | null | undefined;

/** A query. Arrays repeat their key; `null` and `undefined` are left out. */
export type Query = URLSearchParams | { readonly [key: string]: QueryValue | readonly QueryValue[] };

/** What may follow the params of `routePath`. */
export interface PathOptions {
  query?: Query | undefined;
  hash?: string | undefined;
  /** Make the link even if another route would take it. */
  allowShadowed?: boolean | undefined;
}

/** What may follow the params of `routeUrl`. */
export interface UrlOptions extends PathOptions {
  /** Such as `'https://acme.example'`. In a handler it is the context's by default. */
  origin?: string | undefined;
  /** Use `https`, whatever the origin's scheme. */
  secure?: boolean | undefined;
}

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
export interface Routes<Table extends object = RouteTable, Carried extends string = never> extends AnyRoutes {
  readonly '~table'?: Table;
  readonly '~carried'?: Carried;
  /** The path of a route. It throws a `RouteError` unless the path leads back to that route with those params. */
  routePath: Link<Paths<Table>, PathOptions>;
  /** Like `routePath`, as an absolute URL. It needs an `origin`, unless the route has a host. */
  routeUrl: Link<Paths<Table>, UrlOptions>;
}

/** A route that a path reaches, and its decoded params. */
export interface RouteMatch {
  route: RouteInfo;
  params: Record<string, string>;
}

export type TableOf<R extends AnyRoutes> = NonNullable<R['~table']>;

/** The host and path of an entry of a table, without its methods. */
export type PathOf<Entry> = Entry extends { route: infer Text }
  ? PathOf<Text>
  : Entry extends `/${string}`
    ? Entry
    : Entry extends `${string} ${infer Path}`
      ? Path
      : Entry & string;

export type Join<Prefix extends string, Path extends string> = string extends Prefix | Path
  ? string
  : `${Prefix}${Path}`;

type Leaves<Table, Name extends string, Prefix extends string> = string extends keyof Table
  ? { name: `${Name}${string}`; path: string; entry: unknown }
  : {
      [Key in keyof Table & (string | number)]: Table[Key] extends Group<infer Inner, infer Nested>
        ? Leaves<Nested, `${Name}${Key}.`, Join<Prefix, Inner>>
        : { name: `${Name}${Key}`; path: Join<Prefix, PathOf<Table[Key]>>; entry: Table[Key] };
    }[keyof Table & (string | number)];

/** The routes of a table by their full names. */
export type Paths<Table> = { [Leaf in Leaves<Table, '', ''> as Leaf['name']]: Leaf };

export type PathAt<Routes, Name> = Name extends keyof Routes
  ? Routes[Name] extends { path: infer Path extends string }
    ? Path
    : string
  : string;

/** A function that makes links to the given routes. */
export type Link<Routes, Options> = string extends keyof Routes
  ? UntypedLink<Options>
  : <Name extends string>(name: Known<Name, Routes>, ...rest: LinkArguments<PathAt<Routes, Name>, Options>) => string;

/** As a constraint on `Name`, the names would turn a misspelt one into a complaint about the number of arguments. */
export type Known<Name, Routes> = Name extends keyof Routes ? Name : keyof Routes & string;

// Declared as a method, which any typed link fits. So middleware that knows no table serves every app.
type UntypedLink<Options> = { link(name: string, params?: object, options?: Options): string }['link'];

/** The names in a route table: `RouteName<typeof routes>`. */
export type RouteName<R extends AnyRoutes> = keyof Paths<TableOf<R>> & string;

/** The params that a route's handler gets: `RouteParams<typeof routes, 'widget'>`. */
export type RouteParams<R extends AnyRoutes, Name extends RouteName<R>> = MatchedParams<
  PathAt<Paths<TableOf<R>>, Name>
>;

type Required<Params extends Param[]> = Extract<Params[number], { optional: false }>;
type Optional<Params extends Param[]> = Extract<Params[number], { optional: true }>;
export type Simplify<Type> = { [Key in keyof Type]: Type[Key] } & {};

export type MatchedParams<Path extends string> = string extends Path
  ? Record<string, string>
  : Path extends unknown
    ? Simplify<
        { [P in Required<ParamsOf<Path>> as P['name']]: string } & {
          [P in Optional<ParamsOf<Path>> as P['name']]?: string;
        }
      >
    : never;

type Value<P extends Param> = P['list'] extends true ? ParamValue | readonly ParamValue[] : ParamValue;

type ByName<Params extends Param[]> = Simplify<
  { [P in Required<Params> as P['name']]: Value<P> } & {
    [P in Optional<Params> as P['name']]?: Value<P> | null | undefined;
  }
>;

type ByPosition<Params> = Params extends [infer First extends Param, ...infer Rest extends Param[]]
  ? First['optional'] extends false
    ? readonly [Value<First>, ...ByPosition<Rest>]
    : [Required<Rest>] extends [never]
      ? readonly [(Value<First> | null | undefined)?, ...ByPosition<Rest>]
      : readonly [Value<First> | null | undefined, ...ByPosition<Rest>]
  : readonly [];

// Options in the place of params would be ignored, as any key is that the route lacks.
type NoParams = readonly [] | (object & { query?: never; hash?: never; origin?: never; length?: never });

export type LinkParams<Path extends string> = string extends Path
  ? object
  : ParamsOf<Path> extends []
    ? NoParams
    : ByName<ParamsOf<Path>> | ByPosition<ParamsOf<Path>>;

/** The params and options of a link. Params may be left out only if the route needs none. */
export type LinkArguments<Path extends string, Options> = [Required<ParamsOf<Path>>] extends [never]
  ? [params?: LinkParams<Path>, options?: Options]
  : [params: LinkParams<Path>, options?: Options];
