/*
 * Pages that make one call to the API of `conduit.ts`, each with another client, bundled for a browser.
 */

import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { build, type Rolldown } from 'vite';
import { bundle, ROOT } from './servers.ts';

const FOLDER = join(ROOT, '.scratch/client-pages');
const REAL_TABLE = '../../test/support/conduit.ts';
const CALL = "console.log(await createClient(routes).articles.show({ params: { slug: 'hello' } }));";

export const PAGES = {
  'the generated table': `import { createClient, routes } from './routes.ts'; ${CALL}`,
  'the generated table, for a link alone': `import { routes } from './routes.ts';
    console.log(routes.routePath('articles.show', { slug: 'hello' }));`,
  'the real table': `import { createClient } from 'waymark/client'; import { routes } from '${REAL_TABLE}'; ${CALL}`,
  "Hono's client": `import { hc } from 'hono/client';
    console.log(await (await hc('/').api.articles[':slug'].$get({ param: { slug: 'hello' } })).json());`,
  'openapi-fetch': `import createClient from 'openapi-fetch';
    console.log(await createClient().GET('/api/articles/{slug}', { params: { path: { slug: 'hello' } } }));`,
};

export const BUNDLERS = {
  esbuild: (entry: string) => bundle({ entryPoints: [entry], minify: true, conditions: [], platform: 'browser' }),
  async Vite(entry: string) {
    const options = { write: false, rolldownOptions: { input: entry } };
    const built = await build({ root: FOLDER, configFile: false, logLevel: 'error', build: options });
    const [{ code, modules }] = (built as Rolldown.RolldownOutput).output;
    return { code, files: Object.keys(modules).filter((file) => modules[file]?.renderedLength) };
  },
};

export function generateTable(): void {
  mkdirSync(FOLDER, { recursive: true });
  const command = [join(ROOT, 'dist/cli/bin.js'), 'client', '--from', REAL_TABLE, '--out', 'routes.ts'];
  execFileSync(process.execPath, command, { cwd: FOLDER });
}

/** The `files` in a page's minified bundle, and its `size` when gzipped. Call `generateTable` first. */
export async function bundlePage(program: string, bundler: keyof typeof BUNDLERS) {
  const entry = join(FOLDER, 'page.js');
  writeFileSync(entry, program);
  const { code, files } = await BUNDLERS[bundler](entry);
  return { files, size: gzipSync(code, { level: 9 }).length };
}
