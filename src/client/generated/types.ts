import type { Group } from '../../core/route/table-types.js';
import type { CarriedBy, DefaultedBy, Routes, TableOf, TypedRoutes } from '../../core/route/types.js';

/**
 * A table that `waymark client` has generated from `Real`. It makes links and clients, with the real one's types. `Names`
 * are what `--only` was given.
 */
export interface GeneratedRoutes<Real extends TypedRoutes, Names extends string = never> {
  /** Only for the type checker: absent at run time. */
  readonly '~table'?: Kept<TableOf<Real>, Names>;
  readonly '~carried'?: CarriedBy<Real>;
  readonly '~defaulted'?: DefaultedBy<Real>;
  /** The path of a route. It throws a `RouteError` unless the path leads back to that route with those params. */
  routePath: Routes<Kept<TableOf<Real>, Names>, never, DefaultedBy<Real>>['routePath'];
  /** Like `routePath`, as an absolute URL. It needs an `origin`, unless the route has a host. */
  routeUrl: Routes<Kept<TableOf<Real>, Names>, never, DefaultedBy<Real>>['routeUrl'];
}

/** Any generated table. */
export type AnyGeneratedRoutes = TypedRoutes & { routePath: unknown; routeUrl: unknown };

type Kept<Table extends object, Names extends string> = [Names] extends [never]
  ? Table
  : string extends keyof Table
    ? Table
    : Only<Table, Names>;

/** The entries that have one of the names, are under one, or are groups that have one inside. */
type Only<Table, Names extends string> = {
  [Key in keyof Table as IsWhole<Key, Names> extends true
    ? Key
    : [Inside<Key, Names>] extends [never]
      ? never
      : Table[Key] extends Group<string, unknown>
        ? Key
        : never]: IsWhole<Key, Names> extends true
    ? Table[Key]
    : Table[Key] extends Group<infer Prefix, infer Nested>
      ? Group<Prefix, Only<Nested, Inside<Key, Names>>>
      : never;
};

type Text<Key> = `${Key & (string | number)}`;
type IsWhole<Key, Names extends string> = Text<Key> extends Names | `${Names}.${string}` ? true : false;
type Inside<Key, Names> = Names extends `${Text<Key>}.${infer Rest}` ? Rest : never;
