import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { defineRoutes } from 'waymark';
import { generateFrom } from '../../support/generated.ts';
import { githubRoutes } from '../../support/github.ts';
import { ROOT } from '../../support/servers.ts';
import { project, run, USER_NODE } from '../../support/user.ts';
import { BIN, expectOneLine, moduleOf, waymark } from './waymark.ts';

const OUT = ['--out', 'web/routes.ts'];
const textIn = (folder, file = 'web/routes.ts') => readFileSync(join(folder, file), 'utf8');

test('it writes a module, and --check fails when that is missing or out of date', async () => {
  const folder = project({ 'src/routes.ts': moduleOf({ home: { route: 'GET /', doc: 'Secret', meta: { key: 1 } } }) });
  const check = () => waymark(folder, 'client', ...OUT, '--check');
  expect(await check()).toMatchObject({ status: 1, stdout: expect.stringContaining('web/routes.ts is missing.') });
  expect(await waymark(folder, 'client', ...OUT)).toMatchObject({ stdout: 'Wrote web/routes.ts, with 1 route.\n' });
  const text = textIn(folder);
  expect(text).toContain("<typeof import('../src/routes.ts').default>");
  expect(text).toContain("\n    home: { route: 'GET /', path: ['/'] },\n");

  // From another folder, and after a checkout on Windows, it is the same module.
  writeFileSync(join(folder, 'web/routes.ts'), text.replaceAll('\n', '\r\n'));
  const { mtimeMs } = statSync(join(folder, 'web/routes.ts'));
  const again = await waymark(join(folder, 'web'), 'client', '--from', '../src/routes', '--out', 'routes.ts', '--json');
  expect(JSON.parse(again.stdout)).toEqual({ out: 'routes.ts', routes: 1, wasCurrent: true });
  expect(await check()).toMatchObject({ status: 0, stdout: 'web/routes.ts is up to date.\n' });

  writeFileSync(join(folder, 'src/routes.ts'), moduleOf({ home: 'GET /home' }));
  expect(await check()).toMatchObject({ status: 1, stdout: expect.stringContaining('web/routes.ts is out of date.') });
  expect(statSync(join(folder, 'web/routes.ts')).mtimeMs).toBe(mtimeMs);
});

test("GitHub's table is generated, and a write that fails halfway leaves the earlier module whole", async () => {
  const table = Object.fromEntries(githubRoutes().map(({ name, method, path }) => [name, `${method} ${path}`]));
  const folder = project({ 'routes.js': moduleOf(table) });
  const command = ['client', '--out', 'web/routes.js'];
  expect(await waymark(folder, ...command)).toMatchObject({ status: 0 });
  const text = textIn(folder, 'web/routes.js');

  const real = defineRoutes(table);
  const { routes } = await import(pathToFileURL(join(folder, 'web/routes.js')));
  const linksOf = ({ routePath }) => real.listRoutes().map(({ name, params }) => routePath(name, params));
  expect(linksOf(routes)).toEqual(linksOf(real));

  const withSmallDisk = ['-c', 'ulimit -f 4; exec "$@"', 'sh', USER_NODE, BIN, ...command, '--only', 'repos'];
  expectOneLine(await run(folder, 'sh', ...withSmallDisk), /Could not write web\/routes\.js/);
  expect(textIn(folder, 'web/routes.js')).toBe(text);
  expect(readdirSync(join(folder, 'web'))).toEqual(['routes.js']);
});

test.each([
  [[], /client needs --out/],
  [['--out', 'web'], /--out is a module's file/],
  [['--out', 'routes.js'], /routes\.js was not written by waymark client, so it is left alone/],
  [[...OUT, '--only', 'psots'], /--only "psots" names no route or group\. Did you mean "posts"\?/],
])('client %s is an error', async (args, message) => {
  const folder = project({ 'routes.js': moduleOf({ 'posts.index': 'GET /posts' }) });
  expectOneLine(await waymark(folder, 'client', ...args), message);
  expect(readdirSync(folder)).toEqual(['routes.js']);
});

test('any name is written so that it reads back the same', () => {
  const names = ['__proto__', 'table', 'route', "it's", 'a\\"b', 'line\nbreak\u2028', '404', '007', 'a.b', 'é'];
  const { routes } = generateFrom(defineRoutes(Object.fromEntries(names.map((name, at) => [name, `GET /${at}`]))));
  expect(names.map((name) => routes.routePath(name))).toEqual(names.map((_, at) => `/${at}`));
});

test('the modules pass strict tsc and Biome, with the types of the real table, narrowed by --only', async () => {
  const compilerOptions = {
    ...{ strict: true, exactOptionalPropertyTypes: true, noUnusedLocals: true, verbatimModuleSyntax: true },
    ...{ noEmit: true, declaration: true, checkJs: true, module: 'nodenext', target: 'es2022', types: [] },
  };
  const folder = project({
    'tsconfig.json': JSON.stringify({ compilerOptions }),
    'routes.ts': textIn(ROOT, 'test/types/generated/routes.ts'),
    'page.ts': textIn(ROOT, 'test/types/generated/page.ts'),
    'expect.ts': textIn(ROOT, 'test/types/expect.ts'),
  });
  const only = ['--only', 'posts', '--only', 'admin.status', '--only', 'files'];
  await Promise.all([
    waymark(folder, 'client', '--out', 'web/all.ts'),
    waymark(folder, 'client', '--out', 'web/some.ts', ...only),
    waymark(folder, 'client', '--out', 'web/untyped.js', ...only),
  ]);
  expect(textIn(folder, 'web/some.ts')).not.toMatch(/purge|team/);
  expect(await run(folder, 'tsc')).toEqual({ status: 0, stdout: '', stderr: '' });
  expect(await run(folder, 'biome', 'ci', '--error-on-warnings', 'web')).toMatchObject({ status: 0 });
});
