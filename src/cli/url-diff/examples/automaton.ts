/*
 * Runs many regexes over a text at once. Each regex is compiled to a graph of nodes (an NFA), and a state is the set of
 * nodes that the text so far leads to. Two texts with the same state are alike to every regex, whatever follows, and
 * that is what lets a few examples stand for all URLs.
 *
 * With `/posts/\d+` and `/posts/new`, the texts `/posts/1` and `/posts/42` have one state, and `/posts/n` has another.
 * (This is the subset construction of a DFA, done lazily.)
 */

import { type CharacterSet, parseRegex, type Term } from './regex.js';

/** A count such as `{1,64}` is written out, until a regex has this many nodes. */
const MAX_NODES = 5000;

/** A regex that has been added to an automaton. */
export interface CompiledRegex {
  id: number;
  /** False if it is approximated, as for a lookahead, and so accepts some texts that the real regex doesn't. */
  isExact: boolean;
}

/** A position in a regex. A node that belongs to no regex accepts nothing, and is only there to tell states apart. */
type NfaNode = { id: number; regex: CompiledRegex | undefined } & NodeKind;

/** A node reads one character, or leads to several nodes without reading any, or is where its regex has matched. */
type NodeKind =
  { kind: 'character'; set: CharacterSet; next: NfaNode } | { kind: 'fork'; options: NfaNode[] } | { kind: 'end' };

/** Where all the regexes stand after some text. */
export interface DfaState {
  id: number;
  nodes: NfaNode[];
  /** The regexes that accept the text so far. */
  accepted: CompiledRegex[];
  /** Those, and the regexes that may still accept a longer text. */
  alive: Set<CompiledRegex | undefined>;
  /** The distinct character sets of its nodes. */
  sets: CharacterSet[];
  /** The state that a character leads to, by which of those sets it is in. */
  steps: Map<string, DfaState>;
  /** Kept by `Automaton.transitions`. */
  transitions?: [token: string, state: DfaState][];
}

const SLASH = parseRegex('\\/');

export class Automaton {
  readonly #tokens: string[];
  readonly #regexes = new Map<string, CompiledRegex>();
  readonly #starts = new Map<CompiledRegex, NfaNode>();
  readonly #states = new Map<string, DfaState>();
  #nodeCount = 0;

  /** `tokens` are the pieces that texts are made of. Where several lead to one state, the first stands for all. */
  constructor(tokens: string[]) {
    this.#tokens = tokens;
  }

  /** Compiles a regex, given with no `^` and `$` around it. One key always gives the same object. */
  regex(source: string, key = source): CompiledRegex {
    const known = this.#regexes.get(key);
    if (known) return known;
    const regex = { id: this.#regexes.size, isExact: true };
    const limit = this.#nodeCount + MAX_NODES;
    // The router redirects a path that only has a trailing slash too many, so such a path needs a state of its own.
    const withSlash = this.#compile(SLASH, this.#node(undefined, { kind: 'end' }), undefined, limit);
    const end = this.#fork(regex, [this.#node(regex, { kind: 'end' }), withSlash]);
    this.#starts.set(regex, this.#compile(parseRegex(source), end, regex, limit));
    this.#regexes.set(key, regex);
    return regex;
  }

  /** The state of these regexes before any text. */
  start(regexes: CompiledRegex[]): DfaState {
    return this.#stateOf(regexes.flatMap((regex) => this.#starts.get(regex) ?? []));
  }

  /** The state that more text leads to. */
  after(state: DfaState, text: string): DfaState {
    let reached = state;
    for (let at = 0; at < text.length && reached.nodes.length > 0; at++)
      reached = this.#step(reached, text.charCodeAt(at));
    return reached;
  }

  /** The states that one more token leads to, each with the first token that does. */
  transitions(state: DfaState): [token: string, state: DfaState][] {
    if (state.transitions) return state.transitions;
    const tokens = new Map<DfaState, string>();
    for (const token of this.#tokens) {
      const next = this.after(state, token);
      if (next.nodes.length > 0 && !tokens.has(next)) tokens.set(next, token);
    }
    state.transitions = [...tokens].map(([next, token]) => [token, next]);
    return state.transitions;
  }

  /** The state after one character. Characters that are in the same sets share a result, which saves most of the work. */
  #step({ nodes, sets, steps }: DfaState, code: number): DfaState {
    let membership = '';
    for (const set of sets) membership += set[code] ? 'y' : 'n';
    const known = steps.get(membership);
    if (known) return known;
    const state = this.#stateOf(
      nodes.flatMap((node) => (node.kind === 'character' && node.set[code] ? node.next : [])),
    );
    steps.set(membership, state);
    return state;
  }

  #node(regex: CompiledRegex | undefined, kind: NodeKind): NfaNode {
    return { id: this.#nodeCount++, regex, ...kind };
  }

  #fork(regex: CompiledRegex | undefined, options: NfaNode[]): NfaNode {
    return this.#node(regex, { kind: 'fork', options });
  }

  /** Adds a term's nodes in front of `next`, and returns the first. Past `limit` nodes, a count becomes a loop. */
  #compile(term: Term, next: NfaNode, regex: CompiledRegex | undefined, limit: number): NfaNode {
    const compile = (inner: Term, then: NfaNode): NfaNode => this.#compile(inner, then, regex, limit);
    if (term.type === 'character') return this.#node(regex, { kind: 'character', set: term.set, next });
    if (term.type === 'choice') {
      return this.#fork(
        regex,
        term.options.map((terms) => terms.reduceRight((then, inner) => compile(inner, then), next)),
      );
    }
    if (term.type === 'assertion') {
      if (regex) regex.isExact = false;
      const sought = this.#compile(term.sought, this.#node(undefined, { kind: 'end' }), undefined, limit);
      return this.#fork(regex, [next, sought]);
    }

    const loop = (): NfaNode => {
      const options = [next];
      const fork = this.#fork(regex, options);
      options.push(compile(term.term, fork));
      return fork;
    };
    const isOpen = term.max === Infinity;
    let start = isOpen ? loop() : next;
    for (let count = isOpen ? term.min : term.max; count > 0; count--) {
      if (this.#nodeCount > limit) {
        if (regex) regex.isExact = false;
        return loop();
      }
      start = compile(term.term, start);
      if (count > term.min) start = this.#fork(regex, [start, next]);
    }
    return start;
  }

  /** The state that has these nodes, and all that their forks lead to. Equal states are one object. */
  #stateOf(starts: NfaNode[]): DfaState {
    const reached = new Set(starts);
    for (const node of reached) if (node.kind === 'fork') for (const option of node.options) reached.add(option);
    const nodes = [...reached].filter(({ kind }) => kind !== 'fork').sort((a, b) => a.id - b.id);
    const key = nodes.map(({ id }) => id).join();
    const known = this.#states.get(key);
    if (known) return known;

    const state: DfaState = {
      id: this.#states.size,
      nodes,
      accepted: [],
      alive: new Set(),
      sets: [],
      steps: new Map(),
    };
    for (const node of nodes) {
      state.alive.add(node.regex);
      if (node.kind === 'end' && node.regex) state.accepted.push(node.regex);
      if (node.kind === 'character' && !state.sets.includes(node.set)) state.sets.push(node.set);
    }
    this.#states.set(key, state);
    return state;
  }
}
