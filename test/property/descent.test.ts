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
import { checkCases } from './many-cases.ts';
import { mixedPaths, mixedRouteLists } from './mixed-segments.ts';
import { entriesOf, optionsOf, origins, sites, validSite } from './site-arbitraries.ts';

/** The requests for one table also see what the earlier ones have left in its tree. */
const REQUESTS_PER_TABLE = 10;

const methods = fc.constantFrom('GET', 'GET', 'GET', 'GET', 'POST', 'HEAD', 'PURGE');
const urlEndings = fc.constantFrom('', '', '', '', '?', '?a=/../%', '#a', '/');
const pathsOf = (...segments) =>
  fc.array(fc.constantFrom(...segments), { maxLength: 4 }).map((list) => `/${list.join('/')}`);

// Not for `toEqual`, which would compare the routes field by field, and miss the order of the params.
const describe = ({ kind, route, pattern, params }) => JSON.stringify([kind, route?.name, pattern?.order, params]);

/** Compares the two on random requests, and checks that both were really used. `read` gives a request's method and URL. */
async function compare({ tables, define, requests, read = (request) => request }) {
  const counts = { matched: 0, 'not-found': 0, searched: 0 };
  function prepare(drawn) {
    const table = tableOf(define(drawn));
    return (request) => {
      const [method, ...pieces] = read(request, drawn);
      const url = pieces.join('');
      const address = () => unaliased(addressOf(url), table.aliases);
      const direct = descend(table, method, url, address());
      const resolved = resolve(table, method, address(), 'redirect');
      if (direct) counts[direct.kind]++;
      else if (resolved.kind === 'matched') counts.searched++;
      if (direct) expect(describe(direct), url).toBe(describe(resolved));
    };
  }
  await checkCases(tables, requests, prepare, REQUESTS_PER_TABLE);
  for (const [kind, count] of Object.entries(counts)) expect(count, kind).toBeGreaterThan(inject('runs').numRuns / 200);
}

/** The descent leaves a table with an irregular route alone, so these tables have none. */
function regularOnly(list) {
  const irregular = tableOf(defineRoutes(toTable(list))).irregular.map(({ name }) => name);
  return defineRoutes(toTable(list.filter(({ name }) => !irregular.includes(name))));
}

test('on random tables', () =>
  compare({
    tables: routeLists,
    define: regularOnly,
    requests: fc.tuple(pathSeeds, urlEndings),
    read: ([seed, ending], list) => [seed.method, `http://${seed.hostname}`, pathFrom(list, seed), ending],
  }));

test('where several routes share a segment', () =>
  compare({
    tables: mixedRouteLists.map((list) => list.filter((route) => route.methods[0] === 'GET')),
    define: regularOnly,
    requests: fc.tuple(methods, mixedPaths),
  }));

test('with translations, defaults, old paths and host aliases', () =>
  compare({
    tables: sites,
    define(given) {
      const site = validSite(given);
      return defineRoutes(entriesOf(site), optionsOf(site));
    },
    requests: fc.tuple(methods, origins, pathsOf('a', 'a', 'b', 'de', 'de', 'en', '1', 'a.1', 'caf%C3%A9'), urlEndings),
  }));

test('where fixed text and a value may add up to a dot segment or an escape', () => {
  const patterns = ['/', '/a', '/:x', '/{.:x}', '/{.}?', '/a/.{.}?', '/a/:x(a?).', '/%:x', '/%6:x', '/:x{1}', '/a/*'];
  const paths = pathsOf('a', '.', '..', '.a', 'a.', '%61', '%2E', '%2e', '%', '%2F..', 'a\\..', 'é', '');
  return compare({
    tables: fc.subarray(patterns),
    define: (list) => regularOnly(list.map((text) => ({ name: text, text }))),
    requests: fc.tuple(fc.oneof(paths, pathsOf('a', '..', '%61')), urlEndings),
    read: (url) => ['GET', 'https://a', ...url],
  });
});
