import * as fc from 'fast-check';
import { expect, inject, test } from 'vitest';
import { createRouter, defineRoutes } from 'waymark';
import { handlersFor } from '../support/app.ts';
import { pathFrom, pathSeeds, routeLists, toTable } from './arbitraries.ts';
import { checkCases } from './many-cases.ts';
import { createScan, decode, normalPath } from './oracle.ts';

const RESPONSE = new Response(null);

test('findRoute and dispatch agree with a scan over URLPatterns', async () => {
  let matches = 0;
  await checkCases(routeLists, pathSeeds, (list) => {
    const [scan, table] = [createScan(list), toTable(list)];
    const routes = defineRoutes(table);
    let dispatched;
    const keep = ({ route, params }) => {
      dispatched = { name: route.name, params };
      return RESPONSE;
    };
    const router = createRouter(routes, handlersFor(table, keep), {
      trailingSlash: 'strict',
      notFound: () => RESPONSE,
    });

    return (seed) => {
      const { hostname, method } = seed;
      const path = pathFrom(list, seed);
      const [winner] = scan(hostname, normalPath(path), method);
      const params = winner && decode(winner);
      const expected = params && { name: winner.route.name, params };
      if (expected) matches++;

      const url = `http://${hostname}${path}`;
      for (const target of list.some((route) => route.host) ? [url] : [url, path]) {
        const found = routes.findRoute(target, method);
        expect(found && { name: found.route.name, params: found.params }, target).toStrictEqual(expected);
      }

      dispatched = undefined;
      // Not a Request, which would tidy the URL: Deno and Bun hand it over as it came.
      router.fetch({ url: `${url}?q=/a`, method });
      expect(dispatched, url).toStrictEqual(expected);
    };
  });
  expect(matches).toBeGreaterThan(inject('runs').numRuns / 4);
});

test("the router's own responses agree with the scan", async () => {
  const statuses = new Set();
  await checkCases(routeLists, fc.tuple(pathSeeds, fc.nat(3)), (list) => {
    const [scan, table] = [createScan(list), toTable(list)];
    const router = createRouter(
      defineRoutes(table),
      handlersFor(table, () => RESPONSE),
    );

    return async ([seed, cut]) => {
      const path = pathFrom(list, seed).replace(new RegExp(`(?<=.).{${cut}}$`), '');
      const normal = normalPath(path);
      const isKnown = (target) => ['GET', 'POST', 'HEAD'].some((method) => scan(seed.hostname, target, method).length);
      const slashed = normal.endsWith('/') ? normal.slice(0, -1) : `${normal}/`;
      const unmatched = () => (isKnown(normal) ? 405 : slashed && isKnown(slashed) ? 308 : 404);
      const [winner] = scan(seed.hostname, normal, seed.method);
      const expected = winner ? (decode(winner) ? 200 : 400) : unmatched();
      statuses.add(expected);

      const response = await router.fetch({ url: `http://${seed.hostname}${path}`, method: seed.method });
      expect(response.status, path).toBe(expected);
    };
  });
  expect([...statuses].sort()).toEqual([200, 308, 400, 404, 405]);
});

test("a route's own URLPattern matches what the route does", async () => {
  const property = fc.property(routeLists, pathSeeds, ([route], seed) => {
    const path = normalPath(pathFrom([route], seed));
    fc.pre(path !== '/');
    const [expected] = createScan([{ ...route, methods: ['*'] }])(seed.hostname, path, 'GET');
    const [{ pattern }] = defineRoutes(toTable([route])).listRoutes();
    const result = pattern.exec(`http://${seed.hostname.replace(/\.$/, '')}${path}`);
    const groups = result && { ...(route.host && result.hostname.groups), ...result.pathname.groups };
    expect(groups ?? undefined).toEqual(expected && Object.fromEntries(expected.groups));
  });
  await fc.assert(property, { ...inject('runs'), numRuns: inject('runs').numRuns / 10 });
});
