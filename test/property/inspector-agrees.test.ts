/* The inspector says of a request what the app then does with it, whatever the router's options are. */

import * as fc from 'fast-check';
import { expect, inject, test } from 'vitest';
import { createRouter, defineRoutes } from 'waymark';
import { debugRoutes } from 'waymark/debug';
import { tidyUrls } from 'waymark/middleware';
import { pathFrom, pathSeeds, routeLists } from './arbitraries.ts';

const INSPECTOR = '/__routes';

const deployments = fc.record({
  host: fc.constantFrom('', '', ':sub.example', 'a.example'),
  hasOldPaths: fc.boolean(),
  carry: fc.subarray(['p0', 'sub']),
  isTidy: fc.boolean(),
  options: fc.record({
    hostAliases: fc.constantFrom(undefined, { localhost: 'example' }),
    methodOverride: fc.constantFrom(true, true, false),
    trailingSlash: fc.constantFrom(undefined, 'redirect', 'strict'),
    origin: fc.constantFrom(undefined, undefined, 'https://public.test', () => 'https://other.test:8443'),
    notFound: fc.constantFrom(undefined, undefined, () => new Response('not found', { status: 404 })),
  }),
});

const requests = fc.record({
  seed: pathSeeds,
  method: fc.constantFrom('GET', 'GET', 'POST', 'POST', 'HEAD', 'OPTIONS', 'DELETE'),
  query: fc.constantFrom('', '', '?a=1&b=%20', '?_method=DELETE', '?a&_method=put', '?_method=GET'),
  change: fc.constantFrom('none', 'none', 'slash', 'old', 'upper'),
  isAtAlias: fc.boolean(),
  typedAs: fc.constantFrom('url', 'no scheme', 'path'),
});

const CHANGES = {
  none: (path) => path,
  slash: (path) => (path.endsWith('/') ? path.slice(0, -1) || '/' : `${path}/`),
  old: (path) => `/old${path}`,
  upper: (path) => path.toUpperCase(),
};

function tableFor(list, { host, hasOldPaths }) {
  const sharedHost = host && !list.some((route) => route.host) ? `//${host}` : '';
  const entries = list.map((route) => {
    const [, methods, ownHost = sharedHost, path] = /^([A-Z| ]*)(\/\/[^/]*)?(.*)$/s.exec(route.text);
    const verbs = methods.replace('GET|POST', 'GET|DELETE');
    return [route.name, { route: verbs + ownHost + path, ...(hasOldPaths && { was: `${ownHost}/old${path}` }) }];
  });
  return Object.fromEntries(entries);
}

function deploy(list, deployment) {
  const routes = defineRoutes(tableFor(list, deployment), { carry: deployment.carry });
  const handler = (c) => {
    c.env.match = { name: c.route.name, params: { ...c.params } };
    return new Response();
  };
  const use = [debugRoutes({ allow: () => true }), ...(deployment.isTidy ? [tidyUrls()] : [])];
  return createRouter(routes, Object.fromEntries(list.map(({ name }) => [name, handler])), {
    ...deployment.options,
    use,
  });
}

/** What the app does with a request, in the inspector's terms. */
async function observe(app, url, method, { notFound }) {
  const env = {};
  const { status, headers } = await app.fetch(new Request(url, { method }), env);
  if (env.match) return env;
  if (status === 404 && notFound) return { notFound: true };
  return {
    response: { status, location: headers.get('location') ?? undefined, allow: headers.get('allow') ?? undefined },
  };
}

function inspect(app, url, method, typedAs) {
  const typed = { url: url.href, 'no scheme': url.href.replace('http://', ''), path: url.pathname + url.search };
  // A whole URL is asked about from another host, whose params must not leak into the answer.
  const origin = typedAs === 'path' ? url.origin : 'http://z.example:8787';
  const query = new URLSearchParams({ match: typed[typedAs], method, prefix: INSPECTOR });
  return app.fetch(new Request(`${origin}${INSPECTOR}?${query}`)).then((response) => response.json());
}

test('the inspector and the app agree on every request', async () => {
  const counts = {};
  const count = (kind) => {
    counts[kind] = (counts[kind] ?? 0) + 1;
  };
  const cases = [routeLists, deployments, fc.array(requests, { minLength: 6, maxLength: 6 })];
  const property = fc.asyncProperty(...cases, async (list, deployment, sent) => {
    let app;
    try {
      app = deploy(list, deployment);
    } catch (error) {
      // Changing the methods can make two routes the same.
      return void expect(error.code).toBe('duplicate-route');
    }
    for (const { seed, method, query, change, isAtAlias, typedAs } of sent) {
      const hostname = isAtAlias ? seed.hostname.replace('example', 'localhost') : seed.hostname;
      const url = new URL(`http://${hostname}:8787${CHANGES[change](pathFrom(list, seed))}${query}`);
      const { match, response, notFound, routedAs } = await inspect(app, url, method, typedAs);
      const said = { match: match && !match.moved ? match : undefined, response, notFound };
      expect(said, `${method} ${url}`).toEqual(await observe(app, url, method, deployment.options));

      count(response?.status ?? (notFound ? 'notFound' : 'handler'));
      if (match?.moved) count('moved');
      if (match && routedAs) count('overridden');
      if (match?.params.sub && hostname.endsWith('localhost')) count('aliased');
      if (!match && response?.location) count(change === 'upper' ? 'tidied' : 'slash');
    }
  });
  const runs = { ...inject('runs'), numRuns: Math.ceil(inject('runs').numRuns / 3) };
  await fc.assert(property, runs);
  const kinds = ['handler', 204, 400, 404, 405, 'notFound', 'moved', 'overridden', 'aliased', 'tidied', 'slash'];
  for (const kind of kinds) expect(counts[kind] ?? 0, `${kind}`).toBeGreaterThanOrEqual(Math.floor(runs.numRuns / 200));
});
