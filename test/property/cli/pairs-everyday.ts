/*
 * Pairs of tables as an app has them: blogs, docs and APIs, before and after the edits of an ordinary week.
 * Routes have the form that `pairs.ts` gives them. `absorbed` holds the ids of those that a route was merged or split from.
 */

import * as fc from 'fast-check';
import { PLAIN, STAR } from '../arbitraries.ts';
import { changePiece, edited, editsOf, literal, pick } from './pairs.ts';

const WORDS = ['/posts', '/users', '/docs', '/api', '/files', '/new', '/edit', '/about'];
const NAMES = ['id', 'slug', 'page', 'owner', 'repo', 'name'];
const REGEXES = [PLAIN, '\\d+', '[a-z]+', '\\w+', 'en|de', '[^\\/]+'];
const METHODS = [['GET'], ['GET'], ['GET'], ['POST'], ['GET', 'PUT'], ['*']];
const VALUES = [
  '7',
  '2024',
  'ann',
  'intro',
  'my-post',
  'en',
  'de',
  'new',
  'edit',
  'about',
  'a.json',
  'v1.2',
  'Zoë',
  'a b',
  'a/b',
  'x_1',
];

const param = (name, regex = PLAIN, modifier = '', prefix = '/') => ({ prefix, name, regex, suffix: '', modifier });
const ENDINGS = [
  param('page', PLAIN, '?'),
  param('rest', STAR),
  param('path', PLAIN, '+'),
  param('path', PLAIN, '*'),
  param('format', 'json|csv', '?', '.'),
  param('title', PLAIN, '?', '-'),
  { ...literal('.json'), modifier: '?' },
];

const paramsOf = (route) => route.pieces.filter(({ name }) => name);
const withPieces = (route, pieces) => ({ ...route, pieces });
const replaced = (route, old, ...pieces) =>
  withPieces(
    route,
    route.pieces.flatMap((each) => (each === old ? pieces : each)),
  );
const offshoot = (route, tag) => ({ ...route, id: route.id + tag, name: route.id + tag, was: [], absorbed: [] });
const half = (route, tag) => ({ ...offshoot(route, tag), absorbed: [route.id, ...route.absorbed] });

/** Each changes a route's path, given two numbers. */
const PATH_EDITS = {
  renameParam: (route, n, m) => changePiece(route, n, ({ name }) => name && { name: pick(NAMES, m) }),
  swapParams: (route) => {
    const names = paramsOf(route).map(({ name }) => name);
    return withPieces(
      route,
      route.pieces.map((piece) => (piece.name ? { ...piece, name: names.pop() } : piece)),
    );
  },
  constrain: (route, n, m) => changePiece(route, n, ({ name }) => name && { regex: pick(REGEXES, m) }),
  toggleOptional: (route, n) => changePiece(route, n, ({ modifier }) => ({ modifier: modifier ? '' : '?' })),
  renameSegment: (route, n, m) => changePiece(route, n, ({ name }) => !name && { prefix: pick(WORDS, m) }),
  addPrefix: (route, n) => withPieces(route, [literal(pick(['/v2', ...WORDS], n)), ...route.pieces]),
  addLanguage: (route, n) => withPieces(route, [param('lang', pick([PLAIN, 'en|de'], n), '?'), ...route.pieces]),
  addEnding: (route, n) => withPieces(route, [...route.pieces, pick(ENDINGS, n)]),
  addSlash: (route) => withPieces(route, [...route.pieces, literal('/')]),
  removePiece: (route, n) => replaced(route, pick(route.pieces, n)),
  unnest: (route) => withPieces(route, route.pieces.slice(2)),
  addHost: (route, n) => ({ ...route, host: pick(['', 'a.example', ':sub.example'], n) }),
};

const changePath = (route, n, m) => pick(Object.values(PATH_EDITS), n + m)(route, n, m);
const withOldPath = (route, old) => ({ ...route, was: [...route.was, old] });

/** Each gives the routes that stand in a route's place. */
const EDITS = {
  ...PATH_EDITS,
  reorder: null,
  remove: () => [],
  rename: (route) => ({ ...route, name: `${route.id}x` }),
  changeMethods: (route, n) => ({ ...route, methods: pick(METHODS, n) }),
  move: (route, n) => withOldPath(PATH_EDITS.addPrefix(route, n), route),
  changeWithWas: (route, n, m) => withOldPath(changePath(route, n, m), route),
  moveAndChange: (route, n, m) => withOldPath(PATH_EDITS.addPrefix(changePath(route, n, m), m), route),
  forgetWas: (route) => ({ ...route, was: route.was.slice(1) }),
  misplaceWas: (route, n, m) => [
    PATH_EDITS.addPrefix(route, n),
    withOldPath(offshoot(PATH_EDITS.addPrefix(route, m), 'w'), route),
  ],
  addSibling: (route, n, m) => [route, offshoot(changePath(route, n, m), 's')],
  addLiteral: (route, n, m) => [
    route,
    offshoot(replaced(route, pick(paramsOf(route), n), literal(pick(WORDS, m))), 'l'),
  ],
  addCatchAll: (route, n) => [
    ...(n % 2 ? [route] : []),
    offshoot(withPieces(route, [route.pieces[0], param('rest', STAR)]), 'c'),
  ],
  split: (route) => {
    const optional = route.pieces.find(({ modifier }) => modifier === '?');
    return optional
      ? [replaced(route, optional), half(replaced(route, optional, { ...optional, modifier: '' }), 'h')]
      : route;
  },
  splitByWord: (route) => {
    const list = route.pieces.find(({ regex, modifier }) => regex === 'en|de' && !modifier);
    return list ? [replaced(route, list, literal('/en')), half(replaced(route, list, literal('/de')), 'h')] : route;
  },
};

