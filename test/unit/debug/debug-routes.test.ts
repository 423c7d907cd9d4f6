import { describe, expect, test, vi } from 'vitest';
import { createRouter, defineRoutes } from 'waymark';
import { debugRoutes } from 'waymark/debug';
import { client, echoApp, handlersFor } from '../../support/app.ts';

const table = {
  widget: { route: 'GET /widgets/:id', doc: 'One <b>widget</b>', meta: { secret: 'hush' } },
  numbered: 'GET /widgets/:id(\\d+)',
  remove: 'DELETE /widgets/:id',
  tenant: 'GET //:tenant.example.com/widgets/:id',
  rest: 'GET /widgets/*',
  about: '/about',
};
const appWith = (options, routerOptions) =>
  echoApp(table, { use: [debugRoutes({ allow: () => true, ...options })], ...routerOptions });
const send = appWith();
const ask = async (query, app = send) => (await app(`/__routes${query}`)).json();
const accepting = (accept) => ({ headers: { accept } });

describe('who sees it', () => {
  test.each([false, undefined, 'yes', Promise.resolve(false)])(
    'if allow gives %s, it is an ordinary 404',
    async (verdict) => {
      const [hidden, ordinary] = [await appWith({ allow: () => verdict })('/__routes'), await send('/other')];
      expect([hidden.status, await hidden.text(), [...hidden.headers]]).toEqual([
        404,
        await ordinary.text(),
        [...ordinary.headers],
      ]);
    },
  );

  test('allow gets the context, and is asked only about its path', async () => {
    const allow = vi.fn(async (c) => c.env.DEBUG === '1');
    const app = appWith({ allow });
    await app('/about');
    expect((await app('/__routes', {}, { DEBUG: '1' })).status).toBe(200);
    expect(allow).toHaveBeenCalledTimes(1);
  });

  test('allow is required', () => {
    expect(() => debugRoutes({})).toThrow(/`allow`/);
  });

  test('the path can be moved, and is under the base', async () => {
    const app = appWith({ path: '/map' }, { base: '/app' });
    expect([(await app('/app/map')).status, (await app('/app/__routes')).status]).toEqual([200, 404]);
  });
});

test('it lists routes as JSON, under a prefix, and shows meta only on request', async () => {
  expect((await ask('')).routes).toHaveLength(6);
  expect(await ask('?prefix=/about')).toEqual({
    routes: [{ name: 'about', methods: ['*'], path: '/about', params: [] }],
  });
  for (const accept of ['*/*', 'text/plain', 'text/html']) {
    expect(await (await send('/__routes', accepting(accept))).text()).not.toContain('hush');
    expect(await (await appWith({ meta: true })('/__routes', accepting(accept))).text()).toContain('hush');
  }
});

test.each([
  ['*/*', 'application/json'],
  ['text/plain', 'text/plain'],
  ['text/html,application/xhtml+xml,*/*;q=0.8', 'text/html'],
  ['text/html;q=0.1, application/json', 'application/json'],
])('Accept: %s gets %s, never cached', async (accept, type) => {
  const { headers } = await send('/__routes', accepting(accept));
  expect([headers.get('content-type').split(';')[0], headers.get('cache-control')]).toEqual([type, 'no-store']);
});

describe('?match=', () => {
  test('gives the winner, and why each near miss lost', async () => {
    const { match, lost } = await ask('?match=/widgets/xyz&method=get');
    expect(match).toEqual({ name: 'widget', params: { id: 'xyz' } });
    expect(lost.map(({ name, reason }) => [name, reason])).toEqual([
      ['numbered', 'constraint'],
      ['remove', 'method'],
      ['tenant', 'host'],
      ['rest', 'less-specific'],
    ]);
    expect(lost.at(-1).detail).toBe('in segment 2, a param beats a wildcard');
  });

  test('takes a URL', async () => {
    const { match } = await ask('?match=https://a.example.com/widgets/1');
    expect(match).toEqual({ name: 'tenant', params: { tenant: 'a', id: '1' } });
  });

  test('tells of a slash too many, and of a rejection', async () => {
    expect(await ask('?match=/about/')).toMatchObject({ match: null, lost: [{ reason: 'trailing-slash' }] });
    expect(await ask('?match=/widgets/%25')).toMatchObject({ match: null, refusal: expect.stringMatching(/^400/) });
  });

  test('runs no handler', async () => {
    const handler = vi.fn();
    const use = [debugRoutes({ allow: () => true })];
    await ask('?match=/about', client(createRouter(defineRoutes(table), handlersFor(table, handler), { use })));
    expect(handler).not.toHaveBeenCalled();
  });
});

test('?link= makes a link, or says why not', async () => {
  expect((await ask('?link=widget&params={"id":"a b"}')).link).toEqual({ href: '/widgets/a%20b' });
  expect((await ask('?link=widget&params={"id":"7"}')).link.code).toBe('shadowed');
  expect((await send('/__routes?link=widget&params={')).status).toBe(400);
});

test('the page escapes its text, and allows only its own script and style', async () => {
  const response = await send('/__routes', accepting('text/html'));
  const [html, policy] = [await response.text(), response.headers.get('content-security-policy')];
  expect(html).toContain('One &#60;b&#62;widget');
  expect(policy).toMatch(/^default-src 'none'; script-src 'nonce-[\w-]+'; /);
  expect(policy).not.toContain('unsafe');
  expect(html).not.toMatch(/https?:\/\//);
});
