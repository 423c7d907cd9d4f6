import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { defineRoutes, group, resource } from 'waymark';
import { formatLock, parseLock } from '../../../src/cli/lock/format.ts';
import { compare } from '../../../src/cli/url-diff/compare.ts';
import { tableOf } from '../../../src/core/table/table.ts';
import { project } from '../../support/user.ts';
import { expectOneLine, moduleOf, waymark } from './waymark.ts';

// Locks like this one have been committed, so the file never changes.
const VERSION_1 = readFileSync(new URL('../../fixtures/version-1.lock', import.meta.url), 'utf8');
const HEADER = '{"format":"waymark routes.lock","version":1}\n';

const table = {
  home: 'GET /',
  post: { route: 'GET|PUT /blog/:slug', was: ['/posts/:slug', '//old.example/p/:year/:slug'], doc: 'Not locked' },
  number: 'GET /t/:b(\\d+)',
  word: 'GET /t/:a(\\w+)',
  dash: 'GET //:tenant.example.com/dash',
  admin: group('/hooks', { hook: '/*' }),
  widget: 'GET /café/:widget-id{.html}?',
};
const tableWith = (changes) => tableOf(defineRoutes({ ...table, ...changes }, { base: '/app' }));

describe('a version 1 lock', () => {
  test('is what a snapshot writes', () => {
    expect(formatLock(tableWith({}))).toBe(VERSION_1);
  });

  test.each([
    ['as it is', VERSION_1],
    ['with CRLF and blank lines', VERSION_1.replaceAll('\n', ' \r\n\r\n')],
    ['with its lines in another order', VERSION_1.split('\n').reverse().join('\n')],
  ])('opens whole, %s', (_, text) => {
    const lock = parseLock(text, 'routes.lock');
    expect(compare(lock, tableWith({}), 'strict')).toEqual({ breaks: [], warnings: [] });
    const { breaks } = compare(lock, tableOf(defineRoutes({})), 'strict');
    expect(Object.fromEntries(breaks.map(({ route, example }) => [route, `${example.method} ${example.url}`]))).toEqual(
      {
        dash: 'GET https://a.example.com/app/dash',
        home: 'GET /app',
        post: 'GET /app/blog/a',
        widget: 'GET /app/caf%C3%A9/a',
        'admin.hook': 'GET /app/hooks/a',
        word: 'GET /app/t/a',
        number: 'GET /app/t/1',
      },
    );
    const forgetful = tableWith({ post: { ...table.post, was: '/posts/:slug' } });
    expect(compare(lock, forgetful, 'strict').breaks).toMatchObject([
      { example: { url: 'https://old.example/app/p/a/a' } },
    ]);
  });
});

describe('a version 1 lock that the first release with `snapshot` wrote', () => {
  const text = readFileSync(new URL('../../fixtures/version-1-shop.lock', import.meta.url), 'utf8');
  const reviews = resource('/reviews', { param: 'review', only: ['index', 'show'] });
  const pages = { page: 'GET /:section/:page?', file: 'GET /files/:path+' };
  const shop = {
    products: resource('/products', { formats: ['json', 'csv'], was: '/wares', nested: { reviews } }),
    docs: group('/:lang(en|de)?/docs', pages, { was: ['/manual', '//help.example'] }),
    byNumber: 'GET /orders/:id(\\d+)',
    byCode: 'GET /orders/:code(\\w+)',
    compare: 'GET /compare/:from...:to',
    tenant: '//:tenant.shop.example/*',
  };
  const check = (entries) => compare(parseLock(text, 'routes.lock'), tableOf(defineRoutes(entries)), 'redirect');

  test('is written again byte for byte, and passes its own table', () => {
    expect(formatLock(tableOf(defineRoutes(shop)))).toBe(text);
    expect(check(shop)).toEqual({ breaks: [], warnings: [] });
  });

  test('protects each of its routes, and their params', () => {
    expect(new Set(check({}).breaks.map(({ route }) => route)).size).toBe(15);
    const { breaks } = check({ ...shop, compare: 'GET /compare/:to...:from' });
    expect(breaks).toMatchObject([{ kind: 'params-changed', route: 'compare' }]);
  });
});

test('a new route adds one line to a lock, and changes no other', () => {
  const lines = formatLock(tableOf(defineRoutes({ about: 'GET /about', ...table }, { base: '/app' }))).split('\n');
  expect(lines.filter((line) => !line.includes('about')).join('\n')).toBe(VERSION_1);
});

test('a tie that only an optional part brings about is recorded', () => {
  const tied = tableOf(defineRoutes({ z: 'GET /:a?/:b{.:c}*/:d', a: 'GET /:a{-:b}/:c{a/}?' }));
  expect(formatLock(tied)).toContain('"name":"a","tie":1');
});

test('any name survives, and keeps its place in a tie', () => {
  const odd = tableOf(defineRoutes({ g: group('', { '"\n\u009b': '/:a(\\w+)' }), ['__proto__']: '/a/b' }));
  expect([...parseLock(formatLock(odd), '').table.byName.keys()].sort()).toEqual([...odd.byName.keys()].sort());
  const tied = `${HEADER}{"route":"/:a(\\\\d+)","name":"404","tie":1}\n{"route":"/:a(\\\\w+)","name":"z"}`;
  expect([...parseLock(tied, '').table.byName.keys()]).toEqual(['z', '404']);
});

