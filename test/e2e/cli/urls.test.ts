import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { runCommand } from '../../../src/cli/command.ts';
import { Tally } from '../../../src/cli/url-sources/tally.ts';
import { project, run, USER_NODE } from '../../support/user.ts';
import { BIN, expectOneLine, moduleOf, waymark, waymarkWithInput } from './waymark.ts';

const ROUTES = moduleOf({
  home: 'GET /',
  post: { route: 'GET|DELETE /blog/:id(\\d+)', was: '/posts/:id' },
  café: 'GET /café',
  dash: 'GET //app.example/dash',
});
const from = join(project({ 'routes.js': ROUTES }), 'routes.js');

/** In this process, which is much quicker. The installed command has its own tests below. */
async function check(content, ...args) {
  const file = join(project({ data: content }), 'data');
  return JSON.parse((await runCommand(['check', '--from', from, '--urls', file, '--json', ...args])).output);
}

const rows = ({ urls }) => urls.map(({ count, status, method, url }) => `${count} ${status} ${method} ${url}`);
const logLine = (request, status = 200) => `::1 - - [10/Oct/2026:13:55:36 +0000] "${request} HTTP/1.1" ${status} 12`;

const SAMPLES = {
  list: '# old site\n/café\n/gone/a,é\n\n/posts/7\n',
  csv: 'Title,Page,Clicks\n"Café, bar",/café,3\nGone,"/gone/a,é",2\nPost,/posts/7,1\n',
  log: `${logLine('GET /caf\\xC3\\xA9')} "-" "a \\"b\\""\n${logLine('GET /gone/a,é?b')}\n${logLine('GET /posts/7', 304)}\n`,
  sitemap: `<?xml version="1.0"?>\n<urlset>${['/café', '/gone/a,é', '/posts/7'].map((path) => `<url><loc>${path}</loc></url>`).join('\n')}</urlset>`,
};

