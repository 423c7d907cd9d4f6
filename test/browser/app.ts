/* The app that `page.test.ts` looks at: GitHub's table, and text that tries to be markup. */

import { createRouter, defineRoutes } from 'waymark';
import { debugRoutes } from 'waymark/debug';
import { githubRoutes } from '../support/github.ts';

const table = {
  ...Object.fromEntries(githubRoutes().map(({ name, method, path }) => [name, `${method} ${path}`])),
  'demo.numbered': 'GET /demo/:id(\\d+)',
  'demo.show': { route: 'GET /demo/:id', doc: '</p><img src=x onerror=alert(1)>' },
  'demo.remove': 'DELETE /demo/:id',
  'demo."><img src=x>': '/demo/*',
};
const handlers = Object.fromEntries(Object.keys(table).map((name) => [name, () => new Response(name)]));

export default createRouter(defineRoutes(table), handlers, { use: [debugRoutes({ allow: () => true })] });
