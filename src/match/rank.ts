import { CONSTRAINED, type Delimiter, isRepeated, SEGMENT, TEXT, WILDCARD } from '../pattern/part.js';
import { methodRank } from '../route/methods.js';
import type { Address } from './address.js';
import { type Capture, capturesOf, type Match } from './match.js';

/** Of the routes that match an address, the one whose precedence sorts first wins. This is the third law. */
export function precedence({ route, last }: Match, { hostname, path }: Address, method: string): string {
  const captures = capturesOf(last);
  return (
    (route.host ? rank(captures, hostname, '.') : '') +
    rank(captures, path, '/') +
    methodRank(route.methods, method) +
    +captures.some(({ from }) => from < 0) +
    (1e8 + route.order)
  );
}

/**
 * How specifically a text was matched: a digit for each of its segments, which is the kind of part that took it.
 * Mixed text counts as a constraint. Ranks of one text have one length, and the smaller is more specific.
 */
export function rank(captures: Capture[], whole: string, delimiter: Delimiter): string {
  let digits = '';
  let start = 0;
  for (const segment of whole.split(delimiter)) {
    const end = start + segment.length;
    let digit = TEXT;
    for (const { part, text, from, to } of captures) {
      const kind = part?.kind ?? SEGMENT;
      if ((text || '/') !== whole || kind === TEXT || from > end || to < start) continue;
      if (digit !== TEXT || from > start || to < end) digit = CONSTRAINED;
      else digit = part && kind === SEGMENT && isRepeated(part) ? WILDCARD : kind;
    }
    digits += digit;
    start = end + 1;
  }
  return digits;
}
