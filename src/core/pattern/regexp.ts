/*
 * Regexes that are made from parts, and what can be told of a constraint without running it.
 */

import { createRegExp } from '#engine';
import { memoized } from './memoized.js';
import { isOptional, isRepeated, type Part } from './part.js';

export function escapeRegExp(text: string): string {
  return text.replace(/[$()*+./?[\\\]^{|}]/g, '\\$&');
}

export function tryRegExp(source: string): RegExp | undefined {
  try {
    return new RegExp(source, 'v');
  } catch {
    return undefined;
  }
}

/** A regex that matches what URLPattern's does. It has a capture for each param, and for each text with a modifier. */
export function regExpSource(parts: readonly Part[]): string {
  return `^${parts.map(partSource).join('')}$`;
}

function partSource(part: Part): string {
  const prefix = escapeRegExp(part.prefix);
  const suffix = escapeRegExp(part.suffix);
  if (!part.name && !part.modifier) return prefix;
  const value = `(?:${part.source})`;
  if (isRepeated(part) && !prefix && !suffix) return `(${value}${part.modifier})`;
  const moreValues = isRepeated(part) ? `(?:${suffix}${prefix}${value})*` : '';
  const group = `${prefix}(${value}${moreValues})${suffix}`;
  return isOptional(part) ? `(?:${group})?` : group;
}

/** The regex that tests a whole value against a constraint. */
export const valueRegExp: (source: string) => RegExp = /* @__PURE__ */ memoized((source) =>
  createRegExp(`^(?:${source})$`),
);

/** Whether a text, still escaped, is a valid value for a part. */
export function accepts(part: Part, text: string): boolean {
  return valueRegExp(part.source).test(text);
}

/** Letters, digits, `_`, `-`, `\.` and `\+`, with a `|` only between two words: `json|tar\.gz`. */
const WORD_LIST = /^(?:[\w-]|\\[.+]|\b\|\b)+$/;

/** The words of a constraint that only lists them, such as `json|csv`. For any other it gives none. */
export const wordsOf: (source: string) => readonly string[] = /* @__PURE__ */ memoized((source) =>
  WORD_LIST.test(source) ? source.replaceAll('\\', '').split('|') : [],
);

/** An escape, a class, or a character that is no operator. */
const ATOM = /\\.|\[(?:\\[^q]|[^\\\]])*\]|[^$()*+?^{|}]/gs;

/** A regex for any character that a constraint may take. It takes all if `ATOM` cuts one wrongly, as it does `\x2f`. */
const anyAtomOf = /* @__PURE__ */ memoized((source) => tryRegExp((source.match(ATOM) ?? []).join('|')) ?? /./);

/** Whether it is sure that a constraint never takes any of these punctuation marks. */
export function avoids(source: string, marks: string): boolean {
  // A modifier such as `(?i:a)` would let a letter through that no atom names.
  return !/[a-z]/i.test(marks) && !anyAtomOf(source).test(marks);
}

/** Whether a constraint may look at the text around its value: with a lookaround, a word boundary or an anchor. */
export function looksAround(source: string): boolean {
  // `(?=`, `(?!`, `(?<`; `\b`; `$`; and `^`, unless it opens a class as in `[^/]`.
  return /\(\?[=!<]|\\[bB]|\$|(?<!\[)\^|\\\[\^/.test(source);
}
