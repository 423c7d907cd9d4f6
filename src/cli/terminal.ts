/*
 * Locks, logs and tables hold other people's text. None of it may reach a terminal as a command, or reorder a line.
 */

import { excerpt } from '../core/errors/excerpt.js';

const UNSAFE = /[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu;

function escapeControls(text: string): string {
  return text.replace(UNSAFE, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** Lines as one text, with those characters escaped. */
export function safeLines(lines: string[]): string {
  return lines.map(escapeControls).join('\n');
}

/** JSON with the same meaning, in which those characters are escapes. */
export function safeJson(value: unknown, indent?: number): string {
  return safeLines(JSON.stringify(value, undefined, indent).split('\n'));
}

/** A count with its noun: `1 route`, `1,200 routes`. */
export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}

/** Words as alternatives: `a, b or c`. */
export function either(words: readonly string[]): string {
  return new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(words);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

const PROGRESS_MILLISECONDS = 200;

/** One line on standard error that rewrites itself, if that is a terminal. */
export function createProgress(): { show(describe: () => string): void; clear(): void } {
  const { stderr } = process;
  const isOn = stderr.isTTY && process.env.TERM !== 'dumb';
  let shownAt = -Infinity;
  return {
    show(describe) {
      if (!isOn || performance.now() - shownAt < PROGRESS_MILLISECONDS) return;
      shownAt = performance.now();
      stderr.write(`\r${excerpt(escapeControls(describe()), (stderr.columns || 80) - 2)}\x1b[K`);
    },
    clear() {
      if (shownAt > -Infinity) stderr.write('\r\x1b[K');
    },
  };
}
