import { afterAll, beforeAll, expect, test } from 'vitest';
import { launchBrowser, openPage } from '../../support/browser.ts';
import { bundle, ROOT, RUNTIMES } from '../../support/servers.ts';

let browser;
let server;
beforeAll(async () => {
  browser = await launchBrowser();
  server = await RUNTIMES.workerd('test/e2e/http/streams-app.ts');
});
afterAll(() => Promise.all([browser?.close(), server?.stop()]));

/** What an `EventSource` gets: its first two events, as type, id and data. */
function firstTwo(url) {
  const source = new EventSource(url);
  const events = [];
  return new Promise((resolve) => {
    const note = ({ type, lastEventId, data }) => {
      events.push([type, lastEventId, JSON.parse(data)]);
      if (events.length < 2) return;
      source.close();
      resolve(events);
    };
    source.addEventListener('message', note);
    source.addEventListener('stream-error', note);
  });
}

test('an EventSource reads the events, and is told of a failure', async () => {
  const { page } = await openPage(browser, server.origin);
  expect(await page.evaluate(firstTwo, '/ticks/source')).toEqual([
    ['message', '1', { n: 1 }],
    ['message', '2', { n: 2 }],
  ]);
  expect((await page.evaluate(firstTwo, '/failing')).map(([type]) => type)).toEqual(['message', 'stream-error']);
});

test('the client reads the same route, and sends a file', async () => {
  const contents = `import { createClient } from 'waymark/client';
    import { routes } from './test/e2e/http/streams-app.ts';
    globalThis.api = createClient(routes);`;
  const { page } = await openPage(browser, server.origin);
  await page.addScriptTag({ content: (await bundle({ stdin: { contents, resolveDir: ROOT }, format: 'iife' })).code });
  const outcome = await page.evaluate(async () => {
    const { response } = await api.copy({ body: new Blob(['inside'], { type: 'image/png' }) });
    for await (const event of (await api.ticks({ params: { name: 'client' } })).body)
      return [event, await response.text()];
  });
  expect(outcome).toEqual([{ id: '1', data: { n: 1 } }, 'inside']);
});
