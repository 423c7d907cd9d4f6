import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { defineRoutes } from 'waymark';
import { portable } from '../../suites.ts';
import { generateFrom } from '../../support/generated.ts';
import { attempt, entriesOf, optionsOf, origins, siteLinks, sites, validSite } from '../site-arbitraries.ts';

const runs = { ...portable.provide.runs, numRuns: Math.ceil(portable.provide.runs.numRuns / 10) };

// A generated table has no fast path, so this also holds the real table's to the results of the check.
test("a website's generated table gives the same link as the real one, or the same error", async () => {
  const counts = { small: 0, full: 0 };
  const links = fc.array(siteLinks, { minLength: 12, maxLength: 12 });
  const property = fc.asyncProperty(sites, origins, links, fc.boolean(), async (given, origin, wanted, onlyOne) => {
    const site = validSite(given);
    const real = defineRoutes(entriesOf(site), optionsOf(site));
    const names = site.drafts.slice(0, onlyOne ? 1 : undefined).map(({ name }) => name);
    const { routes, text } = generateFrom(real, names);
    for (const { pick, params } of wanted) {
      for (const kind of ['routePath', 'routeUrl']) {
        const linkIn = (table) => attempt(() => table[kind](names[pick % names.length], params, { origin }));
        expect(await linkIn(routes)).toEqual(await linkIn(real));
      }
    }
    if (text.includes('format: 2')) counts[text.includes('fullMatcher') ? 'full' : 'small']++;
  });
  await fc.assert(property, runs);
  expect(Math.min(counts.small, counts.full)).toBeGreaterThan(runs.numRuns / 10);
});
