/*
 * A route's shape is its pattern as one string, without the names. Fixed text stands for itself, and each other part is
 * one letter beyond ASCII, which stands for an edge. So routes with one shape are duplicates, and a tree of shapes shares
 * whatever routes start with alike, be it text or `/:locale(en|de)?`.
 */

import { createRegExp } from '#engine';
import {
  CONSTRAINED,
  type Delimiter,
  isOptional,
  isRepeated,
  type Part,
  SEGMENT,
  TEXT,
  WILDCARD,
} from '../pattern/part.js';
import { avoids, escapeRegExp, regExpSource } from '../pattern/regexp.js';
import type { Route } from '../route/route.js';

/** How a search gets past a part. Its prefix and suffix are empty unless it has a modifier: they are in the shape. */
export interface PartEdge extends Part {
  /** The marks at which a value may end: the delimiter, and one more, which is empty if it may end anywhere. */
  delimiter: Delimiter;
  stop: string;
  /** Sticky regexes, each for one way that a value may end, the first to try last. Without them, a value is any text. */
  choices: RegExp[] | undefined;
  /** Whether such text may hold delimiters, and is tried longest first. */
  isGreedy: boolean;
  /** Whether it is a wildcard that starts a segment, and so loses to any literal or param there. */
  yields: boolean;
  /** What the tree files it under: the words of a list such as `(en|de)` that can't be left out, or else no text. */
  words: string[];
}

/** The end of a host, or of a pattern whose parts were only roughly matched, where `regExp` has the last word. */
export interface EndEdge {
  regExp: RegExp | '';
  words: string[];
}

export type Edge = PartEdge | EndEdge;

/** The edges of a table: from what each stands for to its letter, and from that letter to the edge. */
export type Alphabet = Map<string, string | Edge>;

/** The letter of a whole-segment param, which is too common and too simple to need an edge. */
export const PARAM = '\x80';

const WORD_LIST = /^(?:[\w-]|\\[.+]|\b\|\b)+$/;

export function shapeOf(route: Route, alphabet: Alphabet): string {
  if (route.isSimple) return route.text.path.replace(/:\w+/g, PARAM);
  return (route.host ? patternShape(route.host, '.', alphabet) : '') + patternShape(route.path, '/', alphabet);
}

function patternShape(parts: Part[], delimiter: Delimiter, alphabet: Alphabet): string {
  let shape = '';
  let exact = '';

  function addEdge(edge: Edge): void {
    // Fixed text holds no space, so no two edges are spelled alike.
    const meaning = Object.values(edge).join(' ');
    const letter = (alphabet.get(meaning) as string) ?? String.fromCharCode(0x81 + alphabet.size / 2);
    alphabet.set(meaning, letter).set(letter, edge);
    shape += letter;
  }

  for (const [position, part] of parts.entries()) {
    const { kind, source, modifier } = part;
    const [prefix, suffix] = modifier ? [part.prefix, part.suffix] : ['', ''];
    if (!modifier) shape += part.prefix;
    if (kind === TEXT && !modifier) continue;

    const stop = stopAfter(parts, position, delimiter);
    const isWhole = !modifier && stop === delimiter && (shape || '.').endsWith(delimiter);
    const choices = kind <= CONSTRAINED ? choicesFor(part, delimiter + stop, !parts[position + 1]) : undefined;
    // A regex that can end in several places is taken for a wildcard, which finds all that it could match.
    if (kind === CONSTRAINED && !choices) exact = regExpSource(parts);
    if (isWhole && kind === SEGMENT) shape += PARAM;
    else {
      addEdge({
        ...part,
        name: '',
        prefix,
        suffix,
        delimiter,
        stop,
        choices: choices?.map((choice) => createRegExp(choice, 'y')).reverse(),
        isGreedy: kind !== SEGMENT && !choices,
        yields: isWhole && kind === WILDCARD,
        words: !modifier && WORD_LIST.test(source) ? source.replaceAll('\\', '').split('|') : [''],
      });
    }
    if (!modifier) shape += part.suffix;
  }

  if (exact || delimiter === '.') addEdge({ regExp: exact && createRegExp(exact, 'd'), words: [''] });
  return shape;
}

/** The one mark besides the delimiter that can follow a part's value: the delimiter if none can, and '' if more can. */
function stopAfter(parts: Part[], position: number, delimiter: string): string {
  const part = parts[position]!;
  // A letter stands for text that is unknown.
  let followers = part.suffix[0] ?? (isRepeated(part) ? (part.prefix[0] ?? 'x') : '');
  for (const next of part.suffix ? [] : parts.slice(position + 1)) {
    followers += next.prefix[0] ?? 'x';
    if (!isOptional(next)) break;
  }
  const others = followers.replaceAll(delimiter, '') || delimiter;
  return /^(\W)\1*$/.exec(others)?.[1] ?? '';
}

/** The regexes that find a value's ends, in the order that URLPattern would try them, if there are such. */
function choicesFor(part: Part, stops: string, isLast: boolean): string[] | undefined {
  const { source } = part;
  if (!source) return [''];
  if (stops[1] && avoids(source, stops)) return [`(?:${source})(?=$|${[...stops].map(escapeRegExp).join('|')})`];
  if (WORD_LIST.test(source)) return source.split('|');
  return isLast && !part.suffix && !isRepeated(part) ? [`(?:${source})$`] : undefined;
}
