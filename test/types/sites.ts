/*
 * A website's types: route names, lists of words, defaults and a shared layout. There is no cast in this file.
 */

import {
  type AnyRoutes,
  type BaseContext,
  type Context,
  createRouter,
  type DefineRoutesOptions,
  defineRoutes,
  group,
  guard,
  type Handler,
  type HandlerContext,
  type Handlers,
  type Middleware,
  type MiddlewareContext,
  type PageContext,
  type RouteArguments,
  type RouteInfo,
  type RouteMatch,
  type RouteName,
  type RouteParams,
  resource,
  withMiddleware,
} from 'waymark';
import {
  type Client,
  type ClientOptions,
  createClient,
  createGeneratedClient,
  type GeneratedRoutes,
} from 'waymark/client';
import { currentUrl, fullUrl, redirect, routeIs } from 'waymark/links';
import { signedUrl } from 'waymark/signed';
import * as z from 'zod';
import { type Equal, ok } from './expect.js';

export const routes = defineRoutes(
  {
    site: group('//:tenant.example.com/:lang(en|de|nl)?', {
      home: 'GET /',
      about: { route: 'GET /about', meta: { cache: 60 }, translations: { de: '/ueber-uns' } },
      tickets: resource('/tickets', {
        only: ['index', 'show', 'edit'],
        translations: { de: '/anfragen' },
        actions: {
          edit: { translations: { de: '/:id/bearbeiten' } },
          show: { params: z.object({ id: z.int() }), query: z.object({ page: z.int().optional() }) },
        },
      }),
    }),
    docs: 'GET /docs/:version/:page',
  },
  {
    carry: ['tenant', 'lang'],
    defaults: { lang: 'en', version: 'latest' },
    localeParam: 'lang',
    hostAliases: { localhost: 'example.com' },
  },
);
type R = typeof routes;
type Lang = 'en' | 'de' | 'nl';

// A list of words

const syntax = defineRoutes({
  words: '/a/:size(s|m|x-l)/:one(only)/:page-kind(1|2){.:format(json|csv)}?',
  regexes: '/b/:a(\\d|x)/:b(a|)/:c(a.b|c)/:d((?:a|b)c)/:e(a|b)+/:f(a$|b)/:g([ab])',
  host: '//:lang(en|de).example.com/',
});
true satisfies Equal<
  RouteParams<typeof syntax, 'words'>,
  { size: 's' | 'm' | 'x-l'; one: 'only'; 'page-kind': '1' | '2'; format?: 'json' | 'csv' }
>;
true satisfies Equal<RouteParams<typeof syntax, 'regexes'>, Record<'a' | 'b' | 'c' | 'd' | 'e' | 'f' | 'g', string>>;
true satisfies Equal<RouteParams<typeof syntax, 'host'>, { lang: 'en' | 'de' }>;
declare const text: string;
syntax.routePath('host', { lang: text });

// Defaults

true satisfies Equal<RouteParams<R, 'site.home'>, { tenant: string; lang: Lang }>;
true satisfies Equal<RouteParams<R, 'site.tickets.show'>, { tenant: string; lang: Lang; id: number }>;
routes.routePath('docs', { page: 'intro' });
routes.routeUrl('docs', { version: null, page: 'intro' });
routes.routePath('docs', [null, 'intro']);
void signedUrl('https://a.example', 'docs', { page: 'intro' }, { routes, secret: 's' });
// @ts-expect-error: `page` has no default
routes.routePath('docs', { version: 'v1' });
// @ts-expect-error: so it can't be `null`
routes.routePath('docs', { page: null });
// @ts-expect-error: the table's own links carry nothing
routes.routePath('site.home');

export function anchor<Name extends RouteName<R>>(name: Name, ...rest: RouteArguments<R, Name>) {
  return routes.routePath(name, ...rest);
}
anchor('docs', { page: 'intro' });

const localized = defineRoutes({ a: '/:lang(en|de)?/a', b: '/:lang(en|de)/b/:id' }, { defaults: { lang: 'en' } });
localized.routePath('a');
export const found = localized.findRoute('/a');
if (found) true satisfies Equal<typeof found.params.lang, 'en' | 'de'>;

declare const options: DefineRoutesOptions<never>;
// @ts-expect-error: options of a wide type name no default
defineRoutes({ a: '/:id' }, options).routePath('a');

group('/:lang(en|de)', { help: group('/help', { faq: '/faq' }, { translations: { de: '/hilfe' } }) });
// @ts-expect-error: a translation is a path
resource('/a', { translations: { de: true } });
// @ts-expect-error: a default is text or a number
defineRoutes({ a: '/:page?' }, { defaults: { page: true } });
// @ts-expect-error: no such option
defineRoutes({ a: '/:page?' }, { default: { page: 1 } });

// Clients, and the generated table

