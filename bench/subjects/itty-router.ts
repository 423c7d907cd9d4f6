import { IttyRouter } from 'itty-router';
import type { AppOptions, BenchRoute, Fetch } from '../types.ts';

export function app(routes: BenchRoute[], { respond, notFound }: AppOptions): Fetch {
  const router = IttyRouter();
  for (const route of routes)
    router[route.method.toLowerCase() as 'get'](route.path, ({ params }) => respond(route, params));
  return router.all('*', notFound).fetch;
}
