/*
 * What a link takes.
 */

import type { Param, ParamsOf } from '../pattern/param-types.js';
import type { EntryAt, Named, Needed, Optional, PathAt, Paths, Simplify } from './path-types.js';
import type { InputOf } from './schema-types.js';

/**
 * What a link takes for one param: text, a number, a `Date`, or an object with a `toString` of its own.
 */
// Every object inherits a `toString`. But a type whose keys are all optional takes only objects that declare one of them.
export type ParamValue = string | number | bigint | Date | { toString?(): string; length?: never };

type QueryValue = ParamValue | boolean | null | undefined | readonly QueryValue[] | QueryObject;

// An interface fits no index signature, so the second member takes any ordinary object. A literal is still held to the first.
type QueryObject =
  | { readonly [key: string]: QueryValue }
  | (object & { [Symbol.iterator]?: never; [Symbol.toStringTag]?: never; [Symbol.hasInstance]?: never });

/**
 * A query: an object, or pairs, as in a `Map`. Arrays repeat their key, objects nest as `filter[status]`, and `null` and
 * `undefined` are left out.
 */
export type Query = QueryObject | URLSearchParams | FormData | Iterable<readonly [key: string, value: QueryValue]>;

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

/** The type of `routePath` and `routeUrl`. The params that `Carried` and `Defaulted` name may be left out. */
export interface Link<Table, Options = PathOptions, Carried = never, Defaulted = never> {
  // biome-ignore lint/style/useShorthandFunctionType: a user's declarations can name an interface, but would spell out an alias
  <Name extends string>(
    name: Known<Name, Paths<Table>>,
    ...rest: LinkArguments<LinkedPath<Paths<Table>, Name>, Options, EntryAt<Paths<Table>, Name>, Carried, Defaulted>
  ): string;
}

/** A table that is built at run time has no names to check. */
export type LinkTo<Table, Options, Carried = never, Defaulted = never> = string extends keyof Paths<Table>
  ? UntypedLink<Options>
  : Link<Table, Options, Carried, Defaulted>;

/**
 * As a constraint on `Name`, the names would turn a misspelt one into a complaint about the number of arguments.
 * The brackets let a generic wrapper pass its own `Name` on.
 */
export type Known<Name, Routes> = [Name] extends [keyof Routes] ? Name : keyof Routes & string;

/**
 * The path whose params a link takes. A name that may be any route's, such as `c.route.name` in middleware, says nothing
 * about the params, so they are checked only at run time.
 */
export type LinkedPath<Routes, Name, Each = Name> = [keyof Routes] extends [Name]
  ? Each extends unknown
    ? [Name] extends [Each]
      ? PathAt<Routes, Name>
      : string
    : never
  : PathAt<Routes, Name>;

// Declared as a method, which any typed link fits. So middleware that knows no table serves every app.
// The first signature can't be called. It lets this fit a typed link in turn, so that both kinds of middleware share a list.
type UntypedLink<Options> = {
  link(name: never, ...rest: unknown[]): string;
  link(name: string, params?: object, options?: Options): string;
}['link'];

type ParamsInput<Entry> = Entry extends { params: infer Schema } ? InputOf<Schema> : unknown;

type Value<P extends Param, Input> = P['name'] extends keyof Input
  ? unknown extends Input[P['name']]
    ? AnyValue<P>
    : NonNullable<Input[P['name']]>
  : AnyValue<P>;

type AnyValue<P extends Param> = P['list'] extends true ? ParamValue | readonly ParamValue[] : ParamValue;

/** The params that a link must give: those that are neither optional nor among the `Implied` names. */
type Mandatory<Params extends Param[], Implied> = Exclude<Needed<Params>, { name: Implied }>;

/** What stands in the place of a param that is left out. `null` drops a carried value, so it needs a default or none. */
type Gap<P extends Param, Carried, Defaulted> = P extends { optional: true } | { name: Defaulted }
  ? null | undefined
  : P['name'] extends Carried
    ? undefined
    : never;

type ByName<Params extends Param[], Input, Carried, Defaulted> = Simplify<
  { [P in Mandatory<Params, Carried | Defaulted> as P['name']]: Value<P, Input> } & {
    [P in Named<Needed<Params>, Carried | Defaulted> | Optional<Params> as P['name']]?:
      | Value<P, Input>
      | Gap<P, Carried, Defaulted>;
  }
>;

type ByPosition<Params, Input, Carried, Defaulted> = Params extends [
  infer First extends Param,
  ...infer Rest extends Param[],
]
  ? [Mandatory<[First, ...Rest], Carried | Defaulted>] extends [never]
    ? readonly [(Value<First, Input> | Gap<First, Carried, Defaulted>)?, ...ByPosition<Rest, Input, Carried, Defaulted>]
    : readonly [Value<First, Input> | Gap<First, Carried, Defaulted>, ...ByPosition<Rest, Input, Carried, Defaulted>]
  : readonly [];

// Options in the place of params would be ignored, as any key is that the route lacks.
type NoParams = readonly [] | (object & { query?: never; hash?: never; origin?: never; length?: never });

export type LinkParams<Path extends string, Entry = unknown, Carried = never, Defaulted = never> = string extends Path
  ? object
  : ParamsOf<Path> extends []
    ? NoParams
    :
        | ByName<ParamsOf<Path>, ParamsInput<Entry>, Carried, Defaulted>
        | ByPosition<ParamsOf<Path>, ParamsInput<Entry>, Carried, Defaulted>;

export type NeedsParams<Path extends string, Implied = never> = [Mandatory<ParamsOf<Path>, Implied>] extends [never]
  ? false
  : true;

/** The query of a link to a route with a schema may be left out whole, as in the `action` of a search form. */
export type LinkOptions<Options, Entry> = [Entry] extends [{ query: infer Schema }]
  ? Omit<Options, 'query'> & { query?: InputOf<Schema> | URLSearchParams | undefined }
  : Options;

/** The params and options of a link. Params may be left out only if the route needs none. */
export type LinkArguments<Path extends string, Options, Entry = unknown, Carried = never, Defaulted = never> =
  NeedsParams<Path, Carried | Defaulted> extends true
    ? [params: LinkParams<Path, Entry, Carried, Defaulted>, options?: LinkOptions<Options, Entry>]
    : [params?: LinkParams<Path, Entry, Carried, Defaulted>, options?: LinkOptions<Options, Entry>];
