import { once } from 'node:events';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, inject, test } from 'vitest';
import { version } from '../../package.json';
import { freePort, SCRIPTS, startCommand } from '../support/servers.ts';
import { project, run, USER_NODE } from '../support/user.ts';

const BIN = join(inject('installed').folder, 'node_modules/.bin/waymark');
const waymark = (folder, ...args) => run(folder, USER_NODE, BIN, ...args);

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

function expectOneLine({ status, stdout, stderr }, message) {
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
  expect(stderr).toMatch(/^waymark: [^\n]+\n$/);
  expect(stderr).toMatch(message);
}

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

test('--help and --version', async () => {
  expect(await waymark(app, '--help')).toMatchObject({ status: 0, stdout: expect.stringContaining('find-route') });
  expect((await waymark(app, '--version')).stdout).toBe(`${version}\n`);
});

test.each([
  [[], /No command/],
  [['list'], /"list"/],
  [['find-route'], /needs a path/],
  [['list-routes', '--colour'], /--colour/],
  [['list-routes', '--from'], /--from/],
  [['list-routes', '--from', 'a', '--url', 'b'], /not both/],
  [['list-routes', '--from', 'nothing.ts'], /nothing\.ts is no file/],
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
