/*
 * Random tables, paths and values. The alphabets are small, so that routes overlap and paths hit them.
 * A pattern is a list of pieces, `{ prefix, regex, suffix, modifier }`, so the oracle needs no parser.
 */

import * as fc from 'fast-check';
import { defineRoutes } from 'waymark';

const weighted = (...choices) => fc.oneof(...choices.map(([weight, arbitrary]) => ({ weight, arbitrary })));

export const PLAIN = 'plain';
export const STAR = '.*';
const REGEXES = [
  // Each of these can end in one place only, unless what follows is a mark that it takes too.
  ...['\\d+', '[ab]+', '[^\\/]*', '\\d{1,2}', '[\\w%]+?', '[a\\-]+', '[\\w.]+', 'a?'],
  // Lists of words, which are filed in the tree under each word.
  ...['a|ab', 'ab|a|1', 'json|csv', 'a-b|a', 'a\\.b|a|12', 'b'],
  // These can take a slash, or end in many places.
  ...['.+', 'a\\/b', '[ab\\/]+', '\\D+?'],
];

const word = weighted(
  [12, fc.constantFrom('a', 'b', 'ab', '1')],
  [1, fc.constantFrom('a-b', 'a.b', 'é', '%c3%a9', '%61', '%2f', 'a b', 'a:b', '~', '🔥', '')],
);
const joint = fc.constantFrom('-', 'a', 'x.', '-a', 'a/', '.json', '~');
const modifier = weighted([5, fc.constant('')], [3, fc.constantFrom('?', '?', '+', '*')]);
const regex = weighted([5, fc.constant(PLAIN)], [2, fc.constant(STAR)], [3, fc.constantFrom(...REGEXES)]);
const piece = (fields) => ({ prefix: '', regex: undefined, suffix: '', modifier: '', ...fields });

const literalSegment = word.map((text) => piece({ prefix: `/${text}` }));
const paramSegment = fc.constant(piece({ prefix: '/', regex: PLAIN }));
const groupSegment = fc.record({ prefix: fc.constant('/'), regex, modifier }).map(piece);
const segment = weighted([5, literalSegment], [3, paramSegment], [3, groupSegment]);
const oddPiece = fc
  .oneof(
    fc.record({ prefix: joint, modifier }),
    fc.record({ prefix: word.map((text) => `/${text}`), modifier }),
    fc.record({ prefix: fc.constantFrom('', '', '-', '.', '/a'), regex, modifier }),
    fc.record({ prefix: fc.constantFrom('', '/', '-'), regex, suffix: fc.constantFrom('/', '-', 'b'), modifier }),
  )
  .map(piece);

const pieces = fc
  .tuple(segment, fc.array(weighted([3, segment], [1, oddPiece]), { maxLength: 3 }))
  .map(([first, rest]) => [first, ...rest].map((each, at) => ({ ...each, name: each.regex && `p${at}` })))
  // In a table, a leading `//` opens a host.
  .filter((list) => !writePattern(list).startsWith('//'))
  .filter((list) => !(list.some(isExplosive) && list.some((each) => REGEXES.includes(each.regex))));

/** A repeated group with nothing between its turns, on which a regex engine takes exponential time. */
function isExplosive({ name, prefix, suffix, modifier }) {
  return !!name && !prefix && !suffix && /[+*]/.test(modifier);
}

/** A pattern as it is written. `rewrite` is applied to its fixed text. */
export function writePattern(list, rewrite = (text) => text) {
  const text = (literal) => rewrite(literal).replace(/[:*?+(){}]/g, '\\$&');
  return list
    .map(({ prefix, name, regex, suffix, modifier }, at) => {
      if (!name) return modifier || (at > 0 && prefix[0] !== '/') ? `{${text(prefix)}}${modifier}` : text(prefix);
      const group = `:${name}${regex === PLAIN ? '' : `(${regex})`}`;
      const bare = prefix === '/' && !suffix;
      return bare
        ? `/${group}${modifier}`
        : `{${text(prefix)}${group}${text(suffix).replace(/^\w/, '\\$&')}}${modifier}`;
    })
    .join('');
}

const methods = weighted([6, fc.constant(['GET'])], [4, fc.constantFrom(['*'], ['POST'], ['GET', 'POST'], ['HEAD'])]);
const host = weighted(
  [20, fc.constant('')],
  [1, fc.constantFrom('a.example', 'b.example', ':sub.example', '*.example', 'a.:top', ':sub.:top')],
  [1, fc.constantFrom(':sub(a|b).example', ':sub([a-z]+).example', 'a-:sub.example', 'a.b.example')],
);

export const toTable = (routes) => Object.fromEntries(routes.map(({ name, text }) => [name, text]));

/** Routes that can stand in one table: those that would repeat an earlier one are dropped. */
export const routeLists = fc.array(fc.record({ methods, host, pieces }), { minLength: 1, maxLength: 6 }).map((drafts) =>
  drafts.reduce((routes, draft, at) => {
    const verbs = draft.methods[0] === '*' ? '' : `${draft.methods.join('|')} `;
    const route = {
      ...draft,
      name: `r${at}`,
      text: `${verbs}${draft.host && `//${draft.host}`}${writePattern(draft.pieces)}`,
    };
    try {
      defineRoutes(toTable(routes.concat(route)));
      return routes.concat(route);
    } catch (error) {
      if (error.code === 'duplicate-route') return routes;
      throw error;
    }
  }, []),
);

const rawValue = weighted(
  [12, fc.constantFrom('a', 'b', 'ab', '1', '12', 'json', 'a-b', 'a.b', 'a/b', 'a/a')],
  [
    3,
    fc.constantFrom('', '.', '..', '.a', '/', '-', '%', '%2', '%C3', '%2F', '%2f..', '%2e', '%61', '%2561', 'é', ' '),
  ],
  [1, fc.string({ unit: 'binary', maxLength: 3 })],
  [1, fc.string({ maxLength: 3 })],
);

/** The raw material of a path that is likely to match one of the routes. */
export const pathSeeds = fc.record({
  pick: fc.nat(),
  values: fc.array(rawValue, { minLength: 8, maxLength: 8 }),
  counts: fc.array(fc.nat(2), { minLength: 4, maxLength: 4 }),
  tail: weighted([9, fc.constant('')], [1, rawValue]),
  method: weighted([3, fc.constant('GET')], [1, fc.constantFrom('POST', 'HEAD', 'PUT')]),
  hostname: fc.constantFrom('a.example', 'b.example', 'a.b.example', 'a-b.example', 'other.test', 'A.example.'),
});

export function pathFrom(routes, { pick, values, counts, tail }) {
  const written = routes[pick % routes.length].pieces.flatMap(({ prefix, name, suffix, modifier }, at) => {
    const times = { '': 1, '?': counts[at] && 1, '+': counts[at] || 1, '*': counts[at] }[modifier];
    return Array.from({ length: times }, (_, turn) => prefix + (name ? values[at + turn * 4] : '') + suffix);
  });
  const path = (written.join('') + tail).replace(/[?#]/g, '').replace(/^(?!\/)/, '/');
  // The oracle's URLPatterns have to finish.
  return routes.some((route) => route.pieces.some(isExplosive)) ? path.replace(/[^\w/.%-]/g, '').slice(0, 14) : path;
}

export const paramValues = weighted(
  [14, rawValue],
  [2, fc.constant(undefined)],
  [1, fc.oneof(fc.integer(), fc.double(), fc.constantFrom(null, {}, true, 0n, '\ud800', 'A', 'a?b#c', '\\', '\n'))],
  [1, fc.array(rawValue, { maxLength: 2 })],
);
