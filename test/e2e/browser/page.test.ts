import { once } from 'node:events';
import { createServer, request } from 'node:http';
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { launchBrowser, openPage, screenshot } from '../../support/browser.ts';
import { minified } from '../../support/one-route.ts';
import { bundle, startWorker } from '../../support/servers.ts';

let browser;
let server;
beforeAll(async () => {
  browser = await launchBrowser();
  // As wrangler bundles it. Both options rewrite functions, and the page's script must come through unchanged.
  const { code } = await bundle({ entryPoints: ['test/e2e/browser/app.ts'], keepNames: true, minify: true });
  server = await startWorker(code);
});
afterEach(() => Promise.all(browser.contexts().map((context) => context.close())));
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

test("the router's own responses are shown, and a URL needs no scheme", async () => {
  const { page, problems } = await open();
  await page.getByLabel('Path or URL').fill('localhost:8787/demo/a');
  await eventually(page, '#match-result').toMatch(/^Read as http:\/\/localhost:8787\/demo\/aGoes to demo\.show/);
  await page.getByLabel('Path or URL').fill('/emojis/');
  await eventually(page, '#match-result').toContain(`redirects with a 308 to ${server.origin}/emojis`);
  await screenshot(page, 'redirect');
  await page.getByLabel('Path or URL').fill('/emojis');
  await page.selectOption('#method', 'OPTIONS');
  await eventually(page, '#match-result').toMatch(/^The router responds 204, with Allow: GET, HEAD, OPTIONS/);
  await page.goto(`${server.origin}/__routes?match=/emojis&method=propfind`);
  await eventually(page, '#match-result').toMatch(/responds 405.*not PROPFIND/);
  expect(problems).toEqual([]);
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

describe("in an app with schemas, guards and Hono's secure headers", () => {
  /** `sent` lists the requests that went to a route. */
  async function openBlog(options = { viewport: { width: 1100, height: 1080 } }) {
    const opened = await openPage(browser, `${server.origin}/blog/__routes?key=open`, options);
    const sent = [];
    opened.page.on('request', (request) => request.url().includes('__routes') || sent.push(request));
    return { ...opened, sent };
  }
  const choose = (page, name) => page.getByRole('button', { name, exact: true }).click();
  const row = (page, name) => page.locator(`li[data-name="${name}"]`);
  async function sendTo(page, name) {
    await choose(page, name);
    await page.click('#send');
  }

  test('a route shows what goes in and out, its old paths, and whether it is guarded', async () => {
    const { page, problems } = await openBlog();
    await row(page, 'posts.store').getByText('in: body · out: 201').click();
    expect(await row(page, 'posts.store').locator('pre:visible').allTextContents()).toEqual([
      '{\n  title: string (1 to 80 characters)\n  tags?: string[] = []\n}',
      'Post {\n  id: integer\n  title: string\n  tags: string[]\n}',
    ]);
    expect(await row(page, 'posts.store').locator('p b').allTextContents()).toEqual(['signedIn']);
    expect(await row(page, 'posts.show').textContent()).toMatch(/no guard.*was \/blog\/articles\/:id/s);
    await page.getByLabel('Filter').fill('signedIn');
    await eventually(page, '#count').toMatch(/^2 of/);
    await page.getByLabel('Path or URL').fill('/blog/articles/7');
    await eventually(page, '#match-result').toMatch(/posts\.show.*308.*to \/blog\/posts\/7/);
    await page.getByRole('link', { name: 'OpenAPI' }).click();
    await eventually(page, 'body').toContain('"openapi": "3.1.0"');
    expect(problems.filter((problem) => !/404/.test(problem))).toEqual([]);
  });

  test('a translated path is listed, and a link takes it', async () => {
    const { page } = await openBlog({ viewport: { width: 360, height: 740 } });
    await page.getByLabel('Filter').fill('ueber-uns');
    await eventually(page, '#count').toMatch(/^1 of/);
    await choose(page, 'about');
    await eventually(page, '#link-result').toBe('/blog/about');
    await page.getByPlaceholder('en', { exact: true }).fill('de');
    await eventually(page, '#link-result').toBe('/blog/de/ueber-uns');
    await row(page, 'about').scrollIntoViewIfNeeded();
    await screenshot(page, 'phone-translated');
  });

  test('a request goes out only when asked for, and its response is shown', async () => {
    const { page, sent } = await openBlog();
    await choose(page, 'posts.store');
    expect(JSON.parse(await page.inputValue('#body'))).toEqual({ title: '' });
    await eventually(page, '#link-result').toBe('/blog/posts');
    expect(sent).toEqual([]);

    await page.click('#send');
    await eventually(page, '#response').toMatch(/^401/);
    await page.getByLabel('Headers').fill('Authorization: Bearer let-me-in');
    await page.click('#send');
    await eventually(page, '#response').toMatch(/^422.*"issues"/s);
    await page.getByLabel('Body').fill('{ "title": "Hello" }');
    await page.click('#send');
    await eventually(page, '#response').toMatch(/^201.*"title": "Hello"/s);
    await row(page, 'posts.store').locator('summary').click();
    await page.getByLabel('Path or URL').fill('/blog/posts/7');
    await eventually(page, '#match-result').toContain('Goes to posts.show');
    await page.evaluate(() => scrollTo(0, 0));
    await screenshot(page, 'routes-page');
    expect(sent).toHaveLength(3);

    await choose(page, 'posts.destroy');
    await page.locator('#params input').fill('7');
    await page.click('#send');
    await eventually(page, '#response').toMatch(/^204/);
  });

  test('Enter in a param sends, and a changed request never stands over an old response unmarked', async () => {
    const { page, sent } = await openBlog();
    await choose(page, 'posts.show');
    await page.keyboard.type('7');
    await page.keyboard.press('Enter');
    await eventually(page, '#response').toMatch(/^200.*"id": 7/s);
    await page.getByLabel('Headers').fill('x-a: 1');
    expect(await page.textContent('#response')).toMatch(/^You have changed the request.*200/s);
    await page.locator('#params input').fill('8');
    expect(await page.textContent('#response')).toBe('');
    await page.getByLabel('Query').press('Enter');
    await eventually(page, '#response').toMatch(/^200/);
    await page.getByLabel('Query').fill('a=1');
    expect([await page.textContent('#response'), sent.length]).toEqual(['', 2]);
  });

  test("Enter that is held down on a route's name sends nothing", async () => {
    const { page } = await openBlog();
    await row(page, 'posts.destroy').getByRole('button').focus();
    for (let repeats = 0; repeats < 3; repeats++) await page.keyboard.down('Enter');
    expect([await page.inputValue('#route'), await page.textContent('#response')]).toEqual(['posts.destroy', '']);
  });

  test('after following its link and going back, the form still works', async () => {
    const { page } = await openBlog();
    await page.getByLabel('Path or URL').fill('/blog/posts');
    await choose(page, 'posts.show');
    await page.getByLabel('Headers').fill('authorization: secret');
    await page.getByLabel('Query').fill('a=1');
    await page.locator('#params input').fill('7');
    await page.getByRole('link', { name: '/blog/posts/7?a=1' }).click();
    await page.waitForURL('**/posts/7?a=1');
    await page.goBack();
    await eventually(page, '#link-result').toBe('/blog/posts/7?a=1');
    await eventually(page, '#match-result').toContain('Goes to posts.index');
    expect(await page.evaluate(() => JSON.stringify(history.state))).not.toContain('secret');
    await page.click('#send');
    await eventually(page, '#response').toMatch(/^200/);
  });

  test('a header that the browser drops is pointed out', async () => {
    const { page } = await openBlog({ viewport: { width: 360, height: 740 } });
    await choose(page, 'trials.cookie');
    await page.getByLabel('Headers').fill('Cookie: a=1\nx-kept: 1\nuser-agent: me');
    expect(await page.textContent('#headers-note')).toMatch(/set "cookie" or "user-agent"\. It sends its own cookies/);
    await page.click('#send');
    await eventually(page, '#response').toMatch(/^200.*left out your cookie, user-agent.*"cookie": null/s);
    await screenshot(page, 'phone-cookie');
  });

  test('a stream has a Stop button, which keeps its events', async () => {
    const { page } = await openBlog();
    const stop = page.getByRole('button', { name: 'Stop' });
    await sendTo(page, 'trials.events');
    await eventually(page, '#response').toContain('data: first');
    await screenshot(page, 'stream');
    const aborted = page.waitForEvent('requestfailed');
    await stop.click();
    expect((await aborted).url()).toContain('/trials/events');
    expect(await page.textContent('#response')).toMatch(/^200.*data: first\s*Stopped\.$/s);
    expect([await stop.isVisible(), await page.locator('#send:focus').count()]).toEqual([false, 1]);
  });

  test('a stream that is cut keeps its events', async () => {
    const proxy = createServer((incoming, outgoing) => {
      const upstream = request(server.origin + incoming.url, { headers: incoming.headers }, (response) =>
        response.pipe(outgoing.writeHead(response.statusCode, response.headers)),
      );
      outgoing.on('close', () => upstream.destroy());
      upstream.on('error', () => {}).end();
    }).listen(0, '127.0.0.1');
    await once(proxy, 'listening');
    const { page } = await openPage(browser, `http://127.0.0.1:${proxy.address().port}/blog/__routes?key=open`);
    await sendTo(page, 'trials.events');
    await eventually(page, '#response').toContain('data: first');
    proxy.close().closeAllConnections();
    await eventually(page, '#response').toMatch(/^200.*data: first\s*The response was cut off/s);
    expect(await page.isVisible('#stop')).toBe(false);
  });

  test('a request is sent by keyboard alone, on a phone', async () => {
    const { page, problems } = await openBlog({ viewport: { width: 360, height: 740 }, colorScheme: 'dark' });
    async function tabTo(selector, key = 'Tab') {
      for (let stop = 0; stop < 20 && !(await page.locator(`${selector}:focus`).count()); stop++)
        await page.keyboard.press(key);
    }
    await tabTo('li[data-name="posts.index"] summary');
    await page.keyboard.press('Enter');
    expect(await row(page, 'posts.index').locator('pre:visible').count()).toBe(2);
    await screenshot(page, 'phone-schemas');
    await tabTo('li[data-name="posts.index"] button', 'Shift+Tab');
    await page.keyboard.press('Enter');
    await tabTo('#query');
    await page.keyboard.type('page=3');
    await tabTo('#send');
    await page.keyboard.press('Enter');
    await eventually(page, '#response').toMatch(/^200.*"id": 3/s);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(360);
    await screenshot(page, 'phone-sent');
    expect(problems).toEqual([]);
  });

  test('files go as multipart, and pass a CSRF check', async () => {
    const { page } = await openBlog();
    await choose(page, 'trials.upload');
    await page
      .locator('#files input')
      .setInputFiles({ name: 'a.txt', mimeType: 'text/plain', buffer: Buffer.from('inside') });
    await page.click('#send');
    await eventually(page, '#response').toMatch(/^200.*"inside".*"rank": 1/s);
  });

  test.each([
    ['trials.photo', /^200.*"image\/png".*"inside"/s],
    ['trials.profile', /^200.*"inside"/s],
  ])('a file goes to %s as the whole body, or nested in a form', async (name, shown) => {
    const { page } = await openBlog();
    await choose(page, name);
    await page
      .locator('#files input')
      .setInputFiles({ name: 'a.png', mimeType: 'image/png', buffer: Buffer.from('inside') });
    await page.click('#send');
    await eventually(page, '#response').toMatch(shown);
  });

  test('descriptions and responses stay text', async () => {
    const { page, problems } = await openBlog();
    expect(await row(page, 'trials.markup').textContent()).toContain('<img src=x>?: string  // <img src=y>');
    await sendTo(page, 'trials.markup');
    await eventually(page, '#response').toMatch(/x-a: <img src=x>.*<img src=x onerror=alert\(1\)>/s);
    expect([await page.locator('img').count(), problems]).toEqual([0, []]);
  });

  test.each([
    ['trials.endless', /Only the first 100,000/],
    ['trials.events', /data: first/],
    ['trials.image', /not text/],
  ])('the response of %s does not hold up the page', async (name, shown) => {
    const { page } = await openBlog();
    await sendTo(page, name);
    await eventually(page, '#response').toMatch(shown);
    await page.close();
  });

  test('nothing goes to another origin, and a request that cannot be made says why', async () => {
    const { page } = await openBlog();
    const origins = [];
    page.on('response', (response) => origins.push(new URL(response.url()).origin));
    await sendTo(page, 'trials.elsewhere');
    await eventually(page, '#response').toContain('only to its own origin');
    await sendTo(page, 'trials.away');
    await eventually(page, '#response').toContain('another origin');
    await sendTo(page, 'posts.show');
    await eventually(page, '#response').toMatch(/^Not sent.*"id"/);
    await page.getByLabel('Headers').fill('no colon');
    await page.click('#send');
    await eventually(page, '#response').toMatch(/^Not sent.*"no colon"/);
    expect([...new Set(origins)]).toEqual([server.origin]);
  });
});
