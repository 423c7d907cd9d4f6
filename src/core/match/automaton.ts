/*
 * A pattern as a graph of states, for `match-pattern.ts` to run. Where a regex would have a choice, the graph has a fork
 * that tries the same way first, so both find the same values. `/files/:name{.:ext}?` becomes:
 *
 *   "/files" → "/" → [ → character → fork ─1→ ] → fork ─1→ "." → [ → … → ] → end
 *                            ↑───────2─┘            └──2──────────────────────↑
 *
 * `[` and `]` are the boundaries of a value, and a fork tries its way 1 before its way 2.
 */

import { createRegExp } from '#engine';
import { type Delimiter, isOptional, isRepeated, type Part } from '../pattern/part.js';
import { avoids, escapeRegExp, wordsOf } from '../pattern/regexp.js';

export type State =
  | { kind: 'text'; text: string; next: State }
  /** Any one character but `except`. */
  | { kind: 'character'; except: string; next: State }
  /** A sticky regex that can end in one place only. */
  | { kind: 'regex'; regExp: RegExp; mayBeEmpty: boolean; next: State }
  /** Notes the position, as where a part's value starts or ends. */
  | { kind: 'boundary'; part: Part; next: State }
  | Fork
  | { kind: 'end' };

export interface Fork {
  kind: 'fork';
  first: State;
  second: State;
}

/** A piece of the graph, still to be given the state that comes after it. */
type Fragment = (next: State) => State;

/** The first state of a pattern's graph. There is none if a constraint can end in several places: only its regex knows their order. */
export function compile(parts: readonly Part[], delimiter: Delimiter): State | undefined {
  let state: State = { kind: 'end' };
  for (const [position, part] of [...parts.entries()].reverse()) {
    const value = valueFragment(part, delimiter, parts.slice(position + 1));
    if (!value) return undefined;
    state = partStates(part, value, state);
  }
  return state;
}

function partStates(part: Part, value: Fragment, next: State): State {
  if (part.kind === 'text' && !part.modifier) return text(part.prefix, next);
  const { prefix, suffix } = part;
  const close: State = { kind: 'boundary', part, next: text(suffix, next) };
  const values = isRepeated(part) ? repeatGreedily(value, suffix + prefix, close) : value(close);
  // As in a regex, a bare `:name*` that takes nothing is empty. Any other part that takes nothing is absent.
  const mayBeEmpty = isBare(part) && isRepeated(part) && (isOptional(part) || part.kind === 'wildcard');
  const present = text(prefix, { kind: 'boundary', part, next: mayBeEmpty ? fork(values, close) : values });
  return isOptional(part) ? fork(present, next) : present;
}

/** One value of a part. `later` are the parts that follow it. */
function valueFragment(part: Part, delimiter: Delimiter, later: readonly Part[]): Fragment | undefined {
  // A regex never lets a `?`, `+` or `*` go round on nothing.
  const mayBeEmpty = !(part.modifier && isBare(part));
  switch (part.kind) {
    case 'text':
      return (next) => next;
    case 'segment':
      return (next) => repeatLazily(characterBut(delimiter), next);
    case 'wildcard':
      return (next) => {
        const some = repeatGreedily(characterBut(''), '', next);
        return mayBeEmpty ? fork(some, next) : some;
      };
    case 'constrained':
      return constraintFragment(part, mayBeEmpty, later);
  }
}

function constraintFragment(part: Part, mayBeEmpty: boolean, later: readonly Part[]): Fragment | undefined {
  const words = wordsOf(part.source);
  if (words.length > 0) {
    return (next) => words.map((word) => text(word, next)).reduceRight((others, word) => fork(word, others));
  }
  const followers = charactersAfter(part, later);
  if (!followers || !avoids(part.source, followers.join(''))) return undefined;
  // It can't take any of the characters that may follow it, so it ends at the first of them.
  const regExp = createRegExp(`(?:${part.source})(?=${['$', ...followers.map(escapeRegExp)].join('|')})`, 'y');
  return (next) => ({ kind: 'regex', regExp, mayBeEmpty, next });
}

/** The characters that can follow a part's value, or `undefined` if another value can follow it directly. */
function charactersAfter(part: Part, later: readonly Part[]): string[] | undefined {
  if (part.suffix) return [part.suffix.charAt(0)];
  const nextParts = isRepeated(part) ? [part] : [];
  for (const next of later) {
    nextParts.push(next);
    if (!isOptional(next)) break;
  }
  return nextParts.every(({ prefix }) => prefix) ? nextParts.map(({ prefix }) => prefix.charAt(0)) : undefined;
}

function isBare(part: Part): boolean {
  return !part.prefix && !part.suffix;
}

function text(text: string, next: State): State {
  return text ? { kind: 'text', text, next } : next;
}

function characterBut(except: string): Fragment {
  return (next) => ({ kind: 'character', except, next });
}

function fork(first: State, second: State): Fork {
  return { kind: 'fork', first, second };
}

/** Once or more, and as often as it can. */
function repeatGreedily(item: Fragment, separator: string, next: State): State {
  const again = fork(next, next);
  const start = item(again);
  again.first = text(separator, start);
  return start;
}

/** Once or more, and as seldom as it can. */
function repeatLazily(item: Fragment, next: State): State {
  const again = fork(next, next);
  again.second = item(again);
  return again.second;
}
