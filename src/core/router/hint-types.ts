/*
 * Sentences for the first line of a type error. tsc names the expected type there, and the cause only in the last line.
 * So a hint joins the expected type, as one more member of a union:
 *
 *   Type '(c: …) => Response' is not assignable to type '"account.feed needs state.user: …" | MaybeGuarded<…>'.
 *
 * No handler is a string, so hints change nothing about which programs compile.
 */

import type { Group } from '../route/table-types.js';
import type { Answer } from './context-types.js';
import type { NeededBy, Unmet } from './middleware/guard-types.js';
import type { GUARDS } from './middleware/guards-key.js';

/** A hint for each mistake in the handlers that a table or group was `Given`. Its routes' names start with `Prefix`. */
export type HintsInGroup<Given, Table, State, Prefix extends string> =
  Given extends WithMiddleware<infer Step, infer Inner>
    ? GuardHint<NeededBy<Step>, State, `The middleware of ${Prefix}*`> | HintsInGroup<Inner, Table, State, Prefix>
    : {
        [Key in keyof Given & keyof Table & (string | number)]: Table[Key] extends Group<string, infer Nested>
          ? HintsInGroup<Given[Key], Nested, State, `${Prefix}${Key}.`>
          : HintsInRoute<Given[Key], State, `${Prefix}${Key}`>;
      }[keyof Given & keyof Table & (string | number)];

type HintsInRoute<Given, State, Name extends string> = Given extends (c: never) => Answer
  ? GuardHint<NeededBy<Given>, State, Name>
  : Given extends WithMiddleware<infer Step, infer Inner>
    ? GuardHint<NeededBy<Step>, State, `The middleware of ${Name}`> | HintsInRoute<Inner, State, Name>
    : unknown extends Given // A handler that tsc has not read yet: see `KeyByKey`.
      ? never
      : `${Name} needs a function that returns a Response, such as Response.json(value)`;

interface WithMiddleware<Step, Inner> {
  readonly [GUARDS]: { middleware: readonly Step[]; handlers: Inner };
}

type GuardHint<
  Needed,
  State,
  Subject extends string,
> = `${Subject} needs state.${keyof Unmet<Needed, State> & string}: add the guard that gives it, in withMiddleware`;

/** Always `never`. tsc infers from both branches of a condition, so in a union this finds `Given` and accepts nothing. */
export type Inferring<Given> = [Given] extends [unknown] ? never : KeyByKey<Given>;

/**
 * tsc checks a call twice, and the first time skips handlers such as `(c) => …`, whose `c` has no type yet. If that check
 * fails, it infers nothing from an object that holds one. Through a mapped type, it still infers the other handlers.
 */
type KeyByKey<Given> = Given | { [Key in keyof Given]: KeyByKey<Given[Key]> };
