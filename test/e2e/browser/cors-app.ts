/* The API that `cors.test.ts` calls from pages of other origins. It serves those pages too. */

import { createRouter, defineRoutes } from 'waymark';
import { cors } from 'waymark/middleware';

const routes = defineRoutes({ page: 'GET /', items: { route: 'PUT|OPTIONS /items', was: '/things' } });
const handlers = {
  page: () => new Response('<title>Page</title>', { headers: { 'content-type': 'text/html' } }),
  items: ({ request }) =>
    new Response(`${request.method} ${request.headers.get('authorization')}`, { headers: { 'x-total': '3' } }),
};

export default {
  fetch(request) {
    // The port is known only once the server runs.
    const { port } = new URL(request.url);
    const origin = [`http://*.app.localhost:${port}`, `http://bücher.localhost:${port}`];
    const use = [cors({ origin, credentials: true, allowHeaders: ['*'], exposeHeaders: ['*'], maxAge: 0 })];
    return createRouter(routes, handlers, { use }).fetch(request);
  },
};
