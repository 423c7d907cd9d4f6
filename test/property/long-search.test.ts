import * as fc from 'fast-check';
import { expect, inject, test } from 'vitest';
import { defineRoutes } from 'waymark';
import { pathFrom, pathSeeds, routeLists, writePattern } from './arbitraries.ts';
import { createScan, decode, normalPath } from './oracle.ts';

// A match records its forks only after the first 1,000 (`UNRECORDED_VISITS`), on paths too long for a URLPattern to judge.
// So each route starts with repeated text, which keeps it out of the tree and passes a fork at every letter.
const PREFIX = '/{z}+/s';
const PAD = `/${'z'.repeat(1100)}/s`;

test("a match that records its forks finds URLPattern's groups", async () => {
  let matches = 0;
  const property = fc.property(routeLists, pathSeeds, (drafts, seed) => {
    const list = drafts.filter((route) => !route.host);
    const path = normalPath(pathFrom(drafts, seed));
    if (path === '/') return;
    const [winner] = createScan(list)(seed.hostname, path, seed.method);
    const params = winner && decode(winner);
    const padded = list.map(({ name, text, pieces }) => [name, /^[A-Z| ]*/.exec(text) + PREFIX + writePattern(pieces)]);
    const found = defineRoutes(Object.fromEntries(padded)).findRoute(PAD + path, seed.method);
    expect(found && [found.route.name, found.params], path).toEqual(params && [winner.route.name, params]);
    if (found) matches++;
  });
  await fc.assert(property, inject('runs'));
  expect(matches).toBeGreaterThan(inject('runs').numRuns / 4);
});
