/*
 * A route's `responses` for the type checker: which statuses a key stands for, and what a route inherits.
 */

import type { Group } from './table-types.js';

/** A key of `responses` as a number, whether or not it was written in quotes. For a range it is `never`. */
export type StatusOf<Key> = Key extends `${infer Status extends number}` ? Status : Key & number;

type Digit = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9;
type Hundred<First extends number> = StatusOf<`${First}${Digit}${Digit}`>;

export type SuccessStatus = Hundred<2>;
export type FailureStatus = Hundred<3 | 4 | 5>;

type Ranges = { '4XX': Hundred<4>; '5XX': Hundred<5>; default: SuccessStatus | FailureStatus };

/** All the statuses that these keys declare. */
export type StatusesIn<Keys> = Keys extends keyof Ranges ? Ranges[Keys] : StatusOf<Keys>;

/** The statuses that one key decides. A status beats its range, which beats `default`. */
export type StatusesFor<Key, Keys> = Key extends keyof Ranges
  ? Exclude<Ranges[Key], StatusesIn<Exclude<Keys, Key | 'default'>>>
  : StatusOf<Key>;

/** A table in which each route has the shared responses too. Options of a wide type, which name no status, add none. */
export type InheritingResponses<Table, Shared> = number extends keyof Shared
  ? Table
  : { [Name in keyof Table]: WithResponses<Table[Name], Shared> };

type WithResponses<Entry, Shared> =
  Entry extends Group<infer Prefix, infer Table>
    ? Group<Prefix, InheritingResponses<Table, Shared>>
    : Entry extends string
      ? { route: Entry; responses: Shared }
      : Entry & Inherited<Shared, 'responses' extends keyof Entry ? keyof Entry['responses'] : never>;

/** What a route lacks of the shared responses. It depends only on the route's keys, so routes share the checker's work. */
type Inherited<Shared, OwnKeys> = {
  responses: {
    [Key in keyof Shared as `${Key & (string | number)}` extends `${OwnKeys & (string | number)}`
      ? never
      : Key]: Shared[Key];
  };
};
