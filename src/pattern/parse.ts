import { normalEnd, normalPath } from './normal-path.js';
import { CONSTRAINED, type Delimiter, type Part, SEGMENT, TEXT, WILDCARD } from './part.js';
import { respell } from './regexp.js';

// Stops before a slash that leads into a group, since that slash is the group's prefix.
const FIXED_TEXT = /(?:[^\\/:*?+({}]|\/(?![:(*])|\\.)*/sy;
const NAME = /:[$_\p{IDS}](?:[$\p{IDC}]|\u200c|\u200d)*/uy;
const KEBAB_TAIL = /(?:-[$\p{IDC}]+)+/uy;
const SEGMENT_END = /^\}?[?+*]?(?:$|\/|\{[/.])/;

/**
 * Parses URLPattern syntax, or throws what is wrong with it.
 * `earlier` holds the parts of the route's host, which share their names and numbering with those of its path.
 */
export function parsePattern(input: string, delimiter: Delimiter, earlier: Part[] = []): Part[] {
  const parts: Part[] = [];
  const normalize = delimiter === '/' ? normalPathText : normalHostText;
  const segmentSource = `[^\\${delimiter}]+?`;
  let at = 0;

  function take(token: RegExp): string {
    token.lastIndex = at;
    const taken = token.exec(input)?.[0] ?? '';
    at += taken.length;
    return taken;
  }

  const takeOneOf = (characters: string): string => (characters.includes(input[at] ?? ' ') ? input[at++]! : '');
  const takeText = (): string => take(FIXED_TEXT).replace(/\\(.)/gs, '$1');

  function takeRegex(): string {
    const start = at;
    for (let depth = takeOneOf('(').length; depth > 0; ) {
      if (takeOneOf('(')) depth++;
      else if (takeOneOf(')')) depth--;
      else if (!take(/\\?./sy)) throw new Error('a "(" is never closed');
    }
    const regex = input.slice(start + 1, at - 1);
    if (at === start) return '';
    if (/^$|[^\0-\x7f]/.test(regex) || /\((?!\?)|\(\?<[^=!]/.test(regex.replace(/\\./gs, '_'))) {
      throw new Error('a regex must be ASCII, not empty, and group only with (?:)');
    }
    return respell(regex);
  }

  function takeName(): string {
    const start = at;
    let name = take(NAME);
    if (name && input[start - 1] === '/' && input[at] === '-') {
      const tail = take(KEBAB_TAIL);
      takeRegex();
      if (SEGMENT_END.test(input.slice(at))) name += tail;
      at = start + name.length;
    }
    return name.slice(1);
  }

  function add(prefix: string, name = '', source = '', suffix = '', modifier = ''): void {
    const others = earlier.concat(parts);
    if (source) name ||= `${others.filter((part) => /^\d/.test(part.name)).length}`;
    if (name === '__proto__' || (name && others.some((part) => part.name === name))) {
      throw new Error(`the name "${name}" is taken; rename it (in a resource, with \`param\`)`);
    }
    const kind = !source ? TEXT : source === segmentSource ? SEGMENT : source === '.*' ? WILDCARD : CONSTRAINED;
    parts.push({ kind, name, prefix: normalize(prefix), source, suffix: normalize(suffix), modifier });
  }

  let text = takeText();
  for (; at < input.length; text += takeText()) {
    const braced = takeOneOf('{');
    const prefix = (braced && takeText()) + takeOneOf('/');
    const name = takeName();
    const source = takeRegex() || (name ? segmentSource : takeOneOf('*') && '.*');
    const suffix = braced && takeText();
    if (braced ? !takeOneOf('}') : !source) {
      throw new Error(input[at] ? `unexpected "${input[at]}"; escape it with \\` : 'a "{" is never closed');
    }
    const modifier = takeOneOf('?+*');
    if (source || modifier) {
      if (text) add(text);
      text = '';
      add(prefix, name, source, suffix, modifier);
    } else text += prefix;
    // Matching takes time in proportion to the path times the parts, so the parts are bounded too.
    if (parts.length > 128) throw new Error('a pattern has at most 128 parts');
  }
  if (text) add(text);
  return parts;
}

/** Text from the middle of a segment gets a stand-in for the segment's start, so that `.` is not a dot segment. */
function normalPathText(text: string): string {
  if (normalEnd(text, 0) === text.length) return text;
  return text[0] === '/' ? normalPath(text) : normalPath(`/-${text}`).slice(2);
}

function normalHostText(text: string): string {
  if (/[^\w.-]/.test(text)) throw new Error('a host is ASCII (use xn--), with no port');
  return text.toLowerCase();
}
