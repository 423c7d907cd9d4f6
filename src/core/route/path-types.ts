/*
 * A table's type, read as `route-list.ts` reads its value: each route's full name, path and params.
 */

import type { Param, ParamsOf, TextOf } from '../pattern/param-types.js';
import type { Group } from './table-types.js';

/** The host and path of an entry of a table, without its methods. */
export type PathOf<Entry> = Entry extends { route: infer Text }
  ? PathOf<Text>
  : Entry extends `/${string}`
    ? Entry
    : Entry extends `${string} ${infer Path}`
      ? Path
      : Entry & string;

/** The methods of an entry of a table as they are written, such as `'PUT|PATCH'`. Empty for any method. */
export type MethodsOf<Entry> = Entry extends { route: infer Text }
  ? MethodsOf<Text>
  : Entry extends `/${string}`
    ? ''
    : Entry extends `${infer Methods} ${string}`
      ? Methods
      : '';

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

type LeavesByName<Table> = { [Leaf in Leaves<Table, '', ''> as Leaf['name']]: Leaf };

/** The routes of a table by their full names. It is a copy, as tsc lists the keys of a type with `as` anew for each link. */
export type Paths<Table> = { [Name in keyof LeavesByName<Table>]: LeavesByName<Table>[Name] };

export type PathAt<Routes, Name> = Name extends keyof Routes
  ? Routes[Name] extends { path: infer Path extends string }
    ? Path
    : string
  : string;

export type EntryAt<Routes, Name> = Routes[Name & keyof Routes] extends { entry: infer Entry } ? Entry : unknown;

/** The keys of an object of a wide type are `string`, which names none. */
export type Literal<Names extends string> = string extends Names ? never : Names;

export type Simplify<Type> = { [Key in keyof Type]: Type[Key] } & {};

/** The keys of `Own`, and those of `Inherited` that it lacks. */
export type Override<Inherited, Own> = Simplify<
  { [Key in keyof Inherited as Key extends keyof Own ? never : Key]: Inherited[Key] } & Own
>;

export type Needed<Params extends Param[]> = Extract<Params[number], { optional: false }>;
export type Optional<Params extends Param[]> = Extract<Params[number], { optional: true }>;
export type Named<P, Name> = Extract<P, { name: Name }>;

/** The params that a match of a path has. An optional one that has a default is always among them. */
export type MatchedParams<Path extends string, Defaulted = never> = string extends Path
  ? Record<string, string>
  : Path extends unknown
    ? Simplify<
        { [P in Needed<ParamsOf<Path>> | Named<Optional<ParamsOf<Path>>, Defaulted> as P['name']]: TextOf<P> } & {
          [P in Exclude<Optional<ParamsOf<Path>>, { name: Defaulted }> as P['name']]?: TextOf<P>;
        }
      >
    : never;
