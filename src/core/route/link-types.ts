/*
 * What a link takes.
 */

import type { Param, ParamsOf } from '../pattern/param-types.js';
import type { EntryAt, Needed, Optional, PathAt, Paths, Simplify } from './path-types.js';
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

/** The type of `routePath` and `routeUrl`. */
export interface Link<Table, Options = PathOptions, Carried = never> {
  // biome-ignore lint/style/useShorthandFunctionType: a user's declarations can name an interface, but would spell out an alias
  <Name extends string>(
    name: Known<Name, Paths<Table>>,
    ...rest: LinkArguments<PathAt<Paths<Table>, Name>, Options, EntryAt<Paths<Table>, Name>, Carried>
  ): string;
}

/** A table that is built at run time has no names to check. */
export type LinkTo<Table, Options, Carried = never> = string extends keyof Paths<Table>
  ? UntypedLink<Options>
  : Link<Table, Options, Carried>;

/**
 * As a constraint on `Name`, the names would turn a misspelt one into a complaint about the number of arguments.
 * The brackets let a generic wrapper pass its own `Name` on.
 */
export type Known<Name, Routes> = [Name] extends [keyof Routes] ? Name : keyof Routes & string;

// Declared as a method, which any typed link fits. So middleware that knows no table serves every app.
type UntypedLink<Options> = { link(name: string, params?: object, options?: Options): string }['link'];

type ParamsInput<Entry> = Entry extends { params: infer Schema } ? InputOf<Schema> : unknown;

type Value<P extends Param, Input> = P['name'] extends keyof Input
  ? unknown extends Input[P['name']]
    ? AnyValue<P>
    : NonNullable<Input[P['name']]>
  : AnyValue<P>;

type AnyValue<P extends Param> = P['list'] extends true ? ParamValue | readonly ParamValue[] : ParamValue;

type Uncarried<Params extends Param[], Carried> = Exclude<Needed<Params>, { name: Carried }>;

type ByName<Params extends Param[], Input, Carried> = Simplify<
  { [P in Uncarried<Params, Carried> as P['name']]: Value<P, Input> } & {
    [P in Extract<Needed<Params>, { name: Carried }> as P['name']]?: Value<P, Input> | undefined;
  } & { [P in Optional<Params> as P['name']]?: Value<P, Input> | null | undefined }
>;

/** What stands in the place of a param that is left out. `null` would drop a carried one, so it must be optional. */
type Gap<P extends Param, Carried> = P['optional'] extends true
  ? null | undefined
  : P['name'] extends Carried
    ? undefined
    : never;

type ByPosition<Params, Input, Carried> = Params extends [infer First extends Param, ...infer Rest extends Param[]]
  ? [Uncarried<[First, ...Rest], Carried>] extends [never]
    ? readonly [(Value<First, Input> | Gap<First, Carried>)?, ...ByPosition<Rest, Input, Carried>]
    : readonly [Value<First, Input> | Gap<First, Carried>, ...ByPosition<Rest, Input, Carried>]
  : readonly [];

// Options in the place of params would be ignored, as any key is that the route lacks.
type NoParams = readonly [] | (object & { query?: never; hash?: never; origin?: never; length?: never });

export type LinkParams<Path extends string, Entry = unknown, Carried = never> = string extends Path
  ? object
  : ParamsOf<Path> extends []
    ? NoParams
    : ByName<ParamsOf<Path>, ParamsInput<Entry>, Carried> | ByPosition<ParamsOf<Path>, ParamsInput<Entry>, Carried>;

export type NeedsParams<Path extends string, Carried = never> = [Uncarried<ParamsOf<Path>, Carried>] extends [never]
  ? false
  : true;

/** The query of a link to a route with a schema may be left out whole, as in the `action` of a search form. */
export type LinkOptions<Options, Entry> = [Entry] extends [{ query: infer Schema }]
  ? Omit<Options, 'query'> & { query?: InputOf<Schema> | URLSearchParams | undefined }
  : Options;

/** The params and options of a link. Params may be left out only if the route needs none. */
export type LinkArguments<Path extends string, Options, Entry = unknown, Carried = never> =
  NeedsParams<Path, Carried> extends true
    ? [params: LinkParams<Path, Entry, Carried>, options?: LinkOptions<Options, Entry>]
    : [params?: LinkParams<Path, Entry, Carried>, options?: LinkOptions<Options, Entry>];
