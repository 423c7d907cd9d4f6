/*
 * Reads a regex as a tree. It is valid already, so this reports no errors, and what a single character or class
 * matches is asked of the engine.
 */

import type { Part } from '../../../core/pattern/part.js';
import { accepts } from '../../../core/pattern/regexp.js';

/** By code, whether each ASCII character is in it. A normalized URL has no others. */
export type CharacterSet = boolean[];

export type Term =
  | { type: 'character'; set: CharacterSet }
  | { type: 'choice'; options: Term[][] }
  | { type: 'repeat'; term: Term; min: number; max: number }
  /** A condition that an automaton can't follow, such as a lookahead, with the text that it looks for. */
  | { type: 'assertion'; sought: Term };

const knownSets = new Map<string, CharacterSet>();

const NOTHING: Term = { type: 'choice', options: [[]] };
const ANY_TEXT: Term = { type: 'repeat', term: { type: 'character', set: setOf('.') }, min: 0, max: Infinity };

const OPENING = /\((?:\?(?:<?[=!]|[a-z-]*:))?/y;
const ASSERTION = /[$^]|\\[bB]/y;
const CHARACTER = /\\(?:[pPu]\{[^}]*\}|u\w{4}|x\w\w|c\w)|\\?./sy;
const QUANTIFIER = /(?:[*+?]|\{\d+,?\d*\})\??/y;

/** Where the tree has an assertion, it may match more than the regex does. It never matches less. */
export function parseRegex(source: string): Term {
  let at = 0;

  function take(token: RegExp): string {
    token.lastIndex = at;
    const taken = token.exec(source)?.[0] ?? '';
    at += taken.length;
    return taken;
  }

  function takeChoice(): Term {
    const options: Term[][] = [[]];
    while (at < source.length && !take(/\)/y)) {
      if (take(/\|/y)) options.push([]);
      else options.at(-1)?.push(repeated(takeAtom(), take(QUANTIFIER)));
    }
    return { type: 'choice', options };
  }

  function takeAtom(): Term {
    const opening = take(OPENING);
    if (/[=!]/.test(opening)) return { type: 'assertion', sought: takeChoice() };
    if (opening) return /[a-z]/.test(opening) ? unknown(takeChoice()) : takeChoice();
    if (take(ASSERTION)) return { type: 'assertion', sought: NOTHING };
    const start = at;
    let depth = 0;
    do {
      const token = take(CHARACTER);
      depth += token === '[' ? 1 : token === ']' ? -1 : 0;
    } while (depth > 0);
    const atom = source.slice(start, at);
    // Such a class holds whole strings.
    if (atom.includes('\\q{')) return unknown(NOTHING);
    return { type: 'character', set: setOf(atom) };
  }

  return takeChoice();
}

function unknown(hint: Term): Term {
  return { type: 'choice', options: [[{ type: 'assertion', sought: hint }, ANY_TEXT]] };
}

function repeated(term: Term, quantifier: string): Term {
  if (!quantifier) return term;
  const bounds = { '*': '0,', '+': '1,', '?': '0,1' }[quantifier.charAt(0)] ?? quantifier.replace(/[{}?]/g, '');
  const [min, max = min] = bounds.split(',');
  return { type: 'repeat', term, min: Number(min), max: max ? Number(max) : Infinity };
}

/** One atom always gives the same object, so that the automaton can tell at a glance which sets are equal. */
function setOf(source: string): CharacterSet {
  const part: Part = { kind: 'constrained', name: '', prefix: '', source, suffix: '', modifier: '' };
  const set =
    knownSets.get(source) ?? Array.from({ length: 128 }, (_, code) => accepts(part, String.fromCharCode(code)));
  knownSets.set(source, set);
  return set;
}
