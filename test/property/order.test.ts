import * as fc from 'fast-check';
import { expect, inject, test } from 'vitest';
import { defineRoutes } from 'waymark';
import { pathFrom, pathSeeds, routeLists, toTable } from './arbitraries.ts';
import { createScan, normalPath } from './oracle.ts';

test('shuffling a table changes no winner outside a true tie', async () => {
  let contests = 0;
  const shuffles = routeLists.chain((list) =>
    fc.tuple(fc.constant(list), fc.shuffledSubarray(list, { minLength: list.length })),
  );
  const property = fc.property(shuffles, pathSeeds, ([list, shuffled], seed) => {
    const path = pathFrom(list, seed);
    const [first, second] = createScan(list)(seed.hostname, normalPath(path), seed.method);
    if (second?.rank === first?.rank && first) return;
    if (second) contests++;
    const winnerOf = (routes) => {
      const found = defineRoutes(toTable(routes)).findRoute(`http://${seed.hostname}${path}`, seed.method);
      return [found?.route.name, found?.params];
    };
    expect(winnerOf(shuffled)).toStrictEqual(winnerOf(list));
  });
  await fc.assert(property, inject('runs'));
  expect(contests).toBeGreaterThan(inject('runs').numRuns / 50);
});
