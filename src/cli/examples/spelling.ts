import { normalHostname, normalPath } from '../../extras/core.js';

/** What paths, or hostnames, are made of. */
export interface Spelling {
  /** The plainest first, so that examples are easy to read. */
  tokens: string[];
  /** Whether no text that starts so is valid. */
  isHopeless(text: string): boolean;
  /** The end of a text that keeps it from being valid as it stands, if it has such an end. */
  looseEnd(text: string): string;
}

const LETTERS_AND_DIGITS = [...'a1bcdefghijklmnopqrstuvwxyz234567890'];

export const HOSTS: Spelling = {
  tokens: [...LETTERS_AND_DIGITS, ...'-_.'],
  isHopeless: (text) => /^\.|\.\./.test(text),
  looseEnd: (text) => (normalHostname(`http://${text}`) === text ? '' : text.endsWith('.') ? '.' : '0'),
};

/** Normal paths. Beyond ASCII, a few letters stand for all but those that `sources`, the patterns' regexes, spell out. */
export function pathSpelling(sources: string[]): Spelling {
  const ascii = Array.from({ length: 128 }, (_, code) => String.fromCharCode((code + 32) % 128));
  const escapes = ascii.map((character) => `%${character.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`);
  const spelled = sources.flatMap((source) => source.match(/%[C-F][\dA-F](?:%[89AB][\dA-F])*|%(?![\dA-F]{2})/g) ?? []);
  const all = [
    ...LETTERS_AND_DIGITS,
    ...'-_A',
    ...ascii,
    ...escapes,
    ...[...'éя中😀'].map(encodeURIComponent),
    ...spelled,
  ];
  const last = ['.', '/', '%2F', '%'];
  const isNormal = (token: string): boolean => normalPath(`/a${token}`) === `/a${token}`;
  return {
    tokens: [...new Set(all)]
      .filter((token) => isNormal(token) && !last.includes(token))
      .concat(last.filter((token) => token !== '%' || spelled.includes(token))),
    // A dot segment never reaches a route, and one between escaped slashes is a 400 for many.
    isHopeless: (text) => /^[^/]|(?:\/|%2F)\.\.?(?:\/|%2F)/.test(text),
    looseEnd: (text) => /(?<=\/|%2F)\.\.?$/.exec(text)?.[0] ?? '',
  };
}
