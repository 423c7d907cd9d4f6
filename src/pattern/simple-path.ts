import { MAX_PARTS, parsePattern } from './parse.js';
import { type Part, type Pattern, textPart } from './part.js';

// Most paths are only normal literals and whole-segment params.
const SIMPLE_PATH = /^(?:\/(?:[\w~-][\w.~-]*|:[A-Za-z]\w*))+$/;
const SIMPLE_PART = /\/:\w+|(?:\/[^/:]+)+/g;

/**
 * A short way to the same result as `parsePattern`, or `undefined` if the path isn't simple. Routes share the parts in
 * `known`, which keeps a big table small and its hot parts in the processor's cache.
 */
export function parseSimplePath(input: string, known: Map<string, Part>): Pattern | undefined {
  // A part takes two characters at least.
  if (input.length > MAX_PARTS * 2 || !SIMPLE_PATH.test(input)) return undefined;
  const parts = input.match(SIMPLE_PART)!.map((text) => known.get(text) ?? learn(text, known));
  const groups = parts.filter((part) => part.name);
  // A name that is used twice is for the long way to refuse. The copy has none of the spare room that `filter` leaves.
  const isDistinct = groups.every((group, position) => groups.indexOf(group) === position);
  return isDistinct ? { delimiter: '/', parts, groups: groups.slice() } : undefined;
}

function learn(text: string, known: Map<string, Part>): Part {
  const part = text[1] === ':' ? parsePattern(text, '/').parts[0]! : textPart(text, '');
  known.set(text, part);
  return part;
}
