import { type Handler, Hono } from 'hono';
import type { AppOptions, BenchRoute, Fetch } from '../types.ts';

export function app(routes: BenchRoute[], { respond, notFound, middleware, debug }: AppOptions): Fetch {
  const hono = new Hono().notFound(notFound);
  for (let count = 0; count < middleware; count++) hono.use((_, next) => next());
  if (debug) hono.use((c, next) => (c.req.path === '/__routes' ? Promise.resolve(notFound()) : next()));
  for (const route of routes) {
    // Reading by name is quicker in Hono than `c.req.param()`, which builds an object.
    const handler: Handler = (c) => respond(route, c.req, (request, name) => request.param(name));
    for (const path of route.hono ?? [route.path]) hono.on(route.method, path, handler);
  }
  return hono.fetch;
}
