import { describe, expect, test } from 'vitest';
import { createRouter, defineRoutes, group, resource } from 'waymark';
import { client, contextOf, echo, expectRouteError, ORIGIN } from '../../../support/app.ts';

const routes = defineRoutes({ item: { route: 'GET /items/:id', meta: { cache: 60 } } });

test('a router has only `fetch`, which works detached and responds at once for a synchronous handler', () => {
  const router = createRouter(routes, { item: echo });
  expect(Object.keys(router)).toEqual(['fetch']);
  const { fetch } = router;
  expect(fetch(new Request(`${ORIGIN}/items/1`))).toBeInstanceOf(Response);
});

describe('the context', () => {
  test('has all its parts, also destructured', () => {
    const given = { request: new Request(`${ORIGIN}/items/1?a=b`), env: { KEY: 1 }, ctx: { waitUntil() {} } };
    let seen;
    const item = ({ request, env, ctx, params, route, url, origin, state, routePath, routeUrl }) => {
      const links = [routePath('item', params), routeUrl('item', [2])];
      seen = { request, env, ctx, params, meta: route.meta, search: url.search, origin, state, links };
      return new Response();
    };
    createRouter(routes, { item }).fetch(given.request, given.env, given.ctx);
    expect(seen).toEqual({
      ...given,
      params: { id: '1' },
      meta: { cache: 60 },
      search: '?a=b',
      origin: ORIGIN,
      state: {},
      links: ['/items/1', `${ORIGIN}/items/2`],
    });
  });

  test('has an empty env where the runtime passes none', async () => {
    expect((await contextOf('/')).env).toEqual({});
  });

  test('takes its origin from the option, and not from headers', async () => {
    const init = { headers: { 'x-forwarded-host': 'other.example', forwarded: 'host=other.example' } };
    expect((await contextOf('/', { init })).origin).toBe(ORIGIN);
    expect((await contextOf('/', { origin: 'https://a.example/' })).origin).toBe('https://a.example');
    expect((await contextOf('/b', { origin: (c) => `https://${c.params[0]}.example` })).origin).toBe(
      'https://b.example',
    );
  });

  test('is its own for each of many requests in flight', async () => {
    const waiting = [];
    const item = async (c) => {
      c.state.id = c.params.id;
      await new Promise((resolve) => waiting.push(resolve));
      return Response.json([c.routeUrl('item', c.params), c.state.id]);
    };
    const send = client(createRouter(routes, { item }));
    const urls = Array.from({ length: 50 }, (_, id) => `https://host${id}.example/items/${id}`);
    const responses = urls.map((url) => send(url));
    for (const release of waiting.reverse()) release();
    const bodies = await Promise.all(responses.map(async (response) => (await response).json()));
    expect(bodies).toEqual(urls.map((url, id) => [url, `${id}`]));
  });

  test('of a route without params shares no params object', async () => {
    const handlers = {
      home: ({ params }) => {
        const before = { ...params };
        params.left = 'behind';
        return Response.json(before);
      },
    };
    const send = client(createRouter(defineRoutes({ home: '/' }), handlers));
    await send('/');
    expect(await (await send('/')).json()).toEqual({});
  });
});

describe('handlers', () => {
  test('may be the methods of a controller, which keep their `this`', async () => {
    class Logs {
      #label = 'log';
      count = 0;
      show({ params }) {
        return new Response(`${this.#label} ${params.id}`);
      }
    }
    const logs = defineRoutes({ admin: group('/admin', { logs: resource('/logs', { only: ['show'] }) }) });
    const send = client(createRouter(logs, { admin: { logs: new Logs() } }));
    expect(await (await send('/admin/logs/7')).text()).toBe('log 7');
  });

  test('are checked against the table', () => {
    expectRouteError(() => createRouter(routes, { item: echo, itme: echo }), 'unknown-route', /"itme"/);
    expectRouteError(() => createRouter(routes, { item: 'text' }), 'missing-handler', /"item"/);
    expectRouteError(() => createRouter(routes), 'missing-handler', /"item"/);
    expectRouteError(() => createRouter(defineRoutes({ toString: '/' }), {}), 'missing-handler', /"toString"/);
  });
});

test('mistakes in the other arguments are named at once', () => {
  expect(() => createRouter({ item: 'GET /' }, { item: echo })).toThrow(/defineRoutes/);
  expect(() => createRouter(routes, { item: echo }, { use: [undefined] })).toThrow(/array of functions/);
  expect(() => createRouter(routes, { item: echo }, { middleware: [] })).toThrow(/"middleware" is not one of use/);
  expect(() => defineRoutes({}, { bsae: '/a' })).toThrow(/"bsae"/);
  expect(() => createRouter(routes, { item: echo }, { trailingSlash: 'ignore' })).toThrow(/trailingSlash/);
  expectRouteError(() => createRouter(routes, { item: echo }, { origin: 'a.example' }), 'no-origin', /a\.example/);
});

test('bodies stream both ways, unbuffered', async () => {
  let source;
  const body = new ReadableStream({
    start(controller) {
      source = controller;
    },
  });
  const pipe = ({ request }) => new Response(request.body);
  const router = createRouter(defineRoutes({ pipe: 'POST /' }), { pipe }, { use: [async (_, next) => await next()] });
  const reader = (await client(router)('/', { method: 'POST', body, duplex: 'half' })).body.getReader();
  source.enqueue(new Uint8Array([7]));
  expect([...(await reader.read()).value]).toEqual([7]);
  source.close();
  expect((await reader.read()).done).toBe(true);
});
