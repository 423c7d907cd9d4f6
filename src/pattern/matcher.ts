import { createLinearMatcher } from './automaton.js';
import { CONSTRAINED, isRepeated, type Pattern, type Spans, TEXT, takesWholeSegments } from './part.js';
import { createRegExpMatcher } from './regexp.js';

export type Matcher = (text: string) => Spans | undefined;

const WORD_LIST = /^(?:[\w-]|\\[.+]|\b\|\b)+$/;

/** How many ways of splitting a text the regex engine may be left to try. */
const MAX_SPLITS = 2 ** 14;

/** Finds the groups that URLPattern would: in linear time, unless the pattern holds a regex of the user's own. */
export function createMatcher(pattern: Pattern): Matcher {
  const hasRegex = pattern.groups.some((group) => group.kind === CONSTRAINED && !WORD_LIST.test(group.source));
  // A regex is the quicker of the two, so it gets the texts that are too short to make it backtrack for long.
  const safeLength = hasRegex ? Number.POSITIVE_INFINITY : MAX_SPLITS ** (1 / degree(pattern));
  const byRegExp = createRegExpMatcher(pattern);
  let byAutomaton: Matcher | undefined;
  return function match(text): Spans | undefined {
    if (text.length >= safeLength) byAutomaton ??= createLinearMatcher(pattern);
    const spans = (text.length < safeLength ? byRegExp : byAutomaton!)(text);
    // The root is the empty path too. Without this, `/:page?` would match `/a` but not `/`.
    return spans ?? (text === '/' ? match('') : undefined);
  };
}

/** A text of length `n` can be split among the parts in about `n ** degree` ways. */
function degree({ parts }: Pattern): number {
  return parts.reduce((sum, part, position) => {
    const isWhole = takesWholeSegments(part, parts[position + 1]);
    if (isRepeated(part) && !isWhole) return Number.POSITIVE_INFINITY;
    return part.modifier || !(isWhole || part.kind === TEXT) ? sum + 1 : sum;
  }, 0);
}
