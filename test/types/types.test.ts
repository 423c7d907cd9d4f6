import { mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { ROOT } from '../support/servers.ts';
import { project, run } from '../support/user.ts';

const read = (path) => readFileSync(join(ROOT, path), 'utf8');
const WORKERS_TYPES = join(ROOT, 'node_modules/@cloudflare/workers-types/index.d.ts');
const GLOBALS = { DOM: { lib: ['es2022', 'dom'], files: [] }, Workers: { lib: ['es2022'], files: [WORKERS_TYPES] } };
const LIBRARIES = ['zod', 'valibot', '@valibot', 'arktype', 'hono', '@tanstack'];
// The installed waymark lies above a project's folder, so it would not find Hono there.
const paths = { hono: [join(ROOT, 'node_modules/hono/dist/index.d.ts')] };

/** What tsc says of a user's files. It checks waymark's declarations too. */
async function compile(sources, globals, options) {
  const { lib, files } = GLOBALS[globals];
  const compilerOptions = { strict: true, noEmit: true, target: 'es2022', lib, types: [], paths, ...options };
  const tsconfig = JSON.stringify({ compilerOptions, files: [...files, ...Object.keys(sources)] });
  const folder = project({ ...sources, 'tsconfig.json': tsconfig });
  mkdirSync(join(folder, 'node_modules'));
  for (const name of LIBRARIES) symlinkSync(join(ROOT, 'node_modules', name), join(folder, 'node_modules', name));
  return run(folder, 'tsc');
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

const filesOf = (...names) =>
  Object.fromEntries([...names, 'expect'].map((name) => [`${name}.ts`, read(`test/types/${name}.ts`)]));

describe.each([
  ['nodenext', 'DOM'],
  ['preserve', 'Workers'],
])('with module %s and %s types', (module, globals) => {
  // Files share a program, unless one fills in `Register`, which holds for all of it.
  test.each([
    [['contracts', 'client', 'calls', 'responses', 'exported', 'signed', 'forms', 'paging', 'sites']],
    [['features', 'guards', 'links', 'reuse', ...(globals === 'Workers' ? ['workers'] : [])]],
    [['registered-guards']],
    [['registered-hono']],
  ])('%s have the errors that they expect, and no others', async (names) => {
    // The libraries' own declarations need Node's types, or the DOM's.
    const options = { module, declaration: true, skipLibCheck: /contracts|hono/.test(`${names}`) };
    expect(await compile(filesOf(...names), globals, options)).toEqual(CLEAN);
  });
});

test('a mistake gives an error that a person can read', async () => {
  const mistakes = {
    'api.posts.store({ body: { title: 1 } })': "Type 'number' is not assignable to type 'string'.",
    "api.posts.store({ body: { titel: 'Hi' } })":
      "Object literal may only specify known properties, but 'titel' does not exist in type '{ title: string; }'. Did you mean to write 'title'?",
    'api.libraries.valibot({ params, body: {} })':
      "Property 'text' is missing in type '{}' but required in type '{ text: string; }'.",
    'api.libraries.arktype({ params, body: {} })':
      "Property 'text' is missing in type '{}' but required in type '{ text: string; }'.",
    'c.reply(409, {})': "Property 'taken' is missing in type '{}' but required in type '{ taken: string; }'.",
    'c.reply(200, {})': "Argument of type '200' is not assignable to parameter of type '201 | 409'.",
    "c.routePath('search', {}, { query: { q: 'x', pgae: 2 } })":
      "Object literal may only specify known properties, and 'pgae' does not exist in type 'URLSearchParams | { q: string; page?: number | undefined; tag?: string[] | undefined; }'.",
  };
  const source = `import type { Context } from 'waymark';
    import type { Client } from 'waymark/client';
    import type { routes } from './contracts.js';
    declare const api: Client<typeof routes>, c: Context<typeof routes, 'posts.store'>;
    const params = { team: 'a', id: 1 };
    ${Object.keys(mistakes).join(';\n')}`;
  const { stdout } = await compile({ ...filesOf('contracts'), 'mistakes.ts': source }, 'DOM', {
    module: 'nodenext',
    skipLibCheck: true,
  });
  expect(
    stdout
      .replace(/^mistakes.*? TS\d+: /gm, '')
      .trim()
      .split('\n'),
  ).toEqual(Object.values(mistakes));
});

test('the first line of an error in the handlers says what is missing', async () => {
  const NO_GUARD = 'needs state.user: add the guard that gives it, in withMiddleware';
  const NO_RESPONSE = 'needs a function that returns a Response, such as Response.json(value)';
  const mistakes = {
    '{ home: (c) => ok(c.url), account: { feed, edit: ok } }': `account.feed ${NO_GUARD}`,
    '{ home: ok, account: { feed, edit: (c) => ok(c.url) } }': `account.feed ${NO_GUARD}`,
    '{ home: ok, account }': `account.feed ${NO_GUARD}`,
    '{ home: ok, account: withMiddleware([(_, next) => next()], account) }': `account.feed ${NO_GUARD}`,
    '{ home: ok, account: withMiddleware([admin], { feed: ok, edit: ok }) }': `The middleware of account.* ${NO_GUARD}`,
    '{ ...fine, home: withMiddleware([admin, signedIn], ok) }': `The middleware of home ${NO_GUARD}`,
    unguarded: `account.feed ${NO_GUARD}`,
    '{ ...fine, home: () => ({ id: 1 }) }': `home ${NO_RESPONSE}`,
    '{ ...fine, home: async (c) => ({ path: c.url.pathname }) }': `home ${NO_RESPONSE}`,
    '{ ...fine, home: (c) => (c.url.search ? ok() : undefined) }': `home ${NO_RESPONSE}`,
    '{ ...fine, account: withMiddleware([signedIn], { feed: plain, edit: ok }) }': `account.feed ${NO_RESPONSE}`,
    '{ ...fine, account: withMiddleware([signedIn], { feed: (c) => c.state.user, edit: ok }) }': 'Response',
  };
  const source = `import { type Context, createRouter, defineRoutes, type GuardedBy, group, guard, withMiddleware } from 'waymark';
    import { ok } from './expect.js';
    const routes = defineRoutes({ home: 'GET /', account: group('/account', { feed: 'GET /feed', edit: 'GET /edit' }) });
    const signedIn = guard(() => ({ user: { name: 'ann' } }));
    const admin = guard((_: GuardedBy<typeof signedIn>) => {});
    const feed = (_: Context<typeof routes, 'account.feed'> & GuardedBy<typeof signedIn>) => ok();
    const plain = () => ({ id: 1 }), account = { feed, edit: ok }, unguarded = { home: ok, account }, fine = { home: ok, account: { feed: ok, edit: ok } };
    ${Object.keys(mistakes)
      .map((handlers) => `createRouter(routes, ${handlers});`)
      .join('\n')}`;
  const { stdout } = await compile({ ...filesOf(), 'mistakes.ts': source }, 'DOM', { module: 'nodenext' });
  expect(stdout.match(/^mistakes.*TS2345/gm), 'errors at the whole argument').toHaveLength(1);
  // Only the expected type counts, since the given one may name a `Response` too.
  const firstLines = stdout
    .match(/^mistakes.*/gm)
    .map((line) => line.replace(/.* assignable to (parameter of )?type /, ''));
  expect(firstLines).toEqual(Object.values(mistakes).map((hint) => expect.stringContaining(hint)));
});

test('the example compiles', async () => {
  expect(await run(ROOT, 'tsc', '-p', 'worker-example')).toEqual(CLEAN);
});

test('no declaration has an `any`', () => {
  const files = readdirSync(join(ROOT, 'dist'), { recursive: true }).filter((file) => /^(?!cli).*\.d\.ts$/.test(file));
  expect(files.length).toBeGreaterThan(0);
  expect(files.filter((file) => /\bany\b/.test(read(`dist/${file}`).replace(/\/\*.*?\*\//gs, '')))).toEqual([]);
});
