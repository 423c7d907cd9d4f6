/*
 * How state passes from a guard to the middleware and handlers after it. With a guard that gives `{ user }`:
 *
 * - Inward, `Given` adds `user` to the state of each handler inside `withMiddleware`.
 * - Outward, `Supplied` removes `user` from the state that those handlers need. If a need is left when the handlers
 *   reach `createRouter`, a guard is missing, and the call doesn't compile.
 */

import type { Registered } from '../../route/table-types.js';
import type { AnyRoutes, Routes, TextParams } from '../../route/types.js';
import type { Answer, Middleware, MiddlewareContext, Next } from '../context-types.js';
import type { GUARDS } from './guards-key.js';

/** Middleware that adds `Gives` to the state of everything after it, as `guard` makes it. `C` is the context that it needs. */
export interface Guard<Gives = unknown, C = MiddlewareContext> {
  (c: C, next: Next): Answer;
  /** Only for the type checker: absent at run time. */
  readonly '~gives': Gives;
}

/** Says that a handler or a guard needs what a guard gives: `Context<R, 'feed'> & GuardedBy<typeof signedIn>`. */
export interface GuardedBy<G extends { readonly '~gives': unknown }> {
  readonly state: G['~gives'];
}

/** Handlers behind middleware, as `withMiddleware` returns them. */
export interface Guarded<Handlers, R extends AnyRoutes = Routes, Env = Registered<'env'>, State = Registered<'state'>> {
  readonly [GUARDS]: {
    middleware: readonly Middleware<R, Env, State>[];
    /** They may be `Guarded` too. Saying so in this type would make type errors much longer. */
    handlers: Handlers;
  };
}

export type MaybeGuarded<Handlers, R extends AnyRoutes, Env, State> = Handlers | Guarded<Handlers, R, Env, State>;

type GivenBy<Step> = Step extends { readonly '~gives': infer Gives } ? Gives : unknown;

/** What a list gives. An array of unknown length may be empty, so only a tuple's steps count. */
type GivenByAll<List> = [List] extends [never]
  ? unknown
  : List extends readonly [infer First, ...infer Rest]
    ? GivenBy<First> & GivenByAll<Rest>
    : List extends readonly [...infer Rest, infer Last]
      ? GivenByAll<Rest> & GivenBy<Last>
      : unknown;

/** What the steps before `Position` give. */
type GivenBefore<List, Position, Passed extends unknown[] = []> = `${Passed['length']}` extends Position
  ? GivenByAll<Passed>
  : List extends readonly [infer First, ...infer Rest]
    ? GivenBefore<Rest, Position, [...Passed, First]>
    : GivenByAll<Passed>;

/** The keys of `State` that `Gives` doesn't supply. */
export type Unmet<State, Gives> = [Gives] extends [State]
  ? unknown
  : {
      [Key in keyof State as Key extends keyof Gives
        ? Pick<Gives, Key> extends Pick<State, Key>
          ? never
          : Key
        : Key]: State[Key];
    };

/** The state that a handler or middleware needs. */
export type NeededBy<Step> = [Step] extends [(c: infer C, next: Next) => unknown]
  ? C extends { readonly state: infer State }
    ? State
    : unknown
  : unknown;

/** What the steps of a list need that no earlier step gives. */
type NeededByAll<List, Gives = unknown> = List extends readonly [infer First, ...infer Rest]
  ? Unmet<NeededBy<First>, Gives> & NeededByAll<Rest, Gives & GivenBy<First>>
  : List extends readonly []
    ? unknown
    : Unmet<NeededBy<List[number & keyof List]>, Gives>;

/** The same handlers, with `Gives` added to the state that they get. */
type Given<Handlers, Gives> = Handlers extends (c: infer C) => infer Result
  ? (c: C & { readonly state: Gives }) => Result
  : Handlers extends Guarded<infer Inner, infer R, infer Env, infer State>
    ? Guarded<Given<Inner, Gives>, R, Env, State & Gives>
    : { [Key in keyof Handlers]: Given<Handlers[Key], Gives> };

