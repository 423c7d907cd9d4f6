import {
  type AnyRoutes,
  type Context,
  createRouter,
  defineRoutes,
  group,
  type Handler,
  type Handlers,
  type Middleware,
  type RouteName,
  type RouteParams,
  resource,
  withMiddleware,
} from 'waymark';
import { type Equal, ok } from './expect.js';

export const routes = defineRoutes({
  home: 'GET /',
  widget: { route: 'GET /widgets/:id', doc: 'One widget', meta: { cache: 60 } },
  upload: 'PUT|PATCH /files/:path+',
  dashboard: 'GET //:tenant.example.com/dashboard',
  admin: group('/:team', { logs: resource('/logs', { only: ['store', 'destroy'] }) }),
});
type R = typeof routes;

// Names and params

true satisfies Equal<RouteName<R>, 'home' | 'widget' | 'upload' | 'dashboard' | `admin.logs.${'store' | 'destroy'}`>;
true satisfies Equal<RouteParams<R, 'admin.logs.destroy'>, { team: string; id: string }>;
true satisfies Equal<RouteParams<R, 'dashboard'>, { tenant: string }>;

const syntax = defineRoutes({
  kebab: '/w/:widget-id',
  braced: '/w/{:widget}-id/x',
  mixed: '/m/:from-:to/:name.:ext',
  regex: '/r/:id(\\d+(?:x)?)/(a|b)/*',
  optional: '/o/:a?/:b*{.:c}?',
  escaped: '/e/a\\:b',
  posts: resource('/posts', {
    param: 'post',
    formats: ['json'],
    nested: { notes: resource('/notes'), facts: '/facts' },
  }),
});
type Params<Name extends RouteName<typeof syntax>> = RouteParams<typeof syntax, Name>;
true satisfies Equal<Params<'kebab'>, { 'widget-id': string }>;
true satisfies Equal<Params<'braced'>, { widget: string }>;
true satisfies Equal<Params<'mixed'>, { from: string; to: string; name: string; ext: string }>;
true satisfies Equal<Params<'regex'>, { id: string; '0': string; '1': string }>;
true satisfies Equal<Params<'optional'>, { a?: string; b?: string; c?: string }>;
true satisfies Equal<keyof Params<'escaped'>, never>;
true satisfies Equal<Params<'posts.show'>, { post: string; format?: string }>;
true satisfies Equal<Params<'posts.notes.edit'>, { post: string; id: string }>;
true satisfies Equal<Params<'posts.facts'>, { post: string }>;

// Links

const row = { id: 7, secret: 'kept' };
routes.routePath('home');
routes.routePath('widget', row, { query: { page: 2, tags: ['a', 'b'] }, hash: 'specs' });
routes.routePath('upload', { path: ['a', 'b'] });
routes.routeUrl('admin.logs.destroy', ['core', 7], { origin: 'https://acme.example' });
syntax.routePath('optional');
routes.routePath('home', row);
// @ts-expect-error: options in the place of params
routes.routePath('home', { query: { page: 2 } });
// @ts-expect-error: no such name
routes.routePath('widgit', { id: 1 });
// @ts-expect-error: no params
routes.routePath('widget');
// @ts-expect-error: the group's param is missing
routes.routePath('admin.logs.destroy', { id: 1 });
// @ts-expect-error: one too few
routes.routePath('admin.logs.destroy', [1]);
// @ts-expect-error: a value that may be missing
routes.routePath('widget', { id: undefined });
// @ts-expect-error: a list for a single segment
routes.routePath('widget', { id: ['a'] });
// @ts-expect-error: left out by `only`
routes.routePath('admin.logs.index', { team: 'a' });

// Handlers

const widget: Handler<R, 'widget'> = ({ params, route, routeUrl }) =>
  ok(routeUrl('widget', params), route.meta.cache.toFixed());
const guard: Middleware = (c, next) => (c.route?.name ? next() : ok());
class Logs {
  store = ok;
  destroy({ params }: Context<R, 'admin.logs.destroy'>) {
    return ok(params.team, params.id);
  }
}
const handlers: Handlers<R> = {
  home: ok,
  widget,
  upload: withMiddleware([guard], ({ params }) => ok(params.path)),
  dashboard: async ({ params }) => ok(params.tenant),
  admin: withMiddleware([guard], { logs: new Logs() }),
};

export default createRouter(routes, handlers, { use: [guard, (c) => ok(c.routePath('widget', [1]))] });
createRouter(routes, withMiddleware([guard], handlers));
createRouter(routes, {
  ...handlers,
  admin: withMiddleware([guard], {
    logs: {
      destroy: ({ params }) => ok(params.id),
      // @ts-expect-error: a param that the route lacks
      store: ({ params }) => ok(params.id),
    },
  }),
});
// @ts-expect-error: a missing handler
createRouter(routes, { home: ok, widget });
// @ts-expect-error: a missing handler behind middleware
createRouter(routes, { ...handlers, admin: withMiddleware([guard], { logs: { store: ok } }) });
// @ts-expect-error: a handler without a route
createRouter(routes, { ...handlers, other: ok });
// @ts-expect-error: another route's handler
createRouter(routes, { ...handlers, home: widget });
// @ts-expect-error: no Response
createRouter(routes, { ...handlers, home: () => 'text' });

// Env and state by type arguments, for a program with several apps

createRouter<R, { KEY: string }, { user?: string }>(routes, {
  home: ({ env, state }) => ok(env.KEY, state.user ?? ''),
  // @ts-expect-error: no such binding
  widget: ({ env }) => ok(env.OTHER),
  upload: ok,
  dashboard: ok,
  admin: { logs: { store: ok, destroy: ok } },
});

// A table built at run time

const names: string[] = ['a', 'b'];
const built = defineRoutes(Object.fromEntries(names.map((name) => [name, `GET /${name}/:id`])));
built.routePath(names[0]!, { id: 1 });
built.routePath('a');
createRouter(built, Object.fromEntries(names.map((name) => [name, ({ params }: Context) => ok(params.id!)])));
createRouter(built, { a: ({ params, routePath }) => ok(routePath('b', params)) });
[routes, built] satisfies AnyRoutes[];

// What an app is likely to export

export const { routePath, findRoute } = routes;
export const posts = resource('/posts', {
  nested: { facts: { route: '/facts', doc: 'Facts' }, tags: resource('/tags', { param: 'tag' }) },
});
export const guarded = withMiddleware([guard], widget);
