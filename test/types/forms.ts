import {
  type Context,
  createRouter,
  defineRoutes,
  type GuardedBy,
  group,
  guard,
  type Middleware,
  type MiddlewareContext,
  type PageContext,
  withMiddleware,
} from 'waymark';
import { type InputError, inputError, onInvalid } from 'waymark/contract';
import { redirect } from 'waymark/links';
import * as z from 'zod';
import { type Equal, ok } from './expect.js';

const Ticket = z.object({ subject: z.string(), tags: z.array(z.string()) });
const routes = defineRoutes({
  search: { route: 'GET /search', query: z.object({ q: z.string() }) },
  tickets: group('/:lang(en|de)/tickets', {
    edit: 'GET /:id/edit',
    update: { route: 'PUT /:id', params: z.object({ id: z.int() }), body: Ticket },
  }),
});
type R = typeof routes;
const open = { search: ok, tickets: { edit: ok, update: ok } };

const signedIn = guard(() => ({ user: { name: 'ann' } }));
const timing: Middleware = (_, next) => next();
const page = (c: PageContext<R>, error: InputError) => ok(c.url, error.values);
const editForm = (c: Context<R, 'tickets.edit'>) => ok(c.params.id);

// In front of one handler, it knows the route, its params as text, and the state of the guards before it

createRouter(routes, {
  search: withMiddleware([onInvalid((error, c) => page(c, error))], (c) => ok(c.query.q)),
  tickets: {
    edit: withMiddleware([timing, onInvalid((_, c) => redirect(c, c.route.name, c.params))], editForm),
    update: withMiddleware(
      [
        signedIn,
        onInvalid((error, c) => {
          true satisfies Equal<typeof c.route.name, 'tickets.update'>;
          true satisfies Equal<[typeof c.params.id, typeof c.params.lang], [string, 'en' | 'de']>;
          true satisfies Equal<typeof c.state.user, { name: string }>;
          // @ts-expect-error: the body did not pass
          c.body;
          // @ts-expect-error: links are checked
          c.routePath('tickets.eidt', c.params);
          return ok(c.routePath('tickets.edit', c.params), page(c, error), editForm(c));
        }),
      ],
      (c) => ok(c.state.user.name, c.body.subject, c.params.id.toFixed()),
    ),
  },
});

createRouter(defineRoutes({ edit: '/:id' }), {
  edit: withMiddleware([onInvalid((_, c) => ok(c.routePath('edit', c.params)))], (c) => ok(c.params.id)),
});
createRouter(defineRoutes({ edit: '/:id' }), withMiddleware([onInvalid((error) => ok(error.issues))], { edit: ok }));

// In front of a group, and behind a guard further out

createRouter(routes, {
  ...open,
  tickets: withMiddleware([signedIn, onInvalid((error, c) => ok(c.state.user.name, page(c, error)))], {
    edit: ok,
    update: withMiddleware([onInvalid((_, c) => ok(c.state.user.name, c.params.id))], (c) => ok(c.body.subject)),
  }),
});
createRouter(routes, open, { use: [onInvalid((error, c) => page(c, error))] });
// @ts-expect-error: the guard runs after it
createRouter(routes, { ...open, search: withMiddleware([onInvalid((_, c) => ok(c.state.user.name)), signedIn], ok) });
// @ts-expect-error: no Response
onInvalid(() => 'text');

// In a file of its own

export const anywhere = onInvalid((error) => ok(error.issues));
export const forUsers = onInvalid((error, c: MiddlewareContext<R> & GuardedBy<typeof signedIn>) =>
  ok(c.state.user.name, page(c, error)),
);
export const shared = onInvalid((error, c: PageContext<R>) => page(c, error));
createRouter(routes, { ...open, search: withMiddleware([anywhere, shared], ok) });
createRouter(routes, { ...open, search: withMiddleware([anywhere, signedIn, forUsers], ok) });
// @ts-expect-error: nothing gives `user`
createRouter(routes, { ...open, search: withMiddleware([forUsers], ok) });

// The fields of `inputError` are those of the route's schemas

export function update(c: Context<R, 'tickets.update'>, found: Record<string, string>, m: MiddlewareContext<R>) {
  // @ts-expect-error: no such field
  inputError(c, { subjcet: 'Taken.' });
  // @ts-expect-error: no message
  inputError(c, { subject: true });
  inputError(c, found);
  inputError(m, { anything: 'Wrong.' });
  return inputError(c, { subject: ['Taken.', 'Too short.'], 'tags[0]': 'Unknown.', '': 'Try again.', tags: undefined });
}
