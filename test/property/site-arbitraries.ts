/*
 * Random websites: tables with locales, translations, defaults and host aliases. Their words and values come from one
 * small alphabet, which has the locales in it, so that paths collide within a locale and across locales.
 */

import * as fc from 'fast-check';
import { defineRoutes, group, RouteError } from 'waymark';

const LANG = ':lang(en|de|nl)';
const HOST_ALIASES = { localhost: 'example.com', '*.preview.test': 'example.com', 'a-stg.test': 'a.example.com' };

const word = fc.constantFrom('a', 'a', 'b', 'c', 'de');
const segment = fc.constantFrom('/word', '/word', '/word', '/:', '/:', '/:(\\d+)', '/:(a|1)');
const ending = fc.constantFrom('', '', '', '', '/:?', '/:?', '{.:(a|1)}?', '/:+', '{.html}?');
const wordsByLocale = fc.record({ en: word, de: word, nl: word }, { requiredKeys: [] });

const drafts = fc.record({
  methods: fc.constantFrom('GET ', 'GET ', 'GET ', 'GET|PUT ', 'POST '),
  shape: fc.tuple(fc.array(segment, { maxLength: 2 }), ending).map(([segments, end]) => segments.join('') + end),
  word,
  translations: wordsByLocale,
  was: fc.option(word, { freq: 2, nil: undefined }),
  place: fc.constantFrom('site', 'site', 'section', 'section', 'outside'),
});

export const sites = fc.record({
  prefix: fc.constantFrom(
    `/${LANG}?`,
    `/${LANG}?`,
    `/${LANG}`,
    `/a{/${LANG}}?`,
    `//${LANG}.example.com`,
    `//:sub.example.com/${LANG}?`,
  ),
  section: fc.record({ word, translations: wordsByLocale }),
  drafts: fc.array(drafts, { minLength: 1, maxLength: 5 }),
  defaults: fc.record(
    { lang: fc.constantFrom('en', 'de'), p1: fc.constantFrom('1', 'a'), sub: fc.constant('a') },
    { requiredKeys: [] },
  ),
});

export const origins = fc.constantFrom(
  'https://a.example.com',
  'http://b.localhost:8787',
  'https://pr-7.preview.test',
  'https://a-stg.test',
);

const value = fc.constantFrom('a', 'a', 'b', 'c', '1', '1', 'de', 'en', 'a.1', 'é/', '', undefined, undefined, null);

/** Which route to link to, and with what. */
export const siteLinks = fc.record({
  pick: fc.nat(),
  params: fc.record({
    lang: fc.constantFrom('en', 'de', 'de', 'nl', 'nl', undefined, null, 'fr'),
    sub: fc.constantFrom('a', 'b', 'b', undefined),
    p0: value,
    p1: value,
    p2: value,
  }),
});

/** A draft's path, with this word for each of its words. */
export function pathOf({ shape }, text) {
  let count = 0;
  return shape.replaceAll('word', text).replaceAll(':', () => `:p${count++}`) || '/';
}

const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([key, each]) => [key, change(each, key)]));

/** The table of a site. `arrange` may change the order of each list of entries. */
export function entriesOf({ prefix, section, drafts }, arrange = (entries) => entries) {
  function definitionOf(draft) {
    const route = draft.methods + pathOf(draft, draft.word);
    if (draft.place === 'outside') return route;
    const translations = mapValues(draft.translations, (text) => pathOf(draft, text));
    return { route, translations, was: draft.was ? `.${pathOf(draft, draft.was)}` : [] };
  }
  const at = (place, ...groups) => {
    const routes = drafts.filter((draft) => draft.place === place).map((draft) => [draft.key, definitionOf(draft)]);
    return Object.fromEntries(arrange([...routes, ...groups]));
  };
  const inner = group(`/${section.word}`, at('section'), {
    translations: mapValues(section.translations, (text) => `/${text}`),
  });
  // This route makes sure that the table has the locale's param.
  return at('outside', ['site', group(prefix, at('site', ['section', inner], ['ping', 'DELETE /ping']))]);
}

/** The options of a site, less the defaults of params that it lacks. */
export function optionsOf({ prefix, drafts, defaults }) {
  const patterns = prefix + drafts.map((draft) => pathOf(draft, '')).join('');
  return {
    localeParam: 'lang',
    carry: ['lang', 'sub'],
    hostAliases: HOST_ALIASES,
    defaults: Object.fromEntries(Object.entries(defaults).filter(([name]) => patterns.includes(`:${name}`))),
  };
}

/** What a function returns, or the code of the `RouteError` that it throws. */
export async function attempt(make) {
  try {
    return await make();
  } catch (error) {
    if (!(error instanceof RouteError)) throw error;
    return { code: error.code };
  }
}

/** A site with only the drafts that can stand together, each with its `key` and full `name`. */
export function validSite(site) {
  const prefixes = { outside: '', site: 'site.', section: 'site.section.' };
  const named = site.drafts.map((draft, at) => ({ ...draft, key: `r${at}`, name: `${prefixes[draft.place]}r${at}` }));
  const isValid = (drafts) => {
    try {
      return defineRoutes(entriesOf({ ...site, drafts }), optionsOf({ ...site, drafts }));
    } catch (error) {
      if (error.code === 'duplicate-route' || /the default of/.test(error.message)) return false;
      throw error;
    }
  };
  const drafts = [];
  for (const draft of named) if (isValid([...drafts, draft])) drafts.push(draft);
  fc.pre(drafts.length > 0);
  return { ...site, drafts };
}
