import { Hono } from 'hono';

export function app(routes, { answer, notFound, middleware }) {
  const hono = new Hono().notFound(notFound);
  for (let count = 0; count < middleware; count++) hono.use((_, next) => next());
  for (const route of routes) {
    // Reading by name is quicker in Hono than `c.req.param()`, which builds an object.
    const handler = (c) => answer(route, c.req, (request, name) => request.param(name));
    for (const path of route.hono ?? [route.path]) hono.on(route.method, path, handler);
  }
  return hono.fetch;
}
