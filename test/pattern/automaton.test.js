import * as fc from 'fast-check';
import { expect, inject, test } from 'vitest';
import { createLinearMatcher } from '../../dist/pattern/automaton.js';
import { parsePattern } from '../../dist/pattern/parse.js';
import { PLAIN, pathFrom, pathSeeds, routeLists, STAR, spell } from '../laws/arbitraries.js';
import { createScan, normalPath } from '../laws/oracle.js';

// Only long paths reach the automaton, and no URLPattern could judge those. So it is asked directly.
test("the automaton finds URLPattern's groups", async () => {
  let matches = 0;
  const isLinear = ({ regex }) => [undefined, PLAIN, STAR].includes(regex) || /^[\w|]+$/.test(regex);
  const property = fc.property(routeLists, pathSeeds, (list, seed) => {
    for (const { pieces } of list.filter((route) => route.pieces.every(isLinear))) {
      const route = { pieces, host: '', methods: ['*'] };
      const path = normalPath(pathFrom([route], seed));
      if (path === '/') continue;
      const [expected] = createScan([route])(seed.hostname, path, 'GET');
      const pattern = parsePattern(spell(pieces), '/');
      const spans = createLinearMatcher(pattern)(path);
      const groups = pattern.groups.flatMap(({ name }, at) =>
        spans?.[at * 2] >= 0 ? [[name, path.slice(spans[at * 2], spans[at * 2 + 1])]] : [],
      );
      expect(spans && Object.fromEntries(groups), path).toEqual(expected && Object.fromEntries(expected.groups));
      if (spans) matches++;
    }
  });
  await fc.assert(property, inject('laws'));
  expect(matches).toBeGreaterThan(inject('laws').numRuns / 2);
});
