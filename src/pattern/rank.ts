import { CONSTRAINED, isRepeated, type Pattern, SEGMENT, type Spans, TEXT, WILDCARD } from './part.js';

/**
 * How specifically a pattern matched a text: a digit for each segment of the text, which is the kind of part that
 * took it. Mixed text counts as a constraint. Ranks of one text have one length, and the smaller is more specific.
 */
export function rank(pattern: Pattern, text: string, spans: Spans): string {
  let digits = '';
  let start = 0;
  for (const segment of text.split(pattern.delimiter)) {
    const end = start + segment.length;
    let digit = TEXT;
    pattern.groups.forEach((group, position) => {
      const from = spans[position * 2]!;
      const to = spans[position * 2 + 1]!;
      if (from < 0 || from > end || to < start) return;
      if (digit !== TEXT || from > start || to < end) digit = CONSTRAINED;
      else digit = group.kind === SEGMENT && isRepeated(group) ? WILDCARD : group.kind;
    });
    digits += digit;
    start = end + 1;
  }
  return digits;
}
