import { createRouter, defineRoutes, type Middleware, resource, withMiddleware } from 'waymark';
import { debugRoutes } from 'waymark/debug';
import { actionUrl, currentUrl, forwarded, redirect } from 'waymark/links';
import { cors, mount } from 'waymark/middleware';
import { byMember, modelLinks, namedPath } from 'waymark/models';
import { requireSignature, signedUrl } from 'waymark/signed';
import { type Equal, ok } from './expect.js';

declare module 'waymark' {
  interface Register {
    env: { SECRET: string; DEBUG?: string };
    state: { user?: { name: string } };
    meta: { cache?: number };
  }
}

const routes = defineRoutes({ file: { route: 'GET /files/:id', meta: { cache: 60 } }, old: '/old/*' });
// @ts-expect-error: not the registered meta
defineRoutes({ file: { route: '/', meta: { cache: 'long' } } });

const signIn: Middleware = ({ state, route }, next) => {
  state.user = { name: `${route?.meta?.cache?.toFixed()}` };
  // @ts-expect-error: not the registered state
  state.usr = undefined;
  return next();
};

export default createRouter(
  routes,
  {
    file: withMiddleware([signIn, requireSignature({ secret: (c) => c.env.SECRET })], async (c) => {
      true satisfies Equal<typeof c.env.SECRET, string>;
      ok(currentUrl(c), actionUrl(c, ok), await signedUrl(c, 'file', c.params, { secret: (c) => c.env.SECRET }));
      // @ts-expect-error: no such name
      await signedUrl(c, 'flie', { id: 1 }, { secret: 's' });
      // @ts-expect-error: a missing param
      redirect(c, 'file', {});
      // @ts-expect-error: no redirect status
      redirect(c, 'file', [1], { status: 200 });
      return redirect(c, 'file', { id: 1 });
    }),
    old: mount((request: Request, env: { SECRET: string }) => ok(request.url, env.SECRET)),
  },
  {
    origin: forwarded({ hosts: ['a.example'] }),
    use: [debugRoutes({ allow: (c) => c.env.DEBUG === '1' }), cors({ origin: (origin, c) => origin === c.env.SECRET })],
  },
);

void signedUrl('https://a.example', 'file', { id: 1 }, { routes, secret: 's' });
// @ts-expect-error: a missing param
void signedUrl('https://a.example', 'file', {}, { routes, secret: 's' });

class Post {
  id = 1;
  slug = 'a';
}
const blog = defineRoutes({ posts: resource('/posts') });
modelLinks(blog, { posts: Post }).pathFor(['admin', new Post()], 'edit', { mode: 'full' });
modelLinks(blog, { posts: { type: Post, key: 'slug' } });
modelLinks(blog, { posts: { type: Post, key: (post) => post.slug.toLowerCase() } });
modelLinks(blog, { posts: { type: 'post', key: (row) => row.slug } }, { by: byMember('kind') });
modelLinks(blog, { posts: 'post' }, { by: (row) => row.kind });
modelLinks(blog, { posts: 'post' }, { by: (row: Post) => row.slug });
// @ts-expect-error: no such property
modelLinks(blog, { posts: { type: Post, key: 'title' } });
namedPath(blog, 'posts.show', (post) => post.id)(new Post());
namedPath(blog, 'posts.show', (post: Post) => post.slug);
// @ts-expect-error: no such name
namedPath(blog, 'posts.view', 'id');

// Inline middleware gets the app's types, also where guards nest.
createRouter(
  routes,
  withMiddleware([cors({ origin: '*' })], {
    file: withMiddleware(
      [(c) => ok(c.env.SECRET, c.routePath('file', [1]))],
      withMiddleware([signIn], (c) => ok(c.params.id)),
    ),
    old: ok,
  }),
  // @ts-expect-error: no such name
  { use: [(c) => ok(c.routePath('flie'))] },
);

export const { pathFor, urlFor } = modelLinks(blog, { posts: Post });
export const made = [
  cors({ origin: '*' }),
  mount(ok),
  forwarded({ hosts: [] }),
  namedPath(blog, 'posts.index'),
] as const;
