import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { minified, ONE_ROUTE_WORKER } from '../support/one-route.js';
import { ROOT } from '../support/servers.js';
import { project, run } from '../support/user.js';

const EVERYTHING = ['', '/debug', '/links', '/middleware', '/models', '/signed']
  .map((entry) => `export * from 'waymark${entry}';`)
  .join('');
const FORBIDDEN = /["']node:|\beval\b|\bFunction\s*\(|\bprocess\.|\bBuffer\b|\brequire\(|urlpattern-polyfill/;
const foldersIn = ({ files }) =>
  [...new Set(files.map((file) => file.split('/').slice(0, 2).join('/')))].filter((f) => f !== '<stdin>').sort();

test("wrangler's bundle of the example holds no Node API, no eval and no polyfill", async () => {
  const folder = project({});
  expect(await run(ROOT, 'wrangler', 'deploy', '--dry-run', '--outdir', folder)).toMatchObject({ status: 0 });
  const code = readFileSync(join(folder, 'worker.js'), 'utf8');
  expect(code).toContain('function createRouter');
  expect(code).not.toMatch(FORBIDDEN);
});

test.each(['workerd', 'deno', 'bun'])('nor does a bundle of every entry point for %s', async (condition) => {
  const { code, files } = await minified(EVERYTHING, { conditions: [condition], platform: 'neutral' });
  expect(files.filter((file) => /polyfill|node_modules|cli/.test(file))).toEqual([]);
  expect(code).not.toMatch(FORBIDDEN);
});

test('a bundle for Node has the polyfill', async () => {
  expect((await minified(EVERYTHING, { conditions: [], platform: 'node' })).files.join()).toContain(
    'urlpattern-polyfill',
  );
});

test('a one-route Worker holds only the core, and keeps to its budget', async () => {
  const worker = await minified(ONE_ROUTE_WORKER);
  expect(foldersIn(worker)).toEqual(['dist/pattern', 'dist/router', 'dist/table']);
  // What it takes today, so that growth is a decision. The target is 8,000: see docs/performance.md.
  expect(worker.size).toBeLessThan(10_800);
});

test("a browser's bundle of the table has no dispatch code", async () => {
  const program =
    "import { defineRoutes, resource } from 'waymark'; export default defineRoutes({ a: resource('/a') });";
  expect(foldersIn(await minified(program, { conditions: [], platform: 'browser' }))).toEqual([
    'dist/pattern',
    'dist/table',
  ]);
});

test('imports inside src/ point one way', () => {
  const level = (folder) => ({ pattern: 0, table: 1, router: 2, cli: 4 })[folder] ?? 3;
  const files = readdirSync(join(ROOT, 'src'), { recursive: true }).filter((file) => /\/.*\.ts$/.test(file));
  const imports = files.flatMap((file) =>
    [...readFileSync(join(ROOT, 'src', file), 'utf8').matchAll(/from '\.\.\/(\w+)\//g)].map(([, to]) => [file, to]),
  );
  expect(imports.length).toBeGreaterThan(50);
  expect(imports.filter(([file, to]) => level(to) >= level(file.split('/')[0]))).toEqual([]);
});
