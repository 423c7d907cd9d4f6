import { afterAll, beforeAll, expect, test } from 'vitest';
import { launchBrowser, openPage } from '../../support/browser.ts';
import { bundle, startWorker } from '../../support/servers.ts';

let browser;
let server;
beforeAll(async () => {
  browser = await launchBrowser();
  server = await startWorker((await bundle({ entryPoints: ['test/e2e/browser/cors-app.ts'] })).code);
});
afterAll(() => Promise.all([browser?.close(), server?.stop()]));

/** What a script on a page of this host gets, for a request with credentials and headers of its own. */
async function callFrom(hostname, path, method = 'PUT') {
  const { page } = await openPage(browser, server.origin.replace('127.0.0.1', hostname));
  const init = { method, credentials: 'include', headers: { authorization: 'Bearer a', 'x-own': '1' } };
  const outcome = await page.evaluate(
    ([url, init]) =>
      fetch(url, init).then(
        async (response) => [response.status, await response.text(), response.headers.get('x-total')],
        () => 'blocked',
      ),
    [server.origin + path, init],
  );
  await page.close();
  return outcome;
}

const RESPONSE = [200, 'PUT Bearer a', '3'];

test.each([
  ['/items', 'PUT', RESPONSE],
  ['/items/', 'PUT', RESPONSE],
  ['/things', 'PUT', RESPONSE],
  ['/items', 'OPTIONS', [200, 'OPTIONS Bearer a', '3']],
  ['/nope', 'PUT', [404, 'Not Found', null]],
  ['/items', 'DELETE', 'blocked'],
])('a script that calls %s with %s gets %j', async (path, method, outcome) => {
  expect(await callFrom('a.app.localhost', path, method)).toEqual(outcome);
});

test.each([
  ['bücher.localhost', RESPONSE],
  ['app.localhost', 'blocked'],
  ['a.b.app.localhost', 'blocked'],
])('a page at %s gets %j', async (hostname, outcome) => {
  expect(await callFrom(hostname, '/items')).toEqual(outcome);
});
