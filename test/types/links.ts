import {
  type BaseContext,
  type Context,
  createRouter,
  defineRoutes,
  encodeQuery,
  group,
  type PathOptions,
  type RouteArguments,
  type RouteName,
  resource,
} from 'waymark';
import { redirect } from 'waymark/links';
import { type Equal, ok } from './expect.js';

const routes = defineRoutes({ home: 'GET /', post: 'GET /posts/:id', file: 'GET /files/:path+' });
type R = typeof routes;

// Params from real values

class ObjectId {
  bytes = new Uint8Array(12);
  toString() {
    return this.bytes.join('');
  }
}
class Post {
  id = new ObjectId();
}
routes.routePath('post', { id: new Date() });
routes.routePath('post', new Post());
routes.routePath('post', [new URL('https://a.example')]);
routes.routePath('file', { path: [new Date(), new ObjectId(), 1n] });
// @ts-expect-error: a plain object
routes.routePath('post', { id: { value: 1 } });
// @ts-expect-error: the model in the place of its id
routes.routePath('post', { id: new Post() });
// @ts-expect-error: a promise
routes.routePath('post', { id: Promise.resolve(1) });
// @ts-expect-error: a function
routes.routePath('post', { id: () => 1 });
// @ts-expect-error: a boolean
routes.routePath('post', { id: true });

// Queries

interface Filter {
  status: 'open' | 'closed';
  since?: Date;
}
declare const filter: Filter;
routes.routePath('home', {}, { query: filter });
encodeQuery({ filter, sort: { by: ['a', 'b'] }, rows: [{ id: new ObjectId() }], on: true, none: null });
encodeQuery(new Map([['a', 1]]));
encodeQuery(new FormData());
encodeQuery([
  ['a', 1],
  ['a', new Date()],
]);
encodeQuery(Object.entries({ a: 1 }));
// @ts-expect-error: text
encodeQuery('a=1');
// @ts-expect-error: a list, but not of pairs
encodeQuery(['a', 'b']);
// @ts-expect-error: not awaited
encodeQuery(Promise.resolve(filter));
// @ts-expect-error: a function as a value
encodeQuery({ a: () => 1 });
// @ts-expect-error: a Set as a value
encodeQuery({ a: new Set([1]) });

// Carried params

const site = defineRoutes(
  { pages: group('/:lang(en|de)', { home: 'GET /', post: 'GET /posts/:id' }), help: 'GET /help/:lang?' },
  { carry: ['lang'] },
);
createRouter(
  site,
  {
    help: ({ routePath }) => ok(routePath('help'), routePath('help', { lang: null })),
    pages: {
      home: (c) => {
        ok(c.routePath('pages.home'), c.routeUrl('pages.post', { id: 1 }), c.routePath('pages.post', [undefined, 1]));
        c.routePath('pages.post', { id: 1, lang: 'de' });
        // @ts-expect-error: `id` isn't carried
        c.routePath('pages.post');
        // @ts-expect-error: only an optional one can be dropped
        c.routePath('pages.home', { lang: null });
        // @ts-expect-error: `id` isn't carried
        redirect(c, 'pages.post', {});
        return redirect(c, 'pages.home');
      },
      post: (c: Context) => ok(c.params.lang!),
    },
  },
  { use: [(c) => ok(c.routePath('pages.home'))] },
);
// @ts-expect-error: the table's own links have no request to take it from
site.routePath('pages.home');
// @ts-expect-error: a table with no `carry` carries nothing
(c: Context<R>) => c.routePath('post');

// Wrappers

export function anchor<Name extends RouteName<R>>(text: string, name: Name, ...rest: RouteArguments<R, Name>) {
  return `<a href="${routes.routePath(name, ...rest)}">${text}</a>`;
}
export function inHandler<Name extends RouteName<R>>(c: Context<R>, name: Name, ...rest: RouteArguments<R, Name>) {
  return c.routePath(name, ...rest);
}
export function carrying<Name extends RouteName<typeof site>>(
  c: Context<typeof site>,
  name: Name,
  ...rest: RouteArguments<typeof site, Name, PathOptions, 'lang'>
) {
  return c.routePath(name, ...rest);
}
export const hashPath: typeof routes.routePath = (name, ...rest) => `#${routes.routePath(name, ...rest)}`;
anchor('Home', 'home');
anchor('Post', 'post', { id: 1 }, { hash: 'top' });
// @ts-expect-error: no params
anchor('Post', 'post');
// @ts-expect-error: no params
hashPath('post');

const dbOf = (c: BaseContext<{ db: string }>) => c.env.db;
createRouter<R, { db: string; other: number }>(routes, { home: (c) => ok(dbOf(c)), post: ok, file: ok });

// Inherited meta

export const admin = group(
  '/admin',
  {
    home: 'GET /',
    own: { route: 'GET /own/:id', meta: { role: 'owner' } },
    logs: resource('/logs', {
      only: ['index', 'show'],
      meta: { cache: 5 },
      was: '/old',
      actions: { show: { meta: { cache: 9 } } },
      nested: { raw: 'GET /raw' },
    }),
  },
  { meta: { role: 'admin', cache: 0 }, was: ['/backoffice'] },
);
const office = defineRoutes({ admin });
type At<Name extends RouteName<typeof office>> = Context<typeof office, Name>;
type Meta<C extends Context> = [NonNullable<C['route']['meta']>['role'], NonNullable<C['route']['meta']>['cache']];
true satisfies Equal<Meta<At<'admin.home'>>, ['admin', 0]>;
true satisfies Equal<Meta<At<'admin.own'>>, ['owner', 0]>;
true satisfies Equal<Meta<At<'admin.logs.index'>>, ['admin', 5]>;
true satisfies Equal<Meta<At<'admin.logs.show'>>, ['admin', 9]>;
true satisfies Equal<Meta<At<'admin.logs.raw'>>, ['admin', 5]>;
true satisfies Equal<At<'admin.logs.raw'>['params'], { id: string }>;
// @ts-expect-error: no such option
group('/a', {}, { mata: {} });
// @ts-expect-error: no such option, beside a right one
group('/a', {}, { was: '/b', mata: {} });
// @ts-expect-error: no such action
resource('/a', { actions: { list: {} } });

export const { routePath, routeUrl, findRoute, listRoutes } = site;
export const linksOf = (c: Context<R, 'post'>) => ({
  c,
  path: c.routePath,
  url: c.routeUrl,
  ctx: c.ctx,
  route: c.route,
  params: c.params,
});
export default { fetch: createRouter(routes, { home: ok, post: ok, file: ok }).fetch };
