/*
 * Whether a string has a pattern or a format, and strings that do.
 */

import { parseRegex, type Term } from '../../url-diff/examples/regex.js';

/** For each format, a pattern of strings that libraries take, and a character without which none does. */
const FORMATS = new Map([
  ['email', { sure: '^a+@example\\.com$', mark: '@' }],
  ['uri', { sure: '^https://example\\.com/a*$', mark: ':' }],
  ['url', { sure: '^https://example\\.com/a*$', mark: ':' }],
  ['uuid', { sure: '^00000000-0000-4000-8000-000000000000$', mark: '-' }],
  ['date', { sure: '^2000-01-01$', mark: '-' }],
  ['date-time', { sure: '^2000-01-01T00:00:00Z$', mark: '-' }],
  ['time', { sure: '^00:00:00Z$', mark: ':' }],
  ['jwt', { sure: '^eyJhbGciOiJIUzI1NiJ9\\.e30\\.a$', mark: '.' }],
  ['duration', { sure: '^P1D$', mark: 'P' }],
  ['ipv4', { sure: '^192\\.0\\.2\\.1$', mark: '.' }],
  ['ipv6', { sure: '^2001:db8::1$', mark: ':' }],
]);

/** Which characters a string is made of, where its pattern allows a choice. The first reads best. */
const ALPHABETS = ['a1A', '1Aa', 'A1a', '-_. a', 'z9Z'];
const PRINTABLE = Array.from({ length: 95 }, (_, index) => String.fromCharCode(33 + index).replace('\x7f', ' ')).join(
  '',
);

/** Whether text matches a pattern. It is `undefined` if the pattern is no regex in JavaScript. */
export function matchesPattern(text: string, pattern: string): boolean | undefined {
  for (const flags of ['u', '']) {
    try {
      return new RegExp(pattern, flags).test(text);
    } catch {
      // JSON Schema asks for the `u` flag, but libraries pass on regexes that were written without it.
    }
  }
  return undefined;
}

/** Whether text has a format. It is `undefined` if that depends on the library. */
export function hasFormat(text: string, format: string): boolean | undefined {
  const known = FORMATS.get(format);
  if (!known) return undefined;
  if (!text.includes(known.mark)) return false;
  return matchesPattern(text, known.sure) || undefined;
}

/** Strings that may fit the patterns and formats, of about these lengths. The caller checks which do. */
export function* stringsLike(patterns: string[], formats: string[], lengths: number[]): Generator<string> {
  const sources = [...formats.flatMap((format) => FORMATS.get(format)?.sure ?? []), ...patterns];
  const terms = (sources.length > 0 ? sources : ['.*']).flatMap(termsOf);
  for (const [choice, alphabet] of ALPHABETS.entries()) {
    for (const term of terms) {
      const shortest = write(term, { alphabet, choice, charactersToAdd: 0 });
      for (const length of lengths) {
        const text = write(term, { alphabet, choice, charactersToAdd: length - shortest.length });
        yield text;
        // A pattern with no anchors lets more text follow.
        if (text.length < length) yield text.padEnd(length, 'a');
      }
    }
  }
  // Rules for passwords ask for several kinds of character at once, with lookaheads or one pattern for each.
  for (const length of [...lengths, 8, 12]) yield* ['Aa1', 'Aa1!'].map((start) => start.padEnd(length, 'a'));
}

const parsed = new Map<string, Term[]>();

/** A pattern as a tree, or nothing if it can't be read. Thousands of fields may share one. */
function termsOf(pattern: string): Term[] {
  const terms = parsed.get(pattern) ?? parseOrSkip(pattern);
  parsed.set(pattern, terms);
  return terms;
}

function parseOrSkip(pattern: string): Term[] {
  if (matchesPattern('', pattern) === undefined) return [];
  try {
    return [parseRegex(pattern)];
  } catch {
    // That parser reads the regexes of routes, whose syntax is a little stricter.
    return [];
  }
}

interface Writing {
  alphabet: string;
  /** Which side of each `|` to take. */
  choice: number;
  /** How many characters are still to be added, by repeating something more often than it must be. */
  charactersToAdd: number;
}

function write(term: Term, writing: Writing): string {
  switch (term.type) {
    case 'assertion':
      return '';
    case 'character':
      for (const character of writing.alphabet + PRINTABLE) if (term.set[character.charCodeAt(0)]) return character;
      return '';
    case 'choice':
      return (term.options[writing.choice % term.options.length] ?? []).map((each) => write(each, writing)).join('');
    case 'repeat': {
      const once = write(term.term, { ...writing, charactersToAdd: 0 });
      const wanted = once === '' ? 0 : Math.floor(writing.charactersToAdd / once.length);
      const extra = Math.max(0, Math.min(wanted, term.max - term.min));
      writing.charactersToAdd -= extra * once.length;
      return once.repeat(term.min + extra);
    }
  }
}
