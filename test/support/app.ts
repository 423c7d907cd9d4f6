import { expect } from 'vitest';
import { createRouter, defineRoutes, RouteError } from 'waymark';

export const ORIGIN = 'http://myapp.dev';

/** Responds with the route and params that it was given. */
export const echo = ({ route, params }) =>
  Response.json({ name: route.name, params }, { headers: { 'x-route': encodeURIComponent(route.name) } });

export function handlersFor(table, handler = echo) {
  return Object.fromEntries(
    Object.entries(table).map(([key, entry]) => [key, entry.table ? handlersFor(entry.table, handler) : handler]),
  );
}

/** A function that sends requests to a router. */
export function client(router) {
  return async (path, init, env) => router.fetch(new Request(path[0] === '/' ? ORIGIN + path : path, init), env);
}

/** A client for a table whose routes all echo. */
export function echoApp(table, { base, ...options } = {}) {
  return client(createRouter(defineRoutes(table, { base }), handlersFor(table), options));
}

/** Where a request ends up: `{ name, params }`, or the status if no handler got it. */
export async function outcome(table, path, method = 'GET') {
  const response = await echoApp(table)(path, { method });
  return response.status === 200 ? response.json() : response.status;
}

/** The context that a request gets. */
export async function contextOf(path, { table = { any: '/*' }, handlers, init, base, ...options } = {}) {
  let context;
  const keep = (c, next) => {
    context = c;
    return next();
  };
  const router = createRouter(defineRoutes(table, { base }), handlers ?? handlersFor(table), {
    ...options,
    use: [keep],
  });
  await client(router)(path, init);
  return context;
}

export function expectRouteError(action, code, message = '') {
  let thrown;
  try {
    action();
  } catch (error) {
    thrown = error;
  }
  expect(thrown).toBeInstanceOf(RouteError);
  expect(thrown).toMatchObject({ code, message: expect.stringMatching(message) });
}