export const api = createClient(routes, { params: { tenant: 'acme' } });
api satisfies Client<R, 'tenant'>;
api.site.home();
api.site.tickets.show({ params: { id: 7, lang: null } });
api.site.about({ params: { tenant: 'other' } });
api.docs({ params: { page: 'intro' } });
// @ts-expect-error: the client has no `id`
api.site.tickets.show();
// @ts-expect-error: this client has no `tenant`
createClient(routes).site.home();
declare const perhaps: string | undefined, clientOptions: ClientOptions;
// @ts-expect-error: this one may have none
createClient(routes, { params: { tenant: perhaps } }).site.home();
// @ts-expect-error: and so may this one
createClient(routes, clientOptions).site.home();

// @ts-expect-error: no route has this param
createClient(routes, { params: { tenant: 'acme', lnag: 'de' } });

declare const generated: GeneratedRoutes<R>, part: GeneratedRoutes<R, 'docs'>;
true satisfies Equal<typeof generated.routePath, typeof routes.routePath>;
part.routeUrl('docs', { version: null, page: 'intro' });
createGeneratedClient(part).docs({ params: { page: 'intro' } });
createGeneratedClient(generated, { params: { tenant: 'acme' } }).site.home();
// @ts-expect-error: no route has this param
createGeneratedClient(generated, { params: { tennant: 'acme' } });
// The carried params serve a part of the table that has no use for them.
createGeneratedClient(part, { params: { tenant: 'acme' } });

// Names

const match = routes.findRoute('/');
if (match) {
  true satisfies Equal<typeof match.route.name, RouteName<R>>;
  routes.routePath(match.route.name, match.params);
  match satisfies RouteMatch;
}
export const listed = routes.listRoutes();
listed satisfies RouteInfo[];
true satisfies Equal<(typeof listed)[number]['name'], RouteName<R>>;
listed.map(({ name }) => routes.routeUrl(name, { tenant: 'acme' }));
true satisfies Equal<Context<R, 'site.about'>['route']['name'], 'site.about'>;
true satisfies Equal<Context['route']['name'], string>;
// @ts-expect-error: a table of one route still knows its params
defineRoutes({ only: '/:id' }).routePath('only');

const typed: Middleware<R> = (c, next) => {
  if (!c.route) return next();
  true satisfies Equal<typeof c.route.name, RouteName<R>>;
  // @ts-expect-error: no such name
  c.route.name === 'site.abuot';
  return ok(c.routePath(c.route.name, c.params), redirect(c, c.route.name, { ...c.params, lang: 'de' }));
};
export const anyPage = (c: Context<R>) => c.routePath(c.route.name, c.params);

// A layout

function layout(c: PageContext<R>, body: string): Response {
  true satisfies Equal<typeof c.params.lang, Lang | undefined>;
  // @ts-expect-error: not every page has it
  c.params.id;
  return ok(c.params.lang ?? 'en', c.routePath('site.home'), c.route?.name ?? '', body);
}

const signedIn = guard(() => ({ user: 'ann' }));
const handlers = {
  site: {
    home: (c) => layout(c, c.routePath('docs', { page: 'intro' })),
    about: withMiddleware([signedIn], (c) => {
      true satisfies Equal<[typeof c.route.name, typeof c.params.lang], ['site.about', Lang]>;
      return layout(c, c.routePath(c.route.name, c.params));
    }),
    tickets: {
      index: (c) => redirect(c, 'docs', { version: null, page: c.params.lang }),
      show: (c) => {
        true satisfies Equal<typeof c.route.name, 'site.tickets.show'>;
        return layout(c, c.routePath(c.route.name, c.params, { query: c.query }));
      },
      edit: async (c) => layout(c, await signedUrl(c, c.route.name, c.params, { secret: 's' })),
    },
  },
  docs: (c) => layout(c, c.params.version),
} satisfies Handlers<R>;

export default createRouter(routes, handlers, {
  use: [typed, (c) => layout(c, '')],
  notFound: (c) => layout(c, c.routePath('site.tickets.index')),
  onError: (_, c) => layout(c, ''),
  renderError: (error, c) => {
    // @ts-expect-error: no such name
    c.routePath('site.hmoe');
    return layout(c, error.message + c.routePath('site.tickets.show', { id: 1 }));
  },
});

// A schema may convert one of the params that a layout gets.
const paged = defineRoutes(
  { home: 'GET /', list: { route: 'GET /list/:page?', params: z.object({ page: z.int() }) } },
  { defaults: { page: 1 } },
);
const pagedLayout = (c: PageContext<typeof paged>) => ok(`${c.params.page satisfies string | number | undefined}`);
createRouter(paged, {
  home: (c) => pagedLayout(c),
  list: (c) => ok(c.params.page.toFixed(), pagedLayout(c)),
});

// The current page

