import { createRouter } from '@remix-run/fetch-router';
import type { AppOptions, BenchRoute, Fetch } from '../types.ts';

export function app(routes: BenchRoute[], { respond, notFound }: AppOptions): Fetch {
  const router = createRouter({ defaultHandler: notFound });
  for (const route of routes) router.route(route.method as 'GET', route.path, ({ params }) => respond(route, params));
  return (request) => router.fetch(request);
}
