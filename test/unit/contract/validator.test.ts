import { type } from 'arktype';
import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { createRouter, defineRoutes, HttpError, withMiddleware } from 'waymark';
import { InputError, validator } from 'waymark/contract';
import { actionUrl } from 'waymark/links';
import { requireSignature, signedUrl } from 'waymark/signed';
import { z } from 'zod';
import { client, contextOf, expectRouteError, ORIGIN } from '../../support/app.ts';
import { contractApp, FORM_TYPE, JSON_TYPE, post } from '../../support/contract.ts';
import * as s from '../../support/schemas.ts';

const validate = validator();
const ID = z.object({ id: z.int() });
const onError = (error) => new Response(error.message, { status: 500 });

describe('setting up', () => {
  test('a table with schemas needs the validator', () => {
    const routes = defineRoutes({ it: { route: '/it', query: ID } });
    expectRouteError(() => createRouter(routes, { it() {} }), 'missing-handler', /validate: validator\(\)/);
    expect(() => createRouter(routes, { it() {} }, { validate: validator })).toThrow(/Call validator/);
  });

  test.each([
    [{ query: { id: z.int() } }, /query must be one Standard Schema/],
    [{ responses: ID }, /by status/],
    [{ responses: { ok: ID } }, /"ok" in its responses/],
    [{ responses: { 200: undefined } }, /response 200 must be/],
  ])('what is not a schema is rejected: %#', (definition, message) => {
    expectRouteError(() => contractApp(definition), 'bad-pattern', message);
  });

  test.each([{ maxBodyBytes: '1mb' }, { maxBodyBytes: -1 }, { maxBodyBytes: Number.NaN }, { limit: 1 }])(
    'the options %j are rejected',
    (options) => expect(() => validator(options)).toThrow(TypeError),
  );

  test("a schema is converted once, on its route's first request", async () => {
    let conversions = 0;
    const input = () => ({ type: 'object', title: `${++conversions}` });
    const { send } = contractApp({
      query: { '~standard': { validate: (value) => ({ value }), jsonSchema: { input } } },
    });
    expect(conversions).toBe(0);
    await send('/it');
    await send('/it');
    expect(conversions).toBe(1);
  });
});

