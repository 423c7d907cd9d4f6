/*
 * An app with no bindings. This very file serves under wrangler, `deno serve`, Bun and Node: see docs/runtimes.md.
 */

import { createRouter, defineRoutes } from 'waymark';
import { debugRoutes } from 'waymark/debug';

export const routes = defineRoutes({
  home: { route: 'GET /', doc: 'Links to try' },
  hello: { route: 'GET /hello/:name', doc: 'A greeting' },
});

export default createRouter(
  routes,
  {
    home: ({ routeUrl }) => Response.json({ try: routeUrl('hello', { name: 'wide world' }) }),
    hello: ({ params }) => new Response(`Hello, ${params.name}!\n`),
  },
  // This table has nothing to hide. A real app lets only its developers in.
  { use: [debugRoutes({ allow: () => true })] },
);
