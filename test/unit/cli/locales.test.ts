import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { defineRoutes, group, resource } from 'waymark';
import { formatLock, lockText, parseLock } from '../../../src/cli/lock/format.ts';
import { partialLock } from '../../../src/cli/lock/partial-lock.ts';
import { compare } from '../../../src/cli/url-diff/compare.ts';
import { withGroupFixes } from '../../../src/cli/url-diff/group-fix.ts';
import { formatBreaks } from '../../../src/cli/url-diff/report.ts';
import { tableOf } from '../../../src/core/table/table.ts';

const SITE = '//:tenant.example.com/:lang(en|de|nl)?';
const GERMAN = '//:tenant.example.com/:lang(de)';

/** A help desk, with changes to its `about` route, its `tickets` resource, and the table's options. */
function desk({ about, tickets, ...options } = {}) {
  const site = group(SITE, {
    home: 'GET /',
    about: { route: 'GET /about', translations: { nl: '/over-ons', de: '/ueber-uns' }, ...about },
    tickets: resource('/tickets', {
      only: ['index', 'create', 'show'],
      translations: { de: '/anfragen' },
      actions: { create: { translations: { de: '/neu' } } },
      ...tickets,
    }),
  });
  return tableOf(defineRoutes({ site }, { defaults: { lang: 'en' }, localeParam: 'lang', ...options }));
}

const released = desk({
  about: { translations: undefined },
  tickets: { translations: undefined, actions: undefined },
  defaults: undefined,
  localeParam: undefined,
});

const lockOf = (table) => parseLock(formatLock(table), 'routes.lock');
const check = (before, after) => compare(lockOf(before), after, 'redirect');
const keysIn = (line) => new Function(`return { ${line} }`)();

describe('a version 3 lock', () => {
  // Locks like this one have been committed, so the file never changes.
  const text = readFileSync(new URL('../../fixtures/version-3.lock', import.meta.url), 'utf8');
  const table = desk({ about: { was: './company' } });

  test('is what a snapshot writes, whatever the aliases, and passes its own table', () => {
    expect(formatLock(desk({ about: { was: './company' }, hostAliases: { localhost: 'example.com' } }))).toBe(text);
    expect(compare(parseLock(text, ''), table, 'strict')).toEqual({ breaks: [], warnings: [] });
  });

  test('opens whole', () => {
    const patterns = ({ all }) => all.map(({ name, text, movedTo }) => `${name} ${text.path} ${!!movedTo}`).sort();
    const lock = parseLock(text.split('\n').reverse().join('\r\n'), '');
    expect(patterns(lock.table)).toEqual(patterns(table));
    expect(lockText(lock)).toBe(text);
  });

  test('is not written for a table that has no use for it', () => {
    const table = defineRoutes(
      { a: group('/:lang(en|de)', { b: { route: '/b', was: './c' } }) },
      { localeParam: 'lang', hostAliases: { localhost: 'example.com' } },
    );
    expect(formatLock(tableOf(table))).toMatch(/^\{"format":"waymark routes.lock","version":1\}\n/);
  });

  test.each([
    ['"defaults":{"lang":"en"}', '"defaults":{"lang":1}', /line 1 has bad defaults/],
    [',"localeParam":"lang"', '', /damaged: .*localeParam/],
    ['"translations":{', '"translations":{"nl":7,"fr":7,', /line \d is no route/],
    ['"version":3', '"version":2', /damaged/],
  ])('is damaged with %s as %s', (right, wrong, message) => {
    expect(() => parseLock(text.replace(right, wrong), 'routes.lock')).toThrow(message);
  });
});

test('adding a default and translations breaks nothing, and only what is new is not locked', () => {
  const { breaks, warnings } = check(released, desk());
  expect(breaks).toEqual([]);
  expect(warnings.map(({ kind, route }) => `${kind} ${route}`)).toEqual([
    'taken site.tickets.show',
    'not-locked site.about',
    'not-locked site.about',
    'not-locked site.tickets.index',
    'not-locked site.tickets.create',
    'not-locked site.tickets.show',
    'not-locked ',
  ]);
  expect(warnings[0].example.url).toMatch(/\/de\/tickets\/neu$/);
});

test.each([
  ['changed', { nl: '/over-ons', de: '/firma' }, `${GERMAN}/firma`],
  ['removed', { nl: '/over-ons' }, '//:tenant.example.com/:lang(en|de)?/about'],
])('a translation that is %s is a move, and its fix works', (_, translations, today) => {
  const { breaks } = check(desk(), desk({ about: { translations } }));
  expect(breaks).toMatchObject([
    {
      kind: 'path-changed',
      message: `"site.about" (GET ${GERMAN}/ueber-uns) is now at ${today}.`,
      mend: { route: 'site.about', line: `was: ['${GERMAN}/ueber-uns']`, isEnough: true },
    },
  ]);
  for (const fix of [keysIn(breaks[0].mend.line), { was: './ueber-uns' }]) {
    expect(check(desk(), desk({ about: { translations, ...fix } })).breaks).toEqual([]);
  }
});

