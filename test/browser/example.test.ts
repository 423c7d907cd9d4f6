import { afterAll, beforeAll, expect, test } from 'vitest';
import { launchBrowser, openPage, screenshot } from '../support/browser.ts';
import { startExample } from '../support/servers.ts';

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
