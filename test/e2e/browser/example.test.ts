import { afterAll, beforeAll, expect, test } from 'vitest';
import { launchBrowser, openPage, screenshot } from '../../support/browser.ts';
import { startExample } from '../../support/servers.ts';

let browser;
let server;
beforeAll(async () => {
  browser = await launchBrowser();
  server = await startExample();
});
afterAll(() => Promise.all([browser?.close(), server?.stop()]));

test('a widget is created, edited and deleted, and the back office knows', async () => {
  const httpCredentials = { username: 'admin', password: 'waymark' };
  const { page, problems } = await openPage(browser, server.origin, { httpCredentials });
  const follow = (role, name) =>
    Promise.all([page.waitForEvent('load'), page.getByRole(role, { name }).first().click()]);
  const name = '<img src=x onerror=alert(1)> "Cam"';
  expect(await page.locator('.cards li').count()).toBe(6);
  await screenshot(page, 'catalogue');

  await follow('link', 'New widget');
  await page.getByLabel('Name').fill(name);
  await page.getByLabel('Description').fill('</textarea> Goes round.');
  await page.getByLabel('Price').fill('2.50');
  await follow('button', 'Save');
  expect([page.url(), await page.textContent('h1')]).toEqual([`${server.origin}/widgets/7`, name]);

  await follow('link', 'Edit');
  expect(await page.getByLabel('Description').inputValue()).toBe('</textarea> Goes round.');
  await page.getByLabel('Name').fill('Eccentric cam');
  await screenshot(page, 'form');
  await follow('button', 'Save');
  expect([page.url(), await page.textContent('h1')]).toEqual([`${server.origin}/widgets/7`, 'Eccentric cam']);
  await screenshot(page, 'widget');

  await follow('button', 'Delete');
  expect([page.url(), await page.locator('.cards li').count()]).toEqual([`${server.origin}/widgets`, 6]);

  await follow('link', 'Back office');
  expect(await page.locator('.log span').first().textContent()).toBe('Deleted “Eccentric cam” at /widgets/7');
  await screenshot(page, 'back-office');
  await follow('button', 'Forget');
  expect(await page.locator('.log').count()).toBe(3);
  expect(problems).toEqual([]);
});

test("the example's routes are a click away", async () => {
  const { page } = await openPage(browser, server.origin, { viewport: { width: 1100, height: 700 } });
  await page.getByRole('link', { name: 'Routes' }).click();
  await page.getByLabel('Path or URL').fill('/widgets/create');
  await page.getByRole('button', { name: 'widgets.show' }).click();
  await page.locator('#params input').first().fill('7');
  await page.locator('#params input').last().fill('json');
  await expect.poll(() => page.textContent('#match-result')).toContain('Goes to widgets.create');
  await expect.poll(() => page.textContent('#link-result')).toContain('/widgets/7.json');
  await screenshot(page, 'routes');
});

test('the routes page sends a request under the secure headers', async () => {
  const { page, problems } = await openPage(browser, `${server.origin}/__routes`);
  await page.getByRole('button', { name: 'api.getWidget' }).click();
  await page.locator('#params input').fill('3');
  await expect.poll(() => page.textContent('#link-result')).toContain('/api/widgets/3');
  await page.getByRole('button', { name: /^Send/ }).click();
  await page.getByText('Quiet ratchet').waitFor();
  expect(problems).toEqual([]);
});

test.each([
  ['/widgets/create', 'New widget', '/widgets/8'],
  ['/widgets/8/edit', 'Edit widget', '/widgets/8'],
])('a rejected form at %s comes back with its values and messages, and can be fixed', async (path, title, saved) => {
  const { page } = await openPage(browser, server.origin + path);
  const save = () => Promise.all([page.waitForEvent('load'), page.getByRole('button', { name: 'Save' }).click()]);
  const field = (name) => page.locator(`[name=${name}]`);
  const typed = { name: '  ', description: '</textarea> "Kept"', price: '1000000.50' };
  for (const [name, value] of Object.entries(typed)) await field(name).fill(value);
  await save();
  expect(await page.textContent('h1')).toBe(title);
  for (const [name, value] of Object.entries(typed)) expect(await field(name).inputValue()).toBe(value);
  expect(await page.getByRole('alert').allTextContents()).toEqual([
    'Give a name of up to 80 characters.',
    'Give a price such as 12.50, under a million.',
  ]);
  await screenshot(page, 'rejected-form');

  await field('name').fill(`<b>Éclair</b> by ${title}`);
  await field('price').fill('1000.50');
  await save();
  expect([page.url(), await page.textContent('h1')]).toEqual([server.origin + saved, `<b>Éclair</b> by ${title}`]);
});

