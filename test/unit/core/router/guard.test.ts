import { expect, test } from 'vitest';
import { createRouter, defineRoutes, group, guard, HttpError, withHeaders, withMiddleware } from 'waymark';
import { client } from '../../../support/app.ts';

const routes = defineRoutes({ open: 'GET /', team: group('/:team', { home: 'GET /', log: 'GET /log' }) });
const showState = ({ state }) => Response.json(state);

/** An app with these steps before `/:team`, and the failures that it has had. */
function appWith(...steps) {
  const failures = [];
  const onError = (error) => {
    failures.push(error);
    return new Response(null, { status: 500 });
  };
  const team = withMiddleware(steps, { home: showState, log: showState });
  return { send: client(createRouter(routes, { open: showState, team }, { onError })), failures };
}

test('what a guard gives joins the state, behind it and nowhere else', async () => {
  const { send } = appWith(
    guard(async ({ params }) => ({ team: params.team })),
    guard(() => ({ n: 1 })),
  );
  const bodies = await Promise.all(['/a', '/b/log', '/'].map(async (path) => (await send(path)).json()));
  expect(bodies).toEqual([{ team: 'a', n: 1 }, { team: 'b', n: 1 }, {}]);
});

test('a guard further in reads what an earlier one gave', async () => {
  const signedIn = guard(async () => ({ user: 'ann' }));
  const member = guard(({ state, params }) => ({ role: `${state.user} of ${params.team}` }));
  const team = withMiddleware([signedIn], { home: showState, log: withMiddleware([member], showState) });
  const send = client(createRouter(routes, { open: showState, team }));
  expect(await (await send('/core/log')).json()).toEqual({ user: 'ann', role: 'ann of core' });
  expect(await (await send('/core')).json()).toEqual({ user: 'ann' });
});

test.each([
  ['nothing', undefined, {}],
  ['an object with no prototype', Object.assign(Object.create(null), { a: 1 }), { a: 1 }],
  ['keys that a Response has too', { status: 401, body: 'x' }, { status: 401, body: 'x' }],
])('a guard that returns %s lets the request in', async (_, result, state) => {
  expect(await (await appWith(guard(() => result)).send('/a')).json()).toEqual(state);
});

const reject = () => {
  throw new HttpError(401);
};

test.each([
  ['returns a Response', () => new Response(null, { status: 401 })],
  ['resolves to a Response', async () => new Response(null, { status: 401 })],
  ['throws', reject],
  ['rejects', async () => reject()],
])('a guard that %s ends the chain, and outer middleware sees the response', async (_, check) => {
  let isReached = false;
  const stamp = async (_, next) => withHeaders(await next(), { 'x-stamp': 'yes' });
  const later = guard(() => {
    isReached = true;
  });
  const response = await appWith(stamp, guard(check), later).send('/a');
  expect([response.status, response.headers.get('x-stamp'), isReached]).toEqual([401, 'yes', false]);
});

test.each([
  [false, 'a boolean'],
  [true, 'a boolean'],
  [null, 'null'],
  ['', 'a string'],
  [0, 'a number'],
  [[], 'an instance of Array'],
  [new HttpError(403), 'an instance of HttpError'],
  [new (class User {})(), 'an instance of User'],
])('a guard that returns %o lets nobody in, and says why', async (result, kind) => {
  const isAdmin = () => result;
  const { send, failures } = appWith(guard(isAdmin));
  expect((await send('/a')).status).toBe(500);
  expect(failures.map(String)).toEqual([expect.stringContaining(`TypeError: The guard isAdmin returned ${kind}.`)]);
});

test('a guard goes by the name of its check', () => {
  expect([guard(reject).name, guard(() => {}).name]).toEqual(['reject', 'guard']);
});

test('a guard needs a function', () => {
  expect(() => guard({ user: 1 })).toThrow('guard needs a function');
});
