/*
 * A backtracking matcher would take from hours to ages on these, so each test passes by coming to an end.
 * How long they take is in `bench/`.
 */

import { expect, test } from 'vitest';
import { defineRoutes } from 'waymark';
import { debugRoutes } from 'waymark/debug';
import { echoApp, expectRouteError, outcome } from '../../../support/app.ts';

const DASHES = '-'.repeat(16_000);
const SEGMENTS = '/a'.repeat(8000);

const HOSTILE = [
  ['/:a-:b-:c/x', `/${DASHES}`],
  ['/:a-:b-:c-:d-:e{.:format(json|csv)}?/x', `/${DASHES}`],
  ['/*/*/*/*/x', SEGMENTS],
  ['/:a+/:b+/:c*/:d+/x', SEGMENTS],
  ['/{:a}+x', `/${DASHES}`],
  ['/*{/*}+/x', SEGMENTS],
  ['/{-}*{--}*{-}+{-:a}*x', `/${DASHES}`],
];

test.each(HOSTILE)('%s gets through a hostile path, for every kind of question', async (pattern, path) => {
  const send = echoApp({ route: `GET ${pattern}` }, { use: [debugRoutes({ allow: () => true })] });
  const hit = path + (pattern.endsWith('/x') ? '/x' : 'x');
  expect((await send(path)).status).toBe(404);
  expect((await send(hit)).status).toBe(200);
  expect((await send(hit, { method: 'POST' })).status).toBe(405);
  expect((await send(`${hit}/`)).status).toBe(308);
  expect((await (await send(`/__routes?match=${path}`)).json()).match).toBe(null);
});

test('the groups of a long path are those that URLPattern would give', async () => {
  const { params } = await outcome({ route: '/:a-:b-:c/x' }, `/${DASHES}/x`);
  expect(params).toEqual({ a: '-', b: '-', c: DASHES.slice(4) });
});

test('a link with hostile values is checked', () => {
  const routes = defineRoutes({ route: '/:a-:b-:c/x', rival: '/:a-:b-:c-:d/y' });
  expectRouteError(() => routes.routePath('route', [DASHES, 'b', 'c']), 'bad-param');
  expect(routes.routePath('route', ['a', 'b', DASHES])).toBe(`/a-b-${DASHES}/x`);
});

test('a host is matched in linear time too', () => {
  expect(defineRoutes({ route: '//*.*.*.*.*.x/' }).findRoute(`http://${'a.'.repeat(8000)}y/`)).toBeUndefined();
});

test('the index backtracks over each node once', () => {
  const paths = Array.from({ length: 1024 }, (_, bits) =>
    Array.from({ length: 10 }, (_, at) => ((bits >> at) & 1 ? `/:p${at}` : '/a')).join(''),
  );
  const routes = defineRoutes(Object.fromEntries(paths.map((path, at) => [at, `${path}/x`])));
  expect(routes.findRoute(`${'/a'.repeat(10)}/y`)).toBeUndefined();
  expect(routes.findRoute(`${'/a'.repeat(9)}/${DASHES}/x`).route.name).toBe('512');
});

test('a long run of optional parts is not expanded, and a longer one is rejected', () => {
  const optionals = (count) => Array.from({ length: count }, (_, at) => `/:p${at}?`).join('');
  const routes = defineRoutes({ route: `${optionals(120)}/x` });
  expect(routes.findRoute('/a'.repeat(60))).toBeUndefined();
  expect(routes.findRoute('/a/b/x').params).toEqual({ p0: 'a', p1: 'b' });
  expectRouteError(() => defineRoutes({ route: optionals(100_000) }), 'bad-pattern', /at most 128 parts/);
});

test('30 optional parts of every kind are defined, matched and linked to', () => {
  const kinds = [(at) => `/:p${at}?`, (at) => `{/w${at}}?`, (at) => `/:p${at}(\\d+)?`];
  const routes = defineRoutes({ route: `${Array.from({ length: 30 }, (_, at) => kinds[at % 3](at)).join('')}/x` });
  expect(routes.findRoute('/1'.repeat(19))).toBeUndefined();
  expect(routes.findRoute('/a/w1/7/x').params).toEqual({ p0: 'a', p2: '7' });
  expect(routes.routePath('route', { p0: 'a', p2: 7 })).toBe('/a/7/x');
});
