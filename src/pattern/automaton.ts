/*
 * A matcher that makes the same choices as URLPattern's regex, in the same order, and so finds the same groups.
 * It takes linear time because it never tries one fork twice at one offset: what failed there would fail again.
 */

import { isOptional, isRepeated, type Part, type Pattern, SEGMENT, type Spans, TEXT, WILDCARD } from './part.js';

const READ = 0;
const READ_ANY_BUT = 1;
const FORK = 2;
const MARK = 3;
const MARK_ABSENT = 4;

interface Step {
  action: number;
  /** For a mark, its place in the spans; for a fork, its number; for a read, a character code. */
  value: number;
  /** `undefined` stands for the end of the pattern. */
  next: Step | undefined;
  /** Where a fork goes if `next` leads nowhere. */
  otherwise: Step | undefined;
}

type Next = Step | undefined;

function createStep(action: number, value: number, next?: Step, otherwise?: Step): Step {
  return { action, value, next, otherwise };
}

/** Takes patterns whose constraints, if any, are lists of words such as `json|csv`. */
export function createLinearMatcher(pattern: Pattern): (text: string) => Spans | undefined {
  const forks: Step[] = [];
  let slot = pattern.groups.length * 2;

  // Steps are built back to front: each builder takes what follows it, and returns its own first step.
  const readText = (text: string, next: Next): Next =>
    [...text].reduceRight((rest, character) => createStep(READ, character.charCodeAt(0), rest), next);

  function fork(first: Next, otherwise: Next): Step {
    const step = createStep(FORK, forks.length, first, otherwise);
    forks.push(step);
    return step;
  }

  function repeat(body: (again: Step) => Next, next: Next): Step {
    const loop = fork(undefined, next);
    loop.next = body(loop);
    return loop;
  }

  function readValue(part: Part, next: Next): Next {
    if (part.kind === WILDCARD) return repeat((again) => createStep(READ_ANY_BUT, -1, again), next);
    if (part.kind === SEGMENT) {
      const stop = fork(next, undefined);
      stop.otherwise = createStep(READ_ANY_BUT, pattern.delimiter.charCodeAt(0), stop);
      return stop.otherwise;
    }
    const words = part.source.replaceAll('\\', '').split('|');
    return words.map((word) => readText(word, next)).reduceRight((rest, word) => fork(word, rest));
  }

  function readPart(next: Next, part: Part): Next {
    const { prefix, suffix } = part;
    if (part.kind === TEXT) {
      const once = readText(prefix, isRepeated(part) ? repeat((again) => readText(prefix, again), next) : next);
      return isOptional(part) ? fork(once, next) : once;
    }
    slot -= 2;
    const close = createStep(MARK, slot + 1, readText(suffix, next));
    const more = isRepeated(part) ? repeat((again) => readText(suffix + prefix, readValue(part, again)), close) : close;
    let value = readValue(part, more);
    if (!prefix && !suffix) {
      // As in a regex, a bare `x*` that matches nothing is empty, while a bare `x?` that matches nothing is absent.
      if (part.modifier === '*') return createStep(MARK, slot, more);
      if (part.modifier === '?' && part.kind === WILDCARD) value = createStep(READ_ANY_BUT, -1, value);
    }
    const present = readText(prefix, createStep(MARK, slot, value));
    return isOptional(part) ? fork(present, createStep(MARK_ABSENT, slot, next)) : present;
  }

  const first = pattern.parts.reduceRight(readPart, undefined);
  return (text) => run(first, forks, text);
}

function run(first: Next, forks: Step[], text: string): Spans | undefined {
  const tried = new Uint8Array(forks.length * (text.length + 1));
  const spans: Spans = [];
  // The forks to come back to, each as its number and its offset. An array that grows by itself costs twice the time.
  let pending = new Int32Array(16);
  let top = 0;
  let step = first;
  let at = 0;

  for (;;) {
    for (; step !== undefined; step = step.next) {
      const { action, value } = step;
      if (action === FORK) {
        if (tried[at * forks.length + value]) break;
        tried[at * forks.length + value] = 1;
        if (top === pending.length) pending = doubled(pending);
        pending[top++] = value;
        pending[top++] = at;
      } else if (action === READ || action === READ_ANY_BUT) {
        if (at === text.length || (text.charCodeAt(at++) === value) !== (action === READ)) break;
      } else spans[value] = action === MARK ? at : -1;
    }
    if (step === undefined && at === text.length) return spans;
    if (top === 0) return undefined;
    at = pending[--top]!;
    step = forks[pending[--top]!]!.otherwise;
  }
}

function doubled(numbers: Int32Array): Int32Array<ArrayBuffer> {
  const larger = new Int32Array(numbers.length * 2);
  larger.set(numbers);
  return larger;
}