export function navigation(c: PageContext<R>, page: Context<R, 'site.tickets.show'>, any: BaseContext) {
  // @ts-expect-error: no such route or group
  routeIs(c, 'site.ticket');
  // @ts-expect-error: no route has this param
  routeIs(page, 'site', { lnag: 'de' });
  // @ts-expect-error: likewise
  fullUrl(c, { params: { lnag: 'de' } });
  // @ts-expect-error: a query in the place of the changes
  currentUrl(page, { page: 2 });
  return [
    ['en', 'de', 'nl'].map((lang) => fullUrl(c, { params: { lang } })),
    fullUrl(page, { params: page.params, query: { ...page.query, page: null }, hash: 'top' }),
    currentUrl(c, {}),
    currentUrl(any, { params: { anything: 1 } }),
    routeIs(c, 'site') && routeIs(c, 'site.tickets') && routeIs(page, 'site.tickets.show', { id: 7 }),
    routeIs(any, text),
  ];
}
export const isAt = <Name extends RouteName<R>>(c: MiddlewareContext<R>, name: Name) => routeIs(c, name);
export const canonical = <C extends BaseContext>(c: C) => currentUrl(c, {});

// Middleware with and without the table's types, in one list

const plain: Middleware = (_, next) => next();
createRouter(routes, { ...handlers, docs: withMiddleware([plain, typed], (c) => ok(c.params.page)) });
createRouter(routes, { ...handlers, docs: withMiddleware([typed, plain], (c) => ok(c.params.page)) });
createRouter(routes, { ...handlers, docs: withMiddleware([plain, signedIn, typed], (c) => ok(c.state.user)) });
createRouter(routes, withMiddleware([plain, typed], handlers), { use: [plain, typed] });
export const detached = [
  withMiddleware([plain, typed], ok),
  withMiddleware([typed, plain], ok),
  withMiddleware([typed, signedIn, plain], ok),
] as const;
createRouter(routes, { ...handlers, docs: detached[0] });
createRouter(routes, { ...handlers, docs: detached[1] });
createRouter(routes, { ...handlers, docs: detached[2] });
// @ts-expect-error: the middleware is for another table
createRouter(syntax, { words: ok, regexes: ok, host: withMiddleware([typed], ok) });

// Middleware for any table, and for a part of this one

export function logger<Table extends AnyRoutes>(): Middleware<Table> {
  return (c, next) => (c.route?.name.startsWith('site.') ? next() : ok(c.params.id ?? ''));
}
export const outward = <Table extends AnyRoutes>(c: HandlerContext<Table, { id: string }>): MiddlewareContext<Table> =>
  c;
true satisfies Equal<NonNullable<MiddlewareContext<AnyRoutes>['route']>['name'], string>;
true satisfies Equal<Context<AnyRoutes>['route']['name'], string>;

const feature = defineRoutes({ a: '/:lang(en|de)/a' }, { carry: ['lang'] });
const whole = defineRoutes({ a: '/:lang(en|de)/a', b: '/:lang/b' }, { carry: ['lang'] });
declare const forFeature: Middleware<typeof feature>, forWhole: Middleware<typeof whole>;
createRouter(whole, { a: withMiddleware([forFeature], ok), b: ok }, { use: [forFeature, forWhole] });
createRouter(feature, { a: ok }, { use: [forFeature, forWhole] });

// A handler or helper that is typed for one route still serves another with the same params

const blog = defineRoutes({
  show: 'GET /:id',
  edit: { route: 'GET /:id/edit', meta: { staff: true } },
  update: { route: 'PUT /:id', meta: { staff: true, audit: true }, body: z.string() },
  move: { route: 'POST /:id', body: z.string() },
});
type Blog = typeof blog;
const show: Handler<Blog, 'show'> = (c) => ok(c.params.id);
const edit: Handler<Blog, 'edit'> = (c) => show(c);
const move: Handler<Blog, 'move'> = (c) => ok(c.body);
const byId = (c: HandlerContext<Blog, { id: string }>) => show(c);
const logged = (c: MiddlewareContext<Blog>, route: RouteInfo) => ok(c.url, route.name);
createRouter(blog, { show, edit: show, update: edit, move: show });
createRouter(blog, { show: byId, edit: (c) => logged(c, c.route), update: move, move });
createRouter(blog, { show, edit: withMiddleware([signedIn], show), update: withMiddleware([plain], edit), move });
// @ts-expect-error: `show` lacks the meta that `edit` reads
createRouter(blog, { show: edit, edit, update: edit, move });

// Inside a group that has no middleware of its own, a handler behind middleware still gets its context

createRouter(routes, {
  docs: ok,
  site: {
    home: withMiddleware([plain], (c) => ok(c.params.tenant)),
    about: ok,
    tickets: {
      index: ok,
      show: withMiddleware([signedIn, guard((c) => ({ name: c.state.user }))], (c) =>
        ok(c.state.name, c.params.id.toFixed()),
      ),
      // @ts-expect-error: a param that the route lacks
      edit: withMiddleware([signedIn], (c) => ok(c.params.slug)),
    },
  },
});
