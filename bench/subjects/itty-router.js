import { IttyRouter } from 'itty-router';

export function app(routes, { answer, notFound }) {
  const router = IttyRouter();
  for (const route of routes) router[route.method.toLowerCase()](route.path, ({ params }) => answer(route, params));
  return router.all('*', notFound).fetch;
}
