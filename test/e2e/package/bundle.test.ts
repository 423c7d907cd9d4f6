import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import manifest from '../../../package.json';
import { minified, ONE_ROUTE_WORKER } from '../../support/one-route.ts';
import { ROOT } from '../../support/servers.ts';
import { project, run } from '../../support/user.ts';

const EVERYTHING = Object.keys(manifest.exports)
  .filter((entry) => !entry.endsWith('.json'))
  .map((entry) => `export * from 'waymark${entry.slice(1)}';`)
  .join('');
const FORBIDDEN = /["']node:|\beval\b|\bFunction\s*\(|\bprocess\.|\bBuffer\b|\brequire\(|urlpattern-polyfill/;
const TABLE_ROOMS = ['errors', 'link', 'match', 'pattern', 'route', 'table'].map((name) => `dist/core/${name}`);
const foldersIn = ({ files }) =>
  [...new Set(files.map((file) => file.split('/').slice(0, 3).join('/')))].filter((f) => f !== '<stdin>').sort();

test("wrangler's bundle of the example holds no Node API, no eval and no polyfill", async () => {
  const folder = project({});
  expect(await run(ROOT, 'wrangler', 'deploy', '--dry-run', '--outdir', folder)).toMatchObject({ status: 0 });
  const code = readFileSync(join(folder, 'worker.js'), 'utf8');
  expect(code).toContain('function createRouter');
  expect(code).not.toMatch(FORBIDDEN);
});

test.each(['workerd', 'deno', 'bun'])('nor does a bundle of every entry point for %s', async (condition) => {
  const { code, files } = await minified(EVERYTHING, {
    conditions: [condition],
    platform: 'neutral',
    external: ['hono'],
  });
  // The one dependency reads event streams, and only a table that has a stream imports it.
  expect(files.filter((file) => /polyfill|node_modules|cli\//.test(file))).toEqual([
    'node_modules/eventsource-parser/dist/index.js',
  ]);
  expect(code).not.toMatch(FORBIDDEN);
});

test('a bundle for Node has the polyfill', async () => {
  expect((await minified(EVERYTHING, { conditions: [], platform: 'node' })).files.join()).toContain(
    'urlpattern-polyfill',
  );
});

test('a one-route Worker holds only the core', async () => {
  const worker = await minified(ONE_ROUTE_WORKER);
  expect(foldersIn(worker)).toEqual([...TABLE_ROOMS, 'dist/core/router'].sort());
  // No budget, only a tripwire for a dependency that gets in by accident. The smallest, the polyfill, is 6 kB.
  expect(worker.size).toBeLessThan(30_000);
});

test("a browser's bundle of the table has no dispatch code", async () => {
  const program =
    "import { defineRoutes, resource } from 'waymark'; export default defineRoutes({ a: resource('/a') });";
  expect(foldersIn(await minified(program, { conditions: [], platform: 'browser' }))).toEqual(TABLE_ROOMS);
});
