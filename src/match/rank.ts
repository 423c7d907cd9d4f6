import { CONSTRAINED, isRepeated, type Pattern, SEGMENT, type Spans, TEXT, WILDCARD } from '../pattern/part.js';
import { methodRank } from '../route/methods.js';
import type { Route } from '../route/route.js';
import type { Address } from './address.js';

/** A route that an address matches, and where its captures lie: first those in the hostname, then those in the path. */
export interface Match {
  route: Route;
  spans: Spans;
}

/** Of the routes that match an address, the one whose precedence sorts first wins. This is the third law. */
export function precedence({ route, spans }: Match, { hostname, path }: Address, method: string): string {
  const { host } = route;
  return (
    (host ? rank(host, hostname, spans, 0) : '') +
    rank(route.path, path, spans, host?.captures.length ?? 0) +
    methodRank(route.methods, method) +
    +spans.includes(-1) +
    (1e8 + route.order)
  );
}

/**
 * How specifically a pattern matched a text: a digit for each segment of the text, which is the kind of part that
 * took it. Mixed text counts as a constraint. Ranks of one text have one length, and the smaller is more specific.
 */
export function rank({ captures, delimiter }: Pattern, text: string, spans: Spans, earlier: number): string {
  let digits = '';
  for (let start = 0, end = 0; start <= text.length; start = end + 1) {
    end = text.indexOf(delimiter, start);
    if (end < 0) end = text.length;
    let digit = TEXT;
    for (let position = 0; position < captures.length; position++) {
      const part = captures[position]!;
      const from = spans[(earlier + position) * 2]!;
      const to = spans[(earlier + position) * 2 + 1]!;
      if (!part.name || from < 0 || from > end || to < start) continue;
      if (digit !== TEXT || from > start || to < end) digit = CONSTRAINED;
      else digit = part.kind === SEGMENT && isRepeated(part) ? WILDCARD : part.kind;
    }
    digits += digit;
  }
  return digits;
}
