/*
 * One path can be written in many ways: `/a/../caf%c3%a9`, `/café` and `/%63af%C3%A9` are all `/caf%C3%A9`. Requests and
 * the text in patterns are both normalized, so matching can compare them character by character.
 *
 * Deno and Bun can hand over a request's path just as it came off the socket, and URL parsers disagree about `^` and
 * `|`. So the URL standard's path rules are applied here, where they come out the same on every runtime.
 */

import { escapeUnsafe } from './escape-unsafe.js';

const PLAIN_CHARACTERS = String.raw`[\w/!$&'()*+,\-:;=@[\]|~]*`;
/** An escape in upper case that is surely not of a letter, a digit or one of `-._~`. */
const NEEDED_ESCAPE = String.raw`%(?:[0189A-F][\dA-F]|2[\dA-CF]|3[A-F]|40)`;
/** A dot that doesn't start its segment, and so can't be part of a `..` segment. */
const INNER_DOT = String.raw`(?<!/)\.`;
/** Text that is surely normalized. Most paths have only plain characters, which the engine takes in one tight loop. */
const NORMALIZED_TEXT = new RegExp(`${PLAIN_CHARACTERS}(?:(?:${INNER_DOT}|${NEEDED_ESCAPE})${PLAIN_CHARACTERS})*`, 'y');

/** An escape, unless it follows a stray `%`: `%%34%31` must not turn into `%41`, and so be decoded twice. */
const ESCAPE = /(?<!%[\da-f]?)%[\da-f]{2}/gi;
const UNRESERVED = /[\w.~-]/;

/** How far the path at `start` is surely normalized. For most requests that is all the way, which saves the work below. */
export function normalizedEnd(text: string, start: number): number {
  NORMALIZED_TEXT.lastIndex = start;
  NORMALIZED_TEXT.test(text);
  return NORMALIZED_TEXT.lastIndex;
}

/** Whether a character is one of the commonest that a normalized path has as they are: a letter, a digit, `-` or `_`. */
export function isPlainCharacter(code: number): boolean {
  const lowerCase = code | 0x20;
  return (lowerCase >= 0x61 && lowerCase <= 0x7a) || (code >= 0x30 && code <= 0x39) || code === 0x2d || code === 0x5f;
}

/** Whether a path is surely normalized. After `false`, only `normalizePath` can tell. */
export function isNormalized(path: string): boolean {
  return normalizedEnd(path, 0) === path.length;
}

/** A path with no dot segments, its escapes in upper case, and its unreserved characters unescaped (RFC 3986, 6.2.2). */
export function normalizePath(path: string): string {
  const asParsersRead = path.replace(/[\t\n\r]/g, '').replaceAll('\\', '/');
  return withoutDotSegments(escapeUnsafe(asParsersRead).replace(ESCAPE, normalizeEscape));
}

function normalizeEscape(sequence: string): string {
  const character = String.fromCharCode(Number.parseInt(sequence.slice(1), 16));
  return UNRESERVED.test(character) ? character : sequence.toUpperCase();
}

function withoutDotSegments(path: string): string {
  const segments = path.split('/');
  // `/a/b/..` is the folder `/a/`, with its slash.
  if (/\/\.\.?$/.test(path)) segments.push('');
  const kept: string[] = [];
  for (const segment of segments) {
    if (segment === '..' && kept.length > 1) kept.pop();
    if (segment !== '..' && segment !== '.') kept.push(segment);
  }
  return kept.join('/');
}

/** A path with its trailing slash removed, or with one added. */
export function toggleTrailingSlash(path: string): string {
  return path.endsWith('/') ? path.slice(0, -1) : `${path}/`;
}
