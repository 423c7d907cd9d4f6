import { describe, expect, test, vi } from 'vitest';
import { debugRoutes } from 'waymark/debug';
import { tidyUrls } from 'waymark/middleware';
import { echoApp } from '../../support/app.ts';

const table = {
  show: { route: 'GET /widgets/:id', was: '/gadgets/:id' },
  remove: 'DELETE /widgets/:id',
  robots: 'GET /robots.txt',
  usage: 'GET //:tenant.example.com/usage',
};

function inspectorWith({ use = [], ...options } = {}, headers = {}) {
  const send = echoApp(table, { ...options, use: [debugRoutes({ allow: () => true }), ...use] });
  const ask = (match, method, accept) =>
    send(`/__routes?${new URLSearchParams({ match, method })}`, { headers: { ...headers, accept } });
  return {
    json: async (match, method = 'GET') => (await ask(match, method, 'application/json')).json(),
    text: async (match, method = 'GET') => (await (await ask(match, method, 'text/plain')).text()).split('\n')[0],
  };
}

describe("the router's options count", () => {
  test('methodOverride', async () => {
    const request = ['/widgets/14?_method=DELETE', 'POST'];
    const inspector = inspectorWith({ methodOverride: true });
    expect(await inspector.json(...request)).toMatchObject({
      routedAs: 'DELETE',
      match: { name: 'remove', params: { id: '14' } },
      lost: [{ name: 'show', detail: 'takes GET, not DELETE' }],
    });
    expect(await inspector.text(...request)).toBe("The query's _method makes this a DELETE request.");
    expect(await inspectorWith().text(...request)).toBe(
      'No route matches. The router responds 405, with Allow: DELETE, GET, HEAD, OPTIONS.',
    );
  });

  test('trailingSlash', async () => {
    expect(await inspectorWith().text('/widgets/3/?a=1#top')).toBe(
      'The router redirects with a 308 to http://myapp.dev/widgets/3?a=1',
    );
    expect(await inspectorWith({ trailingSlash: 'strict' }).text('/widgets/3/')).toBe(
      'No route matches. The router responds 404.',
    );
  });

  test('notFound, whose status is unknown', async () => {
    const inspector = inspectorWith({ notFound: () => new Response('A single-page app') });
    expect(await inspector.text('/nope')).toBe("No route matches. The app's notFound makes the response.");
    expect(await inspector.json('/nope')).not.toHaveProperty('response');
  });
});

test('OPTIONS gets a 204', async () => {
  expect(await inspectorWith().text('/robots.txt', 'options')).toBe(
    'The router responds 204, with Allow: GET, HEAD, OPTIONS.',
  );
});

test('a redirect by tidyUrls is known', async () => {
  const { response } = await inspectorWith({ use: [tidyUrls()] }).json('/Widgets//3');
  expect(response).toEqual({ status: 308, location: 'http://myapp.dev/widgets/3' });
});

test("behind a proxy, a redirect is to a path, as the router's is", async () => {
  const { match, response } = await inspectorWith({}, { 'x-forwarded-host': 'shop.example' }).json('/gadgets/3?a=1');
  expect([match.moved.to, response.location]).toEqual(['/widgets/3', '/widgets/3?a=1']);
});

test("none of the app's code sees the request that is asked about", async () => {
  const spy = vi.fn();
  const origin = vi.fn(() => 'https://public.example');
  const inspector = inspectorWith({ use: [spy], notFound: spy, renderError: spy, onError: spy, origin });
  for (const path of ['/nope', '/widgets/%', '/gadgets/1', '/widgets/1/']) await inspector.json(path);
  await inspector.json('/robots.txt', 'TRACE');
  expect(spy).not.toHaveBeenCalled();
  expect([...new Set(origin.mock.calls.map(([c]) => c.url.pathname))]).toEqual(['/__routes']);
});

test.each([
  ['localhost:8787/widgets/3', 'http://localhost:8787/widgets/3', 'show'],
  [' 127.0.0.1/widgets/3 ', 'http://127.0.0.1/widgets/3', 'show'],
  ['[::1]:8000/widgets/3', 'http://[::1]:8000/widgets/3', 'show'],
  ['myapp.dev/widgets/3', 'http://myapp.dev/widgets/3', 'show'],
  ['acme.example.com/usage', 'https://acme.example.com/usage', 'usage'],
  ['HTTPS://ann:secret@Acme.example.com/usage#top', 'https://acme.example.com/usage', 'usage'],
  ['ws://myapp.dev/widgets/3', 'http://myapp.dev/widgets/3', 'show'],
  ['widgets/3', 'http://myapp.dev/widgets/3', 'show'],
  ['robots.txt', 'http://myapp.dev/robots.txt', 'robots'],
  ['v1.0/widgets', 'http://myapp.dev/v1.0/widgets', undefined],
  ['//widgets/3', 'http://myapp.dev//widgets/3', undefined],
  ['localhost:8787', 'http://localhost:8787/', undefined],
])('%s is read as %s', async (typed, expected, name) => {
  const { url, match } = await inspectorWith().json(typed);
  expect([url, match?.name]).toEqual([expected, name]);
});

test.each([
  ['http://', '"http://" is not a valid URL'],
  ['localhost:99999/widgets/3', '"localhost:99999/widgets/3" is not a valid URL'],
  ['http://a!b/widgets/3', '400: "a!b" is not a valid host'],
])('%s is rejected with the cause', async (typed, refusal) => {
  expect(await inspectorWith().json(typed)).toMatchObject({ match: null, lost: [], refusal });
});
