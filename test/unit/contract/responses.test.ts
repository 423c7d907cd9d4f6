import { afterEach, describe, expect, test, vi } from 'vitest';
import { createRouter, defineRoutes, group, guard, HttpError, problemJson, resource, withMiddleware } from 'waymark';
import { createClient } from 'waymark/client';
import { enforces, problem, validator } from 'waymark/contract';
import { debugRoutes, formatRoutes } from 'waymark/debug';
import { openApi } from 'waymark/openapi';
import * as z from 'zod';
import { client, expectRouteError, handlersFor } from '../../support/app.ts';
import { contractApp } from '../../support/contract.ts';

const validate = validator();
const info = { title: 'T', version: '1' };
const onError = (error) => new Response(error.message, { status: 500 });
const from = (name) => z.object({ from: z.string().default(name) });
afterEach(() => vi.restoreAllMocks());

describe('inherited responses', () => {
  const posts = resource('/posts', {
    only: ['index', 'show'],
    actions: { show: { responses: { 200: from('route'), 409: from('route') } } },
    nested: { likes: 'GET /likes' },
    responses: { 404: from('resource'), 409: from('resource') },
  });
  const table = { home: 'GET /', api: group('/api', { posts }, { responses: { 401: from('group'), 404: null } }) };
  const routes = defineRoutes(table, { responses: { 401: null, '4XX': from('4XX'), default: from('default') } });
  const handlers = handlersFor(table, ({ reply, url }) => reply(Number(url.searchParams.get('status')), {}));
  const send = client(createRouter(routes, handlers, { validate, onError }));

  test.each([
    ['/api/posts/1', 409, 'route'],
    ['/api/posts', 409, 'resource'],
    ['/api/posts/1/likes', 404, 'resource'],
    ['/api/posts/1', 401, 'group'],
    ['/api/posts/1', 418, '4XX'],
    ['/', 404, '4XX'],
    ['/', 503, 'default'],
    ['/', 201, 'default'],
  ])('at %s, reply checks a %i by the schema of %s', async (path, status, name) => {
    const response = await send(`${path}?status=${status}`);
    expect([response.status, await response.json()]).toEqual([status, { from: name }]);
  });

  test('are in OpenAPI and the inspector, and leave the tables that were given alone', () => {
    const { responses } = openApi(routes, { info }).paths['/api/posts/{id}'].get;
    expect(Object.keys(responses)).toEqual(['200', '401', '404', '409', '4XX', 'default']);
    expect(formatRoutes(routes)).toMatch(/home .* 401, 4XX, default\n/);
    expect(formatRoutes(defineRoutes({ posts }))).toMatch(/index .* 404, 409\n/);
  });

  test.each([
    [() => group('/a', {}, { responses: problem }), /Group "\/a": give `responses` by status/],
    [() => defineRoutes({}, { responses: [problem] }), /defineRoutes: give `responses` by status/],
    [() => defineRoutes({ a: { route: '/a', responses: problem } }, { responses: {} }), /"a".*by status/],
    [() => contractApp({ responses: { '4xx': problem } }), /"4xx".*'4XX'/],
    [() => contractApp({ responses: { '2XX': problem } }), /"2XX"/],
    [() => contractApp({ query: problem }), /query is a kind of body/],
  ])('a mistake is named: %#', (define, message) => expectRouteError(define, 'bad-pattern', message));
});

describe('in OpenAPI', () => {
  const responsesOf = (definition, responses) =>
    openApi(defineRoutes({ it: { route: 'POST /it', ...definition } }, { responses }), { info }).paths['/it'].post
      .responses;
  const asProblem = { 'application/problem+json': { schema: { $ref: '#/components/schemas/Problem' } } };

  test.each([
    [{ '4XX': problem }, '204,4XX'],
    [{ default: problem }, '204,default'],
    [{ 413: problem, '5XX': problem }, '204,400,413,415,422,5XX'],
  ])("what is declared replaces the validator's own: %#", (shared, statuses) => {
    const responses = responsesOf({ body: z.string(), responses: { 204: null } }, shared);
    expect(`${Object.keys(responses)}`).toBe(statuses);
    expect(responses[Object.keys(shared)[0]].content).toEqual(asProblem);
  });

  test('shared errors do not pass for all that a route returns', () => {
    expect(Object.keys(responsesOf({}, { '4XX': problem }))).toEqual(['4XX', 'default']);
  });

  test("a status that is only described keeps its range's content", () => {
    const openapi = { responses: { 401: { description: 'Sign in' } } };
    expect(responsesOf({ openapi }, { '4XX': problem })[401]).toEqual({ description: 'Sign in', content: asProblem });
  });
});

