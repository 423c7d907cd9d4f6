import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { startExample } from '../support/servers.ts';

describe('the example, as npm start serves it', () => {
  let server;
  beforeAll(async () => {
    server = await startExample();
  });
  afterAll(() => server?.stop());
  const send = (target, init) => fetch(new URL(target, server.origin), { redirect: 'manual', ...init });
  const json = (method, body) => ({
    method,
    body: JSON.stringify(body),
    headers: { 'content-type': 'application/json' },
  });

  test('keeps widgets through its JSON API', async () => {
    expect(await (await send('/widgets.json')).json()).toHaveLength(6);
    const { links } = await (await send('/widgets.json', json('POST', { name: 'Cam', price: 2.5 }))).json();
    expect(links.self).toBe(`${server.origin}/widgets/7.json`);
    expect(await (await send(links.self, json('PATCH', { price: 3 }))).json()).toMatchObject({ name: 'Cam', price: 3 });
    expect((await send(links.self, json('PUT', { price: -1 }))).status).toBe(422);
    expect((await send(links.self, { method: 'DELETE' })).status).toBe(204);
    const gone = await send(links.self);
    expect([gone.status, await gone.json()]).toEqual([404, { error: 'There is no such widget.' }]);
  });

  test('gives a data sheet only to a signed link', async () => {
    const [, href] = /href="([^"]*sheet[^"]*)"/.exec(await (await send('/widgets/1')).text());
    const link = href.replaceAll('&#38;', '&');
    expect(await (await send(link)).text()).toContain('Left-handed sprocket');
    expect((await send(link.replace('/1/', '/2/'))).status).toBe(403);
  });

  test('guards the back office, and refuses foreign forms', async () => {
    const as = (password) => ({ headers: { authorization: `Basic ${btoa(`admin:${password}`)}` } });
    const refused = await send('/b%61ckoffice/logs', as('wrong'));
    expect([refused.status, refused.headers.get('www-authenticate')]).toEqual([401, expect.stringMatching(/^Basic/)]);
    expect((await send('/backoffice/logs', as('waymark'))).status).toBe(200);
    const forged = { method: 'POST', headers: { origin: 'https://other.example' } };
    expect((await send('/widgets/1?_method=DELETE', forged)).status).toBe(403);
  });

  test('shows its routes', async () => {
    expect((await (await send('/__routes?match=/widgets/1/edit')).json()).match.name).toBe('widgets.edit');
  });
});

test('without its development settings, the example hides its routes and admits no admin', async () => {
  const { origin, stop } = await startExample((command) => command.replaceAll(/--env-file=\S+/g, ''));
  try {
    expect((await fetch(`${origin}/__routes`)).status).toBe(404);
    const headers = { authorization: `Basic ${btoa('admin:undefined')}` };
    expect((await fetch(`${origin}/backoffice/logs`, { headers })).status).toBe(401);
  } finally {
    await stop();
  }
});
