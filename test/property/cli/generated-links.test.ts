/*
 * A generated table makes the links that the real one makes. `CASES` and `SEED` give a longer run, or other cases.
 */

import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { defineRoutes, group, RouteError, resource } from 'waymark';
import { portable } from '../../suites.ts';
import { generateFrom } from '../../support/generated.ts';
import { paramValues, routeLists, toTable, writePattern } from '../arbitraries.ts';
import { mixedRouteLists } from '../mixed-segments.ts';

const LINKS_PER_TABLE = 12;
const runs = { ...portable.provide.runs, numRuns: Math.ceil(portable.provide.runs.numRuns / 3) };

/** Mostly what real apps write, so that the small matcher gets as many cases as the full one. */
const everydaySegment = fc.constantFrom(
  ...['/a', '/a', '/b', '/ab', '/1', '/a.b', '/a.json', '/:', '/:', '/:', '/:(\\d+)', '/:(a|b)', '/:([\\w.]+)'],
  ...['/:?', '/:(a|1)?', '/a:', '/:.json', '/:-:', '{/b}?', '/%:', '/:([^\\/]*)'],
);
const everydayEnding = fc.constantFrom('', '', '', '', '{.:}?', '{.:(json|b)}?', '{.json}?', '/*', '/:+', '/:*', '/');
const everydayPath = fc
  .tuple(fc.array(everydaySegment, { minLength: 1, maxLength: 2 }), everydayEnding)
  .map(([segments, ending]) => (segments.join('') + ending).replace(/:/g, (_, at) => `:p${at}`));
const everydayRoutes = fc.array(
  fc.tuple(fc.constantFrom('GET ', 'GET ', 'GET ', '', 'HEAD ', 'POST ', 'GET|POST '), everydayPath),
  { minLength: 2, maxLength: 5 },
);
const oddRoutes = routeLists.map((routes) =>
  routes.map(({ methods, host, pieces }) => [
    methods[0] === '*' ? '' : `${methods.join('|')} `,
    (host && `//${host}`) + writePattern(pieces),
  ]),
);

const role = fc.constantFrom('kept', 'kept', 'kept', 'hidden', 'old path');
const tables = fc.record({
  drafts: fc.oneof(everydayRoutes, oddRoutes),
  roles: fc.array(role, { minLength: 6, maxLength: 6 }),
  base: fc.constantFrom('', '', '/a'),
});
const link = fc.record({
  pick: fc.nat(),
  values: fc.array(fc.oneof(paramValues, fc.constantFrom('a', 'b', '1', '41', 'a.json')), {
    minLength: 6,
    maxLength: 6,
  }),
  byPosition: fc.boolean(),
  options: fc.record(
    {
      origin: fc.constantFrom('http://a.example', 'https://b.example:8443', 'http://other.test', 'nowhere'),
      query: fc.constantFrom({ tag: ['a', 'é'], filter: { max: 2 } }, { left: null }, { bad: new Map() }),
      hash: fc.constant('a b'),
      allowShadowed: fc.constantFrom(false, false, true),
      secure: fc.boolean(),
    },
    { requiredKeys: [] },
  ),
});

/** Each draft becomes a route, or an old path of the route before it. One that the table can't take is dropped. */
function realTable({ drafts, roles, base }) {
  let entries = {};
  const only = [];
  for (const [at, [methods, pattern]] of drafts.entries()) {
    const [lastName, last] = Object.entries(entries).at(-1) ?? [];
    const isOldPath = last && roles[at] === 'old path';
    const added = isOldPath
      ? { [lastName]: { ...last, was: [...last.was, pattern] } }
      : { [`r${at}`]: { route: methods + pattern, was: [] } };
    if (attempt(() => defineRoutes({ ...entries, ...added }, { base })).code) continue;
    entries = { ...entries, ...added };
    if (!isOldPath && roles[at] !== 'hidden') only.push(`r${at}`);
  }
  return { real: defineRoutes(entries, { base }), only };
}

function attempt(make) {
  try {
    return { result: make() };
  } catch (error) {
    if (!(error instanceof RouteError)) throw error;
    // The message of a shadowed link names the rival, which may be hidden.
    return { code: error.code, message: error.code === 'shadowed' ? '' : error.message };
  }
}

test(
  'a generated table gives the same link as the real one, or throws with the same code',
  () => {
    const counts = {};
    const links = fc.array(link, { minLength: LINKS_PER_TABLE, maxLength: LINKS_PER_TABLE });
    const property = fc.property(tables, links, (table, wanted) => {
      const { real, only } = realTable(table);
      fc.pre(only.length > 0);
      const { routes, text } = generateFrom(real, only);
      for (const { pick, values, byPosition, options } of wanted) {
        const name = only[pick % only.length];
        const names = real.listRoutes().find((route) => route.name === name).params;
        const given = names.map((param, at) => [param, values[at]]);
        const params = byPosition ? values.slice(0, names.length) : Object.fromEntries(given);
        for (const kind of ['routePath', 'routeUrl']) {
          const expected = attempt(() => real[kind](name, params, options));
          expect(attempt(() => routes[kind](name, params, options))).toEqual(expected);
          const outcome = `${text.includes('fullMatcher') ? 'full' : 'small'} matcher: ${expected.code ?? 'made'}`;
          counts[outcome] = (counts[outcome] ?? 0) + 1;
        }
      }
    });
    fc.assert(property, runs);
    if (process.env.CASES) console.log(counts);
    for (const matcher of ['small', 'full']) {
      for (const outcome of ['made', 'shadowed', 'bad-param', 'missing-param']) {
        expect(counts[`${matcher} matcher: ${outcome}`], `${matcher}: ${outcome}`).toBeGreaterThan(runs.numRuns / 40);
      }
    }
  },
  portable.testTimeout,
);