test("a group's changed translation has one fix, which works", () => {
  const before = desk();
  const tickets = { translations: { de: '/faelle' } };
  const after = desk({ tickets });
  const breaks = withGroupFixes(check(before, after).breaks, lockOf(before), after);
  const lines = breaks.map((each) => each.groupMend?.line);
  expect(lines).toEqual(Array(4).fill("was: './anfragen'"));
  expect(formatBreaks(breaks, new Set()).filter((line) => line.startsWith('broken'))).toHaveLength(3);
  expect(check(before, desk({ tickets: { ...tickets, ...keysIn(lines[0]) } })).breaks).toEqual([]);
});

test('an unchanged redirect breaks when a new route takes some of its targets', () => {
  const a = { route: 'GET /:lang(en|de)/posts/:id', translations: { de: '/:lang(de)/texte/:id' } };
  const [before, after] = [{ a }, { a, b: 'GET /de/texte/neu' }].map((table) =>
    tableOf(defineRoutes(table, { localeParam: 'lang' })),
  );
  expect(check(before, after).breaks).toMatchObject([{ kind: 'redirect-fails', example: { url: '/de/posts/neu' } }]);
});

describe('a default', () => {
  test.each([
    ['changed', { lang: 'nl' }, 'nl'],
    ['removed', undefined, undefined],
  ])('that is %s breaks the URLs that leave the param out, with one fix for all', (_, defaults, lang) => {
    const { breaks } = check(desk(), desk({ defaults }));
    expect(breaks.map(({ kind, mend }) => `${kind} ${mend.line}`)).toEqual(
      Array(5).fill("params-changed defaults: { lang: 'en' }"),
    );
    expect(breaks[0].message).toBe(`"site.home" (GET ${SITE}) no longer has the default "en" for "lang".`);
    expect([breaks[0].example.params.before.lang, breaks[0].example.params.now.lang]).toEqual(['en', lang]);
    expect(formatBreaks(breaks, new Set()).slice(-4)).toEqual([
      'broken: 2 more, in the same way.',
      "  Fix, in defineRoutes:  defaults: { lang: 'en' }",
      '  To accept it:  waymark snapshot --only site',
      '',
    ]);
  });

  const faq = (a, lang) => tableOf(defineRoutes({ a }, { defaults: lang && { lang } }));
  const moved = { route: 'GET /:lang(en|de)/faq', was: '/faq' };

  test('that changes is a break only where some URL relies on it', () => {
    expect(check(faq(moved.route, 'en'), faq(moved.route, 'de')).breaks).toEqual([]);
    expect(check(faq(moved, 'en'), faq(moved, 'de')).breaks).toMatchObject([{ example: { url: '/faq' } }]);
  });

  test('that changes along with the name of its param is a break', () => {
    const renamed = (locale) =>
      tableOf(defineRoutes({ a: { route: 'GET /:locale(en|de)/faq', was: '/faq' } }, { defaults: { locale } }));
    expect(check(faq(moved, 'en'), renamed('de')).breaks).toMatchObject([{ kind: 'params-changed' }]);
    expect(check(faq(moved, 'en'), renamed('en')).breaks).toEqual([]);
  });

  test.each([
    ['GET /faq', 'GET /:lang(en|de)/faq', "was: ['/faq']"],
    ['GET /posts/:id', 'GET /:lang/posts/:slug', "was: ['/posts/:slug']"],
    ['GET /p/:year/:slug', 'GET /:lang(en|de)/blog/:slug', "was: ['/p/:year/:slug']"],
  ])('lets the old path of a move from %s to %s lack its param', (before, after, line) => {
    expect(check(faq(before), faq(after, 'en')).breaks).toMatchObject([{ mend: { line, isEnough: true } }]);
  });
});

describe('snapshot --only', () => {
  function brokenAfter(before, after, only) {
    const brokenIn = (lock) => new Set(compare(lock, after, 'redirect').breaks.map(({ route }) => route));
    const { lock } = partialLock(lockOf(before), after, [only], brokenIn(lockOf(before)), 'redirect');
    return [...brokenIn(parseLock(lockText(lock), ''))];
  }

  test('accepts one changed translation, and not another', () => {
    const after = desk({ about: { translations: { de: '/firma' } }, tickets: { translations: { de: '/faelle' } } });
    expect(brokenAfter(desk(), after, 'site.tickets')).toEqual(['site.about']);
  });

  test('accepts a changed default for all its routes, or for none', () => {
    const after = desk({ defaults: { lang: 'nl' } });
    expect(() => brokenAfter(desk(), after, 'site.about')).toThrow(
      /also accept a break in "site.home" and 3 more.* add --only site\.$/,
    );
    expect(brokenAfter(desk(), after, 'site')).toEqual([]);
  });

  test('brings a default and translations into a version 1 lock', () => {
    expect(brokenAfter(released, desk(), 'site.about')).toEqual([]);
  });
});
