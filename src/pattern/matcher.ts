import { createLinearMatcher } from './automaton.js';
import { CONSTRAINED, type Pattern, type Spans } from './part.js';
import { createRegExpMatcher } from './regexp.js';

export type Matcher = (text: string) => Spans | undefined;

const WORD_LIST = /^(?:[\w-]|\\[.+]|\b\|\b)+$/;

/** Finds the groups that URLPattern would: in linear time, unless the pattern holds a regex of the user's own. */
export function createMatcher(pattern: Pattern): Matcher {
  const hasRegex = pattern.groups.some((group) => group.kind === CONSTRAINED && !WORD_LIST.test(group.source));
  const match = hasRegex ? createRegExpMatcher(pattern) : createLinearMatcher(pattern);
  // The root is the empty path too. Without this, `/:page?` would match `/a` but not `/`.
  return (text) => match(text) ?? (text === '/' ? match('') : undefined);
}
