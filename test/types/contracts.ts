import { type } from 'arktype';
import * as v from 'valibot';
import {
  type Context,
  createRouter,
  defineRoutes,
  group,
  guard,
  type Handler,
  type Handlers,
  type Middleware,
  type RouteParams,
  resource,
  withMiddleware,
} from 'waymark';
import { z } from 'zod';
import { type Equal, ok } from './expect.js';

const Post = z.object({ id: z.int(), title: z.string(), at: z.date() });
const post = { id: 1, title: 'Hi', at: new Date(), secret: 'stripped' };

export const routes = defineRoutes({
  plain: 'GET /plain/:id',
  search: {
    route: 'GET /search',
    query: z.object({ q: z.string(), page: z.int().default(1), tag: z.array(z.string()).default([]) }),
    responses: { 200: z.array(Post) },
  },
  posts: resource('/posts', {
    only: ['index', 'store', 'show', 'update', 'destroy'],
    actions: {
      store: { body: z.object({ title: z.string() }), responses: { 201: Post, 409: z.object({ taken: z.string() }) } },
      show: { params: z.object({ id: z.int() }), responses: { 200: Post } },
      update: { body: z.object({ title: z.string() }).optional() },
      destroy: { responses: { 204: null } },
    },
    nested: { like: { route: 'POST /likes', body: z.object({ stars: z.int() }) } },
  }),
  libraries: group('/:team', {
    zod: {
      route: 'POST /zod/:id',
      params: z.object({ id: z.int() }),
      query: z.object({ page: z.int().default(1) }),
      headers: z.object({ 'x-key': z.string() }),
      body: z.object({ text: z.string().transform((text) => text.length) }),
      responses: { 200: z.object({ at: z.date() }) },
    },
    valibot: {
      route: 'POST /valibot/:id',
      params: v.object({ id: v.number() }),
      query: v.object({ page: v.optional(v.number(), 1) }),
      headers: v.objectAsync({ 'x-key': v.string() }),
      body: v.object({
        text: v.pipe(
          v.string(),
          v.transform((text) => text.length),
        ),
      }),
      responses: { 200: v.object({ at: v.date() }) },
    },
    arktype: {
      route: 'POST /arktype/:id',
      params: type({ id: 'number' }),
      query: type({ page: 'number = 1' }),
      headers: type({ 'x-key': 'string' }),
      body: type({ text: 'string.numeric.parse' }),
      responses: { '200': type({ at: 'Date' }) },
    },
  }),
});
type R = typeof routes;

// @ts-expect-error: no schema
defineRoutes({ a: { route: '/', body: { title: z.string() } } });
// @ts-expect-error: no status
defineRoutes({ a: { route: '/', responses: Post } });
// @ts-expect-error: an action has its own route
resource('/posts', { actions: { show: { route: '/x' } } });

// Each library gives a handler its outputs

type Parts<C extends Outputs> = Pick<C, keyof Outputs>;
type Outputs = {
  readonly params: { team: string; id: number };
  readonly query: { page: number };
  readonly headers: { 'x-key': string };
  readonly body: { text: number };
};
true satisfies Equal<Parts<Context<R, 'libraries.zod'>>, Outputs>;
true satisfies Equal<Parts<Context<R, 'libraries.valibot'>>, Outputs>;
true satisfies Equal<Parts<Context<R, 'libraries.arktype'>>, Outputs>;
true satisfies Equal<RouteParams<R, 'posts.show'>, { id: number }>;
true satisfies Equal<RouteParams<R, 'posts.destroy'>, { id: string }>;

// Handlers and replies

export const show: Handler<R, 'posts.show'> = ({ params, reply }) => reply(200, { ...post, id: params.id });
const log: Middleware<R> = ({ params }, next) => (true satisfies Equal<typeof params.id, string | undefined>) && next();
const signedIn = guard(() => ({ user: 'ann' }));

export const handlers = {
  plain: (c) => {
    // @ts-expect-error: no schema, so no body
    c.body;
    // @ts-expect-error: no `responses`, so no `reply`
    return c.reply(200, c.params.id);
  },
  search: ({ query, reply }) => {
    true satisfies Equal<typeof query, { q: string; page: number; tag: string[] }>;
    return query.q ? reply(200, [post]) : ok();
  },
  posts: withMiddleware([log, signedIn], {
    index: ok,
    show,
    store: ({ body, reply, routeUrl, state }) => {
      // @ts-expect-error: an undeclared status
      reply(200, post);
      // @ts-expect-error: another status's body
      reply(409, post);
      // @ts-expect-error: no body
      reply(201);
      // @ts-expect-error: a wrong field
      reply(201, { ...post, id: '1' });
      if (body.title) return reply(409, { taken: state.user });
      return reply(201, post, { headers: { location: routeUrl('posts.show', post) } });
    },
    update: ({ body }) => ok(body?.title ?? ''),
    destroy: ({ reply }) => {
      // @ts-expect-error: a body where there is none
      reply(204, post);
      reply(204, null, { headers: { 'x-gone': '1' } });
      return reply(204);
    },
    like: ({ body, params }) => ok(body.stars.toFixed(), params.id),
  }),
  libraries: {
    zod: ({ reply }) => reply(200, post),
    valibot: ({ reply }) => reply(200, post),
    arktype: ({ reply }) => reply(200, post),
  },
} satisfies Handlers<R>;

export const app = createRouter(routes, handlers, { use: [log] });
// @ts-expect-error: its `id` is a string
createRouter(routes, { ...handlers, plain: show });

// Links take inputs

routes.routePath('search', {}, { query: { q: 'x', page: 2 }, hash: 'top' });
routes.routePath('search', {}, { query: new URLSearchParams('q=x') });
routes.routePath('search');
routes.routePath('posts.show', [1]);
routes.routePath('libraries.valibot', { team: 'a', id: 1 }, { query: {} });
routes.routeUrl('libraries.arktype', { team: 1, id: 1 }, { query: { page: 2 }, origin: 'https://a.example' });
// @ts-expect-error: a misspelt key
routes.routePath('search', {}, { query: { q: 'x', pgae: 2 } });
// @ts-expect-error: a misspelt key, with valibot
routes.routePath('libraries.valibot', ['a', 1], { query: { pgae: 2 } });
// @ts-expect-error: a misspelt key, with arktype
routes.routeUrl('libraries.arktype', ['a', 1], { query: { pgae: 2 } });
// @ts-expect-error: a missing key
routes.routePath('search', {}, { query: { page: 2 } });
// @ts-expect-error: a wrong value
routes.routePath('search', {}, { query: { q: 'x', page: '2' } });
// @ts-expect-error: not the schema's param
routes.routePath('posts.show', { id: 'seven' });
// @ts-expect-error: not the schema's param, by position
routes.routePath('posts.show', ['seven']);

export const { routePath, routeUrl } = routes;
export const replyOf = (c: Context<R, 'posts.store'>) => ({ ...c, reply: c.reply });
export const guardedShow = withMiddleware([signedIn], show);
export const { fetch } = app;