/** The same handlers, with `Gives` removed from the state that they need. */
type Supplied<Handlers, Gives> = Handlers extends (c: infer C) => infer Result
  ? C extends { readonly state: infer State }
    ? (c: { [Key in keyof C]: Key extends 'state' ? Unmet<State, Gives> : C[Key] }) => Result
    : Handlers
  : Handlers extends Guarded<infer Inner, infer R, infer Env, infer State>
    ? Guarded<Supplied<Inner, Gives>, R, Env, Unmet<State, Gives>>
    : { [Key in keyof Handlers]: Supplied<Handlers[Key], Gives> };

/** A step that takes its context's type from its place in a list, as `onInvalid` does. */
export interface Placed<C> {
  /** Only for the type checker: absent at run time. */
  readonly '~context': (c: C) => void;
}

/** The context of middleware. In front of a single handler, the route is known too, and so are its params, as text. */
type ContextBefore<Expected, App extends AnyRoutes, Env, State> = MiddlewareContext<App, Env, State> &
  ([Expected] extends [(c: infer C) => unknown]
    ? C extends { readonly route: { readonly name: infer Name } }
      ? { readonly route: C['route']; readonly params: TextParams<App, Name> }
      : unknown
    : unknown);

/**
 * Where `defineRoutes` is called inside `createRouter`, tsc has no table for `App` yet, so the context is an untyped one.
 * The index works as `NoInfer` does, but leaves no trace in the context's type.
 */
type PlacedBefore<Expected, App extends AnyRoutes, Env, State> = Placed<
  [
    AnyRoutes extends App ? MiddlewareContext<Routes, Env, State> : ContextBefore<Expected, App, Env, State>,
  ][App extends unknown ? 0 : never]
>;

/*
 * The signature of `withMiddleware`: it takes `Steps` and the handlers `Behind` them, and returns `InFront`.
 *
 * `Found` is `never` for a list with no guard. `List` could tell that too, but not in generic code. tsc infers from
 * both branches of a condition, so the first branch of `Steps` finds `Found`, and the second finds `List`.
 *
 * `R` is the table that the steps are typed for, which may be none. `App` is that of the app around the call, and
 * `Expected` the handlers that it expects here. tsc finds those two only in the branch of `InFront` that is never taken,
 * so the arguments don't change them.
 */

export type Steps<Found, List, Expected, R extends AnyRoutes, App extends AnyRoutes, Env, State> = [Found] extends [
  never,
]
  ?
      | readonly []
      | readonly (Middleware<R, Env, State> | { readonly '~gives': Found } | PlacedBefore<Expected, App, Env, State>)[]
  : {
      [Position in keyof List]: unknown extends List[Position]
        ?
            | Middleware<R, Env, State & GivenBefore<List, Position>>
            | PlacedBefore<Expected, App, Env, State & GivenBefore<List, Position>>
        : List[Position] & (Middleware<R, Env, never> | PlacedBefore<Expected, App, Env, never>);
    };

export type Behind<Found, List, Handlers, R extends AnyRoutes, Env, State> = [Found] extends [never]
  ? MaybeGuarded<Handlers, R, Env, State>
  : NoInfer<MaybeGuarded<Given<Handlers, GivenByAll<List>>, R, Env, State & GivenByAll<List>>>;

export type InFront<Found, List, Handlers, Expected, R extends AnyRoutes, App extends AnyRoutes, Env, State> = [
  Found,
] extends [unknown]
  ? [Found] extends [never]
    ? Guarded<Handlers, R, Env, State>
    : NoInfer<Guarded<Supplied<Handlers, GivenByAll<List>>, R, Env, NeededByAll<List>>>
  : Guarded<Expected, App, never, never>;
