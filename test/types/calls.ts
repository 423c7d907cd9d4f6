import { MutationObserver, QueryClient, QueryObserver } from '@tanstack/query-core';
import { defineRoutes } from 'waymark';
import {
  type CallInput,
  type CallResult,
  createClient,
  mutationOptions,
  queryOptions,
  type SuccessBody,
  unwrap,
} from 'waymark/client';
import { eventStream, problem } from 'waymark/contract';
import * as z from 'zod';
import type { Equal } from './expect.js';

const Post = z.object({ id: z.int(), at: z.date() });
type Post = { id: number; at: string };

const routes = defineRoutes(
  {
    show: { route: 'GET /posts/:id', responses: { 200: Post, 404: z.object({ missing: z.string() }) } },
    latest: { route: 'GET /latest', responses: { 200: Post, 204: null } },
    store: { route: 'POST /posts', body: z.object({ title: z.string() }), responses: { 201: Post } },
    clear: { route: 'DELETE /posts', responses: { 204: null } },
    feed: { route: 'GET /feed', responses: { 200: eventStream(Post) } },
    undeclared: 'GET /',
  },
  { responses: { '4XX': problem } },
);
const api = createClient(routes, { init: { redirect: 'manual' } });
const params = { id: 7 };

api.latest({ init: { redirect: 'follow' } });
// @ts-expect-error: headers go beside `init`
api.latest({ init: { headers: {} } });

true satisfies Equal<CallInput<typeof api.store>['body'], { title: string }>;
true satisfies Equal<CallInput<typeof api.latest>['signal'], AbortSignal | undefined>;
true satisfies Equal<Extract<CallResult<typeof api.show>, { ok: true }>['body'], Post>;
true satisfies Equal<Extract<CallResult<typeof api.show>, { status: 404 }>['body'], { missing: string }>;
true satisfies Equal<SuccessBody<typeof api.latest>, Post | undefined>;
true satisfies Equal<SuccessBody<typeof api.undeclared>, unknown>;

export async function results() {
  const result: CallResult<typeof api.show> = await api.show({ params });
  if (result.ok) true satisfies Equal<typeof result.body, Post>;

  const [fromPromise, fromResult] = [await unwrap(api.show({ params })), await unwrap(result)];
  true satisfies Equal<[typeof fromPromise, typeof fromResult], [Post, Post]>;
  for await (const { data } of await unwrap(api.feed())) true satisfies Equal<typeof data, Post>;
}

export const exported = [queryOptions(api.show, { params }), mutationOptions(api.store)] as const;

export async function queries(cache: QueryClient) {
  const post = await cache.fetchQuery(queryOptions(api.show, { params }));
  const latest = await cache.fetchQuery(queryOptions(api.latest));
  true satisfies Equal<[typeof post, typeof latest], [Post, Post | null]>;
  const observer = new QueryObserver(cache, { ...queryOptions(api.show, { params }), select: (data) => data.id });
  true satisfies Equal<ReturnType<typeof observer.getCurrentResult>['data'], number | undefined>;
  // @ts-expect-error: it needs its params
  queryOptions(api.show);
  // @ts-expect-error: a misspelt param
  queryOptions(api.show, { params: { di: 7 } });

  const store = new MutationObserver(new QueryClient(), mutationOptions(api.store));
  const stored = await store.mutate({ body: { title: 'Hi' } });
  const cleared = await new MutationObserver(cache, mutationOptions(api.clear)).mutate();
  true satisfies Equal<[typeof stored, typeof cleared], [Post, null]>;
  // @ts-expect-error: the title is a string
  store.mutate({ body: { title: 1 } });
  // @ts-expect-error: it needs its body
  store.mutate();
}
