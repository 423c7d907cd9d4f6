import { readConstraint } from './constraint.js';
import { normalEnd, normalPath } from './normal-path.js';
import { CONSTRAINED, type Delimiter, type Part, SEGMENT, TEXT, WILDCARD } from './part.js';

// Stops before a slash that leads into a group, since that slash is the group's prefix.
const FIXED_TEXT = /(?:[^\\/:*?+({}]|\/(?![:(*])|\\.)*/sy;
const NAME = /:[$_\p{IDS}][$\p{IDC}]*/uy;
const KEBAB_NAME = /(?<=\/):[$_\p{IDS}][$\p{IDC}]*(?:-[$\p{IDC}]+)+/uy;
const SEGMENT_END = /^\}?[?+*]?(?:$|\/|\{[/.])/;

/**
 * Parses URLPattern syntax, or throws what is wrong with it.
 * `earlier` holds the parts of the route's host, which share their names and numbering with those of its path.
 */
export function parsePattern(input: string, delimiter: Delimiter, earlier: Part[] = []): Part[] {
  const parts = [...earlier];
  const segmentSource = `[^\\${delimiter}]+?`;
  let at = 0;

  function take(token: RegExp): string {
    token.lastIndex = at;
    const taken = token.exec(input)?.[0] ?? '';
    at += taken.length;
    return taken;
  }

  const takeText = (): string => take(FIXED_TEXT).replace(/\\(.)/gs, '$1');

  /** With its parentheses. */
  function takeRegex(): string {
    let regex = take(/\(/y);
    while (regex && !take(/\)/y)) {
      if (!input[at]) throw new Error('a "(" is never closed');
      regex += takeRegex() || take(/\\?./sy);
    }
    return regex && `${regex})`;
  }

  /** A name may hold hyphens where its group is all of a segment. */
  function takeName(): string {
    const start = at;
    const kebab = take(KEBAB_NAME);
    takeRegex();
    const isKebab = kebab && SEGMENT_END.test(input.slice(at));
    at = start;
    return take(isKebab ? KEBAB_NAME : NAME).slice(1);
  }

  function normalize(text: string): string {
    if (delimiter === '.') {
      if (/[^\w.-]/.test(text)) throw new Error('a host must be ASCII');
      return text.toLowerCase();
    }
    if (normalEnd(text, 0) === text.length) return text;
    // Text from the middle of a segment gets a stand-in for the segment's start, so that `.` is not a dot segment.
    return text[0] === '/' ? normalPath(text) : normalPath(`/-${text}`).slice(2);
  }

  function add(prefix: string, name = '', source = '', suffix = '', modifier = ''): void {
    if (source) name ||= `${parts.filter((part) => /^\d/.test(part.name)).length}`;
    if (name === '__proto__' || (name && parts.some((part) => part.name === name))) {
      throw new Error(`the name "${name}" is taken; change it or \`param\``);
    }
    const kind = !source ? TEXT : source === segmentSource ? SEGMENT : source === '.*' ? WILDCARD : CONSTRAINED;
    parts.push({ kind, name, prefix: normalize(prefix), source, suffix: normalize(suffix), modifier });
  }

  let text = takeText();
  for (; input[at]; text += takeText()) {
    const braced = take(/\{/y);
    const prefix = (braced && takeText()) + take(/\//y);
    const name = takeName();
    const regex = takeRegex();
    const source = regex ? readConstraint(regex.slice(1, -1)) : name ? segmentSource : take(/\*/y) && '.*';
    const suffix = braced && takeText();
    if (braced ? !take(/\}/y) : !source) {
      throw new Error(input[at] ? `unexpected "${input[at]}"; escape it` : 'a "{" is never closed');
    }
    const modifier = take(/[?+*]/y);
    if (source || modifier) {
      if (text) add(text);
      text = '';
      add(prefix, name, source, suffix, modifier);
    } else text += prefix;
    // Matching takes time in proportion to the path times the parts, so the parts are bounded too.
    if (parts[earlier.length + 128]) throw new Error('give at most 128 parts');
  }
  if (text) add(text);
  return parts.slice(earlier.length);
}
