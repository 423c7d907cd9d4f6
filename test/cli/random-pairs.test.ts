/*
 * The check against real routers. For a long run: PAIR_CASES=5000 PAIR_SEED=2 npx vitest run test/cli/random-pairs
 */

import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { createRouter, defineRoutes } from 'waymark';
import { compare } from '../../dist/cli/check/compare.js';
import { formatLock, parseLock } from '../../dist/cli/lock/format.js';
import { tableOf } from '../../dist/extras/core.js';
import { pathFrom, pathSeeds } from '../laws/arbitraries.ts';
import { handlersFor } from '../support/app.ts';
import { pairs, toDefinitions } from './pairs.ts';

const numRuns = Number(process.env.PAIR_CASES ?? 150);
const seed = Number(process.env.PAIR_SEED ?? 1);

/** Gives the name of the route that a request ends at, or the status. */
function visitor(definitions, options) {
  const named = ({ route }) => new Response(null, { headers: { 'x-route': route.name } });
  const app = createRouter(defineRoutes(definitions), handlersFor(definitions, named), options);
  return async function visit(method, url, hops = 0) {
    const { status, headers } = await app.fetch(
      new Request(url[0] === '/' ? `https://other.example.test${url}` : url, { method }),
    );
    return status === 308 && hops < 5
      ? visit(method, headers.get('location'), hops + 1)
      : (headers.get('x-route') ?? status);
  };
}

function withMend(definitions, { route, line }) {
  const keys = new Function(`return { ${line} }`)();
  return route === null ? { ...definitions, ...keys } : { ...definitions, [route]: { ...definitions[route], ...keys } };
}

test('each example really breaks, its mend mends it, and what the check is silent on still arrives', async () => {
  const seen = { breaks: 0, mends: 0, arrivals: 0, clean: 0 };
  const property = fc.asyncProperty(
    pairs,
    fc.array(pathSeeds, { minLength: 40, maxLength: 40 }),
    async (pair, seeds) => {
      const [before, after] = [pair.before, pair.after].map(toDefinitions);
      const routesBefore = defineRoutes(before);
      const lock = parseLock(formatLock(tableOf(routesBefore)), 'routes.lock');
      const { breaks, warnings } = compare(lock, tableOf(defineRoutes(after)), 'redirect');
      const [visitBefore, visitAfter] = [visitor(before, { trailingSlash: 'strict' }), visitor(after)];
      const heirOf = (name) => pair.after.find(({ id }) => id === name);
      const story = (...facts) => JSON.stringify({ before, after, facts });
      seen.clean += +(breaks.length === 0);

      for (const { route, example, mend } of breaks) {
        const { method, url, now } = example;
        seen.breaks++;
        expect(await visitBefore(method, url), story(example)).toBe(route);
        expect(await visitAfter(method, url), story(example)).toBe(now.route ?? now.status);
        // A route that has a new name and a new pattern at once can't always be known again.
        const heir = heirOf(route);
        if (heir?.name === route && !example.params) expect(now.route, story(example)).not.toBe(route);
        if (!mend.isEnough) continue;
        seen.mends++;
        const again = compare(lock, tableOf(defineRoutes(withMend(after, mend))), 'redirect');
        expect(
          again.breaks.map((each) => each.route),
          story(mend),
        ).not.toContain(route);
      }

      const places = pair.before.flatMap((route) => [route, ...route.was]);
      for (const each of seeds) {
        const url = `https://${each.hostname}${pathFrom(places, each)}`;
        // The check leaves out values that hold a dot segment, which a param of several segments refuses.
        const match = routesBefore.findRoute(url, each.method);
        const values = Object.values(match?.params ?? {});
        if (values.some((value) => /(?:^|\/)\.\.?(?:\/|$)/.test(value))) continue;
        // It also leaves out an escaped slash that decodes to an empty segment, which no link can spell.
        if (/(?:\/|%2F)%2F|%2F(?:\/|$)/i.test(url)) continue;
        const route = await visitBefore(each.method, url);
        // An any-method route's redirect may end at another route, which never made it a URL of either.
        if (route !== match?.route.name) continue;
        const kinds = [...breaks, ...warnings].filter((finding) => finding.route === route).map(({ kind }) => kind);
        if (breaks.some((finding) => finding.route === route) || kinds.includes('not-compared')) continue;
        seen.arrivals++;
        const reached = await visitAfter(each.method, url);
        expect(reached, story(each.method, url)).toBeTypeOf('string');
        if (kinds.includes('taken') || reached === heirOf(route)?.name) continue;
        // Only a route with the very pattern of the old one may stand in for it.
        const patternsOf = ({ route: text, was }) => [text.replace(/^[A-Z|]+ /, ''), ...was];
        const isTwin = (a, b) => !canDefine({ a, b });
        const hasTwin = patternsOf(before[route]).some((a) => patternsOf(after[reached]).some((b) => isTwin(a, b)));
        expect(hasTwin, story(each.method, url, route, reached)).toBe(true);
      }
    },
  );
  await fc.assert(property, { numRuns, seed, endOnFailure: true });
  for (const count of Object.values(seen)) expect(count).toBeGreaterThan(numRuns / 5);
  if (process.env.PAIR_CASES) console.log(seen);
}, 3_600_000);

function canDefine(table) {
  try {
    return !!defineRoutes(table);
  } catch {
    return false;
  }
}
