import { gzipSync } from 'node:zlib';
import type { BuildOptions } from 'esbuild';
import { bundle, ROOT } from './servers.ts';

export const ONE_ROUTE_WORKER = `
  import { createRouter, defineRoutes } from 'waymark';
  const routes = defineRoutes({ item: 'GET /items/:id' });
  export default createRouter(routes, { item: (c) => new Response(c.routeUrl('item', c.params)) });`;

/** A program's minified bundle: its `code`, the `files` in it, and its `size` when gzipped. */
export async function minified(contents: string, options?: BuildOptions) {
  const result = await bundle({ stdin: { contents, resolveDir: ROOT }, minify: true, ...options });
  return { ...result, size: gzipSync(result.code, { level: 9 }).length };
}
