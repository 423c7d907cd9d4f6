import {
  type BaseContext,
  type Context,
  createRouter,
  defineRoutes,
  type GuardedBy,
  group,
  guard,
  type Register,
  withMiddleware,
} from 'waymark';
import { type Equal, ok } from './expect.js';

declare module 'waymark' {
  interface Register {
    env: { TOKEN: string };
    state: { requestId: string; user?: { name: string } };
    meta: { role: string; cache?: number };
  }
}

const routes = defineRoutes({
  home: 'GET /',
  admin: group('/admin', { feed: 'GET /feed' }, { meta: { role: 'admin' } }),
});
// @ts-expect-error: not the registered meta
group('/admin', {}, { meta: { cache: 'long' } });

const tokenOf = (c: BaseContext<Register['env']>) => c.env.TOKEN;
export const signedIn = guard((c) => ({ user: { name: tokenOf(c) + c.state.requestId } }));
const admin = guard((c: GuardedBy<typeof signedIn>) => ({ role: c.state.user.name }));
const feed = (c: Context<typeof routes, 'admin.feed'> & GuardedBy<typeof signedIn>) => ok(c.state.user.name);

// A guard makes sure of what is optional elsewhere.
export default createRouter(routes, {
  home: ({ state }) => {
    true satisfies Equal<typeof state.user, { name: string } | undefined>;
    // @ts-expect-error: no guard gives it here
    return ok(state.role);
  },
  admin: withMiddleware([signedIn, admin], {
    feed: (c) => ok(c.state.user.name, c.state.role, c.state.requestId, c.env.TOKEN),
  }),
});
createRouter(routes, { home: ok, admin: withMiddleware([signedIn], { feed }) });
// @ts-expect-error: `user` may be missing
createRouter(routes, { home: ok, admin: { feed } });
// @ts-expect-error: `user` may be missing
createRouter(routes, { home: withMiddleware([admin], ok), admin: { feed: ok } });
