import { CONSTRAINED, isRepeated, type Pattern, SEGMENT, type Spans, TEXT, WILDCARD } from './part.js';

/**
 * How specifically a pattern matched a text: a digit for each segment of the text, which is the kind of part that
 * took it. Mixed text counts as a constraint. Ranks of one text have one length, and the smaller is more specific.
 */
export function rank({ groups, delimiter }: Pattern, text: string, spans: Spans): string {
  let digits = '';
  for (let start = 0, end = 0; start <= text.length; start = end + 1) {
    end = text.indexOf(delimiter, start);
    if (end < 0) end = text.length;
    let digit = TEXT;
    for (let position = 0; position < groups.length; position++) {
      const group = groups[position]!;
      const from = spans[position * 2]!;
      const to = spans[position * 2 + 1]!;
      if (from < 0 || from > end || to < start) continue;
      if (digit !== TEXT || from > start || to < end) digit = CONSTRAINED;
      else digit = group.kind === SEGMENT && isRepeated(group) ? WILDCARD : group.kind;
    }
    digits += digit;
  }
  return digits;
}