describe('a handler', () => {
  test('runs after the middleware, so no body is read for an unauthenticated request', async () => {
    const routes = defineRoutes({ it: { route: 'POST /it', body: ID } });
    const reject = () => Promise.reject(new HttpError(401));
    const app = createRouter(routes, { it: withMiddleware([reject], () => new Response()) }, { validate });
    const request = new Request(`${ORIGIN}/it`, post('{', JSON_TYPE));
    expect([(await app.fetch(request)).status, request.bodyUsed]).toEqual([401, false]);
  });

  test('gets converted params, while middleware sees strings throughout, and shares its state', async () => {
    const log = [];
    const watch = async (c, next) => {
      c.state.user = 'ann';
      const pending = next();
      log.push(c.params.id);
      const response = await pending;
      log.push(c.params.id, c.state.done);
      return response;
    };
    const handler = async ({ params, state, url, route, routePath, env, request }) => {
      state.done = true;
      return Response.json([
        params,
        state.user,
        url.pathname,
        route.name,
        routePath('it', params),
        env,
        request.method,
      ]);
    };
    const { send } = contractApp({ route: '/it/:id', params: ID }, { use: [watch], handler });
    const seen = await (await send('/it/07', {}, { A: 1 })).json();
    expect(seen).toEqual([{ id: 7 }, 'ann', '/it/07', 'it', '/it/7', { A: 1 }, 'GET']);
    expect(log).toEqual(['07', '07', true]);
  });

  test('keeps its `this`, is found by actionUrl, and carries params as they came', async () => {
    const params = z.object({ lang: z.string().transform((code) => ({ code })) });
    const routes = defineRoutes({ show: { route: '/:lang/show', params } }, { carry: ['lang'] });
    class Controller {
      #name = 'own';
      show(c) {
        return Response.json([this.#name, c.params, c.routePath('show'), actionUrl(c, Controller.prototype.show)]);
      }
    }
    const response = await client(createRouter(routes, new Controller(), { validate, onError }))('/de/show');
    expect(await response.text()).toBe(
      JSON.stringify(['own', { lang: { code: 'de' } }, '/de/show', `${ORIGIN}/de/show`]),
    );
  });

  test('responds with no promise where nothing waits, and waits for a schema that does', async () => {
    expect(contractApp({ query: ID }).app.fetch(new Request(`${ORIGIN}/it?id=1`))).toBeInstanceOf(Response);
    const { arrival } = contractApp({ query: ID.refine(async ({ id }) => id === 1) });
    expect([await arrival('query', '/it?id=1'), await arrival('query', '/it?id=2')]).toEqual([{ id: 1 }, 422]);
  });

  test('is checked for HEAD as for GET', async () => {
    const definition = { route: 'GET /it', query: ID, responses: { 200: ID } };
    const { send } = contractApp(definition, { handler: ({ query, reply }) => reply(200, query) });
    const [good, bad] = [await send('/it?id=1', { method: 'HEAD' }), await send('/it', { method: 'HEAD' })];
    expect([good.status, await good.text(), bad.status, await bad.text()]).toEqual([200, '', 422, '']);
  });

  test('is not checked at an old path, which redirects', async () => {
    expect((await contractApp({ was: '/old', query: ID }).send('/old?id=x')).status).toBe(308);
  });
});

describe.each(Object.entries(s.LIBRARIES))('%s', (_, build) => {
  const id = build(s.object({ id: 'int' }));
  const strict = build(s.strict({ id: 'int' }));

  test('a rejection has all issues at once, and nothing else of the input', async () => {
    const body = build(s.object({ rows: s.list(s.object({ n: 'int' })), password: 'string' }));
    const { send } = contractApp({ route: '/:id', params: id, query: id, headers: id, body });
    const init = post('{"rows":[{"n":1},{"n":"secret"}],"password":"secret"}', JSON_TYPE, { id: 'secret' });
    const response = await send('/secret?id=secret', init);
    expect([response.status, response.headers.get('content-type')]).toEqual([422, 'application/problem+json']);
    const text = await response.text();
    const message = expect.stringMatching(/number/);
    expect(JSON.parse(text).issues).toStrictEqual([
      ...['params', 'query', 'headers'].map((source) => ({ in: source, path: ['id'], message })),
      { in: 'body', path: ['rows', 1, 'n'], message },
    ]);
    expect(text).not.toContain('secret');
  });

  test('a rejection has 100 issues at most', async () => {
    const { send } = contractApp({ body: build(s.list('int')) });
    const response = await send('/it', post(JSON.stringify(Array(300).fill('a')), JSON_TYPE));
    expect((await response.json()).issues).toHaveLength(100);
  });

  test('a strict query does not count `_method`, where the app uses it', async () => {
    const definition = { route: 'POST|DELETE /it', query: strict };
    const send = (options) => contractApp(definition, options).arrival('query', '/it?id=1&_method=DELETE', post());
    expect([await send({ methodOverride: true }), await send({})]).toStrictEqual([{ id: 1 }, 422]);
  });

  test('nor the keys of a signed link, where the route checks one', async () => {
    const table = { it: '/it' };
    const c = await contextOf('/it', { table });
    const url = await signedUrl(c, 'it', {}, { query: { id: 1 }, secret: SECRET, expiresIn: 60 });
    const use = [requireSignature({ secret: SECRET, ignore: ['utm_*'] })];
    const send = (query, options) => contractApp({ query }, options).arrival('query', `${url}&utm_source=mail`);
    expect([await send(strict, { use }), await send(strict, {})]).toStrictEqual([{ id: 1 }, 422]);
    const naming = build(s.strict({ id: 'int', utm_source: 'string' }));
    expect(await send(naming, { use })).toStrictEqual({ id: 1, utm_source: 'mail' });
  });

  test("reply sends a value that fits, and one that doesn't is the server's fault", async () => {
    const handler = ({ reply, url }) =>
      reply(201, JSON.parse(url.searchParams.get('v')), { headers: { location: '/a' } });
    const { send } = contractApp({ responses: { 201: id } }, { handler, onError });
    const good = await send('/it?v={"id":1}');
    expect([good.status, good.headers.get('location'), await good.json()]).toEqual([201, '/a', { id: 1 }]);
    const bad = await send('/it?v={"id":"a"}');
    expect([bad.status, await bad.text()]).toEqual([500, expect.stringMatching(/"it".*201 does not fit.*id: /)]);
  });
});

const SECRET = 'a secret that is long enough to sign with';

test.each([
  v.object({ a: v.pipe(v.string(), v.email(), v.regex(/\d/)), b: v.picklist(['x']) }),
  type({ a: 'string.email & /\\d/', b: "'x' | 'y'" }),
  type({ a: "number | 'x' | string > 20", b: 'string.date.parse' }),
  z.object({ a: z.email().regex(/\d/), b: z.enum(['x']) }),
])("a library's own messages go out without the value: %#", async (body) => {
  const response = await contractApp({ body }).send('/it', post('{"a":"secret","b":"secret"}', JSON_TYPE));
  const { issues } = await response.json();
  expect(issues.length).toBeGreaterThan(1);
  expect(JSON.stringify(issues)).not.toContain('secret');
});

describe('reply', () => {
  const respond = (responses, handler) => contractApp({ responses }, { handler, onError }).send('/it');

  test("sends the schema's output, so what it strips doesn't leak", async () => {
    for (const schema of [ID, v.object({ id: v.number() }), ID.refine(async () => true)]) {
      expect(await (await respond({ 200: schema }, (c) => c.reply(200, { id: 1, hash: 'x' }))).text()).toBe('{"id":1}');
    }
  });

  test('sends no body for null, and a handler may still return any Response', async () => {
    const empty = await respond({ 204: null }, ({ reply }) => reply(204));
    expect([empty.status, empty.headers.get('content-type'), await empty.text()]).toEqual([204, null, '']);
    expect((await respond({ 204: null }, () => new Response('', { status: 418 }))).status).toBe(418);
  });

  test('fails for a status that is not declared, and for a value where none belongs', async () => {
    expect(await (await respond({ 204: null }, (c) => c.reply(200))).text()).toMatch(
      /200 is not among its responses, 204/,
    );
    expect(await (await respond({ 204: null }, (c) => c.reply(204, {}))).text()).toMatch(/204 has no body/);
  });
});

describe('a rejected form can be shown again', () => {
  const body = z.object({
    price: z.number().max(1, 'Too dear.'),
    tags: z.array(z.string().max(1, 'Too long.')),
    address: z.object({ city: z.string().min(1, 'Which city?') }),
    tag: z.string(),
  });
  const form = post('price=1.50&tags=a&tags=bb&address[city]=&tag=typed', FORM_TYPE);
  const page = (error) => {
    const messages = ['price', 'tags', 'tags[]', 'address[city]', 'tag'].map((field) => error.messagesFor(field));
    return Response.json([error instanceof InputError, [...error.values], messages], { status: 422 });
  };
  const expected = [
    true,
    [...new URLSearchParams(form.body)],
    [['Too dear.'], ['Too long.'], ['Too long.'], ['Which city?'], []],
  ];

  test('with the messages about the whole form apart', async () => {
    const whole = z.object({ a: z.string().refine(() => false, 'Field.') }).refine(() => false, 'Whole.');
    const renderError = (error) => Response.json([error.messagesFor(''), error.messagesFor('a')]);
    const response = await contractApp({ body: whole }, { renderError }).send('/it', post('a=1', FORM_TYPE));
    expect(await response.json()).toEqual([['Whole.'], ['Field.']]);
  });

  test('from renderError', async () => {
    expect(await (await contractApp({ body }, { renderError: page }).send('/it', form)).json()).toEqual(expected);
  });

  test("from middleware, for a query's form too", async () => {
    const use = [async (c, next) => (await next()) && page(c.error)];
    expect(await (await contractApp({ body }, { use }).send('/it', form)).json()).toEqual(expected);
    expect(await (await contractApp({ query: body }, { use }).send(`/it?${form.body}`)).json()).toEqual(expected);
  });

  test('and the error holds no value where a log would find it', async () => {
    const renderError = (error) => Response.json([error, Object.getOwnPropertyNames(error).map((key) => error[key])]);
    const text = await (await contractApp({ body }, { renderError }).send('/it', form)).text();
    expect([text.includes('Too dear.'), text.includes('typed')]).toEqual([true, false]);
  });
});