describe.each(Object.entries(SAMPLES))('a %s', (format, text) => {
  test.each([
    ['as it is', text],
    ['with a byte-order mark and CRLF', `\ufeff${text.replaceAll('\n', '\r\n')}`],
    ['with CR, and blank lines first', `\r\r${text.replaceAll('\n', '\r')}`],
    ['in UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['in UTF-16BE, unmarked', Buffer.from(text, 'utf16le').swap16()],
    ['gzipped, in two members', Buffer.concat([gzipSync(text.slice(0, 20)), gzipSync(text.slice(20))])],
  ])('is read %s', async (_, content) => {
    const report = await check(content);
    expect(report).toMatchObject({ checked: 3, files: [{ format, found: 3, unread: 0 }] });
    expect(rows(report)).toEqual(['1 404 GET /gone/a,%C3%A9']);
  });
});

test('a URL is served if a router would lead it to a route', async () => {
  const served = [
    '/blog/7?a#b',
    '/posts/7',
    '/blog/7/',
    'HTTPS://x.example',
    'app.example/dash',
    'OPTIONS /',
    'HEAD /',
  ];
  const unserved = ['/posts/x', 'PUT /blog/7', 'https://x.example/dash', '/dash', '/posts/%C3', '/gone?a', '/gone?b'];
  const report = await check([...served, 'POST /blog/7?_method=DELETE', ...unserved, 'nonsense'].join('\n'));
  expect(rows(report)).toEqual([
    '2 404 GET /gone',
    '1 405 PUT /blog/7',
    '1 404 GET /dash',
    '1 400 GET /posts/%C3',
    '1 404 GET /posts/x',
    '1 404 GET https://x.example/dash',
  ]);
  expect(report.files).toMatchObject([{ found: 15, unread: 1, firstUnread: { line: 16, text: 'nonsense' } }]);
});

test('--host, --ignore, --trailing-slash and --limit', async () => {
  const args = ['--host', 'app.example', '--ignore', '/assets/*', '--trailing-slash', 'strict', '--limit', '1'];
  const report = await check('/dash\n/assets/a.css\n/blog/7/\n/blog/7/\n/blog/7/\n/a\n/b\n/b', ...args);
  expect(report).toMatchObject({ checked: 7, ignored: 1, unserved: 6, leftOut: { urls: 2, count: 3 }, isExact: true });
  expect(rows(report)).toEqual(['3 404 GET /blog/7/']);
});

async function checkWith(routes, urls, ...args) {
  const folder = project({ 'routes.js': routes, urls });
  return runCommand(['check', '--from', join(folder, 'routes.js'), '--urls', join(folder, 'urls'), ...args]);
}

test.each(['/*', '/:rest*', 'GET /:path(.+)', '/old/*'])('it says how many URLs only %s serves', async (legacy) => {
  const routes = moduleOf({ about: 'GET /about', file: 'GET /files/:path+', legacy });
  const urls = '/about\n/files/a/b\n/old/a\n/old/b/c';
  const { output, exitCode } = await checkWith(routes, urls);
  expect([exitCode, ...output.split('\n').slice(1)]).toEqual([
    0,
    'Only the catch-all "legacy" serves 2 URLs, such as /old/a',
    '4 URLs checked: all served, 2 only by a catch-all.',
  ]);
  const { catchAlls } = JSON.parse((await checkWith(routes, urls, '--json')).output);
  expect(catchAlls).toEqual([{ route: 'legacy', count: 2, example: '/old/a' }]);
});

test("a table's aliases, defaults and translations count", async () => {
  const about = {
    route: 'GET //example.com/:lang(en|de|nl)/about',
    translations: { de: '//example.com/:lang(de)/uns' },
  };
  const options = { localeParam: 'lang', defaults: { lang: 'en' }, hostAliases: { 'staging.test': 'example.com' } };
  const routes = moduleOf({ about: { ...about, was: '//example.com/about' } }, options);
  const urls = ['/about', '/de/about', '/de/uns', '/nl/uns'].map((path) => `https://staging.test${path}`).join('\n');
  expect(rows(JSON.parse((await checkWith(routes, urls, '--json')).output))).toEqual([
    '1 404 GET https://staging.test/nl/uns',
  ]);
});

test('in a log, only requests that had succeeded count', async () => {
  const lines = [200, 206, 304, 301, 403, 404, 500].map((status) => logLine(`GET /${status}`, status));
  const report = await check([...lines, logLine('OPTIONS *'), `a.example:80 ${logLine('POST /')}`].join('\n'));
  expect(rows(report)).toEqual(['1 405 POST /', '1 404 GET /200', '1 404 GET /206', '1 404 GET /304']);
  expect(report.files).toMatchObject([{ failed: 4, unread: 0 }]);
});

test("a sitemap's entities, CDATA, prefixes and encoding are read, and its images are not", async () => {
  const xml = `<?xml version="1.0" encoding="ISO-8859-1"?><s:urlset xmlns:s="s" xmlns:image="i">
    <s:url><s:loc> https://a.example/a&amp;&#xE9;é </s:loc><image:image><image:loc>/a.png</image:loc></image:image></s:url>
    <!-- <url><loc>/comment</loc></url> --><s:url><s:loc>https://a.example/<![CDATA[b&amp;]]></s:loc></s:url></s:urlset>`;
  expect((await check(Buffer.from(xml, 'latin1'))).urls.map(({ url }) => url)).toEqual([
    'https://a.example/a&%C3%A9%C3%A9',
    'https://a.example/b&amp;',
  ]);
});

test.each([
  ['Page;CTR\n/gone;1,5\n/;2,5\n'],
  ['sep=|\nPage|CTR\n/gone|1\n/|2\n'],
  ['# Analytics\nPages, in May\n\nViews\tPage path\n9\t/gone\n1\t/\n'],
  ['/gone,12\n/,3\n'],
  ['"URL"\n"/gone"\n"/"\n'],
  ['URL\n/gone\n/\n'],
  ['Referrer,URL,Note\n/a,/gone,"two\nlines"\n/b,/,\n'],
  ['Source,Target\n/a,/gone\n/b,/\n', '--column', 'target'],
  ['/a,/gone\n/b,/\n', '--column', '2'],
  ['method,path\nget,/gone\nDELETE,/blog/7\n'],
  [Buffer.from('/café\n/gone\n', 'latin1'), '--encoding', 'windows-1252'],
])('%j has two URLs', async (content, ...args) => {
  const report = await check(content, ...args);
  expect([report.checked, ...rows(report)]).toEqual([2, '1 404 GET /gone']);
});

test.each([
  ['', /Found no URL in .*: it is empty/],
  ['about\ncontact\n', /Found no URL in .*line 1 has "about"/],
  ['Page,Clicks\n', /Found no URL/],
  ['{"path":"/a"}\n', /Found no URL/],
  [logLine('GET /', 404), /Found no URL in .*none had succeeded/],
  ['<urlset></urlset>', /Found no URL in .*no <loc>/],
  ['<html><a href="/a">', /Found no URL in .*<html>/],
  ['<sitemapindex><sitemap><loc>/a.xml</loc></sitemap></sitemapindex>', /an index of sitemaps/],
  ['<urlset>\n<url><loc>/</loc></url>', /not well-formed XML at line 2/],
  ['<!DOCTYPE urlset [<!ENTITY a "/">]><urlset><url><loc>&a;</loc></url></urlset>', /undefined entity/],
  ['Source,Target\n/a,/b\n', /columns "Source", "Target"; choose one with --column/],
  ['Page,Note\n/,a\n/,"b\n', /not valid CSV/],
  [Buffer.from('/\n/café\n', 'latin1'), /Line 2 of .* is not UTF-8.*--encoding/],
  [gzipSync('/a\n'.repeat(100)).subarray(0, 20), /gzip data is cut short/],
  ['PK\x03\x04', /a spreadsheet or a zip archive/],
  [`Page,Note\n/,a\n${','.repeat(1_200_000)}`, /a line of over a million characters/],
  [`/\n/${'a'.repeat(1_200_000)}`, /a line of over a million characters/],
])('a bad file is an error that says why (%#)', async (content, message) => {
  await expect(check(content)).rejects.toThrow(message);
});

test('the tally stays small, and keeps what is frequent even if it starts late', () => {
  const tally = new Tally();
  for (let at = 0; at < 200_000; at++)
    tally.add(at > 100_000 && at % 100 === 0 ? 'late' : at % 50 === 1 ? 'early' : `${at}`);
  expect(tally.top(2)).toEqual([
    ['early', 4000],
    ['late', 999],
  ]);
  expect(tally.size).toBeLessThanOrEqual(20_000);
  expect(tally.isExact).toBe(false);
});

describe('the installed command', () => {
  const folder = project({
    'routes.js': ROUTES,
    ...SAMPLES,
    good: '/\n',
    odd: '/\x1b[2J\u009b\n\x1b]0;title\x07\u202e\n',
  });

  test('reads several files and standard input, and says what it left out', async () => {
    const args = ['csv', 'sitemap', '-'].flatMap((file) => ['--urls', file]);
    const input = gzipSync([logLine('GET /a'), logLine('GET /b'), logLine('GET /c', 404)].join('\n'));
    expect(await waymarkWithInput(folder, input, 'check', ...args, '--limit', '2')).toEqual({
      status: 1,
      stderr: '',
      stdout: `COUNT  STATUS  METHOD  URL
    2  404     GET     /gone/a,%C3%A9
    1  404     GET     /a
Left out: 1 more URL, seen 1 time. --limit shows more.

Read csv as CSV, column "Page".
Read sitemap as a sitemap.
Read standard input as an access log.
Passed over 1 request that had failed or been redirected.
Some routes have a host, and some of these paths have none: --host gives them one.
8 URLs checked: 4 not served.
`,
    });
  });

  test('exits 0 if all are served, and 2 if the file is missing', async () => {
    expect(await waymark(folder, 'check', '--urls', 'good')).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('all served'),
    });
    expectOneLine(await waymark(folder, 'check', '--urls', 'nothing'), /Could not read nothing: there is no such file/);
  });

  test.each([[[]], [['--json']]])("keeps a file's text from commanding the terminal (%j)", async (args) => {
    const { stdout } = await waymark(folder, 'check', '--urls', 'odd', ...args);
    expect(stdout).toMatch(/\/%1B\[2J%C2%9B.*\\u001b]0;title|\\u001b]0;title.*\/%1B\[2J%C2%9B/s);
    expect(stdout).toMatch(/^[ -~\n]+$/);
  });

  // util-linux's `script` gives the CLI a terminal.
  test.runIf(process.platform === 'linux')('shows progress on a terminal, and wipes it', async () => {
    const command = `TERM=xterm '${USER_NODE}' '${BIN}' check --urls log`;
    const { stdout } = await run(folder, 'script', '-qc', command, '/dev/null');
    expect(stdout).toContain('\r100%, 3 URLs, 1 not served: log\x1b[K');
    expect(stdout).toContain('\r\x1b[KCOUNT');
  });
});
