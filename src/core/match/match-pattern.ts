/*
 * Matches one pattern against one text, as its URLPattern would, and says where each value lies:
 *
 *   `/:a-:b{.:ext}?` on `/x-y-z`   →   a at 1–2, b at 3–6, and nothing for `ext`
 *
 * It backtracks as a regex does. But once a match grows long, it stops trying any fork twice at one position, so a hostile
 * path takes linear time. The exception is a constraint that can end in several places: that needs the regex engine.
 */

import { createRegExp } from '#engine';
import type { Delimiter, Part } from '../pattern/part.js';
import { regExpSource } from '../pattern/regexp.js';
import { compile, type Fork, type State } from './automaton.js';

/** Where a part's value lies. Fixed text that is optional or repeated has a capture too, to show that it was there. */
export interface Capture {
  readonly part: Part;
  readonly from: number;
  readonly to: number;
}

type Matcher = (text: string) => Capture[] | undefined;

const matchers = new WeakMap<readonly Part[], Matcher>();

/** The captures of the parts that took part in the match, in order, or `undefined` if the text doesn't match. */
export function matchPattern(parts: readonly Part[], delimiter: Delimiter, text: string): Capture[] | undefined {
  let matcher = matchers.get(parts);
  if (!matcher) {
    const start = compile(parts, delimiter);
    matcher = start ? (given) => run(start, given) : regExpMatcher(parts);
    matchers.set(parts, matcher);
  }
  return matcher(text);
}

/** A matcher that runs on the runtime's regex engine, and so may take more than linear time. */
function regExpMatcher(parts: readonly Part[]): Matcher {
  const regExp = createRegExp(regExpSource(parts), 'd');
  const captured = parts.filter((part) => part.name || part.modifier);
  return (text) => {
    const spans = regExp.exec(text)?.indices;
    if (!spans) return undefined;
    return captured.flatMap((part, position) => {
      const span = spans[position + 1];
      return span ? [{ part, from: span[0], to: span[1] }] : [];
    });
  };
}

/** The boundaries passed so far. Each points to the one before, so going back to a fork needs no undoing. */
interface Boundary {
  readonly part: Part;
  readonly at: number;
  readonly previous: Boundary | undefined;
}

/** A path through the graph that is being tried, or is waiting to be. */
interface Attempt {
  state: State;
  at: number;
  boundaries: Boundary | undefined;
}

function run(start: State, text: string): Capture[] | undefined {
  const waiting: Attempt[] = [{ state: start, at: 0, boundaries: undefined }];
  const visits = new ForkVisits(text.length);
  for (let attempt = waiting.pop(); attempt; attempt = waiting.pop()) {
    if (follow(attempt, text, waiting, visits)) return toCaptures(attempt.boundaries);
  }
  return undefined;
}

/** Follows an attempt until it matches the whole text or fails. The second way of each fork goes to `waiting`. */
function follow(attempt: Attempt, text: string, waiting: Attempt[], visits: ForkVisits): boolean {
  for (let state = attempt.state; ; state = state.kind === 'fork' ? state.first : state.next) {
    const { at, boundaries } = attempt;
    switch (state.kind) {
      case 'text':
        if (!text.startsWith(state.text, at)) return false;
        attempt.at += state.text.length;
        break;
      case 'character':
        if (at === text.length || text[at] === state.except) return false;
        attempt.at++;
        break;
      case 'regex':
        state.regExp.lastIndex = at;
        if (!state.regExp.test(text)) return false;
        attempt.at = state.regExp.lastIndex;
        if (attempt.at === at && !state.mayBeEmpty) return false;
        break;
      case 'boundary':
        attempt.boundaries = { part: state.part, at, previous: boundaries };
        break;
      case 'fork':
        if (!visits.isFirst(state, at)) return false;
        waiting.push({ state: state.second, at, boundaries });
        break;
      case 'end':
        return at === text.length;
    }
  }
}

/** The captures between boundaries, which come in pairs: where a value starts, and where it ends. */
function toCaptures(last: Boundary | undefined): Capture[] {
  const captures: Capture[] = [];
  for (let end = last; end?.previous; end = end.previous.previous) {
    captures.push({ part: end.part, from: end.previous.at, to: end.at });
  }
  return captures.reverse();
}

/** An ordinary path passes fewer forks than this, so it never pays for recording them. `long-search.test.ts` must pass more. */
const UNRECORDED_VISITS = 1000;

/** Where each fork has been tried. To try it there again would find nothing new. */
class ForkVisits {
  readonly #textLength: number;
  #count = 0;
  #positions: Map<Fork, Uint8Array> | undefined;

  constructor(textLength: number) {
    this.#textLength = textLength;
  }

  isFirst(fork: Fork, at: number): boolean {
    this.#count++;
    if (this.#count < UNRECORDED_VISITS) return true;
    this.#positions ??= new Map();
    let positions = this.#positions.get(fork);
    if (!positions) {
      positions = new Uint8Array(this.#textLength + 1);
      this.#positions.set(fork, positions);
    }
    const isFirst = positions[at] === 0;
    positions[at] = 1;
    return isFirst;
  }
}
