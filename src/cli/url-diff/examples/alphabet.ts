import { hostnameOf } from '../../../core/pattern/normalize-host.js';
import { normalizePath } from '../../../core/pattern/normalize-path.js';

/** The pieces that example paths, or example hostnames, are made of, and which sequences of them are valid. */
export interface Alphabet {
  /** Characters and escapes. The plainest are first, so that examples are easy to read. */
  tokens: string[];
  /** Whether a text is invalid, whatever is added to it. */
  isInvalidStart(text: string): boolean;
  /** The end of a text that keeps it from being valid as it stands, such as the `.` of `/a/.`, or else `''`. */
  invalidEnding(text: string): string;
}

const LETTERS_AND_DIGITS = [...'a1bcdefghijklmnopqrstuvwxyz234567890'];

export const HOSTS: Alphabet = {
  tokens: [...LETTERS_AND_DIGITS, ...'-_.'],
  isInvalidStart: (text) => /^\.|\.\./.test(text),
  invalidEnding: (text) => (hostnameOf(`http://${text}`) === text ? '' : text.endsWith('.') ? '.' : '0'),
};

/** From the space on, so that control characters come last. */
const ASCII = Array.from({ length: 128 }, (_, code) => String.fromCharCode((code + 32) % 128));
const ASCII_ESCAPES = ASCII.map(
  (character) => `%${character.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`,
);
/** A letter of each length in UTF-8 stands for all that no pattern names. */
const OTHER_ESCAPES = [...'éя中😀'].map(encodeURIComponent);
const DELIMITERS = ['.', '/', '%2F'];
const PATH_TOKENS = [...LETTERS_AND_DIGITS, ...'-_A', ...ASCII, ...ASCII_ESCAPES, ...OTHER_ESCAPES].filter(
  isPlainToken,
);

/** The alphabet of normalized paths. It also has any escape, or stray `%`, that one of the regexes in `sources` names. */
export function pathAlphabet(sources: string[]): Alphabet {
  const named = new Set(
    sources.flatMap((source) => source.match(/%[C-F][\dA-F](?:%[89AB][\dA-F])*|%(?![\dA-F]{2})/g) ?? []),
  );
  const stray = named.has('%') ? ['%'] : [];
  return {
    tokens: [...new Set([...PATH_TOKENS, ...[...named].filter(isPlainToken), ...DELIMITERS, ...stray])],
    // A dot segment never reaches a route, and one between escaped slashes is a 400 for many.
    isInvalidStart: (text) => /^[^/]|(?:\/|%2F)\.\.?(?:\/|%2F)/.test(text),
    invalidEnding: (text) => (text.endsWith('.') && /(?<=\/|%2F)\.\.?$/.exec(text)?.[0]) || '',
  };
}

function isPlainToken(token: string): boolean {
  return token !== '%' && !DELIMITERS.includes(token) && normalizePath(`/a${token}`) === `/a${token}`;
}
