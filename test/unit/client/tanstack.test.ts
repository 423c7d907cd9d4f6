import { dehydrate, hydrate, MutationObserver, QueryClient } from '@tanstack/query-core';
import { expect, test } from 'vitest';
import { createRouter, defineRoutes, group } from 'waymark';
import { createClient, mutationOptions, queryOptions, ResponseError } from 'waymark/client';
import { validator } from 'waymark/contract';
import * as z from 'zod';

const Post = z.object({ id: z.string(), title: z.string() });
const routes = defineRoutes({
  posts: group('/posts', {
    search: 'GET /',
    show: { route: 'GET /:id', responses: { 200: Post, 204: null, 404: z.object({ missing: z.string() }) } },
    store: { route: 'POST /', body: Post.pick({ title: true }), responses: { 201: Post } },
    clear: { route: 'DELETE /', responses: { 204: null } },
  }),
});
const posts = {
  search: ({ url }) => Response.json(url.search),
  show({ params: { id }, reply }) {
    if (id === 'blank') return reply(204);
    return id === 'gone' ? reply(404, { missing: id }) : reply(200, { id, title: 'Hello' });
  },
  store: ({ body, reply }) => reply(201, { id: 'new', ...body }),
  clear: ({ reply }) => reply(204),
};
const app = createRouter(routes, { posts }, { validate: validator() });
const api = createClient(routes, { fetch: app.fetch });
const show = (id, client = api) => queryOptions(client.posts.show, { params: { id } });
const newCache = () => new QueryClient({ defaultOptions: { queries: { staleTime: Infinity, gcTime: Infinity } } });

test("a query's data is the body, and its key starts with the route's name", async () => {
  const cache = newCache();
  expect(await cache.fetchQuery(show(7))).toEqual({ id: '7', title: 'Hello' });
  expect(show(7).queryKey).toEqual(['posts.show', { params: { id: 7 } }]);
  await cache.invalidateQueries({ queryKey: ['posts.show'] });
  expect(cache.getQueryState(show(7).queryKey).isInvalidated).toBe(true);
});

test('a 404 is an error', async () => {
  const cache = newCache();
  await expect(cache.fetchQuery(show('gone'))).rejects.toBeInstanceOf(ResponseError);
  const error = { status: 404, body: { missing: 'gone' } };
  expect(cache.getQueryState(show('gone').queryKey)).toMatchObject({ status: 'error', data: undefined, error });
});

test('a 204 is null', async () => {
  expect(await newCache().fetchQuery(show('blank'))).toBeNull();
});

/** A client whose one request never gets a response, and a promise of that request. */
function stalledClient() {
  let fetch;
  const sent = new Promise((resolve) => {
    fetch = (request) => new Promise(() => resolve(request));
  });
  return { sent, client: createClient(routes, { fetch }) };
}

test('cancelling a query aborts its request', async () => {
  const [cache, { sent, client }] = [newCache(), stalledClient()];
  const fetching = cache.prefetchQuery(show(7, client));
  const request = await sent;
  expect(request.signal.aborted).toBe(false);
  await cache.cancelQueries();
  await fetching;
  expect(request.signal.aborted).toBe(true);
});

test.each([
  ['signal', (signal) => ({ signal })],
  ['init.signal', (signal) => ({ init: { signal } })],
])("so does the input's own %s", async (_, inputWith) => {
  const [controller, { sent, client }] = [new AbortController(), stalledClient()];
  newCache().prefetchQuery(queryOptions(client.posts.search, inputWith(controller.signal)));
  const request = await sent;
  controller.abort();
  expect(request.signal.aborted).toBe(true);
});

test('a cache is dehydrated as JSON, and serves the same queries when it is hydrated', async () => {
  const [server, browser] = [newCache(), newCache()];
  const query = { since: new Date(0), after: 2n ** 64n };
  const queriesOf = (client) => [show(7, client), show('blank', client), queryOptions(client.posts.search, { query })];
  const fetchAll = (cache, client) => Promise.all(queriesOf(client).map((options) => cache.fetchQuery(options)));
  const data = await fetchAll(server, api);
  hydrate(browser, JSON.parse(JSON.stringify(dehydrate(server))));
  const offline = createClient(routes, { fetch: () => Promise.reject(new Error('offline')) });
  expect(await fetchAll(browser, offline)).toEqual(data);
});

test('inputs that JSON would not tell apart get different keys', async () => {
  const cache = newCache();
  const search = (query) => cache.fetchQuery(queryOptions(api.posts.search, { query }));
  expect(await search(new URLSearchParams('q=a'))).toBe('?q=a');
  expect(await search(new URLSearchParams('q=b'))).toBe('?q=b');
  expect(await search(new Map([['q', 'c']]))).toBe('?q=c');
  class Model {
    get id() {
      return 7;
    }
  }
  for (const params of [new Model(), [7], { id: 7, title: 'Hello' }]) {
    expect(queryOptions(api.posts.show, { params }).queryKey).toEqual(show(7).queryKey);
  }
  expect(() => queryOptions(api.posts.store, { body: new Blob([]) })).toThrow(
    "a Blob, which can't be part of a query's key",
  );
});

test("a mutation takes a call's input, and gives its body or its error", async () => {
  const mutate = (call, input) => new MutationObserver(newCache(), mutationOptions(call)).mutate(input);
  expect(mutationOptions(api.posts.store).mutationKey).toEqual(['posts.store']);
  expect(await mutate(api.posts.store, { body: { title: 'Hi' } })).toEqual({ id: 'new', title: 'Hi' });
  expect(await mutate(api.posts.clear)).toBeNull();
  await expect(mutate(api.posts.store, { body: {} })).rejects.toMatchObject({ name: 'ResponseError', status: 422 });
});

test("both say what to pass, if they get something other than a client's function", () => {
  expect(() => queryOptions(api.posts)).toThrow("queryOptions got an object. Pass one of a client's own functions");
  expect(() => mutationOptions(() => api.posts.clear())).toThrow('mutationOptions got a function.');
});
