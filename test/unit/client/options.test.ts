import { describe, expect, test } from 'vitest';
import { defineRoutes } from 'waymark';
import { createClient, ResponseError, unwrap } from 'waymark/client';
import { eventStream, media } from 'waymark/contract';
import * as z from 'zod';

const Post = z.object({ id: z.int() });
const routes = defineRoutes(
  {
    home: 'GET /',
    team: 'GET //:team.example.com/home',
    show: { route: 'GET /posts/:id', responses: { 200: Post, 404: z.object({ missing: z.string() }) } },
    store: { route: 'POST /posts', responses: { 201: Post } },
    destroy: { route: 'DELETE /posts/:id', responses: { 204: null } },
    page: { route: 'GET /page', responses: { 200: media('text/html') } },
    feed: { route: 'GET /feed', responses: { 200: eventStream(Post) } },
  },
  { base: '/api' },
);
const params = { id: 7 };
const html = (status = 200) => new Response('<h1>Sign in</h1>', { status, headers: { 'content-type': 'text/html' } });
const clientGetting = (response) => createClient(routes, { fetch: () => response });

/** The request that a client with these options sends. */
async function sent(options, call) {
  let request;
  const fetch = (given) => {
    request = given;
    return new Response(null, { status: 204 });
  };
  await call(createClient(routes, { ...options, fetch }));
  return request;
}

describe('origin', () => {
  test.each([
    ['https://gw.example', 'https://gw.example/api/posts/7?a=1'],
    ['https://gw.example/', 'https://gw.example/api/posts/7?a=1'],
    ['https://gw.example/stage/v1', 'https://gw.example/stage/v1/api/posts/7?a=1'],
    ['https://gw.example:8443/stage/v1/', 'https://gw.example:8443/stage/v1/api/posts/7?a=1'],
    ['https://gw.example/$&/é', 'https://gw.example/$&/%C3%A9/api/posts/7?a=1'],
  ])('%s gives %s', async (origin, url) => {
    expect((await sent({ origin }, (api) => api.show({ params, query: { a: 1 } }))).url).toBe(url);
  });

  test('a route with a host keeps the path too', async () => {
    const request = await sent({ origin: 'https://example.com/v1' }, (api) => api.team({ params: { team: 'acme' } }));
    expect(request.url).toBe('https://acme.example.com/v1/api/home');
  });
});

describe('init', () => {
  test("the client's holds for every call, and a call's own wins unless it is undefined", async () => {
    const options = { init: { redirect: 'manual' } };
    expect((await sent(options, (api) => api.home())).redirect).toBe('manual');
    expect((await sent(options, (api) => api.home({ init: { redirect: 'follow' } }))).redirect).toBe('follow');
    expect((await sent(options, (api) => api.home({ init: { redirect: undefined } }))).redirect).toBe('manual');
  });

  test('it may hold the signal', async () => {
    expect((await sent({ init: { signal: AbortSignal.abort() } }, (api) => api.home())).signal.aborted).toBe(true);
  });

  test.each(['method', 'headers', 'body'])('it may not hold %s, which would be lost', async (key) => {
    await expect(sent({ init: { [key]: 'x' } }, (api) => api.home())).rejects.toThrow(
      `Route "home": \`init\` can't set "${key}". Pass it beside \`init\`.`,
    );
  });
});

describe('unwrap', () => {
  test('it gives the body of a 2xx, from a promise or a result', async () => {
    expect(await unwrap(clientGetting(Response.json(params)).show({ params }))).toEqual(params);
    expect(await unwrap(await clientGetting(Response.json(params)).show({ params }))).toEqual(params);
    expect(await unwrap(clientGetting(new Response(null, { status: 204 })).destroy({ params }))).toBeUndefined();
  });

  test('any other status is a ResponseError', async () => {
    const response = Response.json({ missing: 'post' }, { status: 404 });
    const error = await unwrap(clientGetting(response).show({ params })).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(ResponseError);
    expect(error).toMatchObject({ name: 'ResponseError', status: 404, body: { missing: 'post' } });
    expect(error.response).toBe(response);
    expect(error.message).toBe('Route "show": the response has the status 404.');
  });

  test('it reads the body of a route that declares no responses, and leaves a declared file unread', async () => {
    expect(await unwrap(clientGetting(Response.json([1])).home())).toEqual([1]);
    await expect(unwrap(clientGetting(html(502)).home())).rejects.toMatchObject({ body: '<h1>Sign in</h1>' });
    const page = html();
    expect(await unwrap(clientGetting(page).page())).toBeUndefined();
    expect(page.bodyUsed).toBe(false);
  });

  test("it gives an event stream's events", async () => {
    const stream = new Response('id: 1\ndata: {"id":7}\n\n', { headers: { 'content-type': 'text/event-stream' } });
    const events = [];
    for await (const event of await unwrap(clientGetting(stream).feed())) events.push(event);
    expect(events).toEqual([{ id: '1', data: { id: 7 } }]);
  });

  test('it says what to pass, if it gets a function that was not called', async () => {
    await expect(unwrap(clientGetting(html()).home)).rejects.toThrow('unwrap got a function. Pass what a call returns');
  });
});

describe('an HTML page in place of data', () => {
  test('the call rejects if that status is declared as a JSON success', async () => {
    const error = await clientGetting(html())
      .show({ params })
      .catch((thrown) => thrown);
    expect(error).toBeInstanceOf(ResponseError);
    expect(error).toMatchObject({ status: 200, body: '<h1>Sign in</h1>' });
    expect(error.message).toMatch(/^Route "show": the 200 response is an HTML page, not JSON\..*sign-in page\.$/);
  });

  test('with any other status the call resolves, and only unwrap rejects', async () => {
    expect(await clientGetting(html(404)).show({ params })).toMatchObject({ status: 404, body: '<h1>Sign in</h1>' });
    const result = await clientGetting(html()).store();
    expect(result.status).toBe(200);
    await expect(unwrap(result)).rejects.toThrow('Route "store": the 200 response is an HTML page');
  });
});
