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
  carry: fc.subarray(['p0', 'sub', 'lang']),
  locales: fc.option(
    fc.record({
      prefix: fc.constantFrom('/:lang(en|de)', '/:lang(en|de)?'),
      defaults: fc.constantFrom(undefined, { lang: 'en' }),
    }),
    { freq: 2 },
  ),
  hostAliases: fc.constantFrom(undefined, { 'staging.test': 'example', '*.preview.test': 'example' }),
  isTidy: fc.boolean(),
  options: fc.record({
    hostAliases: fc.constantFrom(undefined, { localhost: 'example' }),
    methodOverride: fc.constantFrom(true, true, false),
    trailingSlash: fc.constantFrom(undefined, 'redirect', 'strict'),
    origin: fc.constantFrom(undefined, undefined, 'https://public.test', () => 'https://other.test:8443'),
    notFound: fc.constantFrom(undefined, undefined, () => new Response('not found', { status: 404 })),
  }),
});

const domains = fc.constantFrom('example', 'example', 'localhost', 'localhost', 'staging.test', 'pr-7.preview.test');

const requests = fc.record({
  seed: pathSeeds,
  method: fc.constantFrom('GET', 'GET', 'POST', 'POST', 'HEAD', 'OPTIONS', 'DELETE'),
  query: fc.constantFrom('', '', '?a=1&b=%20', '?_method=DELETE', '?a&_method=put', '?_method=GET'),
  change: fc.constantFrom('none', 'none', 'slash', 'old', 'upper'),
  locale: fc.constantFrom('', '/en', '/de', '/de/neu'),
  domain: domains,
  typedAs: fc.constantFrom('url', 'no scheme', 'path'),
});

const CHANGES = {
  none: (path) => path,
  slash: (path) => (path.endsWith('/') ? path.slice(0, -1) || '/' : `${path}/`),
  old: (path) => `/old${path}`,
  upper: (path) => path.toUpperCase(),
};

function tableFor(list, { host, hasOldPaths, locales }) {
  const sharedHost = host && !list.some((route) => route.host) ? `//${host}` : '';
  const entries = list.map((route, position) => {
    const [, methods, ownHost = sharedHost, path] = /^([A-Z| ]*)(\/\/[^/]*)?(.*)$/s.exec(route.text);
    const start = ownHost + (locales?.prefix ?? '');
    const entry = { route: methods.replace('GET|POST', 'GET|DELETE') + start + path };
    // An old path may lack a param that has a default.
    if (hasOldPaths) entry.was = `${locales?.defaults ? ownHost : start}/old${path}`;
    if (locales && position % 3 < 2) entry.translations = { de: `${start}/neu${path}` };
    return [route.name, entry];
  });
  return Object.fromEntries(entries);
}

/** The table and its app, or nothing if the changes to its routes have made two of them the same. */
function deploy(list, deployment) {
  const { carry, locales, hostAliases, isTidy, options } = deployment;
  const handler = (c) => {
    c.env.match = { name: c.route.name, params: { ...c.params } };
    return new Response();
  };
  const handlers = Object.fromEntries(list.map(({ name }) => [name, handler]));
  const use = [debugRoutes({ allow: () => true }), ...(isTidy ? [tidyUrls()] : [])];
  try {
    const tableOptions = { carry, hostAliases, defaults: locales?.defaults, localeParam: locales ? 'lang' : undefined };
    const routes = defineRoutes(tableFor(list, deployment), tableOptions);
    return { routes, app: createRouter(routes, handlers, { ...options, use }) };
  } catch (error) {
    expect(error.code, error.message).toBe('duplicate-route');
    return {};
  }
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

const runs = { ...inject('runs'), numRuns: Math.ceil(inject('runs').numRuns / 6) };

/** Counts the kinds of case that a run meets, to show that it meets them all. */
function tally() {
  const met = [];
  const expectEach = (kinds) => {
    for (const kind of kinds) {
      expect(met.filter((each) => each === kind).length, kind).toBeGreaterThanOrEqual(Math.floor(runs.numRuns / 150));
    }
  };
  return { count: (kind) => met.push(`${kind}`), expectEach };
}

test('the inspector and the app agree on every request', async () => {
  const { count, expectEach } = tally();
  const cases = [routeLists, deployments, fc.array(requests, { minLength: 8, maxLength: 8 })];
  const property = fc.asyncProperty(...cases, async (list, deployment, sent) => {
    const { app } = deploy(list, deployment);
    if (!app) return;
    for (const { seed, method, query, change, locale, domain, typedAs } of sent) {
      const path = (deployment.locales && change !== 'old' ? locale : '') + CHANGES[change](pathFrom(list, seed));
      const url = new URL(`http://${seed.hostname.replace('example', domain)}:8787${path}${query}`);
      const { match, response, notFound, routedAs } = await inspect(app, url, method, typedAs);
      const said = { match: match && !match.moved ? match : undefined, response, notFound };
      expect(said, `${method} ${url}`).toEqual(await observe(app, url, method, deployment.options));

      count(response?.status ?? (notFound ? 'notFound' : 'handler'));
      if (match?.moved) count(match.moved.untranslated ? 'untranslated' : 'moved');
      if (match && routedAs) count('overridden');
      if (match?.params.sub && domain !== 'example') count(domain === 'localhost' ? 'router alias' : 'table alias');
      if (match && path.startsWith('/de/neu')) count('translated');
      if (match?.params.lang && !locale) count('default');
      if (!match && response?.location) count(change === 'upper' ? 'tidied' : 'slash');
    }
  });
  await fc.assert(property, runs);
  expectEach(['handler', '204', '400', '404', '405', 'notFound', 'moved', 'overridden', 'tidied', 'slash']);
  expectEach(['router alias', 'table alias', 'translated', 'untranslated', 'default']);
});

test("the inspector's link, or its error, is the table's", async () => {
  const { count, expectEach } = tally();
  const cases = [routeLists, deployments, pathSeeds, fc.constantFrom(undefined, 'en', 'de', 'de', 'fr'), domains];
  const property = fc.asyncProperty(...cases, async (list, deployment, seed, lang, domain) => {
    const { routes, app } = deploy(list, { ...deployment, options: {} });
    if (!app) return;
    const origin = `http://${seed.hostname.replace('example', domain).toLowerCase()}:8787`;
    for (const { name, params: names } of routes.listRoutes()) {
      const params = Object.fromEntries(names.map((key, at) => [key, key === 'lang' ? lang : seed.values[at]]));
      const query = new URLSearchParams({ link: name, params: JSON.stringify(params), prefix: INSPECTOR });
      const { link } = await (await app.fetch(new Request(`${origin}${INSPECTOR}?${query}`))).json();
      const href = link.href?.startsWith('/') ? origin + link.href : link.href;
      let expected;
      try {
        expected = routes.routeUrl(name, params, { origin });
      } catch (error) {
        expected = error.message;
      }
      expect(href ?? link.error).toBe(expected);
      count(href?.includes('/de/neu') ? 'translated' : (link.code ?? 'made'));
    }
  });
  await fc.assert(property, runs);
  expectEach(['made', 'translated', 'bad-param']);
});
