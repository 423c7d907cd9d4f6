import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { launchBrowser, openPage, screenshot } from '../../support/browser.ts';
import { startExample } from '../../support/servers.ts';

let browser;
let server;
beforeAll(async () => {
  browser = await launchBrowser();
  server = await startExample();
});
afterEach(() => Promise.all(browser.contexts().map((context) => context.close())));
afterAll(() => Promise.all([browser?.close(), server?.stop()]));

const follow = (page, role, name) =>
  Promise.all([page.waitForEvent('load'), page.getByRole(role, { name }).first().click()]);

test('a widget is created, edited and deleted, and the back office knows', async () => {
  const httpCredentials = { username: 'admin', password: 'waymark' };
  const { page, problems } = await openPage(browser, server.origin, { httpCredentials });
  const name = '<img src=x onerror=alert(1)> "Cam"';
  expect(await page.locator('.cards li').count()).toBe(6);
  await screenshot(page, 'catalogue');

  await follow(page, 'link', 'New widget');
  await page.getByLabel('Name').fill(name);
  await page.getByLabel('Description').fill('</textarea> Goes round.');
  await page.getByLabel('Price').fill('2.50');
  await follow(page, 'button', 'Save');
  expect([page.url(), await page.textContent('h1')]).toEqual([`${server.origin}/widgets/7`, name]);

  await follow(page, 'link', 'Edit');
  expect(await page.getByLabel('Description').inputValue()).toBe('</textarea> Goes round.');
  await page.getByLabel('Name').fill('Eccentric cam');
  await screenshot(page, 'form');
  await follow(page, 'button', 'Save');
  expect([page.url(), await page.textContent('h1')]).toEqual([`${server.origin}/widgets/7`, 'Eccentric cam']);
  await screenshot(page, 'widget');

  await follow(page, 'button', 'Delete');
  expect([page.url(), await page.locator('.cards li').count()]).toEqual([`${server.origin}/widgets`, 6]);

  await follow(page, 'link', 'Back office');
  expect(await page.locator('.log span').first().textContent()).toBe('Deleted “Eccentric cam” at /widgets/7');
  await screenshot(page, 'back-office');
  await follow(page, 'button', 'Forget');
  expect(await page.locator('.log').count()).toBe(3);
  expect(problems).toEqual([]);
});

