/* The guarantee that links come back, for a context's links, where params are carried, hosts have aliases, and a proxy stands in front. */

import * as fc from 'fast-check';
import { expect, inject, test } from 'vitest';
import { createRouter, defineRoutes, RouteError } from 'waymark';
import { behindProxy, tidyUrls } from 'waymark/middleware';
import { requireSignature, signedUrl } from 'waymark/signed';
import { paramValues, pathFrom, pathSeeds, routeLists, toTable } from './arbitraries.ts';

const secret = 'only for tests';
const checkSignature = requireSignature({ secret });

/** Few random routes have a host, so half the tables that have none are put under one. */
const tables = fc
  .tuple(routeLists, fc.constantFrom('', '', ':sub.example', 'a.example'))
  .map(([list, host]) =>
    !host || list.some((route) => route.host)
      ? list
      : list.map((route) => ({ ...route, host, text: route.text.replace(/^[A-Z| ]*/, `$&//${host}`) })),
  );

const deployments = fc.record({
  carry: fc.subarray(['p0', 'p1', 'p2', 'sub', 'top']),
  hasAlias: fc.boolean(),
  proxy: fc.option(
    fc.record({ prefix: fc.constantFrom('', '/shop', '/a/é'), from: fc.constantFrom('x-forwarded', 'forwarded') }),
    { freq: 3 },
  ),
});

const isUnderPrefix = ({ pathname }, proxy) => `${pathname}/`.startsWith(`${encodeURI(proxy?.prefix ?? '')}/`);

/** Gives a visitor's way to the app: a function from a public URL to the context that a handler got, if one did. */
function deploy(list, { carry, hasAlias, proxy }, use = []) {
  const table = toTable(list);
  const routes = defineRoutes(table, { carry, base: proxy?.prefix });
  const keep = (c) => {
    c.env.context = c;
    return new Response();
  };
  const handlers = Object.fromEntries(list.map(({ name }) => [name, keep]));
  const app = createRouter(routes, handlers, { use, hostAliases: hasAlias ? { localhost: 'example' } : undefined });

  async function visit(href, method) {
    const url = new URL(href);
    const env = {};
    if (!proxy) return { response: await app.fetch(new Request(url, { method }), env), ...env };
    if (!isUnderPrefix(url, proxy)) return {};
    const stripped = url.pathname.slice(encodeURI(proxy.prefix).length) || '/';
    // The other kind of header is the client's own, and says something else.
    const [x, standard] = proxy.from === 'forwarded' ? ['lie.example', url.host] : [url.host, 'lie.example'];
    const headers = {
      'x-forwarded-host': x,
      'x-forwarded-proto': 'https',
      forwarded: `host="${standard}";proto=https`,
    };
    const request = new Request(`http://internal:3000${stripped}${url.search}`, { method, headers });
    const response = await behindProxy(app, { hosts: [url.host.replace('.:', ':'), 'lie.example'], ...proxy }).fetch(
      request,
      env,
    );
    return { response, ...env };
  }
  return { routes, visit };
}

function startOf(list, seed, { hasAlias, proxy }) {
  const hostname = hasAlias ? seed.hostname.replace('example', 'localhost') : seed.hostname;
  return `https://${hostname}:8443${proxy?.prefix ?? ''}${pathFrom(list, seed)}`;
}

const methodOf = ({ methods }) => (methods[0] === '*' ? 'PATCH' : methods[0]);

