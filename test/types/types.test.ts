import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { ROOT } from '../support/servers.ts';
import { project, run } from '../support/user.ts';

const read = (path) => readFileSync(join(ROOT, path), 'utf8');
const WORKERS_TYPES = join(ROOT, 'node_modules/@cloudflare/workers-types/index.d.ts');
const GLOBALS = { DOM: { lib: ['es2022', 'dom'], files: [] }, Workers: { lib: ['es2022'], files: [WORKERS_TYPES] } };

/** What tsc says of a user's files. It checks waymark's declarations too. */
async function compile(sources, globals, options) {
  const { lib, files } = GLOBALS[globals];
  const compilerOptions = { strict: true, noEmit: true, target: 'es2022', lib, types: [], ...options };
  const tsconfig = JSON.stringify({ compilerOptions, files: [...files, ...Object.keys(sources)] });
  return run(project({ ...sources, 'tsconfig.json': tsconfig }), 'tsc');
}

const CLEAN = { status: 0, stdout: '', stderr: '' };

describe.each([
  ['nodenext', 'DOM'],
  ['nodenext', 'Workers'],
  ['bundler', 'DOM'],
  ['bundler', 'Workers'],
])('with %s resolution and %s types', (moduleResolution, globals) => {
  test.each(['core.ts', 'registered.ts'])('%s has the errors that it expects, and no others', async (file) => {
    const sources = { [file]: read(`test/types/${file}`), 'expect.ts': read('test/types/expect.ts') };
    const module = moduleResolution === 'bundler' ? 'esnext' : 'nodenext';
    // With `declaration`, what a user exports must have a type that can be named.
    expect(await compile(sources, globals, { module, moduleResolution, declaration: true })).toEqual(CLEAN);
  });
});

test('the example compiles', async () => {
  expect(await run(ROOT, 'tsc', '-p', 'worker-example')).toEqual(CLEAN);
});

test('no declaration has an `any`', () => {
  const files = readdirSync(join(ROOT, 'dist'), { recursive: true }).filter((file) => /^(?!cli).*\.d\.ts$/.test(file));
  expect(files.length).toBeGreaterThan(0);
  expect(files.filter((file) => /\bany\b/.test(read(`dist/${file}`).replace(/\/\*.*?\*\//gs, '')))).toEqual([]);
});

// A page's samples are one module, except that a sample which opens with `// name.ts` starts a file of that name.
const pages = ['README.md', ...readdirSync(join(ROOT, 'docs')).map((file) => `docs/${file}`)];

test.each(pages.filter((page) => read(page).includes('```ts')))('the samples in %s compile', async (page) => {
  const sources = {};
  let file = 'page.ts';
  for (const [, sample] of read(page).matchAll(/^```ts\n(.*?)^```/gms)) {
    file = /^\/\/ ([\w/-]+\.ts)/.exec(sample)?.[1] ?? file;
    sources[file] = (sources[file] ?? '') + sample;
  }
  const paths = {
    hono: [join(ROOT, 'node_modules/hono/dist/index.d.ts')],
    srvx: [join(ROOT, 'node_modules/srvx/dist/adapters/node.d.mts')],
  };
  const options = { module: 'preserve', allowImportingTsExtensions: true, skipLibCheck: true, paths };
  expect(await compile(sources, 'Workers', options)).toEqual(CLEAN);
});
