import { describe, expect, test } from 'vitest';
import { createRouter, defineRoutes, group, problemJson, withMiddleware } from 'waymark';
import { validator } from 'waymark/contract';
import { debugRoutes, formatRoutes } from 'waymark/debug';
import { openApi } from 'waymark/openapi';
import * as z from 'zod';
import { client, echo, echoApp } from '../../support/app.ts';

const open = (options) => debugRoutes({ allow: () => true, ...options });
const accepting = (accept) => ({ headers: { accept } });
const textOf = async (send, url, type = 'text/plain') => (await send(url, accepting(type))).text();
const jsonOf = async (send, url) => (await send(url)).json();

describe('schemas and middleware', () => {
  const Tree = z.object({ kind: z.enum(['a', 'b']), children: z.array(z.lazy(() => Tree)), size: z.int().nullable() });
  const routes = defineRoutes({
    home: 'GET /',
    admin: group('/admin', { plant: { route: 'POST /trees', body: Tree, responses: { 201: z.string(), 204: null } } }),
  });
  const logger = (_, next) => next();
  const signedIn = (_, next) => next();
  const admin = withMiddleware([signedIn], { plant: withMiddleware([(_, next) => next()], echo) });
  const appWith = (options) =>
    client(createRouter(routes, { home: echo, admin }, { use: [logger, open(options)], validate: validator() }));
  const send = appWith();

  test('are in the JSON, in the order in which they run', async () => {
    const report = await jsonOf(send, '/__routes');
    expect(report.use).toEqual(['logger']);
    expect(report.routes[0]).toEqual({ name: 'home', methods: ['GET'], path: '/', params: [] });
    expect(report.routes[1]).toMatchObject({
      middleware: ['signedIn', 'anonymous'],
      schemas: { body: { required: ['kind', 'children', 'size'] }, responses: { 201: { type: 'string' }, 204: null } },
    });
  });

  test('are in the text', async () => {
    expect((await textOf(send, '/__routes')).split('\n')).toEqual([
      'NAME         METHODS  PATTERN       MIDDLEWARE           IN    OUT',
      'home         GET      /',
      'admin.plant  POST     /admin/trees  signedIn, anonymous  body  201, 204',
      '',
      'Before every route: logger',
      '',
    ]);
  });

  test('are on the page, a recursive schema too', async () => {
    const html = (await textOf(send, '/__routes', 'text/html')).replaceAll('&#34;', '"');
    expect(html).toContain('{\n  kind: "a" | "b"\n  children: (as above)[]\n  size: integer | null\n}');
    expect(html.match(/no guard/g)).toHaveLength(1);
  });

  test('?format=openapi is the document, behind the same allow', async () => {
    const openapi = { info: { title: 'Trees', version: '2' } };
    expect(await textOf(appWith({ openapi }), '/__routes?format=openapi', 'text/html')).toBe(
      `${JSON.stringify(openApi(routes, openapi), null, 2)}\n`,
    );
    expect((await jsonOf(send, '/__routes?format=openapi')).info.title).toBe('Routes');
    expect(() => open({ openapi: {} })).toThrow(/`info`/);
  });

  test.each(['format=openapi', 'asset=script', 'asset=style', 'asset=icon'])('?%s needs allow', async (query) => {
    const closed = appWith({ allow: () => false });
    expect([(await send(`/__routes?${query}`)).status, (await closed(`/__routes?${query}`)).status]).toEqual([
      200, 404,
    ]);
  });
});

