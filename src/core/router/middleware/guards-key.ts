/** Where `withMiddleware` keeps what it was given. No route's name can clash with it, and another installed copy finds it. */
export const GUARDS = Symbol.for('waymark.guards');