test("a context's link comes back, signed too, with what it carried", async () => {
  const counts = { made: 0, carried: 0, aliased: 0, proxied: 0 };
  const values = fc.array(fc.option(paramValues, { nil: undefined, freq: 2 }), { minLength: 6, maxLength: 6 });
  const cases = [tables, deployments, pathSeeds, fc.option(fc.nat(), { freq: 2 }), values];
  const property = fc.asyncProperty(...cases, async (list, deployment, seed, pick, pool) => {
    const { routes, visit } = deploy(list, deployment, [
      (c, next) => (c.route && c.url.search ? checkSignature(c, next) : next()),
    ]);
    const { context: c } = await visit(startOf(list, seed, deployment), methodOf(list[seed.pick % list.length]));
    if (!c) return;
    const route = list[(pick ?? seed.pick) % list.length];
    const names = routes.listRoutes().find(({ name }) => name === route.name).params;
    // How lists are joined is the matter of `links-come-back.test.ts`.
    const given = Object.fromEntries(names.map((name, at) => [name, Array.isArray(pool[at]) ? pool[at][0] : pool[at]]));
    const isCarried = (name) => given[name] === undefined && deployment.carry.includes(name);
    let links;
    try {
      links = [c.routeUrl(route.name, given), new URL(c.routePath(route.name, given), c.url).href];
    } catch (error) {
      return void expect(error).toBeInstanceOf(RouteError);
    }
    // A proxy that strips `/shop` sends `/` for both `/shop` and `/shop/`, and so can't serve a table that has both.
    const bare = links[0].replace(/\/$/, '');
    if (
      deployment.proxy?.prefix &&
      new URL(bare).pathname === encodeURI(deployment.proxy.prefix) &&
      bare !== links[0]
    ) {
      const tableUrl = bare.replace('localhost', 'example');
      if (['GET', 'POST', 'HEAD'].some((method) => routes.findRoute(tableUrl, method))) return;
    }

    // Nor does it pass on `/shop-a`, which a pattern such as `/:id?{-a}` makes of that base.
    if (!isUnderPrefix(new URL(links[0]), deployment.proxy)) return;

    // A wildcard may leave a label empty, and no proxy has such a host.
    if (deployment.proxy && /^\.|\.\./.test(new URL(links[0]).hostname)) return;

    const signed = await signedUrl(c, route.name, given, { secret });
    for (const link of [...links, signed]) {
      const { context } = await visit(link, methodOf(route));
      expect(context?.route.name, link).toBe(route.name);
      for (const name of names) {
        expect(context.params[name] ?? '', link).toBe(`${(isCarried(name) ? c.params : given)[name] ?? ''}`);
      }
    }
    expect((await visit(`${signed}&more=1`, methodOf(route))).response.status).toBe(403);
    const { protocol, port, hostname } = new URL(links[0]);
    expect([protocol, port]).toEqual(['https:', '8443']);
    if (c.url.hostname.endsWith('localhost')) expect(hostname).not.toMatch(/\.example$/);

    counts.made++;
    if (names.some((name) => isCarried(name) && c.params[name])) counts.carried++;
    if (route.host && hostname.endsWith('localhost')) counts.aliased++;
    if (deployment.proxy?.prefix) counts.proxied++;
  });
  await fc.assert(property, inject('runs'));
  for (const [kind, count] of Object.entries(counts)) expect(count, kind).toBeGreaterThan(inject('runs').numRuns / 200);
});

test("tidyUrls sends a request to a handler, on the visitor's origin", async () => {
  let tidied = 0;
  const property = fc.asyncProperty(routeLists, deployments, pathSeeds, async (list, options, seed) => {
    const deployment = { ...options, proxy: null };
    const start = startOf(list, seed, deployment).toUpperCase();
    if ((await deploy(list, deployment).visit(start, seed.method)).response.status !== 404) return;
    const { visit } = deploy(list, deployment, [tidyUrls()]);
    const { response } = await visit(start, seed.method);
    if (response.status === 404) return;
    const location = response.headers.get('location');
    expect(new URL(location).host.replace('.:', ':')).toBe(new URL(start).host.replace('.:', ':'));
    // The 400 is for a more specific route that splits an escape between two params.
    expect([200, 400], location).toContain((await visit(location, seed.method)).response.status);
    tidied++;
  });
  await fc.assert(property, inject('runs'));
  expect(tidied).toBeGreaterThan(inject('runs').numRuns / 20);
});
