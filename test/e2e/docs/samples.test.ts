/*
 * Follows each page of the manual as a reader would, with the packed package. Its TypeScript must compile and run, and
 * what it shows must be true:
 *
 * - `value; // => 'expected'` and `call(); // throws bad-param`, in a sample.
 * - The output of each command in a `console` block, where `…` stands for any text. `curl`, and `fetch` in a sample,
 *   reach the last default export above them.
 */

import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { isDeepStrictEqual, stripVTControlCharacters } from 'node:util';
import { afterEach, expect, test, vi } from 'vitest';
import { parseCurl, wordsOf } from '../../support/curl.ts';
import { PAGES, samplesOf, stepsOf } from '../../support/docs.ts';
import { bundle, ROOT } from '../../support/servers.ts';
import { project, run } from '../../support/user.ts';
import { waymark } from '../cli/waymark.ts';

const LIBRARIES = ['zod', 'hono', 'vitest', '@cloudflare'];
const ENV = { API_TOKEN: 'change-me', DEBUG: '1', JWT_SECRET: 'secret', LINK_SECRET: 'secret' };
const TSCONFIG = JSON.parse(samplesOf('docs/tutorial.md')['tsconfig.json'].replace(/.*\n/, ''));
// The installed waymark lies above a page's folder, so it would not find Hono there.
TSCONFIG.compilerOptions.paths = {
  hono: [join(ROOT, 'node_modules/hono/dist/index.d.ts')],
  srvx: [join(ROOT, 'node_modules/srvx/dist/adapters/node.d.mts')],
};

const RESULT = /^( *)(?:console\.log)?(.+); \/\/ => (.+)$/gm;
const THROW = /^( *)(.+); \/\/ throws (.+)$/gm;

/** Turns the results that a sample shows in comments into assertions. */
const withAssertions = (source) =>
  source
    .replace(RESULT, '$1check($2).toEqual($3);')
    .replace(THROW, "$1await check((async () => $2)()).rejects.toMatchObject({ code: '$3' });");

/** Vitest runs a page's tests, and `test/e2e/docs/deploying.test.ts` starts the server. */
const isImported = (name) => name.endsWith('.ts') && !name.endsWith('.test.ts') && name !== 'server.ts';

let loads = 0;

/** Runs the files, and gives the app's `fetch`. */
async function load(folder, files) {
  const names = Object.keys(files).filter(isImported);
  const contents = `export default { ${names.map((name) => `'${name}': () => import('./${name}')`)} };`;
  const addAssertions = (build) =>
    build.onLoad({ filter: /\.ts$/ }, ({ path }) => ({
      contents: withAssertions(readFileSync(path, 'utf8')),
      loader: 'ts',
    }));
  const { code } = await bundle({
    stdin: { contents, resolveDir: folder },
    logLevel: 'error',
    nodePaths: [join(ROOT, 'node_modules')],
    plugins: [{ name: 'assertions', setup: addAssertions }],
  });
  // A new name each time, since a module is evaluated only once.
  const bundled = join(folder, 'node_modules', `bundle-${++loads}.mjs`);
  writeFileSync(bundled, code);
  const { default: importers } = await import(bundled);

  const check = vi.fn((value) => expect(value));
  vi.stubGlobal('check', check);
  let app;
  const fetch = async (input, init) => app.fetch(new Request(input, init), ENV);
  vi.stubGlobal('fetch', fetch);
  for (const name of names) app = (await importers[name]()).default ?? app;

  const shown = names.flatMap((name) => files[name].match(/\/\/ (=>|throws) /g) ?? []);
  expect(check, 'every result that is shown is checked').toHaveBeenCalledTimes(shown.length);
  return fetch;
}

function expectText(text, shown) {
  const pieces = shown.split(/\s*…\s*/).map((piece) => piece.replace(/[^\w\s]/g, '\\$&'));
  expect(text.trim()).toMatch(new RegExp(`^${pieces.join('.*')}$`, 's'));
}

/** With `-i`, the docs show the status, some of the headers, and perhaps the body. */
async function expectResponse(fetch, args, output) {
  const { request, showsHead } = parseCurl(args);
  const response = await fetch(request);
  if (!showsHead) return expectText(await response.text(), output);
  const [head, body = '…'] = output.split(/\n\n(.*)/s);
  const [status, ...headers] = head.split('\n');
  expect(status).toContain(`HTTP/1.1 ${response.status} `);
  for (const [name, value] of headers.map((header) => header.split(/: (.*)/))) {
    expectText(response.headers.get(name) ?? '', value);
  }
  expectText(await response.text(), body);
}

async function expectOutput(folder, [program, ...args], output) {
  const { stdout, stderr } = await (program === 'waymark' ? waymark(folder, ...args) : run(folder, program, ...args));
  expectText(stripVTControlCharacters(stdout + stderr), output);
}

/** A step whose code is all still there in the next one is compiled with that. */
const isKeptBy = (next, { files }) =>
  next && Object.keys(files).every((name) => next.files[name].startsWith(files[name]));

afterEach(() => {
  vi.unstubAllGlobals();
  vi.restoreAllMocks();
});

const pages = PAGES.filter((page) => Object.keys(samplesOf(page)).length > 0);

test.each(pages)('the samples in %s compile, and do what the page shows', async (page) => {
  vi.spyOn(console, 'error').mockImplementation(() => {});
  vi.stubGlobal('location', new URL('http://localhost:8787'));
  const folder = project({});
  mkdirSync(join(folder, 'node_modules'));
  for (const name of LIBRARIES) symlinkSync(join(ROOT, 'node_modules', name), join(folder, 'node_modules', name));

  const steps = stepsOf(page);
  let fetch;
  for (const [index, step] of steps.entries()) {
    for (const [name, text] of Object.entries({ ...step.files, 'tsconfig.json': JSON.stringify(TSCONFIG) })) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), text);
    }
    if (!isKeptBy(steps[index + 1], step)) {
      expect(await run(folder, 'tsc')).toEqual({ status: 0, stdout: '', stderr: '' });
    }
    // `test/e2e/docs/recipes.test.ts` runs the recipes.
    if (page.startsWith('docs/recipes/')) continue;
    // Like `wrangler dev`, this reloads the app only when a file has changed.
    if (!isDeepStrictEqual(step.files, steps[index - 1]?.files)) fetch = await load(folder, step.files);
    for (const { line, output } of step.commands) {
      const [program, ...args] = wordsOf(line);
      expect(['curl', 'npx']).toContain(program);
      await (program === 'curl' ? expectResponse(fetch, args, output) : expectOutput(folder, args, output));
    }
  }
});
