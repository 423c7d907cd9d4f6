/*
 * Random pairs of tables: one, and what a few edits make of it. A route keeps its `id` through them, whatever its name.
 */

import * as fc from 'fast-check';
import { defineRoutes } from 'waymark';
import { PLAIN, routeLists, STAR, writePattern } from '../arbitraries.ts';

const REGEXES = [PLAIN, PLAIN, STAR, '\\d+', '\\d{1,2}', '[ab]+', '[\\w.]+', 'a|ab', 'json|csv', '(?!ab)\\w+', '.+'];
const HOSTS = ['', 'a.example', ':sub.example', ':sub(a|b).example', '*.example'];
const METHODS = [['GET'], ['POST'], ['GET', 'POST'], ['*'], ['HEAD']];

export const pick = (list, number) => list[number % list.length];
export const literal = (text) => ({ prefix: text, regex: undefined, suffix: '', modifier: '' });

const patternOf = ({ host, pieces }) => `${host && `//${host}`}${writePattern(pieces)}`;

export function changePiece(route, number, change) {
  const chosen = pick(route.pieces, number);
  return { ...route, pieces: route.pieces.map((piece) => (piece === chosen ? { ...piece, ...change(piece) } : piece)) };
}

const moved = (route, n) => ({ ...route, pieces: [literal(pick(['/a', '/b', '/new'], n)), ...route.pieces] });
const withOldPath = (route, old) => ({ ...route, was: [...route.was, old] });

/** Each takes a route and two numbers, and gives the routes that stand in its place. */
const EDITS = {
  drop: () => [],
  rename: (route) => ({ ...route, name: `${route.id}x` }),
  renameParams: (route) => ({
    ...route,
    pieces: route.pieces.map((each) => ({ ...each, name: each.name && `${each.name}x` })),
  }),
  regex: (route, n, m) => changePiece(route, n, ({ name }) => name && { regex: pick(REGEXES, m) }),
  // A repeated group with nothing between its turns would make a regex explode.
  modifier: (route, n, m) =>
    changePiece(route, n, ({ prefix }) => prefix && { modifier: pick(['', '?', '+', '*'], m) }),
  method: (route, n) => ({ ...route, methods: pick(METHODS, n) }),
  host: (route, n) => ({ ...route, host: pick(HOSTS, n) }),
  slash: (route) => ({ ...route, pieces: [...route.pieces, literal('/')] }),
  move: moved,
  moveWithWas: (route, n) => withOldPath(moved(route, n), route),
  moveAndNarrow: (route, n, m) => withOldPath(moved(EDITS.regex(route, n, m), n), route),
  forget: (route) => ({ ...route, was: route.was.slice(1) }),
  addLiteral: (route, n, m) => {
    const sibling = changePiece(route, n, () => ({ ...literal(pick(['/a', '/1', '/ab'], m)), name: undefined }));
    return [route, { ...sibling, id: `${route.id}n`, name: `${route.id}n`, was: [] }];
  },
  addMoved: (route, n) => [route, { ...moved(route, n), id: `${route.id}m`, name: `${route.id}m`, was: [] }],
};

/** The key under which definitions carry the options of their table. */
export const OPTIONS = Symbol('options');

export const define = (definitions) => defineRoutes(definitions, definitions[OPTIONS]);

/** A route at each of its translated paths. Its `words` give, for each locale, the segments that are replaced. */
export function translationsOf(route) {
  return Object.entries(route.words ?? {}).map(([locale, words]) => {
    const translate = (piece) => (piece.name ? piece : { ...piece, prefix: words[piece.prefix] ?? piece.prefix });
    return { ...route, locale, pieces: route.pieces.map(translate) };
  });
}

/** The table has the `defaults` of all its routes. */
export function toDefinitions(routes) {
  const entries = routes.map((route) => {
    const methods = route.methods[0] === '*' ? '' : `${route.methods.join('|')} `;
    const translated = translationsOf(route).map((each) => [each.locale, patternOf(each)]);
    const translations = route.words && Object.fromEntries(translated);
    return [route.name, { route: methods + patternOf(route), was: route.was.map(patternOf), translations }];
  });
  const defaults = Object.assign({}, ...routes.map((route) => route.defaults));
  const localeParam = routes.some(({ words }) => words) ? 'lang' : undefined;
  return { ...Object.fromEntries(entries), [OPTIONS]: { defaults, localeParam } };
}

/** Each edit is a function from routes to routes. One that would make the table invalid is not made. */
export function edited(routes, edits) {
  return edits.reduce((before, edit) => {
    const after = edit(before);
    try {
      define(toDefinitions(after));
      const isSound = new Set(after.map(({ id }) => id)).size === after.length;
      return isSound && after.every(({ pieces }) => !writePattern(pieces).startsWith('//')) ? after : before;
    } catch (error) {
      if (error.name === 'RouteError') return before;
      throw error;
    }
  }, routes);
}

/** Lists of edits, each of one route. A kind that is `null` reverses the table. */
export function editsOf(kinds, minLength, maxLength) {
  const edit = fc.tuple(fc.constantFrom(...Object.values(kinds)), fc.nat(11), fc.nat(59), fc.nat(131)).map(
    ([change, at, n, m]) =>
      (routes) =>
        change
          ? routes.flatMap((route) => (route === pick(routes, at) ? change(route, n, m) : route))
          : routes.toReversed(),
  );
  return fc.array(edit, { minLength, maxLength });
}

const isTame = ({ pieces }) =>
  pieces.every(({ name, prefix, suffix, modifier }) => !name || prefix || suffix || !/[+*]/.test(modifier));

export const pairs = fc
  .tuple(routeLists, editsOf({ move: EDITS.moveWithWas }, 0, 3), editsOf({ ...EDITS, reverse: null }, 1, 3))
  .map(([drafts, past, changes]) => {
    const before = edited(
      drafts.filter(isTame).map((route) => ({ ...route, id: route.name, was: [] })),
      past,
    );
    return { before, after: edited(before, changes) };
  })
  .filter(({ before }) => before.length > 0);
