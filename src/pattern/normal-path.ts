/*
 * Deno and Bun can hand over a request's path just as it came off the socket, and URL parsers disagree about `^` and
 * `|`. So the URL standard's path rules are applied here, where they come out the same on every runtime.
 */

// A segment that starts with a dot, and an escape that might be of an unreserved character, are left in doubt.
const NORMAL_RUN = /(?:\/(?!\.)[\w!$&-.:;=@[\]|~]*(?:%(?:[0189A-F][\dA-F]|2[\dA-CF]|3[A-F]|40)[\w!$&-.:;=@[\]|~]*)*)*/y;
const MUST_BE_ESCAPED = /[^!-~]+|["#<>?\\^`{}]/g;

// An escape right after a stray `%` is left alone: `%%34%31` must not turn into `%41` and so be decoded twice.
const ESCAPE = /(?<!%[\da-f]?)%[\da-f]{2}/gi;

/** How far the path at `start` is surely in normal form. */
export function normalEnd(text: string, start: number): number {
  NORMAL_RUN.lastIndex = start;
  NORMAL_RUN.test(text);
  return NORMAL_RUN.lastIndex;
}

/** Escapes only what cannot stand in a path as it is. */
export function escapeUnsafe(text: string): string {
  return text.toWellFormed().replace(MUST_BE_ESCAPED, encodeURIComponent);
}

/** The normal form of a path: no dot segments, escapes in upper case, unreserved characters unescaped. */
export function normalPath(path: string): string {
  const escaped = escapeUnsafe(path.replace(/[\t\n\r]/g, '').replaceAll('\\', '/')).replace(ESCAPE, (sequence) => {
    const character = String.fromCharCode(+`0x${sequence.slice(1)}`);
    return /[\w.~-]/.test(character) ? character : sequence.toUpperCase();
  });
  const kept: string[] = [];
  for (const segment of escaped.replace(/\/\.\.?$/, '$&/').split('/')) {
    if (!/^\.\.?$/.test(segment)) kept.push(segment);
    else if (segment[1] && kept.length > 1) kept.pop();
  }
  return kept.join('/');
}

/** A path with its last slash removed, or with one added. */
export function toggleLastSlash(path: string): string {
  return path.endsWith('/') ? path.slice(0, -1) : `${path}/`;
}
