/*
 * The check against real routers. For a long run: CASES=50000 SEED=2 npx vitest run test/property/cli/random-pairs
 */

import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { createRouter, defineRoutes } from 'waymark';
import { formatLock, parseLock } from '../../../src/cli/lock/format.ts';
import { compare } from '../../../src/cli/url-diff/compare.ts';
import { tableOf } from '../../../src/core/table/table.ts';
import { handlersFor } from '../../support/app.ts';
import { pathFrom, pathSeeds } from '../arbitraries.ts';
import { define, OPTIONS, pairs, toDefinitions, translationsOf } from './pairs.ts';
import { everydayPairs, linkFrom, linkSeeds, localizedPairs } from './pairs-everyday.ts';

const cases = Number(process.env.CASES ?? 150);
const seed = Number(process.env.SEED ?? 1);

const oddLinkFrom = (places, each) => ({
  method: each.method,
  url: `https://${each.hostname}${pathFrom(places, each)}`,
});

test.each([
  ['everyday', everydayPairs, linkSeeds, linkFrom, cases],
  ['odd', pairs, pathSeeds, oddLinkFrom, cases],
  ['localized', localizedPairs, linkSeeds, linkFrom, Math.ceil(cases / 3)],
])(
  'in %s tables, each example really breaks, its fix fixes it, and what the check is silent on arrives with the same values',
  async (_, tables, seeds, toLink, numRuns) => {
    const seen = { breaks: 0, fixes: 0, arrivals: 0, clean: 0 };
    const rare = { guesses: 0, notCompared: 0 };
    const property = fc.asyncProperty(tables, fc.array(seeds, { minLength: 40, maxLength: 40 }), async (pair, list) => {
      const [before, after] = [pair.before, pair.after].map(toDefinitions);
      const options = [before[OPTIONS], after[OPTIONS]];
      const routesBefore = define(before);
      const lock = parseLock(formatLock(tableOf(routesBefore)), 'routes.lock');
      const check = (definitions) => compare(lock, tableOf(define(definitions)), 'redirect');
      const { breaks, warnings } = check(after);
      const [visitBefore, visitAfter] = [visitor(before, { trailingSlash: 'strict' }), visitor(after)];
      const successorOf = (name) => pair.after.find(({ id }) => id === name);
      const ensure = (isTrue, ...facts) => isTrue || expect.fail(JSON.stringify({ before, after, options, facts }));
      seen.clean += +(breaks.length === 0);
      rare.notCompared += +warnings.some(({ kind }) => kind === 'not-compared');

      // The links that the old router served.
      const places = pair.before.flatMap((route) => [route, ...translationsOf(route), ...route.was]);
      const links = [];
      for (const link of list.map((each) => toLink(places, each))) {
        const match = routesBefore.findRoute(link.url, link.method);
        if (!match || isLeftOut(link.url, match.params)) continue;
        const old = await visitBefore(link);
        // An any-method route's redirect may end at another route, which never made it a URL of either.
        if (old.route === match.route.name) links.push({ ...link, old });
      }

      /** Unless the findings say otherwise of its route, a link reaches that route with the same values. */
      async function ensureArrives(link, definitions, visit, findings) {
        const { old } = link;
        const kinds = findings.filter(({ route }) => route === old.route).map(({ kind }) => kind);
        if (kinds.includes('not-compared')) return;
        const now = await visit(link);
        ensure(now.route, 'gets no handler', link, now, definitions);
        if (kinds.includes('taken')) return;
        // Only a route with the very pattern of the old one may stand in for it.
        const isOwn = [old.route, successorOf(old.route)?.name].includes(now.route);
        ensure(isOwn || sharePattern(before[old.route], definitions[now.route]), 'goes astray', link, now, definitions);
        ensure(
          kinds.includes('params-changed') ||
            hasSameValues(old, now, before[OPTIONS].defaults, definitions[OPTIONS].defaults),
          'gets other values',
          link,
          now,
          definitions,
        );
      }

      for (const link of links) {
        if (breaks.some(({ route }) => route === link.old.route)) continue;
        seen.arrivals++;
        await ensureArrives(link, after, visitAfter, warnings);
      }

      for (const { kind, route, example, mend } of breaks) {
        seen.breaks++;
        const [old, now] = [await visitBefore(example), await visitAfter(example)];
        ensure(old.route === route, 'was never served', example);
        ensure(now.route === example.now.route && now.status === example.now.status, 'ends elsewhere', example, now);
        if (kind === 'params-changed') {
          expect(example.params).toEqual({ before: old.params, now: now.params });
          ensure(JSON.stringify(old.params) !== JSON.stringify(now.params), 'has the same values', example);
        } else if (successorOf(route)?.name === route) {
          // A route that has a new name and a new pattern at once can't always be known again.
          ensure(now.route !== route, 'still arrives', example);
        }
        if (!mend.isEnough) continue;

        const fixed = withFix(after, mend);
        const again = check(fixed);
        const isNew = (each) => each.route === route || !breaks.some((known) => known.route === each.route);
        ensure(!again.breaks.some(isNew), 'leaves or makes a break', mend, again.breaks);
        const visitFixed = visitor(fixed);
        if (mend.guess) {
          rare.guesses++;
          const { url } = await visitFixed({ method: example.method, url: mend.guess.from });
          ensure(
            !url || url.endsWith(mend.guess.to.replace(/^https:/, '')) || before[route].route[0] === '/',
            'guess',
            mend,
            url,
          );
          continue;
        }
        seen.fixes++;
        for (const link of [{ ...example, old }, ...links.filter((each) => each.old.route === route)]) {
          await ensureArrives(link, fixed, visitFixed, again.warnings);
        }
      }
    });
    await fc.assert(property, { numRuns, seed, endOnFailure: true });
    for (const count of Object.values(seen)) expect(count).toBeGreaterThan(numRuns / 5);
    if (process.env.CASES) console.log({ ...seen, ...rare });
  },
  3_600_000,
);

