/*
 * Tables in which nearly every route matches one mixed segment. The general tables seldom have three such routes.
 */

import * as fc from 'fast-check';
import { expect, inject, test } from 'vitest';
import { defineRoutes } from 'waymark';
import { linkPath } from '../../src/core/link/link.ts';
import { tableOf } from '../../src/core/table/table.ts';
import { toTable } from './arbitraries.ts';
import { mixedPaths, mixedRouteLists } from './mixed-segments.ts';
import { createScan, decode } from './oracle.ts';

test('in mixed segments, the winner is that of the scan, and order decides only a true tie', async () => {
  let contestsOfThree = 0;
  const property = fc.property(mixedRouteLists, mixedPaths, (list, path) => {
    const matches = createScan(list)('a.example', path, 'GET');
    const [winner] = matches;
    const found = defineRoutes(toTable(list)).findRoute(path);
    expect(found && [found.route.name, found.params]).toEqual(winner && [winner.route.name, decode(winner)]);

    const tied = matches.filter(({ rank }) => rank === winner.rank);
    expect(defineRoutes(toTable(list.toReversed())).findRoute(path)?.route.name).toBe(tied.at(-1)?.route.name);
    if (matches.filter(({ segments }) => segments === winner.segments).length > 2) contestsOfThree++;
  });
  const numRuns = Math.ceil(inject('runs').numRuns / 3);
  await fc.assert(property, { ...inject('runs'), numRuns });
  expect(contestsOfThree).toBeGreaterThan(numRuns / 10);
});

test('in mixed segments, a link from the fast path is the one that the full check gives', async () => {
  let fastLinks = 0;
  const value = fc.constantFrom('a', 'b', 'ab', 'json', 'json', 'son', 'a.b', 'a.json', undefined);
  const property = fc.property(mixedRouteLists, fc.nat(2), value, value, (list, others, p0, p1) => {
    const table = tableOf(defineRoutes(toTable(list.slice(0, others + 1))));
    for (const name of table.byName.keys()) {
      const fast = table.fastPath(name, { p0, p1 });
      if (!fast) continue;
      fastLinks++;
      expect(linkPath({ ...table, fastPath: undefined }, name, { p0, p1 })).toBe(fast);
    }
  });
  const numRuns = Math.ceil(inject('runs').numRuns / 3);
  await fc.assert(property, { ...inject('runs'), numRuns });
  expect(fastLinks).toBeGreaterThan(numRuns / 2);
});
