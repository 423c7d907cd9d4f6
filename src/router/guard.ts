import { isResponse } from '#server';
import type { Guard, Middleware, MiddlewareContext } from './types.js';

// biome-ignore lint/suspicious/noConfusingVoidType: a function with no `return` gives `void`, which `undefined` doesn't take
type Nothing = undefined | void;

/** A promise is an object too, and without `then` would pass whatever it held. */
type Verdict = (object & { then?: never }) | Nothing;

/** Where a check may return nothing, what it gives at other times may be missing. */
type Gives<Result> = [Exclude<Result, Nothing>] extends [never]
  ? unknown
  : undefined extends Result
    ? Partial<Exclude<Result, Nothing>>
    : Result;

/**
 * Middleware from a check. To let a request in, the check returns an object, whose keys join `state` with their types,
 * or nothing. To refuse it, the check throws or returns a `Response`.
 *
 * ```ts
 * const signedIn = guard(async (c) => ({ user: await userOf(c) }));
 * withMiddleware([signedIn], { feed: (c) => new Response(c.state.user.name) });
 * ```
 */
export function guard<Result extends Verdict | Promise<Verdict>, C = MiddlewareContext>(
  check: (c: C) => Result,
): Guard<Gives<Exclude<Awaited<Result>, Response>>, C> {
  if (typeof check !== 'function') throw new TypeError('guard needs a function.');
  const middleware: Middleware = async (c, next) => {
    const result: unknown = await check(c as C);
    if (isResponse(result)) return result;
    // `false`, `null` or an error that wasn't thrown is meant as a refusal, and must not let the request in.
    if (result !== undefined && !isPlainObject(result)) {
      const kind =
        Object(result) === result
          ? `an instance of ${result!.constructor?.name}`
          : result === null
            ? 'null'
            : `a ${typeof result}`;
      throw new TypeError(
        `${check.name ? `The guard ${check.name}` : 'A guard'} returned ${kind}. Return a plain object or nothing to go on; throw or return a Response to refuse.`,
      );
    }
    Object.assign(c.state, result);
    return next();
  };
  // The inspector lists middleware by name.
  return Object.defineProperty(middleware, 'name', { value: check.name || 'guard' }) as never;
}

function isPlainObject(value: unknown): boolean {
  return typeof value === 'object' && !!value && [Object.prototype, null].includes(Object.getPrototypeOf(value));
}