const segments = fc.oneof(
  { weight: 5, arbitrary: fc.constantFrom(...WORDS).map(literal) },
  { weight: 4, arbitrary: fc.constantFrom(...NAMES).map((name) => param(name)) },
  {
    weight: 1,
    arbitrary: fc
      .tuple(fc.constantFrom(...NAMES), fc.constantFrom(...REGEXES))
      .map(([name, regex]) => param(name, regex)),
  },
);

const drafts = fc.record({
  methods: fc.constantFrom(...METHODS),
  path: fc.array(segments, { minLength: 1, maxLength: 4 }),
  ending: fc.subarray(ENDINGS, { maxLength: 1 }),
});

function tableOf(list) {
  return list.reduce((routes, { methods, path, ending }, at) => {
    const route = {
      id: `r${at}`,
      name: `r${at}`,
      methods,
      host: '',
      pieces: [...path, ...ending],
      was: [],
      absorbed: [],
    };
    return edited(routes, [() => routes.concat(route)]);
  }, []);
}

/** A merge is a split, backwards. */
function merged(whole, splits) {
  const halves = edited(whole, splits);
  const absorbedBy = (route) => halves.filter(({ absorbed }) => absorbed.includes(route.id)).map(({ id }) => id);
  return { before: halves, start: whole.map((route) => ({ ...route, absorbed: absorbedBy(route) })) };
}

export const everydayPairs = fc
  .tuple(
    fc.array(drafts, { minLength: 1, maxLength: 5 }).map(tableOf),
    editsOf({ move: EDITS.move }, 0, 1),
    editsOf({ split: EDITS.split, splitByWord: EDITS.splitByWord }, 0, 1),
    editsOf(EDITS, 1, 3),
  )
  .map(([table, moves, splits, changes]) => {
    const { before, start } = merged(edited(table, moves), splits);
    return { before, after: edited(start, changes) };
  })
  .filter(({ before }) => before.length > 0);

const LOCALES = ['en', 'de', 'nl'];
const FOREIGN_WORDS = ['/neu', '/akten', '/new', '/docs'];

const localized = (route, n) =>
  withPieces(route, [param('lang', LOCALES.join('|'), n % 3 ? '?' : ''), ...route.pieces]);

/** Each changes a route's translations, or the table's defaults. */
const LOCALE_EDITS = {
  translate: (route, n, m) => {
    const segment = pick(
      route.pieces.filter(({ name }) => !name),
      n,
    )?.prefix;
    return { ...route, words: { ...route.words, [pick(LOCALES, m)]: { [segment]: pick(FOREIGN_WORDS, m) } } };
  },
  retranslate: (route, n) => {
    const [locale, words = {}] = pick(Object.entries(route.words ?? {}), n) ?? [];
    const changed = Object.fromEntries(Object.keys(words).map((segment) => [segment, pick(FOREIGN_WORDS, n)]));
    return locale ? { ...route, words: { ...route.words, [locale]: changed } } : route;
  },
  untranslate: (route) => ({ ...route, words: undefined }),
  defaultLocale: (route, n) => ({ ...route, defaults: { ...route.defaults, lang: pick(LOCALES, n) } }),
  defaultParam: (route, n, m) => ({ ...route, defaults: { [pick(paramsOf(route), n)?.name]: pick(['7', 'ann'], m) } }),
  dropDefaults: (route) => ({ ...route, defaults: undefined }),
  localize: localized,
  localizeWithWas: (route, n) => ({ ...withOldPath(localized(route, n), route), defaults: { lang: 'en' } }),
};

/** Pairs of a site's tables, in which most routes lie under a locale. */
export const localizedPairs = fc
  .tuple(
    fc.array(drafts, { minLength: 1, maxLength: 3 }).map(tableOf),
    fc.nat(8),
    editsOf({ translate: LOCALE_EDITS.translate }, 1, 3),
    editsOf({ locale: LOCALE_EDITS.defaultLocale, param: LOCALE_EDITS.defaultParam, move: EDITS.move }, 0, 2),
    editsOf(LOCALE_EDITS, 1, 2),
    editsOf(EDITS, 0, 1),
  )
  .map(([table, n, translations, past, localeChanges, changes]) => {
    const underLocale = (routes) => routes.map((route, at) => (at < 2 ? localized(route, n) : route));
    const before = edited(table, [underLocale, ...translations, ...past]);
    return { before, after: edited(before, [...localeChanges, ...changes]) };
  })
  .filter(({ before }) => before.length > 0);

/** The raw material of a link: which route, which optional parts, and which values. */
export const linkSeeds = fc.array(fc.nat(1000), { minLength: 16, maxLength: 16 });

/** A link to one of the routes or old paths, with values that its regexes take. */
export function linkFrom(places, [at, ...numbers]) {
  const { methods, pieces } = pick(places, at);
  const path = pieces.map(({ prefix, name, regex, modifier }, position) => {
    if (/[?*]/.test(modifier) && numbers[position] % 3 === 0) return '';
    if (!name) return prefix;
    const fitting = [...VALUES, 'json', 'csv', 'nl'].filter(
      (value) => regex === PLAIN || new RegExp(`^(?:${regex})$`).test(value),
    );
    const value = encodeURIComponent(pick(fitting, numbers.at(-1 - position)));
    return prefix + (regex === STAR || /[+*]/.test(modifier) ? value.replace('%2F', '/') : value);
  });
  const method = pick(methods[0] === '*' ? ['GET', 'POST', 'PUT'] : methods, numbers[7]);
  return { method, url: `https://${pick(['a.example', 'other.test'], numbers[8])}${path.join('') || '/'}` };
}
