import * as fc from 'fast-check';
import { expect, inject, test } from 'vitest';
import { defineRoutes } from 'waymark';
import { pathFrom, pathSeeds, routeLists, writePattern } from './arbitraries.ts';
import { createScan, decode, normalPath } from './oracle.ts';

// A search starts to note where it has been only after much work, on paths that no URLPattern could judge.
// So a decoy makes it do that work in a first segment, and the rest of the path is one that can be judged.
const DECOY = '/{z}*y';
const PAD = 'z'.repeat(1100);

test("a search that notes where it has been finds URLPattern's groups", async () => {
  let matches = 0;
  const property = fc.property(routeLists, pathSeeds, (drafts, seed) => {
    const list = drafts.filter((route) => !route.host);
    const path = normalPath(pathFrom(drafts, seed));
    if (path === '/') return;
    const [winner] = createScan(list)(seed.hostname, path, seed.method);
    const params = winner && decode(winner);
    const padded = list.map(({ name, text, pieces }) => [
      name,
      `${/^[A-Z| ]*/.exec(text)}/:pad(z+)/s${writePattern(pieces)}`,
    ]);
    const found = defineRoutes({ decoy: DECOY, ...Object.fromEntries(padded) }).findRoute(
      `/${PAD}/s${path}`,
      seed.method,
    );
    expect(found && [found.route.name, found.params], path).toEqual(
      params && [winner.route.name, { pad: PAD, ...params }],
    );
    if (found) matches++;
  });
  await fc.assert(property, inject('runs'));
  expect(matches).toBeGreaterThan(inject('runs').numRuns / 4);
});
