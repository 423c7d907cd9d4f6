/* The samples of `docs/recipes`, run as they are written. */

import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeAll, describe, expect, test, vi } from 'vitest';
import { samplesOf } from '../../support/docs.ts';
import { bundle, ROOT } from '../../support/servers.ts';
import { project, run } from '../../support/user.ts';

/** The default export of one of a recipe's files. */
async function appOf(recipe, file) {
  const entry = join(project(samplesOf(`docs/recipes/${recipe}.md`)), file);
  const { code } = await bundle({ entryPoints: [entry], nodePaths: [join(ROOT, 'node_modules')] });
  return (await import(`data:text/javascript;base64,${Buffer.from(code).toString('base64')}`)).default;
}

const ORIGIN = 'https://site.example';
const cookieOf = (response) => response.headers.get('set-cookie').split(';')[0];

test('a cookie that is set is read back', async () => {
  const app = await appOf('cookies', 'theme.ts');
  const home = async (headers) => (await app.fetch(new Request(ORIGIN, { headers }))).json();
  const cookie = cookieOf(await app.fetch(new Request(`${ORIGIN}/theme/dark`, { method: 'POST' })));
  expect([await home({}), await home({ cookie })]).toEqual([{ theme: 'light' }, { theme: 'dark' }]);
});

describe('the cookie login', () => {
  const ENV = { SESSION_SECRET: 'a long random secret', PASSWORD: 'open sesame' };
  let app;
  beforeAll(async () => {
    app = await appOf('cookies', 'worker.ts');
  });
  afterEach(() => {
    vi.useRealTimers();
    vi.restoreAllMocks();
  });

  function post(path, { origin = ORIGIN, env = ENV, ...fields } = {}) {
    const body = new URLSearchParams({ user: 'ann', password: ENV.PASSWORD, ...fields });
    return app.fetch(new Request(ORIGIN + path, { method: 'POST', headers: { origin }, body }), env);
  }
  const account = (cookie, env = ENV) => app.fetch(new Request(`${ORIGIN}/account`, { headers: { cookie } }), env);
  const locationOf = async (response) => (await response).headers.get('location');

  test('greets a user who signed in, with the name escaped', async () => {
    const response = await post('/login', { user: '<b>Zoë; 1.5' });
    expect(await locationOf(response)).toBe(`${ORIGIN}/account`);
    expect(response.headers.get('set-cookie')).toMatch(/; HttpOnly; Secure; SameSite=Lax$/);
    expect(await (await account(cookieOf(response))).text()).toContain('Hello, &lt;b&gt;Zoë; 1.5');
  });

  test('redirects to the form if the cookie is missing, changed, signed with another secret or expired', async () => {
    const cookie = cookieOf(await post('/login'));
    const locations = [
      await locationOf(account('')),
      await locationOf(account(cookie.replace('ann', 'bob'))),
      await locationOf(account(cookie, { SESSION_SECRET: 'another' })),
    ];
    vi.setSystemTime(Date.now() + 8 * 24 * 3600 * 1000);
    locations.push(await locationOf(account(cookie)));
    expect(locations).toEqual(Array(4).fill(`${ORIGIN}/login`));
  });

  test.each([
    ['a wrong password', '/login', { password: 'guess' }, 403],
    ['a sign-in from another site', '/login', { origin: 'https://other.example' }, 403],
    ['a sign-out from a subdomain', '/logout', { origin: 'https://blog.site.example' }, 403],
  ])('sets no cookie for %s', async (_, path, fields, status) => {
    const response = await post(path, fields);
    expect([response.status, response.headers.get('set-cookie')]).toEqual([status, null]);
  });

  test.each([
    ['PASSWORD', { password: 'undefined', env: { SESSION_SECRET: 's' } }],
    ['SESSION_SECRET', { env: { PASSWORD: ENV.PASSWORD } }],
    ['SESSION_SECRET', { env: { ...ENV, SESSION_SECRET: '' } }],
  ])('without %s, sets no cookie, and logs the name of the secret', async (name, fields) => {
    const log = vi.spyOn(console, 'error').mockImplementation(() => {});
    const response = await post('/login', fields);
    expect([response.status, response.headers.get('set-cookie')]).toEqual([500, null]);
    expect(log.mock.calls.join()).toContain(`The secret ${name} is not set.`);
  });

  test('deletes the cookie on sign-out', async () => {
    expect((await post('/logout')).headers.get('set-cookie')).toMatch(/^__Host-session=; Max-Age=0; Path=\/;.* Secure/);
  });
});

test('the tests of the app that is split by feature pass', async () => {
  const folder = project(samplesOf('docs/recipes/testing.md'));
  mkdirSync(join(folder, 'node_modules'));
  for (const name of ['vitest', 'zod'])
    symlinkSync(join(ROOT, 'node_modules', name), join(folder, 'node_modules', name));
  await run(folder, 'vitest', 'run', '--reporter=json', '--outputFile=report.json', '--no-isolate', '--maxWorkers=1');
  expect(JSON.parse(readFileSync(join(folder, 'report.json'), 'utf8'))).toMatchObject({
    success: true,
    numPassedTests: 5,
  });
});

test("the website's queue handler links to its own environment", async () => {
  const log = vi.spyOn(console, 'log').mockImplementation(() => {});
  const { queue } = await appOf('../websites', 'worker.ts');
  queue({ messages: [{ body: { tenant: 'globex', lang: 'en', id: 2 } }] }, { ORIGIN: 'https://staging.example' });
  expect(log.mock.calls).toEqual([['Still open: https://globex.staging.example/tickets/2']]);
  log.mockRestore();
});
