import {
  type Context,
  createRouter,
  defineRoutes,
  type GuardedBy,
  group,
  guard,
  type Handler,
  type Handlers,
  HttpError,
  type Middleware,
  type MiddlewareContext,
  type Routes,
  withMiddleware,
} from 'waymark';
import { cors } from 'waymark/middleware';
import { type Equal, ok } from './expect.js';

interface User {
  name: string;
  isAdmin: boolean;
}
declare function userOf(request: Request): Promise<User | undefined>;

const routes = defineRoutes({
  home: 'GET /',
  feed: 'GET /feed/:page',
  team: group('/:team', { show: 'GET /', admin: group('/admin', { log: 'GET /log/:id' }) }),
});
type R = typeof routes;
const open = { home: ok, feed: ok, team: { show: ok, admin: { log: ok } } };

export const signedIn = guard(async (c) => {
  const user = await userOf(c.request);
  return user ? { user } : new Response(null, { status: 401 });
});
export const member = guard((c: MiddlewareContext & GuardedBy<typeof signedIn>) => ({ role: c.state.user.name }));
export const admin = guard(({ state }: GuardedBy<typeof signedIn>) => {
  if (!state.user.isAdmin) throw new HttpError(403);
});
const visitor = guard(async (c) => {
  const user = await userOf(c.request);
  return user && { user };
});
const timing: Middleware = (_, next) => next();

// What a guard gives is known behind it, and nowhere else

export const app = createRouter(routes, {
  home: (c) => ok(`${true satisfies Equal<typeof c.state.user, unknown>}`),
  feed: withMiddleware([signedIn], (c) => {
    true satisfies Equal<typeof c.state.user, User>;
    // @ts-expect-error: links are still checked
    c.routePath('fead');
    return ok(c.params.page, c.routePath('feed', [1]));
  }),
  team: withMiddleware([cors({ origin: '*' }), signedIn, timing], {
    // @ts-expect-error: only the guard further in gives it
    show: ({ state }) => ok(state.user.name, state.role),
    admin: withMiddleware([member, admin], { log: ({ state, params }) => ok(state.user.name, state.role, params.id) }),
  }),
});
createRouter(
  routes,
  withMiddleware([signedIn], { ...open, feed: withMiddleware([timing], (c) => ok(c.state.user.name, c.params.page)) }),
);
createRouter(routes, {
  ...open,
  feed: withMiddleware(
    [signedIn],
    withMiddleware([member], (c) => ok(c.state.user.name, c.state.role, c.params.page)),
  ),
});
createRouter(routes, {
  ...open,
  feed: withMiddleware([visitor], ({ state }) => ok(`${true satisfies Equal<typeof state.user, User | undefined>}`)),
});

// A later guard needs what an earlier one gave

const staff = [signedIn, member] as const;
createRouter(routes, { ...open, feed: withMiddleware([signedIn, member], (c) => ok(c.state.role)) });
createRouter(routes, { ...open, feed: withMiddleware([signedIn, admin], (c) => ok(c.state.user.name)) });
createRouter(routes, {
  ...open,
  feed: withMiddleware(
    [signedIn],
    withMiddleware([admin], (c) => ok(c.state.user.name)),
  ),
});
createRouter(routes, { ...open, feed: withMiddleware([...staff, admin], (c) => ok(c.state.role)) });
createRouter(routes, { ...open, feed: withMiddleware(staff, (c) => ok(c.state.role)) });
// @ts-expect-error: the wrong way round
createRouter(routes, { ...open, feed: withMiddleware([member, signedIn], ok) });
// @ts-expect-error: nothing gives `user`
createRouter(routes, { ...open, feed: withMiddleware([member], ok) });
// @ts-expect-error: nothing gives `user`, to a guard that gives nothing
createRouter(routes, { ...open, feed: withMiddleware([admin], ok) });
// @ts-expect-error: `user` may be missing
createRouter(routes, { ...open, feed: withMiddleware([visitor, member], ok) });
// @ts-expect-error: nothing gives `user` in `use`
createRouter(routes, open, { use: [member] });
declare const some: (typeof signedIn)[];
// @ts-expect-error: the list may be empty
createRouter(routes, { ...open, feed: withMiddleware(some, (c) => ok(c.state.user.name)) });

// Middleware and guards written in place

