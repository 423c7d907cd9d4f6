import { type } from 'arktype';
import * as v from 'valibot';
import {
  type Context,
  createRouter,
  defineRoutes,
  type GroupOptions,
  group,
  guard,
  resource,
  withMiddleware,
} from 'waymark';
import { createClient } from 'waymark/client';
import { enforces, eventStream, media, type Problem, problem, type ServerEvent } from 'waymark/contract';
import * as z from 'zod';
import { type Equal, ok } from './expect.js';

const SignIn = z.object({ signInAt: z.string() });
const Missing = z.object({ missing: z.string() });
const Price = z.object({ amount: z.number(), at: z.date() });

// Inherited responses

export const routes = defineRoutes(
  {
    plain: 'GET /',
    account: group(
      '/account',
      {
        me: { route: 'GET /me', query: z.object({}), responses: { 200: z.string() } },
        own: { route: 'GET /own', responses: { '401': Missing } },
        keys: resource('/keys', { only: ['show'], responses: { 404: Missing }, meta: { cache: 1 } }),
      },
      { responses: { 401: SignIn } },
    ),
  },
  { responses: { '4XX': problem, '5XX': problem }, carry: ['lang'] },
);
type R = typeof routes;
declare const gone: Problem;

export function replies(
  me: Context<R, 'account.me'>,
  own: Context<R, 'account.own'>,
  key: Context<R, 'account.keys.show'>,
) {
  me.reply(200, 'ann');
  me.reply(401, { signInAt: '/' });
  me.reply(410, gone);
  me.reply(503, gone);
  own.reply(401, { missing: 'a' });
  key.reply(404, { missing: key.params.id });
  key.route.meta.cache satisfies 1;
  // @ts-expect-error: the status beats its range
  me.reply(401, gone);
  // @ts-expect-error: the route's own beats the group's
  own.reply(401, { signInAt: '/' });
  // @ts-expect-error: in no range
  me.reply(302, gone);
}

// @ts-expect-error: no schema
group('/a', {}, { responses: { 401: 'Sign in' } });

export const api = createClient(routes);
export const me = await api.account.me();
if (me.ok) true satisfies Equal<typeof me.body, string>;
if (me.status === 401) true satisfies Equal<typeof me.body, { signInAt: string }>;
if (me.status === 302) true satisfies Equal<typeof me.body, unknown>;
if (me.status === 422 || me.status === 502) {
  // @ts-expect-error: a gateway can send anything
  me.body.detail;
  if (typeof me.body === 'object') true satisfies Equal<typeof me.body.detail, string>;
  if (typeof me.body === 'object') me.body.issues?.map((issue) => issue.message.trim());
}

const plain = await api.plain();
if (plain.ok) true satisfies Equal<typeof plain.body, unknown>;
if (plain.status === 401 && typeof plain.body === 'object') plain.body.title.trim();

// An app's own format replaces the validator's

const Failure = z.object({ code: z.string() });
const query = z.object({});
const own = createClient(
  defineRoutes({
    exact: { route: 'GET /a', query, responses: { 422: Failure } },
    any: { route: 'GET /b', query, responses: { 200: SignIn, default: Failure } },
    other: { route: 'GET /c', query, responses: { '5XX': Failure } },
  }),
);
const [exact, any, other] = await Promise.all([own.exact(), own.any(), own.other()]);
if (exact.status === 422) true satisfies Equal<typeof exact.body, { code: string }>;
if (any.ok) true satisfies Equal<typeof any.body, { signInAt: string }>;
else true satisfies Equal<typeof any.body, { code: string } | string | undefined>;
if (other.status === 422) other.body.issues.length;

// Options of a wide type add nothing

const options: GroupOptions = { was: '/old' };
const wide = await createClient(
  defineRoutes({ a: group('/a', { b: { route: '/b', responses: { 200: SignIn } } }, options) }),
).a.b();
if (wide.ok) true satisfies Equal<typeof wide.body, { signInAt: string }>;

// Files and streams

export const files = defineRoutes({
  avatar: { route: 'PUT /avatar', body: media('image/*'), responses: { 204: null } },
  report: { route: 'GET /report.csv', responses: { 200: media('text/csv'), 404: Missing } },
  copy: { route: 'POST /copy', body: v.file(), responses: { 200: v.file(), 201: z.file(), 202: type('File') } },
  prices: { route: 'GET /prices', responses: { 200: eventStream(Price) } },
  ids: {
    route: 'GET /ids',
    responses: {
      200: z.object({ rows: z.array(z.object({ id: z.int64().optional() })) }),
      201: z.object({ id: z.int64().transform(String) }),
      202: eventStream(z.bigint()),
      203: v.object({ file: v.blob() }),
    },
  },
});

async function* changes(): AsyncGenerator<ServerEvent<{ amount: number; at: Date }>> {
  yield { data: { amount: 1, at: new Date() }, id: 1 };
}
export const signedIn = enforces(
  'bearer',
  guard(() => ({ user: 'ann' })),
);

createRouter(files, {
  avatar: withMiddleware([signedIn], ({ body, state }) => {
    true satisfies Equal<typeof body, Blob>;
    return ok(state.user.trim());
  }),
  report: ({ reply }) => {
    // @ts-expect-error: no body of a response
    reply(200, { rows: [] });
    reply(200, new ReadableStream());
    return reply(200, 'a,b');
  },
  copy: ({ body, reply }) => reply(200, body),
  prices: ({ reply }) => {
    // @ts-expect-error: not the event's data
    reply(200, [{ data: { amount: '1', at: new Date() } }]);
    // @ts-expect-error: the function, and not its events
    reply(200, changes);
    return reply(200, changes());
  },
  ids: ({ reply }) => {
    // @ts-expect-error: JSON has no bigint
    reply(200, { rows: [{ id: 1n }] });
    // @ts-expect-error: nor a file
    reply(203, { file: new Blob([]) });
    // @ts-expect-error: nor has an event
    reply(202, [{ data: 1n }]);
    return reply(201, { id: 1n });
  },
});

export const calls = createClient(files);
void calls.avatar({ body: new Blob([]) });
// @ts-expect-error: no file
void calls.avatar({ body: { file: 'a' } });

const report = await calls.report();
if (report.ok) true satisfies Equal<typeof report.body, undefined>;
if (report.status === 404) report.body.missing.trim();
const copy = await calls.copy({ body: new File([], 'a') });
if (copy.status === 200 || copy.status === 201) true satisfies Equal<typeof copy.body, undefined>;

export const prices = await calls.prices();
if (prices.ok) {
  for await (const { data, id } of prices.body) {
    true satisfies Equal<typeof data, { amount: number; at: string }>;
    true satisfies Equal<typeof id, string | undefined>;
  }
}
