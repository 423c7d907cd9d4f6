/** Where `withMiddleware` keeps what it was given. No route's name can clash with it. */
export const GUARDS = Symbol();