describe('old paths', () => {
  const table = {
    post: { route: 'GET /blog/:id(\\d+)', was: ['/posts/:id', '//old.example/p/:id'] },
    fresh: 'GET /posts/new',
    admin: group('/admin', { logs: 'GET /logs' }, { was: '/backoffice' }),
  };
  const send = echoApp(table, { base: '/app', use: [open()] });

  test('are listed whole, under their route', async () => {
    const { routes } = await jsonOf(send, '/app/__routes');
    expect(routes.map(({ name, was }) => [name, was])).toEqual([
      ['admin.logs', ['/app/backoffice/logs']],
      ['post', ['/app/posts/:id', '//old.example/app/p/:id']],
      ['fresh', undefined],
    ]);
    expect(formatRoutes(defineRoutes(table), '/admin')).toMatch(/WAS\n.*\/backoffice\/logs$/);
    expect(await textOf(send, '/app/__routes', 'text/html')).toContain('was <code>/app/backoffice/logs</code>');
  });

  test('are explained as the redirect that they give', async () => {
    const { match } = await jsonOf(send, '/app/__routes?match=/app/posts/7');
    expect(match).toEqual({ name: 'post', params: { id: '7' }, moved: { from: '/app/posts/:id', to: '/app/blog/7' } });
    expect((await send('/app/posts/7')).headers.get('location')).toBe(`http://myapp.dev${match.moved.to}`);
    expect(await textOf(send, '/app/__routes?match=/app/posts/7')).toMatch(
      /^\/app\/posts\/:id is an old path.*308 to \/app\/blog\/7\n/,
    );
  });

  test('give a 404 for a value that no longer fits', async () => {
    expect(await jsonOf(send, '/app/__routes?match=/app/posts/x')).toMatchObject({
      match: null,
      refusal: expect.stringMatching(/^404/),
    });
    expect((await send('/app/posts/x')).status).toBe(404);
  });

  test('can be near misses', async () => {
    expect((await jsonOf(send, '/app/__routes?match=/app/posts/new')).lost).toEqual([
      { name: 'post', reason: 'less-specific', detail: expect.stringContaining('its old path /app/posts/:id') },
    ]);
  });
});

describe('with hostAliases', () => {
  const table = {
    usage: { route: 'GET //:tenant.example.com/usage', was: '//:tenant.example.com/stats' },
    page: 'GET /:page',
  };
  const send = echoApp(table, { use: [open()], hostAliases: { localhost: 'example.com' } });
  const ask = (query) => jsonOf(send, `http://acme.localhost:8787/__routes?${query}`);

  test.each([
    ['/usage', 'acme'],
    ['http://beta.localhost:8787/usage', 'beta'],
    ['https://beta.example.com/usage', 'beta'],
  ])('%s is matched as the router would', async (url, tenant) => {
    expect((await ask(`match=${url}`)).match).toEqual({ name: 'usage', params: { tenant } });
  });

  test('links and redirects stay on the alias', async () => {
    expect((await ask('link=usage&params={"tenant":"b"}')).link.href).toBe('http://b.localhost:8787/usage');
    expect((await ask('match=/stats')).match.moved.to).toBe('http://acme.localhost:8787/usage');
  });

  test('a link that a route of this host would take is shadowed', async () => {
    expect((await ask('link=page&params={"page":"usage"}')).link.code).toBe('shadowed');
  });
});

test('its path may be written with escapes', async () => {
  expect((await echoApp({ a: '/a' }, { use: [open()] })('/%5f_%72outes')).status).toBe(200);
});

describe('Accept', () => {
  const send = echoApp({ a: '/a' }, { use: [open()], renderError: problemJson });

  test.each([
    ['application/json;q=0, */*', 'text/plain'],
    ['application/json; Q=0.0', 'text/plain'],
    ['application/*;q=0, text/plain;q=0, */*', 'text/html'],
    ['text/*', 'text/plain'],
    ['text/html, */*', 'text/html'],
    ['*/*;q=0, text/html;q=0.1', 'text/html'],
    ['application/xml', 'application/json'],
    ['', 'application/json'],
  ])('%s gets %s', async (accept, type) => {
    expect((await send('/__routes', accepting(accept))).headers.get('content-type').split(';')[0]).toBe(type);
  });

  test("its errors go through the app's renderError", async () => {
    const responses = [await send('/__routes', accepting('*/*;q=0')), await send('/__routes?link=a&params={')];
    expect(responses.map(({ status, headers }) => [status, headers.get('content-type')])).toEqual([
      [406, 'application/problem+json'],
      [400, 'application/problem+json'],
    ]);
  });
});
