import * as fc from 'fast-check';
import { inject } from 'vitest';

/** Making a table costs far more than trying a case on it. So a run with more cases than this tries several on each. */
const MAX_TABLES = 50_000;

/** Checks all the run's cases on random tables. `prepare` takes a table, and gives the check for one case on it. */
export async function checkCases(tables, cases, prepare, leastPerTable = 1) {
  const { numRuns, seed } = inject('runs');
  const perTable = Math.max(leastPerTable, Math.ceil(numRuns / MAX_TABLES));
  const several = fc.array(cases, { minLength: perTable, maxLength: perTable });
  const property = fc.asyncProperty(tables, several, async (table, drawn) => {
    const check = prepare(table);
    for (const each of drawn) await check(each);
  });
  await fc.assert(property, { seed, numRuns: Math.ceil(numRuns / perTable) });
}
