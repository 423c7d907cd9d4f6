/*
 * What a user may export with no annotation. Under `declaration`, each must have a type that can be named.
 */

import {
  createRouter,
  defineRoutes,
  group,
  guard,
  problemJson,
  type RouterOptions,
  resource,
  withMiddleware,
} from 'waymark';
import { createClient } from 'waymark/client';
import { validator } from 'waymark/contract';
import { debugRoutes } from 'waymark/debug';
import { redirect } from 'waymark/links';
import { behindProxy, cors, tidyUrls } from 'waymark/middleware';
import { byMember, modelLinks } from 'waymark/models';
import { openApi } from 'waymark/openapi';
import { requireSignature, signedUrl } from 'waymark/signed';
import { z } from 'zod';
import { app, handlers, routes } from './contracts.js';

export const posts = resource('/posts', {
  meta: { cache: 1 },
  actions: { store: { body: z.string(), responses: { 204: null } } },
});
export const v1 = group('/v1', { posts }, { meta: { role: 'admin' }, was: '/old' });
export const built = defineRoutes(Object.fromEntries([['a', '/a']]));
export const links = [
  routes.routePath,
  routes.routeUrl,
  built.routePath,
  built.routeUrl,
  routes.findRoute,
  routes.listRoutes(),
] as const;
export const pathFor = modelLinks(routes, { posts: 'post' }, { by: byMember('kind') }).pathFor;
export const urlFor = modelLinks(routes, { posts: 'post' }).urlFor;

export const signedIn = guard(async (c) => ({ visitor: c.url.hostname }));
export const guards = [
  signedIn,
  guard(() => {}),
  cors({ origin: '*' }),
  tidyUrls(),
  debugRoutes({ allow: () => true }),
  requireSignature({ secret: 's' }),
] as const;
export const guarded = withMiddleware([signedIn], handlers);
export const options = {
  validate: validator(),
  renderError: problemJson,
  notFound: (c) => redirect(c, 'search'),
} satisfies RouterOptions<typeof routes>;
export const proxied = behindProxy(createRouter(routes, guarded, options), { hosts: ['a.example'] });
export default { fetch: app.fetch };

export const api = createClient(routes);
export const calls = [api.posts, api.posts.show, api.libraries.zod, createClient(built).a] as const;
export const answer = api.posts.store({ body: { title: 'Hi' } });
export const document = openApi(routes, { info: { title: 'Blog', version: '1' } });
export const signed = signedUrl('https://a.example', 'search', {}, { routes, secret: 's', query: { q: 'x' } });
