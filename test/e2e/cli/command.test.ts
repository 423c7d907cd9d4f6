import { once } from 'node:events';
import { mkdirSync, symlinkSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { defineRoutes } from 'waymark';
import { openApi } from 'waymark/openapi';
import { version } from '../../../package.json';
import { runCommand } from '../../../src/cli/command.ts';
import { freePort, ROOT, SCRIPTS, startCommand } from '../../support/servers.ts';
import { project, run, USER_NODE } from '../../support/user.ts';
import { BIN, expectOneLine, moduleOf, waymark } from './waymark.ts';

const TABLE = `import { defineRoutes, type RouteTable } from 'waymark';
import { Path } from './paths';

const table = { root: 'GET /', widgets: { route: \`GET \${Path.Widgets}\`, doc: 'All' }, widget: 'GET /widgets/:widget-id' } satisfies RouteTable;
export const routes = defineRoutes(table);
`;
const PATHS = "export enum Path { Widgets = '/widgets' }";
const LISTING = `NAME     METHODS  PATTERN              DOC
widgets  GET      /widgets             All
widget   GET      /widgets/:widget-id
`;
const app = project({ 'src/routes.ts': TABLE, 'src/paths.ts': PATHS });

test('list-routes finds the table, and prints aligned columns with no colour into a pipe', async () => {
  expect(await run(app, BIN, 'list-routes', '/widgets')).toEqual({ status: 0, stdout: LISTING, stderr: '' });
});

test('find-route prints the route and its params', async () => {
  expect((await waymark(app, 'find-route', '/widgets/xyz')).stdout).toBe(
    'NAME    METHODS  PATTERN\nwidget  GET      /widgets/:widget-id\n\nPARAM      VALUE\nwidget-id  xyz\n',
  );
  const { stdout } = await waymark(app, 'find-route', 'https://a.example/widgets/x%20y', '--json');
  expect(JSON.parse(stdout).match).toEqual({ name: 'widget', params: { 'widget-id': 'x y' } });
});

test('no match is exit 1, with the near misses', async () => {
  const missed = await waymark(app, 'find-route', '/widgets', '--method', 'post');
  expect(missed).toMatchObject({ status: 1, stdout: expect.stringMatching(/No route matches.*takes GET, not POST/s) });
  expect(await waymark(app, 'list-routes', '/wid')).toMatchObject({ status: 1, stdout: 'No routes under /wid.\n' });
  expect((await waymark(app, 'list-routes', 'src/routes.ts')).stdout).toContain('--from');
});

test.each([
  ['a byte-order mark', `\ufeff${TABLE}`],
  ['CRLF', TABLE.replaceAll('\n', '\r\n')],
  ['a default export', TABLE.replace('export const routes =', 'export default')],
  ['another name', TABLE.replace('const routes', 'const map')],
  ['a timer and a log line', `${TABLE}console.log('loaded'); setInterval(() => {}, 1000);`],
])('--from reads a table with %s', async (_, text) => {
  const folder = project({ 'my routes/table.ts': text, 'my routes/paths.ts': PATHS });
  const result = await waymark(folder, 'list-routes', '/widgets', '--from', 'my routes/table.ts');
  expect(result).toMatchObject({ status: 0, stdout: LISTING });
});

test('a JavaScript table is found too', async () => {
  const folder = project({
    'routes.js': "import { defineRoutes } from 'waymark'; export default defineRoutes({ a: '/a' });",
  });
  expect(JSON.parse((await waymark(folder, 'list-routes', '--json')).stdout).routes[0].name).toBe('a');
});

test('the listing and find-route show old paths', async () => {
  const folder = project({ 'routes.js': moduleOf({ post: { route: 'GET /blog/:slug', was: '/posts/:slug' } }) });
  expect((await waymark(folder, 'list-routes')).stdout).toMatch(/post +GET +\/blog\/:slug +\/posts\/:slug/);
  const found = await waymark(folder, 'find-route', '/posts/a');
  expect(found).toMatchObject({ status: 0, stdout: expect.stringMatching(/old path.*308.*\/blog\/a/) });
});

test('list-routes points from braces to a param, and keeps that out of its JSON', async () => {
  const table = { post: 'GET /posts/{id}', feed: 'GET /feed{.xml}?', word: 'GET /:word(\\p{L}+)' };
  const args = ['list-routes', '--from', join(project({ 'routes.js': moduleOf(table) }), 'routes.js')];
  const warning = 'Route "post": {id} matches only the text "id". For a param, write :id.';
  expect((await runCommand(args)).output.split('\n').slice(4)).toEqual(['', `warning: ${warning}`]);
  const { output, warnings, exitCode } = await runCommand([...args, '--json']);
  expect([JSON.parse(output).routes.length, warnings, exitCode]).toEqual([3, [warning], 0]);
});

test('a module with JSX, decorators, an .html import and schemas loads', async () => {
  const folder = project({
    'routes.tsx': `import { type } from 'arktype';
import * as v from 'valibot';
import { defineRoutes } from 'waymark';
import { z } from 'zod';
import page from './page.html';
import { title } from './view';

const banner = <h1 {...{}} key="a"><>Hello</></h1>;
const sealed = (target: unknown) => {};
@sealed class Controller { @sealed show() { return banner; } }

const schemas = { query: z.object({}), body: v.object({}), headers: type({}) };
export default defineRoutes({ home: { route: 'POST /', doc: page + title, ...schemas } });`,
    'page.html': '<p>Hi</p>',
    'view.tsx': '/** @jsx h */ const h = (tag: string) => tag; export const title = <b />;',
  });
  mkdirSync(join(folder, 'node_modules'));
  for (const name of ['arktype', 'valibot', 'zod'])
    symlinkSync(join(ROOT, 'node_modules', name), join(folder, 'node_modules', name));
  const { stdout, stderr } = await waymark(folder, 'list-routes', '--json');
  expect(stderr).toBe('');
  expect(JSON.parse(stdout).routes).toMatchObject([{ name: 'home', doc: '<p>Hi</p>b' }]);
});

test.each([
  "import 'bun:sqlite';",
  'class A { @((_, context) => context.addInitializer(() => {})) show() {} }',
  'class A { @(() => {}) accessor count = 1; }',
])('a module with %s is told what to move', async (line) => {
  const folder = project({ 'routes.ts': `${line}\n${moduleOf({ a: '/a' })}` });
  expectOneLine(await waymark(folder, 'list-routes'), /move the table to a file that imports no handlers/);
});

test('a module that imports cloudflare:workers loads, directly or not, but no pattern gets a made-up value', async () => {
  const routes = (path) => `import { defineRoutes } from 'waymark';
import { env } from 'cloudflare:workers';
import './room';
import './job.js';
export default defineRoutes({ a: \`${path}\` });`;
  const folder = project({
    'routes.ts': routes('/a'),
    'host.ts': routes('//\x24{env.SITE_HOST}/a'),
    'room.ts': `import { DurableObject, env } from 'cloudflare:workers';
export class Room extends DurableObject {}
export const query = env.DB.prepare('select 1');`,
    'job.js': "import * as all from 'cloudflare:workflows'; export class Fatal extends all.NonRetryableError {}",
  });
  expect(await waymark(folder, 'list-routes')).toMatchObject({ status: 0, stderr: '' });
  const args = ['list-routes', '--from', 'host.ts'];
  expectOneLine(await waymark(folder, ...args), /env\.SITE_HOST has a value only on Workers\. Set SITE_HOST/);
  expect((await run(folder, 'env', 'SITE_HOST=a.example', USER_NODE, BIN, ...args)).stdout).toContain('//a.example/a');
});

test('path aliases come from the referenced tsconfig that includes the module', async () => {
  const config = (folder) => `{ // ${folder}
    "compilerOptions": { "paths": { "@/*": ["./none/*", "./${folder}/*"], "shared": ["./shared/index.ts"] } },
    "include": ["${folder}"] }`;
  const folder = project({
    'tsconfig.json':
      '{ "files": [], "references": [{ "path": "./tsconfig.app.json" }, { "path": "./tsconfig.worker.json" }] }',
    'tsconfig.app.json': config('app'),
    'tsconfig.worker.json': config('worker'),
    'app/paths.ts': "export enum Path { Widgets = '/wrong' }",
    'worker/routes.ts': TABLE.replace('./paths', '@/paths'),
    'worker/paths.ts': "export * from 'shared';",
    'shared/index.ts': PATHS,
  });
  expect(await waymark(folder, 'list-routes', '/widgets', '--from', 'worker/routes.ts')).toMatchObject({
    stdout: LISTING,
    stderr: '',
  });
});

describe('openapi', () => {
  const files = {
    'routes.js': moduleOf({ post: 'GET /posts/:id' }),
    'package.json': '{ "name": "acme", "version": "1.2.3", "type": "module" }',
  };

  test('prints the document, with `info` from package.json', async () => {
    const document = openApi(defineRoutes({ post: 'GET /posts/:id' }), { info: { title: 'acme', version: '1.2.3' } });
    const stdout = `${JSON.stringify(document, null, 2)}\n`;
    expect(await waymark(project(files), 'openapi')).toEqual({ status: 0, stdout, stderr: '' });
  });

  test('warns once of each scheme and reference that is not defined, but not of data', async () => {
    const $ref = '#/components/schemas/Gone';
    const data = { $ref: '#/data', security: [{ data: [] }] };
    const schema = { properties: { default: { $ref }, security: { default: data, examples: [data] } } };
    const responses = { default: { content: { '*/*': { schema, example: data } } }, 404: { $ref: 'other.json#/a' } };
    const a = { route: 'GET /a', openapi: { security: [{ key: [] }, { baerer: [] }], responses } };
    const given = { security: [{ baerer: [] }], components: { securitySchemes: { key: {} } } };
    const b = { route: 'GET /b', openapi: { responses: { 200: { $ref: '#/paths/~1a/get/responses/default' } } } };
    const folder = project({ 'routes.js': moduleOf({ a, b }), 'api.json': JSON.stringify(given) });
    const { status, stdout, stderr } = await waymark(folder, 'openapi', '--options', 'api.json');
    expect([status, JSON.parse(stdout).openapi]).toEqual([0, '3.1.0']);
    expect(stderr.split('\n')).toEqual([
      'warning: The scheme "baerer" is not in components.securitySchemes. It is named in the options, and in 1 other place.',
      `warning: The $ref "${$ref}" leads nowhere. It is named in paths > /a > get > responses > default > content > */* > schema > properties > default.`,
      '',
    ]);
  });

  const options = JSON.stringify({ info: { title: 'Acme' }, servers: [{ url: 'https://acme.example' }] });
  test.each([
    ['api.json', `\ufeff${options}`],
    ['api.ts', `export default ${options} as const;`],
  ])('takes options from %s', async (file, text) => {
    const { stdout } = await waymark(project({ ...files, [file]: text }), 'openapi', '--options', file);
    expect(JSON.parse(stdout)).toMatchObject({
      info: { title: 'Acme', version: '1.2.3' },
      servers: [{ url: 'https://acme.example' }],
    });
  });

  test.each([
    ['{', /api\.json is not valid JSON/],
    ['{ "server": [] }', /"server" is not one of/],
  ])('rejects the options %s', async (text, message) => {
    expectOneLine(await waymark(project({ ...files, 'api.json': text }), 'openapi', '--options', 'api.json'), message);
  });
});

test('--help and --version', async () => {
  expect(await waymark(app, '--help')).toMatchObject({ status: 0, stdout: expect.stringContaining('find-route') });
  expect((await waymark(app, 'check', '--help')).stdout).toContain('--ignore <pattern>');
  expect((await waymark(app, '--version')).stdout).toBe(`${version}\n`);
});

test.each([
  [['chek'], 'Unknown command "chek". Did you mean "check"?'],
  [['check', '--jsno'], 'Unknown option "--jsno". Did you mean "--json"?'],
  [['check', '--urls', 'a', '--format', 'cvs'], 'not "cvs". Did you mean "csv"?'],
  [['check', '--url', 'a'], /--url goes with list-routes or find-route, not check\. Did you mean "--urls"\?/],
])('%j gets a suggestion', async (args, message) => {
  await expect(runCommand(args)).rejects.toThrow(message);
});

describe.runIf(process.platform === 'linux')('output that cannot be written', () => {
  const shell = (line) => run(app, 'bash', '-o', 'pipefail', '-c', `'${USER_NODE}' '${BIN}' ${line}`);

  test.each(['openapi', '--version'])('is exit 2 for %s', async (command) => {
    expectOneLine(await shell(`${command} > /dev/full`), /Could not write standard output: the disk is full/);
  });

  test('keeps the exit status if the reader has only closed the pipe', async () => {
    expect(await shell('find-route /nothing | true')).toEqual({ status: 1, stdout: '', stderr: '' });
  });
});

test.each([
  [[], /No command/],
  [['list'], /"list"/],
  [['find-route'], /needs a path/],
  [['list-routes', '--colour'], /--colour/],
  [['list-routes', '--from'], /--from/],
  [['check', 'access.log'], /--urls before each file/],
  [['check', '--urls', 'a', '--lock', 'b'], /--lock goes with snapshot or check, not check --urls/],
  [['check', '--urls', 'a', '--limit', 'all'], /--limit is a number/],
  [['list-routes', '--from', 'a', '--url', 'b'], /not both/],
  [['list-routes', '--from', 'nothing.ts'], /Could not find the module nothing\.ts/],
  [['list-routes', '--from', 'src/paths.ts'], /exports no route table/],
])('%j gets one line', async (args, message) => {
  expectOneLine(await waymark(app, ...args), message);
});

test.each([
  [{}, /--from/],
  [{ 'routes.ts': 'export const = ;' }, /Could not load routes\.ts/],
  [{ 'routes.ts': "import './gone';" }, /gone/],
  [
    { 'routes.ts': "import { defineRoutes } from 'waymark'; export default defineRoutes({ a: '/(' });" },
    /"a" \(\/\(\)/,
  ],
])('a missing or bad table gets one line (%#)', async (files, message) => {
  expectOneLine(await waymark(project(files), 'list-routes'), message);
});

describe('--url', () => {
  let server;
  beforeAll(async () => {
    server = await startCommand(SCRIPTS['portable:node']);
  });
  afterAll(() => server?.stop());

  test('asks a running app', async () => {
    expect((await waymark(app, 'list-routes', '--url', server.origin)).stdout).toMatch(/hello +GET +\/hello\/:name/);
    expect((await waymark(app, 'find-route', '/hello/a&b', '--url', server.origin)).stdout).toMatch(/name +a&b/);
    expect((await waymark(app, 'find-route', '/other', '--url', server.origin)).status).toBe(1);
  });

  test('tells of an app that is down, or shows no routes', async () => {
    expectOneLine(await waymark(app, 'list-routes', '--url', `http://127.0.0.1:${await freePort()}`), /did not answer/);
    const other = createServer((_, response) => response.end('<p>Hello')).listen(0, '127.0.0.1');
    await once(other, 'listening');
    const result = await waymark(app, 'list-routes', '--url', `127.0.0.1:${other.address().port}`);
    other.close();
    expectOneLine(result, /answered 200, with no routes/);
  });
});
