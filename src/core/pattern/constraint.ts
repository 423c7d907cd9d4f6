/*
 * A constraint is the regex in `:id(\d+)`. URLPattern reads it under the `v` flag, which is stricter than people are
 * used to, so two habits from other routers are rewritten to mean what their authors meant:
 *
 *   [a-z-]+ and [^/]+   →   [a-z\-]+ and [^\/]+
 *   [a-z]+\_v\d         →   [a-z]+_v\d
 */

import { memoized } from './memoized.js';
import { tryRegExp } from './regexp.js';

/** An escape, or a class with its opening and its members apart. */
const ESCAPE_OR_CLASS = /\\.|(\[\^?)((?:\\.|[^\\\]])*)/gs;
/** In a class: a shorthand such as `\d`, or else one character, or a range from one to another. */
const CLASS_MEMBER = /\\[dsw]|(\\.|.)(?:-(?!\\[dsw])(\\.|.))?/gis;
const NEEDS_ESCAPE_IN_CLASS = /^[-(){}/|[]$/;
/** An escape that the `v` flag rejects, though its meaning is plain. Letters are not among these: `\A` and `\Z` mean something elsewhere, and must not pass for letters. */
const NEEDLESS_ESCAPE = /^\\[ !"#%&',:;<=>@_`~]$/;

/** The constraint in a form that the `v` flag takes. It throws what is wrong with it. */
export const readConstraint: (source: string) => string = /* @__PURE__ */ memoized((source) => {
  if (!/^[\0-\x7f]+$/.test(source)) {
    throw new Error(
      `the regex (${source}) must be ASCII, and not empty. It sees the path escaped, so write é as %C3%A9`,
    );
  }
  const strict = tryRegExp(source) ? source : source.replace(ESCAPE_OR_CLASS, rewriteToken);
  // An empty alternative lets any regex match, and the match tells how many captures it has.
  const match = tryRegExp(`|${strict}`)?.exec('');
  if (!match) {
    throw new Error(
      `the regex (${source}) is not valid under the v flag, which URLPattern uses. Try it in new RegExp(…, 'v')`,
    );
  }
  if (match.length > 1) throw new Error(`the regex (${source}) has captures of its own. Group with (?:…) instead`);
  return strict;
});

function rewriteToken(token: string, opening: string | undefined, members: string): string {
  if (opening) return opening + members.replace(CLASS_MEMBER, rewriteMember);
  return token === '\\-' ? '-' : withoutNeedlessEscape(token);
}

function rewriteMember(member: string, from = member, to?: string): string {
  return to ? `${rewriteCharacter(from)}-${rewriteCharacter(to)}` : rewriteCharacter(from);
}

function rewriteCharacter(character: string): string {
  if (NEEDS_ESCAPE_IN_CLASS.test(character)) return `\\${character}`;
  if (!NEEDLESS_ESCAPE.test(character)) return character;
  // Without their backslashes, `\&\&` would be an operator and `\!\!` an error. A code means the same everywhere.
  return character === '\\_' ? '_' : `\\x${character.charCodeAt(1).toString(16)}`;
}

function withoutNeedlessEscape(token: string): string {
  return NEEDLESS_ESCAPE.test(token) ? token.slice(1) : token;
}
