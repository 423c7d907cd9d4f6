import { RouteError, type RouteErrorCode } from './route-error.js';

/** Bundlers check no types, and a misspelt option such as `use` or `expiresIn` would quietly leave a route open. */
export function checkKeys(owner: string, options: object | undefined, known: string, code?: RouteErrorCode): void {
  const stranger = Object.keys(options ?? {}).find((key) => !known.split(', ').includes(key));
  if (!stranger) return;
  const message = `${owner}: "${stranger}" is not one of ${known}.`;
  throw code ? new RouteError(code, message) : new TypeError(message);
}
