import { gzipSync } from 'node:zlib';
import { bundle, ROOT } from './servers.js';

export const ONE_ROUTE_WORKER = `
  import { createRouter, defineRoutes } from 'waymark';
  const routes = defineRoutes({ item: 'GET /items/:id' });
  export default createRouter(routes, { item: (c) => new Response(c.routeUrl('item', c.params)) });`;

/** A program's minified bundle: its `code`, the `files` in it, and its `size` when gzipped. */
export async function minified(contents, options) {
  const result = await bundle({ stdin: { contents, resolveDir: ROOT }, minify: true, ...options });
  return { ...result, size: gzipSync(result.code, { level: 9 }).length };
}
