import {
  type Answer,
  type AnyRoutes,
  type BaseContext,
  type Context,
  createRouter,
  defineRoutes,
  type Group,
  type Guarded,
  group,
  type Handler,
  type Handlers,
  type Middleware,
  type MiddlewareContext,
  type Query,
  type ResourceOptions,
  type RouteDefinition,
  type RouteName,
  type RouteParams,
  type Routes,
  type RouteTable,
  resource,
  withMiddleware,
} from 'waymark';
import { currentUrl, redirect } from 'waymark/links';
import { signedUrl } from 'waymark/signed';
import { ok } from './expect.js';

const routes = defineRoutes({ a: 'GET /a/:id', b: { route: 'GET /b/:id', meta: { cache: 1 } }, c: 'GET /c' });
type R = typeof routes;
const all = { a: ok, b: ok, c: ok };

// One handler or helper for many routes

const anyOfOurs = (c: Context<R>) => ok(c.route.name, c.routePath('c'));
const anyAtAll = (c: Context) => ok(c.params.id ?? '');
const either: Handler<R, 'a' | 'b'> = (c) => ok(c.params.id);
createRouter(routes, { a: either, b: either, c: ok });
createRouter(routes, { a: anyAtAll, b: anyAtAll, c: anyAtAll });
createRouter(routes, { ...all, a: anyOfOurs });
createRouter(routes, { ...all, a: (c: MiddlewareContext) => ok(c.url), b: (c: BaseContext) => ok(c.url) });

// Generic code

function timed<Name extends RouteName<R>>(handler: Handler<R, Name>): Handler<R, Name> {
  return (c) => (c.route.name ? handler(c) : redirect(c, 'c'));
}
function logged<C extends BaseContext>(handler: (c: C) => Answer): (c: C) => Answer {
  return (c) => (currentUrl(c) ? handler(c) : ok());
}
function paramsOf<Table extends AnyRoutes, Name extends RouteName<Table>>(
  c: Context<Table, Name>,
): RouteParams<Table, Name> {
  ok(c.url, currentUrl(c));
  return c.params;
}
function serve<Table extends AnyRoutes>(table: Table, handlers: Handlers<Table>, use: Middleware<Table>[]) {
  return createRouter(table, withMiddleware(use, handlers), { use });
}
function protect<H>(handlers: H): Guarded<H> {
  return withMiddleware([pass], handlers);
}
function behind<H, Steps extends Middleware[]>(steps: Steps, handlers: H): Guarded<H> {
  return withMiddleware(steps, handlers);
}
function after<H, Step extends Middleware>(step: Step, handlers: H): Guarded<H> {
  return withMiddleware([step, pass], handlers);
}
function versioned<const Table extends RouteTable>(table: Table): Group<'/v1', Table> {
  return group('/v1', table);
}
const pass: Middleware = (_, next) => next();
serve(routes, { a: timed<'a'>((c) => ok(c.params.id)), b: logged((c) => ok(c.url)), c: protect(ok) }, [pass]);
serve(routes, { a: (c) => ok(paramsOf<R, 'a'>(c).id), b: behind([pass], ok), c: after(pass, ok) }, []);
defineRoutes({ v1: versioned({ a: '/a/:id' }) }).routePath('v1.a', [1]);

// Type arguments and annotations

interface Env {
  KEY: string;
}
declare const keyed: Middleware<R, Env, { user?: string }>;
declare const list: readonly Middleware[];
const explicit = withMiddleware<Handler<R, 'a', Env, unknown>, R, Env, { user?: string }>([keyed], (c) =>
  ok(c.env.KEY),
);
createRouter<R, Env, { user?: string }>(routes, {
  a: explicit,
  b: withMiddleware([keyed], (c) => ok(c.env.KEY)),
  c: withMiddleware([], ok),
});
createRouter(routes, {
  a: withMiddleware(list, (c) => ok(c.params.id)),
  b: withMiddleware([...list, pass], (c) => ok(c.params.id)),
  c: ok,
});
// @ts-expect-error: the app lacks the middleware's binding
createRouter(routes, { ...all, a: withMiddleware([keyed], ok) });
// @ts-expect-error: no middleware
withMiddleware([1], ok);
export const detached = withMiddleware([(c, next) => (c.route ? next() : ok())], ok);

routes satisfies Routes<{
  readonly a: 'GET /a/:id';
  readonly b: { readonly route: 'GET /b/:id'; readonly meta: { readonly cache: 1 } };
  readonly c: 'GET /c';
}>;
routes.routePath satisfies Routes['routePath'];
declare const definition: RouteDefinition;
declare const options: ResourceOptions;
declare const query: Query;
declare const name: 'a' | 'b';
const loose = defineRoutes({ definition, posts: resource('/posts', options) });
loose.routePath('definition', { id: 1 }, { query });
loose.routePath('posts.show', { id: 1 });
routes.routePath(name, { id: 1 }, { query });
createRouter(routes, { ...all, a: async (c) => ok(await signedUrl(c, name, c.params, { secret: 's', query })) }).fetch(
  new Request('http://a'),
  {},
  { waitUntil() {}, passThroughOnException() {} },
);
