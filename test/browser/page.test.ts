import { afterAll, beforeAll, expect, test } from 'vitest';
import { launchBrowser, openPage, screenshot } from '../support/browser.ts';
import { minified } from '../support/one-route.ts';
import { bundle, startWorker } from '../support/servers.ts';

let browser;
let server;
beforeAll(async () => {
  browser = await launchBrowser();
  server = await startWorker((await bundle({ entryPoints: ['test/browser/app.ts'] })).code);
});
afterAll(() => Promise.all([browser?.close(), server?.stop()]));

const open = (options) => openPage(browser, `${server.origin}/__routes`, options);
const eventually = (page, selector) => expect.poll(() => page.textContent(selector), { timeout: 20_000 });

test('a thousand routes are listed and filtered, and their text stays text', async () => {
  const { page, problems } = await open();
  expect(await page.locator('li[data-name]').count()).toBeGreaterThan(1000);
  await screenshot(page, 'github');
  await page.getByLabel('Filter').fill('/demo');
  await eventually(page, '#count').toMatch(/^4 of/);
  expect(await page.locator('section:visible h2').allTextContents()).toEqual(['demo']);
  expect(await page.textContent('section:visible')).toContain('</p><img src=x onerror=alert(1)>');
  await page.getByLabel('Filter').fill('no such thing');
  expect(await page.isVisible('#nothing')).toBe(true);
  expect([await page.locator('img').count(), problems]).toEqual([0, []]);
});

test('a typed request shows its route, its params and the near misses', async () => {
  const { page, problems } = await open();
  await page.getByLabel('Path or URL').fill('/demo/<img src=x>');
  await eventually(page, '#match-result').toContain('Goes to demo.show');
  expect(await page.textContent('#match-result dd')).toBe('<img src=x>');
  expect(await page.locator('#match-result li b').allTextContents()).toEqual(['constraint', 'method', 'less specific']);
  await page.selectOption('#method', 'DELETE');
  await eventually(page, '#match-result').toContain('Goes to demo.remove');
  expect([await page.locator('img').count(), problems]).toEqual([0, []]);
});

test('a link is built by keyboard alone', async () => {
  const { page } = await open();
  for (let stop = 0; stop < 8 && !(await page.locator('#filter:focus').count()); stop++)
    await page.keyboard.press('Tab');
  await page.keyboard.type('demo.show');
  await eventually(page, '#count').toMatch(/^1 of/);
  await page.keyboard.press('Tab');
  await page.keyboard.press('Enter');
  await page.keyboard.type('7');
  await eventually(page, '#link-result').toContain('"demo.numbered"');
  await page.keyboard.type(' a');
  await eventually(page, '#link-result').toContain('/demo/7%20a');
});

test('the page fits a phone, and follows the colour scheme', async () => {
  const backgrounds = [];
  for (const colorScheme of ['light', 'dark']) {
    const { page } = await open({ colorScheme, viewport: { width: 360, height: 740 } });
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(360);
    backgrounds.push(await page.evaluate(() => getComputedStyle(document.body).backgroundColor));
    await screenshot(page, `phone-${colorScheme}`);
  }
  expect(backgrounds[0]).not.toBe(backgrounds[1]);
});

test('a table makes links in a browser', async () => {
  const program = `import { defineRoutes } from 'waymark';
    document.title = defineRoutes({ file: 'GET /files/:name.:ext' }).routePath('file', ['é', 'txt']);`;
  const page = await browser.newPage();
  await page.addScriptTag({ content: (await minified(program, { conditions: [], format: 'iife' })).code });
  expect(await page.title()).toBe('/files/%C3%A9.txt');
});
