import { InfiniteQueryObserver, QueryClient, QueryObserver, skipToken } from '@tanstack/query-core';
import { expect, test, vi } from 'vitest';
import { createRouter, defineRoutes } from 'waymark';
import { createClient, infiniteQueryOptions, queryOptions } from 'waymark/client';

const routes = defineRoutes({ posts: 'GET /:team/posts' });
const app = createRouter(routes, {
  posts({ url, params }) {
    const page = Number(url.searchParams.get('page') ?? 1);
    if (page > 3) return new Response(null, { status: 404 });
    return Response.json({ title: `${params.team}${page}`, next: page < 3 ? page + 1 : null });
  },
});
const api = createClient(routes, { fetch: app.fetch });
const newCache = () => new QueryClient({ defaultOptions: { queries: { retry: false, gcTime: Infinity } } });

const paging = { initialPageParam: 1, getNextPageParam: (last) => last.next };
const inputOf = (team) => (page) => ({ params: { team }, query: { page } });
const postsOf = (team, options, client = api) =>
  infiniteQueryOptions(client.posts, inputOf(team), { ...paging, ...options });
const titlesIn = (data) => data.pages.map((page) => page.title);

test('an infinite query fetches each page, and stops at the last', async () => {
  const observer = new InfiniteQueryObserver(newCache(), postsOf('a'));
  for (let turn = 0; turn < 4; turn++) await observer.fetchNextPage();
  const { data, hasNextPage } = await observer.refetch();
  expect([titlesIn(data), data.pageParams, hasNextPage]).toEqual([['a1', 'a2', 'a3'], [1, 2, 3], false]);
});

test('it pages backwards too, and keeps to maxPages', async () => {
  const getPreviousPageParam = (_first, _pages, page) => page - 1;
  const observer = new InfiniteQueryObserver(
    newCache(),
    postsOf('a', { initialPageParam: 3, getPreviousPageParam, maxPages: 2 }),
  );
  await observer.refetch();
  await observer.fetchPreviousPage();
  expect(titlesIn((await observer.fetchPreviousPage()).data)).toEqual(['a1', 'a2']);
});

test('the first page may have no param', async () => {
  const data = await newCache().fetchInfiniteQuery({ ...postsOf('a', { initialPageParam: undefined }), pages: 2 });
  expect(titlesIn(data)).toEqual(['a1', 'a2']);
});

test("its key differs with the input, and from a plain query's, and is found by the route and params", async () => {
  const cache = newCache();
  await cache.fetchQuery(queryOptions(api.posts, inputOf('a')(1)));
  await cache.fetchInfiniteQuery(postsOf('a'));
  await cache.fetchInfiniteQuery(postsOf('b'));
  const count = (queryKey) => cache.getQueriesData({ queryKey }).length;
  expect([count(['posts']), count(['posts', { params: { team: 'a' } }])]).toEqual([3, 2]);
});

test('a page that fails is an error', async () => {
  const fetching = newCache().fetchInfiniteQuery(postsOf('a', { initialPageParam: 4 }));
  await expect(fetching).rejects.toMatchObject({ name: 'ResponseError', status: 404 });
});

test("cancelling aborts a page's request", async () => {
  const cache = newCache();
  const request = await new Promise((sent) => {
    const stalled = createClient(routes, { fetch: (given) => new Promise(() => sent(given)) });
    cache.prefetchInfiniteQuery(postsOf('a', {}, stalled));
  });
  await cache.cancelQueries();
  expect(request.signal.aborted).toBe(true);
});

test('queryOptions, spread into an infinite query, says what to use', async () => {
  const fetching = newCache().fetchInfiniteQuery({ ...queryOptions(api.posts, inputOf('a')(1)), ...paging });
  await expect(fetching).rejects.toThrow('Use infiniteQueryOptions');
});

test("an infinite query of the app's own may still call a query's function for each page", async () => {
  const queryFn = (context) => queryOptions(api.posts, inputOf('a')(context.pageParam)).queryFn(context);
  const data = await newCache().fetchInfiniteQuery({ queryKey: ['own'], queryFn, ...paging, pages: 2 });
  expect(titlesIn(data)).toEqual(['a1', 'a2']);
});

test.each([
  ['a query', QueryObserver, (call, input) => queryOptions(call, input === skipToken ? input : input(1))],
  ['an infinite query', InfiniteQueryObserver, (call, input) => infiniteQueryOptions(call, input, paging)],
])('with skipToken, %s sends nothing until it has an input', async (_, Observer, optionsFor) => {
  const fetch = vi.fn(app.fetch);
  const { posts } = createClient(routes, { fetch });
  const observer = new Observer(newCache(), optionsFor(posts, skipToken));
  const unsubscribe = observer.subscribe(() => {});
  expect(observer.getCurrentResult()).toMatchObject({ status: 'pending', fetchStatus: 'idle' });
  observer.setOptions(optionsFor(posts, inputOf('a')));
  await vi.waitFor(() => expect(observer.getCurrentResult().status).toBe('success'));
  expect(fetch).toHaveBeenCalledTimes(1);
  unsubscribe();
});

test('a skipped query does not share the key of one with no input', () => {
  expect(queryOptions(api.posts, skipToken).queryKey).not.toEqual(queryOptions(api.posts).queryKey);
});

test('infiniteQueryOptions names the argument that is wrong', () => {
  expect(() => infiniteQueryOptions(api, inputOf('a'), paging)).toThrow("Pass one of a client's own functions");
  expect(() => infiniteQueryOptions(api.posts, {}, paging)).toThrow('got an object as its second argument');
  expect(() => infiniteQueryOptions(api.posts, () => {}, paging)).toThrow('Return the input, in parentheses');
  expect(() => infiniteQueryOptions(api.posts, inputOf('a'))).toThrow('needs { initialPageParam, getNextPageParam }');
});
