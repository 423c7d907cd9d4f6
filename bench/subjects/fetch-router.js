import { createRouter } from '@remix-run/fetch-router';

export function app(routes, { answer, notFound }) {
  const router = createRouter({ defaultHandler: notFound });
  for (const route of routes) router.route(route.method, route.path, ({ params }) => answer(route, params));
  return (request) => router.fetch(request);
}
