/*
 * A matcher that makes the same choices as URLPattern's regex, in the same order, and so finds the same groups.
 * It takes linear time because it never tries one fork twice at one offset: what failed there would fail again.
 */

import { isOptional, isRepeated, type Part, type Pattern, SEGMENT, type Spans, TEXT, WILDCARD } from './part.js';

const READ_TEXT = 0;
const READ_CHARACTER = 1;
const FORK = 2;
const MARK = 3;
const MARK_ABSENT = 4;

interface Step {
  action: number;
  /** For a mark, its place in the spans; for a fork, its number; for a character, the code that it must not have. */
  value: number;
  text: string;
  /** `undefined` stands for the end of the pattern. */
  next: Step | undefined;
  /** Where a fork goes if `next` leads nowhere. */
  otherwise: Step | undefined;
}

type Next = Step | undefined;

function createStep(action: number, value: number, next?: Step, otherwise?: Step, text = ''): Step {
  return { action, value, text, next, otherwise };
}

/** Takes patterns whose constraints, if any, are lists of words such as `json|csv`. */
export function createLinearMatcher(pattern: Pattern): (text: string) => Spans | undefined {
  let forks = 0;
  let slot = pattern.groups.length * 2;

  // Steps are built back to front: each builder takes what follows it, and returns its own first step.
  const fork = (first: Next, otherwise: Next): Step => createStep(FORK, forks++, first, otherwise);
  const readText = (text: string, next: Next): Next => (text ? createStep(READ_TEXT, 0, next, undefined, text) : next);

  function repeat(body: (again: Step) => Next, next: Next): Step {
    const loop = fork(undefined, next);
    loop.next = body(loop);
    return loop;
  }

  function readValue(part: Part, next: Next): Next {
    if (part.kind === WILDCARD) return repeat((again) => createStep(READ_CHARACTER, -1, again), next);
    if (part.kind === SEGMENT) {
      const stop = fork(next, undefined);
      stop.otherwise = createStep(READ_CHARACTER, pattern.delimiter.charCodeAt(0), stop);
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
      if (part.modifier === '?' && part.kind === WILDCARD) value = createStep(READ_CHARACTER, -1, value);
    }
    const present = readText(prefix, createStep(MARK, slot, value));
    return isOptional(part) ? fork(present, createStep(MARK_ABSENT, slot, next)) : present;
  }

  const first = pattern.parts.reduceRight(readPart, undefined);
  return (text) => run(first, forks, text);
}

function run(first: Next, forks: number, text: string): Spans | undefined {
  const tried = new Uint8Array(forks * (text.length + 1));
  const pendingSteps: Next[] = [first];
  const pendingOffsets = [0];
  const spans: Spans = [];

  while (pendingSteps.length > 0) {
    let step = pendingSteps.pop();
    let at = pendingOffsets.pop()!;
    for (; step; step = step.next) {
      const { action, value } = step;
      if (action === FORK) {
        if (tried[at * forks + value]) break;
        tried[at * forks + value] = 1;
        pendingSteps.push(step.otherwise);
        pendingOffsets.push(at);
      } else if (action === READ_CHARACTER) {
        if (at === text.length || text.charCodeAt(at++) === value) break;
      } else if (action === READ_TEXT) {
        if (!text.startsWith(step.text, at)) break;
        at += step.text.length;
      } else spans[value] = action === MARK ? at : -1;
    }
    if (!step && at === text.length) return spans;
  }
  return undefined;
}
