import { didYouMean } from './did-you-mean.js';
import { RouteError, type RouteErrorCode } from './route-error.js';

/**
 * Throws for a key that is not among the known ones: a `RouteError` if it is given a code, and otherwise a `TypeError`.
 * Bundlers check no types, and a misspelt option such as `use` or `expiresIn` would quietly leave a route open.
 */
export function checkKeys(
  owner: string,
  options: object | undefined,
  known: readonly string[],
  code?: RouteErrorCode,
): void {
  const unknown = Object.keys(options ?? {}).find((key) => !known.includes(key));
  if (unknown === undefined) return;
  const message = `${owner}: "${unknown}" is not one of ${known.join(', ')}.${didYouMean(unknown, known)}`;
  throw code ? new RouteError(code, message) : new TypeError(message);
}

/**
 * Throws only for a key that looks like a known one, mistyped. It is for objects in which apps may have keys of their own,
 * such as the options of a link that a wrapper passes on.
 */
export function checkSpelling(owner: string, options: object | undefined, known: readonly string[]): void {
  for (const key in options) {
    const suggestion = !known.includes(key) && didYouMean(key, known);
    if (suggestion) throw new RouteError('bad-param', `${owner}: unknown option "${key}".${suggestion}`);
  }
}
