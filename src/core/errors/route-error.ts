import { isInstance } from './other-copy.js';

/** What went wrong. Those up to `unknown-route` come from defining routes and handlers, and those from it on from making a link. */
export type RouteErrorCode =
  | 'bad-pattern'
  | 'duplicate-name'
  | 'duplicate-route'
  | 'missing-handler'
  | 'unknown-route'
  | 'missing-param'
  | 'bad-param'
  | 'shadowed'
  | 'no-origin';

/** A mistake in a route table, in its handlers, or in a link. The message says how to fix it. */
export class RouteError extends Error {
  static readonly '~waymarkClass': string = 'RouteError';
  override name = 'RouteError';
  declare readonly code: RouteErrorCode;

  constructor(code: RouteErrorCode, message: string) {
    super(message);
    this.code = code;
  }

  /** So that one from another installed copy of waymark counts too. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    // biome-ignore lint/complexity/noThisInStatic: it may be a subclass
    return isInstance(value, this);
  }
}
