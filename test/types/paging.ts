import { InfiniteQueryObserver, QueryClient, QueryObserver, skipToken } from '@tanstack/query-core';
import { defineRoutes } from 'waymark';
import { createClient, infiniteQueryOptions, queryOptions } from 'waymark/client';
import * as z from 'zod';
import type { Equal } from './expect.js';

const Page = z.object({ titles: z.array(z.string()), next: z.string().nullable() });
type Page = z.output<typeof Page>;
const api = createClient(
  defineRoutes({
    index: {
      route: 'GET /posts',
      query: z.object({ page: z.int().optional(), after: z.string().optional() }),
      responses: { 200: Page },
    },
    show: { route: 'GET /posts/:id', responses: { 200: z.object({ id: z.int() }) } },
  }),
);
const cache = new QueryClient();
declare const id: number | undefined;

// skipToken

export const maybe = queryOptions(api.show, id ? { params: { id } } : skipToken);
const { data } = new QueryObserver(cache, maybe).getCurrentResult();
true satisfies Equal<typeof data, { id: number } | undefined>;
new QueryObserver(cache, queryOptions(api.show, skipToken));
void queryOptions(api.show, { params: { id: 1 } }).queryFn();
// @ts-expect-error: a misspelt param
queryOptions(api.show, id ? { params: { di: id } } : skipToken);
// @ts-expect-error: a misspelt key
queryOptions(api.show, { params: { id: 1 }, qeury: {} });

// Infinite queries

export const byNumber = infiniteQueryOptions(api.index, (page) => ({ query: { page } }), {
  initialPageParam: 1,
  getNextPageParam: (last, _, page) => (last.next ? page + 1 : undefined),
  maxPages: 5,
});
const byCursor = infiniteQueryOptions(api.index, (after: string | undefined) => ({ query: { after } }), {
  initialPageParam: undefined,
  getNextPageParam: (last) => last.next,
});
const skipped = infiniteQueryOptions(api.index, id ? (page) => ({ query: { page } }) : skipToken, {
  initialPageParam: 1,
  getNextPageParam: (_, pages) => pages.length + 1,
});

export async function pages() {
  const [numbered, cursored] = [await cache.fetchInfiniteQuery(byNumber), await cache.fetchInfiniteQuery(byCursor)];
  true satisfies Equal<[typeof numbered.pages, typeof numbered.pageParams], [Page[], number[]]>;
  true satisfies Equal<typeof cursored.pageParams, (string | undefined)[]>;
  const { data } = new InfiniteQueryObserver(cache, { ...skipped, staleTime: 1 }).getCurrentResult();
  true satisfies Equal<NonNullable<typeof data>['pages'], Page[]>;
  new InfiniteQueryObserver(
    cache,
    infiniteQueryOptions(api.index, (after) => ({ query: { after } }), {
      initialPageParam: '',
      getNextPageParam: (last) => last.next,
    }),
  );
}

// @ts-expect-error: a page is a number
infiniteQueryOptions(api.index, (page) => ({ query: { page } }), {
  initialPageParam: 'a',
  getNextPageParam: () => 'b',
});
infiniteQueryOptions(api.index, (page) => ({ query: { page } }), {
  initialPageParam: 1,
  // @ts-expect-error: the next page's param is of another type
  getNextPageParam: (last) => last.next,
});
infiniteQueryOptions(api.index, (after: string) => ({ query: { after } }), {
  // @ts-expect-error: the first page's param is of another type
  initialPageParam: undefined,
  getNextPageParam: (last) => last.next,
});