describe('problem', () => {
  const fits = (value) => !problem['~standard'].validate(value).issues;

  test('fits whatever problemJson writes, and reaches the client', async () => {
    const definition = { query: z.object({ n: z.int() }), responses: { '4XX': problem } };
    const handler = () => Promise.reject(new HttpError(429, 'Slow down', { details: { wait: 3 } }));
    const { call } = contractApp(definition, { handler, renderError: problemJson });
    const [invalid, thrown] = [await call(), await call({ query: { n: 1 } })];
    expect([invalid.body.issues.length, thrown.body.wait, fits(invalid.body), fits(thrown.body)]).toEqual([
      1,
      3,
      true,
      true,
    ]);
  });

  const gone = { type: 'about:blank', title: 'Gone', status: 410, detail: 'Sold.' };

  test.each([null, 'Gone', { ...gone, status: '410' }, { ...gone, detail: undefined }, { ...gone, issues: ['a'] }])(
    'does not fit %j',
    (value) => expect(fits(value)).toBe(false),
  );

  test('goes out of reply with its own media type', async () => {
    const response = await contractApp({ responses: { '4XX': problem } }, { handler: (c) => c.reply(410, gone) }).send(
      '/it',
    );
    expect([response.headers.get('content-type'), await response.json()]).toEqual(['application/problem+json', gone]);
  });
});

describe('an error that is rendered as something else than is declared', () => {
  /** What is logged for these statuses, each thrown by a guard of two routes, and the responses' texts. */
  async function run(responses, statuses, options) {
    const log = vi.spyOn(console, 'error').mockImplementation(() => {});
    const table = { a: '/a', b: '/b' };
    const use = [(c) => Promise.reject(new HttpError(Number(c.url.searchParams.get('status')), 'No'))];
    const app = createRouter(defineRoutes(table, { responses }), handlersFor(table), { validate, use, ...options });
    const pending = [];
    const texts = [];
    for (const url of statuses.flatMap((status) => [`/a?status=${status}`, `/b?status=${status}`])) {
      const ctx = { waitUntil: (promise) => pending.push(promise) };
      texts.push(await (await app.fetch(new Request(`http://localhost${url}`), {}, ctx)).text());
    }
    await Promise.all(pending);
    return { logged: log.mock.calls.map(([message]) => message), texts };
  }

  test('is sent unchanged, and logged once for each route and status', async () => {
    const { logged, texts } = await run({ '4XX': problem }, [401, 401, 403, 503]);
    expect(new Set(texts)).toEqual(new Set(['No']));
    expect(logged).toHaveLength(4);
    expect(logged[0]).toMatch(/^Route "a".* 401 .*text\/plain, not application\/problem\+json.*renderError/);
  });

  test('is logged with the field at fault', async () => {
    const { logged, texts } = await run({ 404: z.object({ code: z.string() }) }, [404], { renderError: problemJson });
    expect([JSON.parse(texts[0]).detail, logged[0]]).toEqual(['No', expect.stringMatching(/404.*code: /)]);
  });

  test('is not logged if it fits, with a date too', async () => {
    expect((await run({ '4XX': problem }, [401], { renderError: problemJson })).logged).toEqual([]);
    const renderError = ({ status }) => Response.json({ at: new Date() }, { status });
    expect((await run({ default: z.object({ at: z.date() }) }, [503], { renderError })).logged).toEqual([]);
  });
});