createRouter(routes, {
  ...open,
  feed: withMiddleware([signedIn, (c, next) => (c.state.user.isAdmin ? next() : ok())], (c) => ok(c.state.user.name)),
  team: withMiddleware([(_, next) => next(), signedIn], {
    show: withMiddleware([guard((c) => ({ initial: c.state.user.name.charAt(0) }))], (c) =>
      ok(c.state.initial, c.state.user.name),
    ),
    admin: withMiddleware([member], { log: (c) => ok(c.state.user.name, c.state.role, c.params.id) }),
  }),
});
createRouter(routes, {
  ...open,
  feed: withMiddleware([guard((c) => ({ path: c.url.pathname }))], (c) => ok(c.state.path, c.params.page)),
});
createRouter(routes, {
  ...open,
  feed: withMiddleware([signedIn, guard((c) => ({ name: c.state.user.name }))], (c) => ok(c.state.name)),
});
// @ts-expect-error: it runs before the guard
createRouter(routes, { ...open, feed: withMiddleware([(c) => ok(c.state.user.name), signedIn], ok) });

// A handler in a file of its own says what it needs

export const feed = (c: Context<R, 'feed'> & GuardedBy<typeof signedIn>) => ok(c.state.user.name, c.params.page);
const byState: Handler<R, 'feed', unknown, { user: User }> = (c) => ok(c.state.user.name);
class Admin {
  #seen = 0;
  log(c: Context<R, 'team.admin.log'> & GuardedBy<typeof member>) {
    return ok(c.state.role, `${this.#seen++}`);
  }
}
export const guardedFeed = withMiddleware([signedIn], feed);
export const guardedAdmin = withMiddleware([member], new Admin());
export const team: Handlers<R>['team'] = withMiddleware([signedIn], {
  show: (c) => ok(c.state.user.name, c.params.team),
  admin: guardedAdmin,
});
createRouter(routes, { ...open, feed: guardedFeed, team });
createRouter(routes, { ...open, feed: withMiddleware([signedIn], byState) });
createRouter(routes, withMiddleware([signedIn], { ...open, feed }));
// @ts-expect-error: no guard
createRouter(routes, { ...open, feed });
// @ts-expect-error: no guard
createRouter(routes, { ...open, feed: byState });
// @ts-expect-error: middleware that gives nothing
createRouter(routes, { ...open, feed: withMiddleware([timing], feed) });
// @ts-expect-error: another guard
createRouter(routes, { ...open, feed: withMiddleware([guard(() => ({ id: 1 }))], feed) });
// @ts-expect-error: a `user` of another type
createRouter(routes, { ...open, feed: withMiddleware([guard(() => ({ user: 'ann' }))], feed) });
// @ts-expect-error: its guard needs `user`
createRouter(routes, { ...open, team: { show: ok, admin: guardedAdmin } });
// @ts-expect-error: another route's handler
createRouter(routes, { ...open, home: guardedFeed });
// @ts-expect-error: a missing handler behind a guard
createRouter(routes, { ...open, team: withMiddleware([signedIn], { show: ok }) });
// @ts-expect-error: no Response
createRouter(routes, { ...open, feed: withMiddleware([signedIn], () => 'text') });

// A guard that gives one of two things

const caller = guard((c) => (c.route ? { kind: 'user' as const, name: 'ann' } : { kind: 'bot' as const, key: 1 }));
const counted = guard((c: GuardedBy<typeof caller>) => ({ counter: c.state.kind }));
createRouter(routes, {
  ...open,
  feed: withMiddleware([caller, counted], ({ state }) => ok(state.kind === 'user' ? state.name : state.key.toFixed())),
});

// Env by type arguments

const keyed = guard((c: MiddlewareContext<Routes, { KEY: string }>) => ({ key: c.env.KEY }));
createRouter<R, { KEY: string; OTHER: string }>(routes, {
  ...open,
  feed: withMiddleware([keyed], (c) => ok(c.state.key, c.env.OTHER)),
});
// @ts-expect-error: the app lacks the guard's binding
createRouter<R, { OTHER: string }>(routes, { ...open, feed: withMiddleware([keyed], ok) });

// What a check may not return

// @ts-expect-error: a boolean rejects nothing
guard((c) => c.request.method === 'GET');
// @ts-expect-error: nor does one in a promise
guard(async (c) => c.request.method === 'GET');
// @ts-expect-error: nor `null`
guard(async (c) => (c.route ? { id: 1 } : null));
