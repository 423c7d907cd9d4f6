/* A table of all that OpenAPI has no direct way to say, and an app for it. */

import { toStandardJsonSchema } from '@valibot/to-json-schema';
import { scope, type } from 'arktype';
import * as v from 'valibot';
import { createRouter, defineRoutes, group, resource } from 'waymark';
import { validator } from 'waymark/contract';
import * as z from 'zod';
import * as mini from 'zod/mini';
import { echo, handlersFor } from '../../support/app.ts';

const ZodUser = z.object({ id: z.int(), name: z.string().default('nobody') }).meta({ id: 'User' });
const ZodTree = z.object({
  label: z.string(),
  get children() {
    return z.array(ZodTree);
  },
});
const ValibotUser = v.pipe(v.object({ login: v.string() }), v.metadata({ id: 'User' }));
const ValibotTree = v.object({ owner: ValibotUser, children: v.array(v.lazy(() => ValibotTree)) });
const ark = scope({ User: { email: 'string', 'team?': 'Team' }, Team: { members: 'User[]' } }).export();

const mirror = (route, schema) => ({ route, body: schema, responses: { 200: schema } });

export const table = {
  home: 'GET /',
  page: 'GET /:lang(en|de)?/docs/:page?',
  archive: 'GET /archive/:year(\\d{4})?/:month(\\d\\d)?',
  html: 'GET /about{.html}?',
  files: 'GET /files/:path+',
  batch: { route: 'GET /batch/:ids+', params: z.object({ ids: z.array(z.int()) }) },
  numbered: { route: 'GET /numbered/:id(\\d+)', params: z.object({ id: z.int() }) },
  rest: 'GET /static/*',
  mixed: 'GET /download/:name([a-z]+).:ext([a-z]+)',
  consonants: 'GET /words/:word([[a-z]--[aeiou]]+)',
  sized: 'GET /größe/:größe',
  hook: '/hook',
  dav: 'GET|HEAD|OPTIONS|PROPFIND /dav/:id',
  moved: { route: 'GET /blog/:slug', was: '/journal/:slug' },
  hidden: { route: 'GET /hidden', openapi: false },
  posts: resource('/posts', {
    formats: ['json', 'csv'],
    nested: { comments: resource('/comments', { param: 'comment' }) },
  }),
  tenant: group('//:tenant.example.com', { home: 'GET /', usage: 'GET /usage' }),
  regional: 'GET //:region(eu|us).api.example.net/status',
  anyHost: 'GET //*.example.org/status',
  users: group('/users', {
    show: { route: 'GET /:id', params: z.object({ id: z.int() }), responses: { 200: ZodUser } },
    remove: { route: 'DELETE /:login', responses: { 204: null } },
  }),
  items: group('/items', {
    byId: { route: 'GET /:id(\\d+)', responses: { 200: z.object({ id: z.string() }) } },
    bySlug: { route: 'GET /:slug', responses: { 200: z.object({ slug: z.string() }) } },
  }),
  search: {
    route: 'GET /search',
    doc: 'Finds things',
    query: z.object({
      q: z.string().min(1).describe('What to look for'),
      page: z.int().min(1).default(1),
      exact: z.boolean().optional(),
      tag: z.array(z.string()).default([]),
      filter: z.object({ status: z.enum(['open', 'closed']) }).optional(),
    }),
    headers: z.object({ 'x-version': z.int().min(1).max(3) }),
    responses: { 200: z.object({ q: z.string(), page: z.int(), at: z.date() }) },
  },
  zod: group('/zod', {
    user: mirror('PUT|PATCH /user', ZodUser),
    tree: mirror('POST /tree', ZodTree),
    forest: mirror('POST /forest', z.array(ZodTree)),
    pair: mirror('POST /pair', z.tuple([z.string(), z.int().nullable()])),
    maybe: { route: 'POST /maybe', body: z.object({ note: z.string() }).optional(), responses: { 204: null } },
    upload: {
      route: 'POST /upload',
      body: z.object({ file: z.file(), about: z.object({ rank: z.int() }) }),
      responses: { 204: null },
    },
    sold: { route: 'POST /sold', body: z.object({ count: z.int() }), responses: { 422: z.object({ left: z.int() }) } },
    mini: { route: 'GET /mini', query: mini.object({ q: mini.optional(mini.string()) }) },
  }),
  valibot: group('/valibot', { tree: mirror('POST /tree', toStandardJsonSchema(ValibotTree)) }),
  arktype: group('/arktype', {
    team: mirror('POST /team', ark.Team),
    chain: mirror('POST /chain', type({ value: 'number', 'next?': 'this' })),
  }),
};

export const routes = defineRoutes(table);

export function awkwardApp(options = {}) {
  const handlers = handlersFor(table, (c) => (c.body === undefined ? echo(c) : c.reply(200, c.body)));
  const nothing = ({ reply }) => reply(204);
  const params = (c) => c.reply(200, c.params);
  return createRouter(
    routes,
    {
      ...handlers,
      users: { show: params, remove: nothing },
      items: { byId: params, bySlug: params },
      search: ({ query, reply }) => reply(200, { ...query, at: new Date(0) }),
      zod: { ...handlers.zod, maybe: nothing, upload: nothing, sold: ({ reply }) => reply(422, { left: 0 }) },
    },
    { validate: validator(), ...options },
  );
}