/** Follows a link through a real router, to the route and params that a handler gets, or else to a status. */
function visitor(definitions, options) {
  let reached;
  const record = ({ route, params }) => {
    reached = { route: route.name, params: { ...params }, info: route };
    return new Response();
  };
  const app = createRouter(define(definitions), handlersFor(definitions, record), options);
  return async function visit({ method, url }, hops = 0) {
    const response = await app.fetch(
      new Request(url[0] === '/' ? `https://other.example.test${url}` : url, { method }),
    );
    if (response.status === 308 && hops < 5) return visit({ method, url: response.headers.get('location') }, hops + 1);
    return response.status === 200 ? { ...reached, url, isRedirected: hops > 0 } : { status: response.status };
  };
}

/**
 * Each value must arrive under its name or, if the name is gone, under a new one. It may also have become fixed text,
 * and a redirect may drop any but the last. A default may be added, or go with its param.
 */
function hasSameValues(old, now, oldDefaults, defaults) {
  const newValues = now.info.params.filter((key) => !old.info.params.includes(key)).map((key) => now.params[key]);
  const lastKey = old.info.params.findLast((key) => old.params[key]);
  return old.info.params.every((key) => {
    const value = old.params[key] ?? '';
    if (now.info.params.includes(key))
      return (now.params[key] ?? '') === value || (!value && now.params[key] === defaults[key]);
    if (value === oldDefaults[key]) return true;
    return (
      !value || newValues.includes(value) || now.info.path.includes(value) || (now.isRedirected && key !== lastKey)
    );
  });
}

/** The check leaves out values that decode to hold a dot segment, or an empty one, which no link can have. */
function isLeftOut(url, params) {
  return (
    Object.values(params).some((value) => /(?:^|\/)\.\.?(?:\/|$)/.test(value)) || /(?:\/|%2F)%2F|%2F(?:\/|$)/i.test(url)
  );
}

function withFix(definitions, { route, line }) {
  const keys = new Function(`return { ${line} }`)();
  return route === null ? { ...definitions, ...keys } : { ...definitions, [route]: { ...definitions[route], ...keys } };
}

function sharePattern(...definitions) {
  const [ours, theirs] = definitions.map((each) => [
    (each.route ?? each).replace(/^[A-Z|]+ /, ''),
    ...(each.was ?? []),
  ]);
  return ours.some((a) => theirs.some((b) => !canDefine({ a, b })));
}

function canDefine(table) {
  try {
    return !!defineRoutes(table);
  } catch {
    return false;
  }
}
