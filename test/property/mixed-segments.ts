/*
 * Random routes for one segment such as `a.json`, in the form of `arbitraries.ts`.
 */

import * as fc from 'fast-check';
import { PLAIN, writePattern } from './arbitraries.ts';

const piece = (prefix, regex, modifier = '') => ({ prefix, regex, suffix: '', modifier });

const stem = fc.constantFrom(
  ...[piece('/a'), piece('/', PLAIN), piece('/', PLAIN)],
  ...[piece('/a', PLAIN), piece('/', '\\w+'), piece('/', '[\\w.]+')],
);
const ending = fc.constantFrom(
  ...[piece('.json'), piece('.json', undefined, '?'), piece('.j', PLAIN)],
  ...[piece('.', PLAIN), piece('.', PLAIN, '?'), piece('.', 'json|b'), piece('.', 'json|b', '?')],
);

export const mixedRouteLists = fc
  .uniqueArray(fc.tuple(stem, ending, fc.constantFrom('GET', 'GET', '*')), {
    minLength: 3,
    maxLength: 6,
    selector: (draft) => JSON.stringify(draft),
  })
  .map((drafts) =>
    drafts.map(([first, last, method], at) => {
      const pieces = [first, last].map((each, position) => ({ ...each, name: each.regex && `p${position}` }));
      const text = (method === '*' ? '' : 'GET ') + writePattern(pieces);
      return { name: `r${at}`, methods: [method], host: '', pieces, text };
    }),
  );

export const mixedPaths = fc.constantFrom('/a.json', '/a.json', '/ab.json', '/a.b.json', '/a.b', '/a', '/a..json');