test("the example's routes are a click away", async () => {
  const { page } = await openPage(browser, server.origin, { viewport: { width: 1100, height: 700 } });
  await page.getByRole('link', { name: 'Routes' }).click();
  await page.getByLabel('Path or URL').fill('/widgets/create');
  await page.getByRole('button', { name: 'widgets.show' }).click();
  await page.locator('#params input').nth(1).fill('7');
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
    '**/price-changes?*',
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

test('the back office sends a form back to the page that it came from', async () => {
  const url = `${server.origin}/backoffice/logs?from=here`;
  const { page } = await openPage(browser, url, { httpCredentials: { username: 'admin', password: 'waymark' } });
  await Promise.all([page.waitForEvent('load'), page.getByRole('button', { name: 'Forget' }).first().click()]);
  expect(page.url()).toBe(url);
});

/** Changes the catalogue as someone else would. */
async function callApi(method, path, body) {
  const headers = { authorization: 'Bearer development-key', 'content-type': 'application/json' };
  const response = await fetch(`${server.origin}/api/widgets${path}`, { method, headers, body: JSON.stringify(body) });
  expect(response.ok).toBe(true);
  return response.status === 204 ? undefined : response.json();
}

test("a photo is shown and changed on its widget's page, and survives a file that is no photo", async () => {
  const { page } = await openPage(browser, `${server.origin}/widgets/3`);
  const [first, second] = [await page.locator('header').screenshot(), await page.locator('article svg').screenshot()];
  async function upload(buffer) {
    await page.getByLabel('Photo, up to').setInputFiles({ name: 'a.png', mimeType: 'image/png', buffer });
    await follow(page, 'button', 'Upload');
  }
  const shownWidth = () => page.locator('article img').evaluate((image) => image.naturalWidth);
  const widthOf = (png) => png.readUInt32BE(16);

  for (const png of [first, second]) {
    await upload(png);
    expect([page.url(), await shownWidth()]).toEqual([`${server.origin}/widgets/3`, widthOf(png)]);
  }
  await screenshot(page, 'photo');

  for (const [buffer, message] of [
    [Buffer.from('Just some text'), 'That file is not a picture.'],
    [Buffer.alloc(0), 'That file is not a picture.'],
    [Buffer.alloc(500_001, first), 'That file is too large.'],
  ]) {
    await upload(buffer);
    expect([await page.getByRole('alert').textContent(), await shownWidth()]).toEqual([
      expect.stringContaining(message),
      widthOf(second),
    ]);
  }
  const saved = await fetch(`${server.origin}/api/widgets/3/photo`);
  expect(Buffer.from(await saved.arrayBuffer()).equals(second)).toBe(true);
});

test('two clicks on Save or Delete do what one does', async () => {
  const { page } = await openPage(browser, `${server.origin}/widgets/create`);
  /** The server takes the first form, but its response is lost to the second click. */
  async function clickTwice(name) {
    const button = await page.getByRole('button', { name }).elementHandle();
    let isFirst = true;
    await page.route('**/widgets**', async (route) => {
      if (!isFirst) return route.continue();
      isFirst = false;
      await route.fetch({ maxRedirects: 0 });
      await route.fulfill({ status: 204 });
    });
    await Promise.all([page.waitForResponse((response) => response.status() === 204), button.click()]);
    await Promise.all([page.waitForEvent('load'), button.click()]);
    await page.unrouteAll();
  }
  await page.getByLabel('Name').fill('Twin');
  await page.getByLabel('Price').fill('2');
  await clickTwice('Save');
  expect((await callApi('GET', '?q=Twin')).widgets).toHaveLength(1);

  await follow(page, 'link', 'Edit');
  await page.getByLabel('Price').fill('3');
  await clickTwice('Save');
  expect(await page.textContent('article strong')).toBe('$3.00');

  await clickTwice('Delete');
  expect([page.url(), await page.textContent('h1')]).toEqual([`${server.origin}/widgets`, 'Catalogue']);
});

test("an edit form comes back if someone else has changed the widget, and doesn't undo that", async () => {
  const { page } = await openPage(browser, `${server.origin}/widgets/4/edit`);
  await page.getByLabel('Name').fill('Wrist escapement');
  await callApi('PATCH', '/4', { price: 40 });
  await follow(page, 'button', 'Save');
  expect(await page.getByRole('alert').textContent()).toMatch(/Someone else changed.*Pocket escapement, \$40\.00/s);
  expect(await callApi('GET', '/4')).toMatchObject({ name: 'Pocket escapement', price: 40 });
  await screenshot(page, 'changed-meanwhile');

  await page.getByLabel('Price').fill('40');
  await follow(page, 'button', 'Save');
  expect(await callApi('GET', '/4')).toMatchObject({ name: 'Wrist escapement', price: 40 });
});

test('a description of 500 characters with line breaks is saved, and shown with them', async () => {
  const { page } = await openPage(browser, `${server.origin}/widgets/5/edit`);
  const description = `${'123456789\n'.repeat(49)}1234567890`;
  await page.getByLabel('Description').fill(description);
  await follow(page, 'button', 'Save');
  expect(await page.locator('.description').innerText()).toBe(description);
});

test('the price list follows a widget that is added, renamed and deleted', async () => {
  const { page, problems } = await openPage(browser, `${server.origin}/de/preise`);
  const rows = expect.poll(() => page.locator('td').allTextContents(), { timeout: 20_000 });
  await page.getByLabel('Suchen').fill('gizmo');
  await page.getByText('Hier gibt es keine Bauteile.').waitFor();
  const { id } = await callApi('POST', '', { name: 'Gizmo', price: 1.5 });
  await rows.toEqual(['Gizmo', '1,50\u00a0$']);
  expect(await page.locator('td a').getAttribute('href')).toBe(`/de/bauteile/${id}`);
  await callApi('PATCH', `/${id}`, { name: 'Gizmo II' });
  await rows.toEqual(['Gizmo II', '1,50\u00a0$']);
  await callApi('DELETE', `/${id}`);
  await rows.toEqual([]);
  expect(problems).toEqual([]);
});

test("the price list doesn't claim to be live if it could not load, and can try again", async () => {
  const { page } = await openPage(browser, 'about:blank');
  await page.route('**/api/widgets?*', (route) => route.abort());
  await Promise.all([page.waitForResponse('**/price-changes?*'), page.goto(`${server.origin}/prices`)]);
  const status = expect.poll(() => page.getByRole('status').innerText(), { timeout: 20_000 });
  await status.toMatch(/^The prices could not be loaded.\s+Try again$/);
  // The stream's first events start a load too, which must fail before the button is tried.
  await page.waitForTimeout(1000);
  await page.unrouteAll();
  await page.getByRole('button', { name: 'Try again' }).click();
  await status.toBe('Prices are live.');
  expect(await page.locator('tbody tr').count()).toBe(4);
});

test("the back office's times name their zone", async () => {
  const options = { httpCredentials: { username: 'admin', password: 'waymark' }, timezoneId: 'Asia/Tokyo' };
  const { page } = await openPage(browser, `${server.origin}/backoffice/logs`, options);
  const text = await page.locator('time').first().textContent();
  expect(text).toMatch(/ UTC$/);
  expect(Math.abs(Date.now() - Date.parse(text))).toBeLessThan(600_000);
});

test('the pager keeps the search, the switcher keeps both, and the menu marks the section', async () => {
  for (let number = 1; number <= 7; number++) await callApi('POST', '', { name: `Nut & bolt ${number}`, price: 1 });
  const { page, problems } = await openPage(browser, server.origin);
  const current = () => page.locator('[aria-current=true]').allTextContents();
  await page.getByLabel('Search').fill('nut & bolt');
  await Promise.all([page.waitForEvent('load'), page.keyboard.press('Enter')]);
  await follow(page, 'link', 'Next');
  await follow(page, 'link', 'Deutsch');
  expect(page.url()).toBe(`${server.origin}/de/bauteile?q=nut+%26+bolt&page=2`);
  expect(await page.locator('.cards h2').allTextContents()).toEqual(['Nut & bolt 7']);
  expect([await current(), await page.getByRole('link', { name: 'Weiter' }).count()]).toEqual([
    ['Katalog', 'Deutsch'],
    0,
  ]);
  await follow(page, 'link', 'Zurück');
  expect(page.url()).toBe(`${server.origin}/de/bauteile?q=nut+%26+bolt`);
  await follow(page, 'link', 'Preise');
  expect(await current()).toEqual(['Preise', 'Deutsch']);
  expect(problems).toEqual([]);
});

test('a 404 page and a rejected form stay in German, with links that work', async () => {
  const { page } = await openPage(browser, `${server.origin}/de/nirgends`);
  expect(await page.textContent('h1')).toBe('Seite nicht gefunden');
  await follow(page, 'link', 'Zurück zum Katalog');
  await follow(page, 'link', 'Left-handed sprocket');
  await follow(page, 'link', 'Bearbeiten');
  await page.getByLabel('Name').fill(' ');
  await follow(page, 'button', 'Speichern');
  expect(await page.getByRole('alert').allTextContents()).toEqual(['Geben Sie einen Namen mit bis zu 80 Zeichen an.']);
  await follow(page, 'link', 'English');
  expect([page.url(), await page.textContent('h1')]).toEqual([`${server.origin}/widgets/1/edit`, 'Edit widget']);
});