test('in mixed segments, a generated table finds the same links shadowed as the real one', () => {
  const matchers = new Set();
  const property = fc.property(mixedRouteLists, fc.integer({ min: 2, max: 6 }), (list, count) => {
    const real = defineRoutes(toTable(list.slice(0, count)));
    const { routes, text } = generateFrom(real);
    matchers.add(text.includes('fullMatcher'));
    for (const { name } of list.slice(0, count)) {
      for (const p0 of ['a', 'b', 'a.b']) {
        for (const p1 of ['json', 'son', 'b.json', undefined]) {
          expect(attempt(() => routes.routePath(name, { p0, p1 }))).toEqual(
            attempt(() => real.routePath(name, { p0, p1 })),
          );
        }
      }
    }
  });
  fc.assert(property, { ...runs, numRuns: Math.ceil(runs.numRuns / 2) });
  expect(matchers.size).toBe(2);
});

test.each([
  ['GET /issues/:id{.:format}?', 'GET /issues/new{.:format}?'],
  ['GET /issues/:id{.:format(json|csv)}?', 'GET /issues/new{.:format(json)}?'],
])('%s before %s needs only the small matcher', (show, create) => {
  const { routes, text } = generateFrom(defineRoutes({ show, create }));
  expect(text).not.toContain('fullMatcher');
  expect(routes.routePath('create', { format: 'json' })).toBe('/issues/new.json');
  expect(() => routes.routePath('show', { id: 'new', format: 'json' })).toThrow('leads to "create"');
});

test('routes under an optional locale conflict only where their own paths do, even irregular ones', () => {
  const paths = ['/a/:id', '/b/:id', '/c/:year?/:month?', '/d/:path+/edit'];
  const table = Object.fromEntries(paths.map((path, at) => [`r${at}`, `GET /:lang(en|de)?${path}`]));
  expect(generateFrom(defineRoutes(table)).text).not.toMatch(/rivals/i);
});

test('everyday routes need only the small matcher, and list only the rivals that can win', () => {
  const { routes, text } = generateFrom(
    defineRoutes({
      posts: resource('/posts', { formats: ['json', 'csv'] }),
      users: resource('/users'),
      docs: group('/:lang(en|de)?/docs', { index: 'GET /', page: { route: 'GET /:page', was: '/manual/:page' } }),
      files: 'GET /files/:path+',
      readme: 'GET /files/README',
      fallback: 'OPTIONS /*',
    }),
  );
  expect(text).not.toContain('fullMatcher');
  expect(routes.routePath('files', { path: ['a b', 'README'] })).toBe('/files/a%20b/README');
  expect(() => routes.routePath('files', { path: 'README' })).toThrow('leads to "readme" (GET /files/README)');
  expect(() => routes.routePath('posts.show', { id: 'create' })).toThrow('leads to "posts.create"');
  expect(text).not.toMatch(/rivals: .*fallback/);
});

test.each([
  ['a host', { a: 'GET //:team.example.com/' }],
  ['an irregular route', { a: 'GET /:group+/-/issues' }],
  ['three params in a segment', { a: 'GET /:year-:month-:day/x' }],
  ['a rival that wins only some links', { a: 'GET /:section/:id?', b: 'GET /:lang(en|de)?/:page' }],
])('%s needs the full matcher', (_, table) => {
  expect(generateFrom(defineRoutes(table)).text).toContain('fullMatcher');
});

test('an irregular route that --only leaves out shows only where it might take a link', () => {
  const real = defineRoutes({ forks: 'GET /repos/:id/forks', diff: 'GET /repos/:id/compare/:from...:to' });
  expect(generateFrom(real, ['forks']).text).not.toMatch(/\/compare|fullMatcher/);
});

test('a link that is too long, or to an unknown route, throws as with the real table', () => {
  const real = defineRoutes({ widget: 'GET /widgets/:id' });
  const { routes } = generateFrom(real);
  for (const link of [['widget', { id: 'x'.repeat(16_384) }], ['wigdet'], ['widget', {}, { qeury: {} }]]) {
    const expected = attempt(() => real.routeUrl(link[0], link[1], { origin: 'http://a.test', ...link[2] }));
    expect(expected.code).toBeDefined();
    expect(attempt(() => routes.routeUrl(link[0], link[1], { origin: 'http://a.test', ...link[2] }))).toEqual(expected);
  }
});