test('the price list pages and searches through the typed client', async () => {
  const { page, problems } = await openPage(browser, `${server.origin}/prices`);
  const more = page.getByRole('button', { name: 'Show more' });
  const prices = expect.poll(() => page.locator('td + td').allTextContents(), { timeout: 20_000 });
  await prices.toEqual(['$12.50', '$99.00', '$18.75', '$34.00']);
  await screenshot(page, 'prices');
  await more.click();
  await prices.toEqual(['$12.50', '$99.00', '$18.75', '$34.00', '$4.99', '$7.25', '$1,000.50']);
  expect(await more.count()).toBe(0);

  await page.getByLabel('Search').pressSequentially('éclair');
  await prices.toEqual(['$1,000.50']);
  expect(await page.getByRole('link', { name: '<b>Éclair</b>' }).getAttribute('href')).toBe('/widgets/8');
  expect(problems).toEqual([]);

  await page.context().setOffline(true);
  await page.getByLabel('Search').fill('cog');
  await page.getByText('The prices could not be loaded.').waitFor();
});

test("the price list's script has no schema library, and none of the back office's routes", async () => {
  const script = await (await fetch(`${server.origin}/prices.js`)).text();
  expect(script).toContain('/api/price-changes');
  expect(script).not.toMatch(/valibot|backoffice|whole cents/);
});

test('the price list shows a change as it happens, and resumes its stream after a failure', async () => {
  const { page } = await openPage(browser, 'about:blank');
  const setPrice = (price) =>
    fetch(`${server.origin}/api/widgets/2`, {
      method: 'PATCH',
      headers: { authorization: 'Bearer development-key', 'content-type': 'application/json' },
      body: JSON.stringify({ price }),
    });
  const price = expect.poll(() => page.textContent('#price-2'), { timeout: 20_000 });
  // The first stream breaks off after one event, which the server never sent.
  const brokenOff = ': waymark start\n\nid: -1\ndata: {"id":2,"price":5}\n\n';
  await page.route(
    '**/price-changes',
    (route) => route.fulfill({ contentType: 'text/event-stream', body: brokenOff }),
    {
      times: 1,
    },
  );
  const resumed = page.waitForRequest((request) => request.headers()['last-event-id'] === '-1');
  await page.goto(`${server.origin}/prices`);
  await page.getByText('Reconnecting').waitFor();
  await price.toBe('$5.00');
  await resumed;

  await page.getByText('Prices are live.').waitFor();
  await setPrice(101.25);
  await price.toBe('$101.25');
});

test('a photo is uploaded from the price list, and a rejected one says why', async () => {
  const { page } = await openPage(browser, `${server.origin}/prices`, { viewport: { width: 900, height: 1150 } });
  const png = await page.locator('header').screenshot();
  async function upload(key, mimeType, buffer, outcome) {
    await page.getByLabel('Photo, up to').setInputFiles({ name: 'photo', mimeType, buffer });
    await page.getByLabel('API key').fill(key);
    await page.getByRole('button', { name: 'Upload' }).click();
    await page.locator('form output', { hasText: outcome }).waitFor();
  }
  await page.getByRole('combobox').selectOption('3');
  await upload('wrong-key', 'image/png', png, 'Send an API key');
  await upload('development-key', 'text/plain', png, 'image/png');
  await upload('development-key', 'image/png', Buffer.alloc(500_001), /500,?000 bytes/);
  await page.setViewportSize({ width: 360, height: 1150 });
  await screenshot(page, 'photo-rejected');

  await page.setViewportSize({ width: 900, height: 1150 });
  await upload('development-key', 'image/png', png, 'The photo is saved.');
  await expect.poll(() => page.locator('form img').evaluate((image) => image.naturalWidth)).toBeGreaterThan(0);
  const saved = await fetch(`${server.origin}/api/widgets/3/photo`);
  expect(Buffer.from(await saved.arrayBuffer()).equals(png)).toBe(true);
  await screenshot(page, 'photo');
});

test('the back office sends a form back to the page that it came from', async () => {
  const url = `${server.origin}/backoffice/logs?from=here`;
  const { page } = await openPage(browser, url, { httpCredentials: { username: 'admin', password: 'waymark' } });
  await Promise.all([page.waitForEvent('load'), page.getByRole('button', { name: 'Forget' }).first().click()]);
  expect(page.url()).toBe(url);
});