describe('enforces', () => {
  const handler = () => new Response();
  const marked = (scheme) =>
    enforces(
      scheme,
      guard(() => {}),
    );
  const start = (security, guards, use = []) => {
    const routes = defineRoutes({ other: '/other', area: group('', { it: '/it' }, { openapi: { security } }) });
    const other = withMiddleware([marked('bearer'), marked('key')], handler);
    return createRouter(routes, { other, area: withMiddleware(guards, { it: handler }) }, { validate, use });
  };

  test.each([
    [[{ bearer: [] }], [marked('bearer')]],
    [[{ bearer: [] }], [], [marked('bearer')]],
    [[{ bearer: [] }, { key: [] }], [marked('key')]],
    [[{ bearer: [], key: [] }], [enforces('bearer', marked('key'))]],
    [[{ bearer: [] }, {}], []],
    [[{ unmarked: [] }], []],
    [[], []],
  ])('an app starts where %j has its guards', async (security, guards, use) => {
    expect((await client(start(security, guards, use))('/it')).status).toBe(200);
  });

  test.each([
    [[{ bearer: [] }], [], '"bearer"'],
    [[{ bearer: [] }], [marked('key'), guard(() => {})], '"bearer"'],
    [[{ bearer: [], key: [] }], [marked('key')], '"bearer"'],
    [[{ bearer: [] }, { key: [] }], [], '"bearer" or "key"'],
  ])('and throws where %j lacks one', (security, guards, names) => {
    const message = new RegExp(`^Route "area.it".*requires ${names}, .*\\n.*withMiddleware`);
    expectRouteError(() => start(security, guards), 'missing-handler', message);
  });

  describe('a hidden route', () => {
    const secured = { openapi: { security: [{ bearer: [] }] } };
    const hidden = { route: '/it', openapi: false };
    const startWith = (area, guards = []) => {
      const routes = defineRoutes({ other: '/other', area });
      const other = withMiddleware([marked('bearer')], handler);
      createRouter(routes, { other, area: withMiddleware(guards, { inner: { it: handler } }) }, { validate });
      return routes;
    };
    const nest = (it, inner, outer) => group('', { inner: group('', { it }, inner) }, outer);

    test.each([
      ['by itself', nest(hidden, {}, secured)],
      ['by a subgroup', nest('/it', { openapi: false }, secured)],
      ['by an outer group', nest('/it', secured, { openapi: false })],
      ['with security of its own', nest({ route: '/it', ...secured }, { openapi: false }, {})],
    ])('needs its guard too: %s', (_, area) => {
      expectRouteError(() => startWith(area), 'missing-handler', /"area.inner.it".*requires "bearer".*only hides it/);
      expect(Object.keys(openApi(startWith(area, [marked('bearer')]), { info }).paths)).toEqual(['/other']);
    });

    test('is public with an empty security', () => {
      const open = { openapi: { security: [] } };
      expect(() => startWith(nest(hidden, open, secured))).not.toThrow();
      expect(() => startWith(nest({ route: '/it', ...open }, { openapi: false }, secured))).not.toThrow();
    });
  });

  test('returns the middleware, which the inspector shows as enforcing', async () => {
    const signedIn = (_, next) => next();
    expect(enforces('bearer', signedIn)).toBe(signedIn);
    const send = client(start([{ bearer: [] }], [signedIn], [debugRoutes({ allow: () => true })]));
    const [row] = (await (await send('/__routes')).json()).routes;
    expect(row).toMatchObject({ name: 'area.it', middleware: ['signedIn'], enforces: ['bearer'] });
    expect(() => enforces(signedIn, 'bearer')).toThrow(/enforces\('bearer', signedIn\), not a function and a string/);
  });
});

describe('a value that JSON cannot hold', () => {
  test('in reply, names the route and the fix', async () => {
    const handler = ({ reply }) => reply(200, { id: 1n });
    const response = await contractApp({ responses: { 200: z.object({ id: z.int64() }) } }, { handler, onError }).send(
      '/it',
    );
    expect(await response.text()).toMatch(/^Route "it".*200 can't be written as JSON.*bigint into a string/);
  });

  const circle = {};
  circle.again = circle;

  test.each([
    [{ id: 1n }, /body value "id" is a bigint/],
    [1n, /the body is a bigint/],
    [{ n: Number.NaN }, /"n" is NaN/],
    [{ list: [Number.POSITIVE_INFINITY] }, /is Infinity/],
    [{ at: new Date(Number.NaN) }, /"at" is an invalid Date/],
    [{ tags: new Set(['a']) }, /"tags" is a Set/],
    [new Map(), /the body is a Map/],
    [circle, /cycle/],
  ])("in a client's body, is a bad-param: %#", async (body, message) => {
    const call = createClient(defineRoutes({ it: 'POST /it' }), { fetch: () => new Response() }).it;
    await expect(call({ body })).rejects.toMatchObject({ code: 'bad-param', message: expect.stringMatching(message) });
  });
});
