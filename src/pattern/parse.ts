import { normalEnd, normalPath } from './normal-path.js';
import { CONSTRAINED, type Delimiter, type Part, type Pattern, SEGMENT, TEXT, WILDCARD } from './part.js';
import { respell } from './regexp.js';

/** Matching takes time in proportion to the path times the parts, so the parts are bounded too. */
const MAX_PARTS = 128;

// Stops before a slash that leads into a group, since that slash is the group's prefix.
const FIXED_TEXT = /(?:[^\\/:*?+({}]|\/(?![:(*])|\\.)*/sy;
const NAME = /:[$_\p{IDS}](?:[$\p{IDC}]|\u200c|\u200d)*/uy;
const KEBAB_TAIL = /(?:-[$\p{IDC}]+)+/uy;
const SEGMENT_END = /^\}?[?+*]?(?:$|\/|\{[/.])/;

/**
 * Parses URLPattern syntax, or throws a `SyntaxError`.
 * `earlier` holds the groups of the route's host, which share their names and numbering with those of its path.
 */
export function parsePattern(input: string, delimiter: Delimiter, earlier: Part[] = []): Pattern {
  const parts: Part[] = [];
  const groups: Part[] = [];
  const normalize = delimiter === '/' ? normalPathText : normalHostText;
  const segmentSource = delimiter === '/' ? '[^\\/]+?' : '[^\\.]+?';
  let at = 0;
  let pendingText = '';

  function take(token: RegExp): string {
    token.lastIndex = at;
    const taken = token.test(input) ? input.slice(at, token.lastIndex) : '';
    at += taken.length;
    return taken;
  }

  function takeOneOf(characters: string): string {
    return at < input.length && characters.includes(input[at]!) ? input[at++]! : '';
  }

  function takeText(): string {
    const text = take(FIXED_TEXT);
    return text.includes('\\') ? text.replace(/\\(.)/gs, '$1') : text;
  }

  function takeRegex(): string {
    if (input[at] !== '(') return '';
    const start = at++;
    for (let depth = 1; depth > 0; at++) {
      if (at >= input.length) throw new SyntaxError('a "(" is never closed');
      if (input[at] === '\\') at++;
      else if (input[at] === '(') depth++;
      else if (input[at] === ')') depth--;
    }
    const regex = input.slice(start + 1, at - 1);
    if (/^$|[^\0-\x7f]/.test(regex) || /\((?!\?)|\(\?<[^=!]/.test(regex.replace(/\\./gs, '_'))) {
      throw new SyntaxError('a regex must be ASCII, not empty, and group only with (?:)');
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

  function addText(text: string, modifier: string): void {
    parts.push({ kind: TEXT, name: '', prefix: normalize(text), source: '', suffix: '', modifier });
  }

  function addGroup(name: string, prefix: string, source: string, suffix: string, modifier: string): void {
    const taken = earlier.concat(groups);
    name ||= `${taken.filter((group) => /^\d/.test(group.name)).length}`;
    if (name === '__proto__' || taken.some((group) => group.name === name)) {
      throw new SyntaxError(`the name "${name}" is taken; rename it (in a resource, with \`param\`)`);
    }
    const kind = source === segmentSource ? SEGMENT : source === '.*' ? WILDCARD : CONSTRAINED;
    const group: Part = { kind, name, prefix: normalize(prefix), source, suffix: normalize(suffix), modifier };
    parts.push(group);
    groups.push(group);
  }

  for (pendingText = takeText(); at < input.length; pendingText += takeText()) {
    const braced = takeOneOf('{');
    const prefix = (braced && takeText()) + takeOneOf('/');
    const name = takeName();
    const source = takeRegex() || (name ? segmentSource : takeOneOf('*') && '.*');
    const suffix = braced && takeText();
    if (braced ? !takeOneOf('}') : !source) {
      throw new SyntaxError(
        at < input.length
          ? `unexpected "${input[at]}"; escape it with \\ (a pattern has no query or port)`
          : 'a "{" is never closed',
      );
    }
    const modifier = takeOneOf('?+*');
    if (!source && !modifier) {
      pendingText += prefix;
      continue;
    }
    if (pendingText) addText(pendingText, '');
    pendingText = '';
    if (source) addGroup(name, prefix, source, suffix, modifier);
    else addText(prefix, modifier);
    if (parts.length > MAX_PARTS) throw new SyntaxError(`a pattern has at most ${MAX_PARTS} parts`);
  }
  if (pendingText) addText(pendingText, '');
  return { delimiter, parts, groups };
}

/** Text from the middle of a segment gets a stand-in for the segment's start, so that `.` is not a dot segment. */
function normalPathText(text: string): string {
  if (normalEnd(text, 0) === text.length) return text;
  return text[0] === '/' ? normalPath(text) : normalPath(`/-${text}`).slice(2);
}

function normalHostText(text: string): string {
  if (/[^\w.-]/.test(text)) throw new SyntaxError('a host is ASCII (use xn--), with no port');
  return text.toLowerCase();
}
