import { isResponse } from '#server';
import { describeValue } from '../../errors/describe.js';
import type { Middleware, MiddlewareContext } from '../context-types.js';
import type { Guard } from './guard-types.js';

// biome-ignore lint/suspicious/noConfusingVoidType: a function with no `return` gives `void`, which `undefined` doesn't take
type Nothing = undefined | void;

/** A promise is an object too, and without `then` would pass whatever it held. */
type GuardResult = (object & { then?: never }) | Nothing;

/** Where a check may return nothing, what it gives at other times may be missing. */
type Gives<Result> = [Exclude<Result, Nothing>] extends [never]
  ? unknown
  : undefined extends Result
    ? Partial<Exclude<Result, Nothing>>
    : Result;

/**
 * Middleware from a check. To let a request in, the check returns an object, whose keys join `state` with their types,
 * or nothing. To reject it, the check throws or returns a `Response`.
 *
 * ```ts
 * const signedIn = guard(async (c) => ({ user: await userOf(c) }));
 * withMiddleware([signedIn], { feed: (c) => new Response(c.state.user.name) });
 * ```
 */
export function guard<Result extends GuardResult | Promise<GuardResult>, C = MiddlewareContext>(
  check: (c: C) => Result,
): Guard<Gives<Exclude<Awaited<Result>, Response>>, C> {
  if (typeof check !== 'function')
    throw new TypeError(
      `guard needs a function, but got ${describeValue(check)}. Pass a check, as in guard((c) => …).`,
    );
  const middleware: Middleware = async (c, next) => {
    const result: unknown = await check(c as C);
    if (isResponse(result)) return result;
    // `false`, `null` or an error that wasn't thrown is meant to reject the request, and must not let it in.
    if (result !== undefined && !isPlainObject(result)) {
      const culprit = check.name ? `The guard ${check.name}` : 'A guard';
      const advice = 'Return a plain object or nothing to go on; throw or return a Response to reject the request.';
      throw new TypeError(`${culprit} returned ${kindOf(result)}. ${advice}`);
    }
    Object.assign(c.state, result);
    return next();
  };
  // The inspector lists middleware by name.
  return Object.defineProperty(middleware, 'name', { value: check.name || 'guard' }) as never;
}

function kindOf(value: unknown): string {
  if (value === null) return 'null';
  return typeof value === 'object' || typeof value === 'function'
    ? `an instance of ${value.constructor?.name}`
    : `a ${typeof value}`;
}

function isPlainObject(value: unknown): boolean {
  return typeof value === 'object' && value !== null && [Object.prototype, null].includes(Object.getPrototypeOf(value));
}
