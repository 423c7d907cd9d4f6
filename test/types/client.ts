import { defineRoutes } from 'waymark';
import { createClient } from 'waymark/client';
import { z } from 'zod';
import { app, routes } from './contracts.js';
import type { Equal } from './expect.js';

export const api = createClient(routes, {
  origin: 'https://acme.example',
  fetch: app.fetch,
  headers: async () => ({ authorization: 'a' }),
});
createClient(routes, { fetch, headers: new Headers() });
type Post = { id: number; title: string; at: string };

// What a call takes

void api.search({ query: { q: 'x' }, signal: AbortSignal.timeout(1000) });
void api.posts.index();
void api.posts.index({ query: { any: 1 }, headers: { accept: 'text/csv' } });
void api.posts.update({ params: { id: 1 }, method: 'PATCH' });
void api.posts.like({ params: [1], body: { stars: 5 }, method: 'POST' });
const input = { params: { team: 'a', id: 1 }, body: { text: '1' } };
void api.libraries.zod({ ...input, headers: { 'x-key': 'k', 'if-match': '1' } });
// @ts-expect-error: no query
void api.search();
// @ts-expect-error: a misspelt key
void api.search({ query: { q: 'x', pgae: 2 } });
// @ts-expect-error: no params
void api.posts.show({});
// @ts-expect-error: not the schema's param
void api.posts.show({ params: { id: '1' } });
// @ts-expect-error: no body
void api.posts.store({});
// @ts-expect-error: the schema's output in the place of its input
void api.libraries.valibot({ ...input, body: { text: 1 } });
// @ts-expect-error: a wrong header
void api.libraries.arktype({ ...input, headers: { 'x-key': 1 } });
// @ts-expect-error: a GET has no body
void api.posts.index({ body: {} });
// @ts-expect-error: not one of the route's methods
void api.posts.update({ params: [1], method: 'POST' });
// @ts-expect-error: left out by `only`
void api.posts.edit;

// What it gives

export const stored = await api.posts.store({ body: { title: 'Hi' } });
stored.response satisfies Response;
true satisfies Equal<typeof stored.body, unknown>;
if (stored.status === 201) true satisfies Equal<typeof stored.body, Post>;
if (stored.status === 409) true satisfies Equal<typeof stored.body, { taken: string }>;
if (stored.status === 422) stored.body.issues.map((issue) => [issue.in, ...issue.path, issue.message.trim()]);
if (stored.status === 502) true satisfies Equal<typeof stored.body, unknown>;
if (stored.status === 202) true satisfies Equal<typeof stored.body, unknown>;
if (stored.ok) true satisfies Equal<typeof stored.body, Post>;
else if (stored.status === 409) stored.body.taken.trim();

const { status, ok, body } = await api.search({ query: { q: 'x' } });
if (ok) true satisfies Equal<typeof body, Post[]>;
if (status === 200) true satisfies Equal<typeof body, Post[]>;

const destroyed = await api.posts.destroy({ params: [1] });
if (destroyed.ok) true satisfies Equal<typeof destroyed.body, undefined>;
if (destroyed.status === 422) true satisfies Equal<typeof destroyed.body, unknown>;

const undeclared = await api.posts.like({ params: [1], body: { stars: 5 } });
if (undeclared.ok) true satisfies Equal<typeof undeclared.body, unknown>;
if (undeclared.status === 422) undeclared.body.issues.length;

for (const call of [api.libraries.zod, api.libraries.valibot, api.libraries.arktype]) {
  const result = await call(input);
  if (result.status === 200) result.body.at satisfies string;
}

// Types say what JSON delivers

interface Tree {
  at: Date;
  children: Tree[];
}
const Shapes = z.object({
  pair: z.tuple([z.date(), z.int()]),
  maybe: z.date().nullable().optional(),
  holes: z.array(z.string().optional()),
  byName: z.record(z.string(), z.date()),
  loose: z.unknown(),
  json: z.json(),
  tree: z.custom<Tree>(),
});
const shapes = await createClient(defineRoutes({ get: { route: 'GET /', responses: { 200: Shapes } } })).get();
if (shapes.ok) {
  const { pair, maybe, holes, byName, loose, json, tree } = shapes.body;
  true satisfies Equal<typeof pair, [string, number]>;
  true satisfies Equal<typeof maybe, string | null | undefined>;
  true satisfies Equal<typeof holes, (string | null)[]>;
  true satisfies Equal<(typeof byName)[string], string>;
  true satisfies Equal<typeof loose, unknown>;
  json satisfies z.output<typeof Shapes>['json'];
  tree.children[0]!.children[0]!.at satisfies string;
}

// A table built at run time

void createClient(defineRoutes(Object.fromEntries([['a', 'GET /:id']]))).a!({ params: { id: 1 } });

export const { store } = api.posts;
export const load = (id: number) => api.posts.show({ params: { id } });

// A header may be there only sometimes.
declare const token: string | undefined;
const plain = defineRoutes({ it: 'GET /it' });
createClient(plain, { headers: () => (token ? { authorization: token } : {}) });
createClient(plain, { headers: async () => ({ authorization: token }) }).it({ headers: { authorization: token } });
// @ts-expect-error: a header is text
createClient(plain, { headers: { authorization: {} } });
