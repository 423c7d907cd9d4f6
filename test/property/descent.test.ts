/* Wherever the direct descent gives a result, `resolve` gives the same. */

import * as fc from 'fast-check';
import { expect, inject, test } from 'vitest';
import { defineRoutes } from 'waymark';
import { addressOf } from '../../src/core/match/address.ts';
import { descend } from '../../src/core/match/descent.ts';
import { unaliased } from '../../src/core/match/host-aliases.ts';
import { resolve } from '../../src/core/match/resolve.ts';
import { tableOf } from '../../src/core/table/table.ts';
import { pathFrom, pathSeeds, routeLists, toTable } from './arbitraries.ts';
import { mixedPaths, mixedRouteLists } from './mixed-segments.ts';
import { entriesOf, optionsOf, origins, sites, validSite } from './site-arbitraries.ts';

/** A case is one request. Those for one table also see what the earlier ones have left in its tree. */
const REQUESTS_PER_TABLE = 10;
const runs = { ...inject('runs'), numRuns: Math.ceil(inject('runs').numRuns / REQUESTS_PER_TABLE) };
const several = (arbitrary) => fc.array(arbitrary, { minLength: REQUESTS_PER_TABLE, maxLength: REQUESTS_PER_TABLE });

const methods = fc.constantFrom('GET', 'GET', 'GET', 'GET', 'POST', 'HEAD', 'PURGE');
const urlEndings = fc.constantFrom('', '', '', '', '?', '?a=/../%', '#a', '/');
const pathsOf = (...segments) =>
  fc.array(fc.constantFrom(...segments), { maxLength: 4 }).map((list) => `/${list.join('/')}`);

/** Runs a property whose cases are a table and its requests, and checks that both ways were really used. */
async function compare(arbitrary, read, kinds) {
  const counts = { matched: 0, 'not-found': 0, searched: 0 };
  const property = fc.property(arbitrary, (drawn) => {
    const { routes, requests } = read(drawn);
    const table = tableOf(routes);
    for (const { method, url } of requests) {
      const address = () => unaliased(addressOf(url), table.aliases);
      const direct = descend(table, method, url, address());
      const resolved = resolve(table, method, address(), 'redirect');
      if (!direct) {
        if (resolved.kind === 'matched') counts.searched++;
        continue;
      }
      counts[direct.kind]++;
      // Not `toEqual`, which would compare the routes field by field, and miss the order of the params.
      const describe = ({ kind, route, pattern, params }) =>
        JSON.stringify([kind, route?.name, pattern?.order, params]);
      if (describe(direct) !== describe(resolved)) expect(describe(direct), url).toBe(describe(resolved));
    }
  });
  await fc.assert(property, runs);
  for (const kind of kinds) expect(counts[kind], kind).toBeGreaterThan(inject('runs').numRuns / 200);
}

/** The descent leaves a table with an irregular route alone, so these tables have none. */
function regularOnly(list) {
  const irregular = tableOf(defineRoutes(toTable(list))).irregular.map(({ name }) => name);
  return defineRoutes(toTable(list.filter(({ name }) => !irregular.includes(name))));
}

test('on random tables', async () => {
  const read = ([list, seeds]) => ({
    routes: regularOnly(list),
    requests: seeds.map(([seed, ending]) => ({
      method: seed.method,
      url: `http://${seed.hostname}${pathFrom(list, seed)}${ending}`,
    })),
  });
  await compare(fc.tuple(routeLists, several(fc.tuple(pathSeeds, urlEndings))), read, [
    'matched',
    'not-found',
    'searched',
  ]);
});

test('where several routes share a segment', async () => {
  const read = ([list, paths]) => ({
    routes: regularOnly(list),
    requests: paths.map(([method, path]) => ({ method, url: path })),
  });
  const distinct = mixedRouteLists.map((list) => list.filter((route) => route.methods[0] === 'GET'));
  await compare(fc.tuple(distinct, several(fc.tuple(methods, mixedPaths))), read, ['matched', 'not-found', 'searched']);
});

test('with translations, defaults, old paths and host aliases', async () => {
  const paths = pathsOf('a', 'a', 'b', 'de', 'de', 'en', '1', 'a.1', 'caf%C3%A9');
  const read = ([given, requests]) => {
    const site = validSite(given);
    return {
      routes: defineRoutes(entriesOf(site), optionsOf(site)),
      requests: requests.map(([method, ...url]) => ({ method, url: url.join('') })),
    };
  };
  await compare(fc.tuple(sites, several(fc.tuple(methods, origins, paths, urlEndings))), read, [
    'matched',
    'not-found',
    'searched',
  ]);
});

test('where fixed text and a value may add up to a dot segment or an escape', async () => {
  const patterns = ['/', '/a', '/:x', '/{.:x}', '/{.}?', '/a/.{.}?', '/a/:x(a?).', '/%:x', '/%6:x', '/:x{1}', '/a/*'];
  const paths = pathsOf('a', '.', '..', '.a', 'a.', '%61', '%2E', '%2e', '%', '%2F..', 'a\\..', 'é', '');
  const read = ([list, requests]) => ({
    routes: regularOnly(list.map((text) => ({ name: text, text }))),
    requests: requests.map((url) => ({ method: 'GET', url: `https://a${url.join('')}` })),
  });
  const requests = several(fc.tuple(fc.oneof(paths, pathsOf('a', '..', '%61')), urlEndings));
  await compare(fc.tuple(fc.subarray(patterns), requests), read, ['matched', 'not-found', 'searched']);
});
