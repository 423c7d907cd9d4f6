/* The guarantees about links and order, for tables with translations, defaults and host aliases. */

import * as fc from 'fast-check';
import { expect, inject, test } from 'vitest';
import { defineRoutes, withMiddleware } from 'waymark';
import { createClient } from 'waymark/client';
import { redirect } from 'waymark/links';
import { modelLinks } from 'waymark/models';
import { requireSignature, signedUrl } from 'waymark/signed';
import { site as deploy } from '../support/site.ts';
import { attempt, entriesOf, optionsOf, origins, pathOf, siteLinks, sites, validSite } from './site-arbitraries.ts';

const LINKS_PER_SITE = 6;
const runs = { ...inject('runs'), numRuns: Math.ceil(inject('runs').numRuns / 15) };
const links = fc.array(siteLinks, { minLength: LINKS_PER_SITE, maxLength: LINKS_PER_SITE });
const secret = 'only for tests';

/** The route that a link picks, with the params that it has. */
function targetOf(site, routes, { pick, params }) {
  const draft = site.drafts[pick % site.drafts.length];
  const names = routes.listRoutes().find(({ name }) => name === draft.name).params;
  return {
    ...draft,
    method: /\w+/.exec(draft.methods)[0],
    params: Object.fromEntries(names.map((name) => [name, params[name]])),
  };
}

