/*
 * Reduces a regex to the four kinds of term that an automaton needs. regexpp parses it, and the engine itself says
 * which characters a class or an escape matches.
 */

import { type AST, RegExpParser } from '@eslint-community/regexpp';
import { createRegExp } from '#engine';

/** Whether each ASCII character is in the set, by its code. A normalized URL has no other characters. */
export type CharacterSet = boolean[];

export type Term =
  | { type: 'character'; set: CharacterSet }
  /** Each option is a sequence of terms. */
  | { type: 'choice'; options: Term[][] }
  | { type: 'repeat'; term: Term; min: number; max: number }
  /** A condition that an automaton can't follow, such as a lookahead, with the text that it looks for. */
  | { type: 'assertion'; sought: Term };

const knownSets = new Map<string, CharacterSet>();

const NOTHING: Term = { type: 'choice', options: [[]] };
const ANY_TEXT: Term = { type: 'repeat', term: { type: 'character', set: setOf('.') }, min: 0, max: Infinity };

/** A regex as a term. Where that holds an assertion, it may match more than the regex does. It never matches less. */
export function parseRegex(source: string): Term {
  const { flags } = createRegExp(source);
  const mode = { unicode: flags.includes('u'), unicodeSets: flags.includes('v') };
  return choiceOf(new RegExpParser().parsePattern(source, 0, source.length, mode));
}

function choiceOf({ alternatives }: { alternatives: AST.Alternative[] }): Term {
  return { type: 'choice', options: alternatives.map(({ elements }) => elements.map(termOf)) };
}

function termOf(element: AST.Element): Term {
  switch (element.type) {
    case 'Quantifier':
      return { type: 'repeat', term: termOf(element.element), min: element.min, max: element.max };
    case 'Assertion':
      return { type: 'assertion', sought: 'alternatives' in element ? choiceOf(element) : NOTHING };
    case 'CapturingGroup':
      return choiceOf(element);
    case 'Group':
      return element.modifiers ? approximated(choiceOf(element)) : choiceOf(element);
    case 'Backreference':
      return approximated(NOTHING);
    default:
      // A class with `\q{…}` holds whole strings.
      return element.raw.includes('\\q{') ? approximated(NOTHING) : { type: 'character', set: setOf(element.raw) };
  }
}

/** A term that matches any text, in place of one that can't be followed. Texts that match `hint` are still tried. */
function approximated(hint: Term): Term {
  return { type: 'choice', options: [[{ type: 'assertion', sought: hint }, ANY_TEXT]] };
}

/** The set of a class, an escape or a character. One source always gives the same object, so sets compare with `===`. */
function setOf(source: string): CharacterSet {
  let set = knownSets.get(source);
  if (!set) {
    const regex = createRegExp(`^${source}$`);
    set = Array.from({ length: 128 }, (_, code) => regex.test(String.fromCharCode(code)));
    knownSets.set(source, set);
  }
  return set;
}
