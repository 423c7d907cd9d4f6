import { type Context, createRouter, defineRoutes, group, guard, type Handlers, withMiddleware } from 'waymark';
import { redirect } from 'waymark/links';
import { ok } from './expect.js';

const posts = group('/posts', { index: 'GET /', show: 'GET /:id' });
const routes = defineRoutes({ home: 'GET /', posts });
const postRoutes = defineRoutes({ posts });
const signedIn = guard(() => ({ user: 'ann' }));

// A feature's handlers fit the feature's table and the app's, whichever of the two they are typed for

const forApp: Handlers<typeof routes>['posts'] = {
  index: (c) => redirect(c, 'home'),
  show: withMiddleware([signedIn], (c) => ok(c.params.id, c.state.user)),
};
const forFeature: Handlers<typeof postRoutes>['posts'] = {
  // @ts-expect-error: the feature's table has no such route
  index: (c) => redirect(c, 'home'),
  show: (c) => ok(c.routePath('posts.show', c.params)),
};
const show = (c: Context<typeof routes, 'posts.show'>) => ok(c.params.id);

createRouter(postRoutes, { posts: forApp });
createRouter(postRoutes, { posts: forFeature });
createRouter(postRoutes, { posts: withMiddleware([signedIn], { index: ok, show }) });
createRouter(routes, { home: ok, posts: forApp });
createRouter(routes, { home: ok, posts: forFeature });

// They fit no other table, and no other route

const renamed = defineRoutes({ articles: posts });
// @ts-expect-error: their links start with `posts.`
createRouter(renamed, { articles: forApp });
// @ts-expect-error: likewise
createRouter(renamed, { articles: forFeature });
const moved = defineRoutes({ posts: group('/posts', { index: 'GET /', show: 'GET /:slug' }) });
// @ts-expect-error: the param has another name
createRouter(moved, { posts: forApp });
// @ts-expect-error: `index` has no `id`
createRouter(postRoutes, { posts: { index: show, show } });

// Generic code passes handlers on

export function serve<Given extends Handlers<typeof routes>>(handlers: Given) {
  return createRouter(routes, handlers);
}