test.each([
  ['', /damaged: it is empty/],
  ['{ "name": "app" }', /is no lock/],
  [HEADER.replace('1', '4'), /format version 4, and this waymark reads up to 3; update waymark/],
  [HEADER.replace('1', '"1"'), /line 1 has a bad version/],
  [`${HEADER}<<<<<<< HEAD`, /line 2 marks a merge conflict/],
  [`${HEADER}{"route":"GET /a","na`, /line 2 is no route/],
  [`${HEADER}{"route":"GET /a","name":"a","wsa":["/b"]}`, /line 2 is no route/],
  [`${HEADER}{"route":"/a","name":"a"}\n{"route":"/b","name":"a"}`, /line 3 repeats the name "a"/],
  [`${HEADER}{"route":"GET /(","name":"a"}`, /damaged: Route "a".*never closed/],
])('the lock %j is rejected', (text, message) => {
  expect(() => parseLock(text, 'routes.lock')).toThrow(message);
});

describe('the CLI', () => {
  const routes = moduleOf({ post: 'GET /posts/:id' });

  test('takes a snapshot, finds a break, and accepts it', async () => {
    const folder = project({ 'routes.js': routes });
    expectOneLine(await waymark(folder, 'check'), /no routes\.lock; write it with waymark snapshot/);
    expect(await waymark(folder, 'snapshot')).toEqual({
      status: 0,
      stdout: 'Wrote routes.lock, with 1 route.\n',
      stderr: '',
    });
    expect(await waymark(folder, 'check')).toMatchObject({
      status: 0,
      stdout: '1 route in routes.lock: none broken, 0 warnings.\n',
    });

    writeFileSync(join(folder, 'routes.js'), moduleOf({ post: 'GET /blog/:slug' }));
    expect(await waymark(folder, 'check')).toEqual({
      status: 1,
      stderr: '',
      stdout: `broken: "post" (GET /posts/:id) is now at /blog/:slug.
  GET /posts/a now gets a 404.
  Fix, in "post":  was: ['/posts/:slug']
  That is a guess at how the params pair up. Check it: /posts/x would redirect to /blog/x.
  To accept it:  waymark snapshot --only post

warning: The lock lacks GET /blog/:slug, of "post".

1 route in routes.lock: 1 broken, 1 warning. To give those URLs up, run waymark snapshot.
`,
    });
    const { breaks } = JSON.parse((await waymark(folder, 'check', '--json')).stdout);
    expect(breaks).toMatchObject([
      { kind: 'path-changed', route: 'post', example: { url: '/posts/a', now: { status: 404 } } },
    ]);
    const accepted = JSON.parse((await waymark(folder, 'snapshot', '--json')).stdout);
    expect(accepted).toMatchObject({ lock: 'routes.lock', routes: 1, dropped: [{ route: 'post' }] });
    expect(readdirSync(folder).sort()).toEqual(['routes.js', 'routes.lock']);
  });

  test('writes over a damaged lock, but not over a newer one or another file', async () => {
    const newer = HEADER.replace('1', '4');
    const folder = project({ 'routes.js': routes, 'routes.lock': `${HEADER}=======\n`, 'newer.lock': newer });
    expect((await waymark(folder, 'snapshot')).status).toBe(0);
    expectOneLine(await waymark(folder, 'snapshot', '--lock', 'newer.lock'), /update waymark/);
    expectOneLine(await waymark(folder, 'snapshot', '--lock', 'routes.js'), /routes\.js is no lock/);
    expect(['newer.lock', 'routes.js'].map((file) => readFileSync(join(folder, file), 'utf8'))).toEqual([
      newer,
      routes,
    ]);
  });

  test('lists what it drops from either side of a merge conflict, and says so if it could not read the lock', async () => {
    const line = (name) => `{"route":"GET /${name}","name":"${name}"}\n`;
    const conflict = `<<<<<<< HEAD\n${line('ours')}||||||| base\n${line('base')}=======\n${line('theirs')}>>>>>>> topic\n`;
    const folder = project({
      'routes.js': routes,
      'routes.lock': HEADER + line('both') + conflict,
      'cut.lock': `${HEADER}{"rou`,
    });
    const { dropped } = JSON.parse((await waymark(folder, 'snapshot', '--json')).stdout);
    expect(dropped.map(({ example }) => example.url)).toEqual(['/both', '/ours', '/theirs']);
    expect((await waymark(folder, 'snapshot', '--lock', 'cut.lock')).stderr).toMatch(/cut\.lock was damaged/);
  });

  test('says that nothing was checked if the lock has no routes', async () => {
    const { stdout } = await waymark(project({ 'routes.js': routes, 'routes.lock': HEADER }), 'check');
    expect(stdout).toBe(
      "Nothing was checked: routes.lock has no routes. Restore it, or run waymark snapshot to lock today's 1 route.\n",
    );
  });

  test('reads UTF-16, and keeps a name from commanding the terminal', async () => {
    const lock = Buffer.from(`\ufeff${HEADER}{"route":"GET /a","name":"\\u001b[2J\\u202e\\n"}`, 'utf16le');
    const { status, stdout } = await waymark(project({ 'routes.js': routes, 'routes.lock': lock }), 'check');
    expect(status).toBe(1);
    expect(stdout).toContain('broken: "\\u001b[2J\\u202e\\u000a" (GET /a) is gone.');
    expect(stdout).toMatch(/^[ -~\n]+$/);
  });
});