/** What a handler must get for a link's params. */
function withDefaults(params, defaults) {
  const entries = Object.entries(params).map(([name, value]) => [name, value ?? defaults[name]]);
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

test('every maker of links gives the same URL or the same error, and the link comes back', async () => {
  const counts = { rejected: 0, translated: 0, defaulted: 0, aliased: 0 };
  const property = fc.asyncProperty(sites, origins, links, async (given, origin, wanted) => {
    const site = validSite(given);
    // With nothing carried, a context's links depend on their params alone.
    const options = { ...optionsOf(site), carry: [] };
    let c;
    const keep = (context, next) => {
      c ??= context;
      return next();
    };
    const { routes, visit } = deploy(entriesOf(site), options, { use: [keep] });
    await visit(`${origin}/no/such/page`, 'PATCH');
    const api = createClient(routes, { origin, fetch: (request) => new Response(request.url) });

    for (const link of wanted) {
      const { name, method, params, translations, place } = targetOf(site, routes, link);
      const call = name.split('.').reduce((calls, key) => calls[key], api);
      const { urlFor } = modelLinks(routes, { page: { type: 'page', route: name } });
      const url = await attempt(() => routes.routeUrl(name, params, { origin }));
      const makers = {
        context: () => c.routeUrl(name, params),
        path: () => new URL(c.routePath(name, params), origin).href,
        position: () => routes.routeUrl(name, Object.values(params), { origin }),
        redirect: () => redirect(c, name, params).headers.get('location'),
        signed: async () => (await signedUrl(origin, name, params, { routes, secret })).split('?')[0],
        // A link to a model takes a param that it isn't given from the model, so it may find another mistake first.
        ...(!url.code && { model: () => urlFor(origin, 'page', params) }),
        client: async () => (await call({ params })).response.text(),
      };
      for (const [maker, make] of Object.entries(makers)) expect(await attempt(make), maker).toEqual(url);
      if (url.code) {
        counts.rejected++;
        continue;
      }
      const expected = withDefaults(params, options.defaults);
      expect(await visit(url, method), url).toEqual({ name, params: expected });
      expect(routes.findRoute(url, method), url).toMatchObject({ route: { name }, params: expected });
      expect(url.includes('example.com'), url).toBe(origin.includes('example.com'));

      if (place !== 'outside' && translations[expected.lang]) counts.translated++;
      if (Object.keys(expected).some((key) => params[key] == null)) counts.defaulted++;
      if (!url.startsWith(origin) && !url.includes('example.com')) counts.aliased++;
    }
  });
  await fc.assert(property, runs);
  for (const [kind, count] of Object.entries(counts)) expect(count, kind).toBeGreaterThan(runs.numRuns / 20);
});

test('adding translations and defaults breaks no link, and no signature', async () => {
  let redirected = 0;
  const property = fc.asyncProperty(sites, origins, links, async (given, origin, wanted) => {
    // The translations are new words, since a word that is in use may well take another route's URLs.
    const fresh = ({ translations }, key) =>
      Object.fromEntries(Object.keys(translations).map((lang) => [lang, `${key}-${lang}`]));
    const site = validSite({
      ...given,
      section: { ...given.section, translations: fresh(given.section, 'section') },
      drafts: given.drafts.map((draft, at) => ({ ...draft, was: undefined, translations: fresh(draft, at) })),
    });
    const options = optionsOf(site);
    const untranslated = (each) => ({ ...each, translations: {} });
    const earlier = { ...site, section: untranslated(site.section), drafts: site.drafts.map(untranslated) };
    const routes = await attempt(() => defineRoutes(entriesOf(earlier), { hostAliases: options.hostAliases }));
    fc.pre(!routes.code);
    const { visit, follow } = deploy(entriesOf(site), options, {}, (all) =>
      withMiddleware([requireSignature({ secret })], all),
    );

    for (const link of wanted) {
      const { name, method, params } = targetOf(site, routes, link);
      const url = await attempt(() => signedUrl(origin, name, params, { routes, secret }));
      if (url.code) continue;
      expect(await follow(url, method), url).toEqual({ name, params: withDefaults(params, options.defaults) });
      if (typeof (await visit(url, method)) === 'string') redirected++;
    }
  });
  await fc.assert(property, runs);
  expect(redirected).toBeGreaterThan(runs.numRuns / 5);
});

/** Every path that a route has or had, in any locale, as a pattern with all the locales. */
function spellingsOf({ prefix, section }, draft) {
  const words = ({ word, translations, was }) => [word, was ?? word, ...Object.values(translations)];
  if (draft.place === 'outside') return [draft.methods + pathOf(draft, draft.word)];
  const prefixes = draft.place === 'site' ? [prefix] : words(section).map((word) => `${prefix}/${word}`);
  const paths = words(draft).map((word) => pathOf(draft, word).replace(/^\/$/, ''));
  return [...new Set(prefixes.flatMap((start) => paths.map((path) => draft.methods + start + path)))];
}

test('reversing a table changes no winner, except in a true tie', async () => {
  let compared = 0;
  const property = fc.asyncProperty(sites, links, async (given, wanted) => {
    const site = validSite(given);
    const [forward, backward] = [(list) => list, (list) => list.toReversed()].map((arrange) =>
      entriesOf(site, arrange),
    );
    const routes = defineRoutes(forward, optionsOf(site));
    const reversed = defineRoutes(backward, optionsOf(site));

    for (const link of wanted) {
      const { name, method, params } = targetOf(site, routes, link);
      const made = await attempt(() =>
        routes.routeUrl(name, params, { origin: 'https://a.example.com', allowShadowed: true }),
      );
      if (made.code) continue;
      // In another locale, the same path is often an untranslated one, or another route's.
      for (const url of [made, made.replace(/\b(?:en|nl)\b/, 'de')]) {
        const [first, second] = [routes, reversed].map((table) => table.findRoute(url, method));
        compared++;
        if (first?.route.name === second?.route.name) expect(second?.params).toEqual(first?.params);
        else expect(await areTied(site, [first, second], url, method), url).toBe(true);
      }
    }
  });
  await fc.assert(property, runs);
  expect(compared).toBeGreaterThan(runs.numRuns);
});

/** Whether two routes have paths between which only the order decides, in a table with no translations. */
async function areTied(site, winners, url, method) {
  const [ours, theirs] = winners.map(({ route }) =>
    spellingsOf(
      site,
      site.drafts.find(({ name }) => name === route.name),
    ),
  );
  for (const a of ours) {
    for (const b of theirs) {
      const winnerIn = (table) => attempt(() => defineRoutes(table).findRoute(url, method)?.route.name);
      const [first, second] = [await winnerIn({ a, b }), await winnerIn({ b, a })];
      if (first === 'a' && second === 'b') return true;
      // Two routes can have the same path only if a translation has replaced it in both, so that both redirect.
      if (first?.code && (await bothRedirect(site, url, method))) return true;
    }
  }
  return false;
}

async function bothRedirect(site, url, method) {
  const apps = [(list) => list, (list) => list.toReversed()].map((arrange) =>
    deploy(entriesOf(site, arrange), optionsOf(site)),
  );
  const outcomes = await Promise.all(apps.map(({ visit }) => visit(url, method)));
  return outcomes.every((outcome) => typeof outcome !== 'object');
}
