/*
 * Runs many regexes over a text at once. A state is the set of places in them that the text so far leads to, so two
 * texts with one state are alike to every regex, whatever follows. That is what lets a few examples stand for all URLs.
 */

import { parseRegex, type Term } from './regex.js';

/** A count such as `{1,64}` is written out, until a regex has this many places. */
const MAX_PLACES = 5000;

export interface Machine {
  start: Place;
  /** Otherwise it accepts some texts that its regex doesn't. */
  isExact: boolean;
}

interface Place {
  id: number;
  /** The characters that lead on from here. Without them, `next` is reached at once, or this is an end. */
  codes: Uint8Array | undefined;
  next: Place[];
  /** A place of no machine accepts nothing. It is there to tell states apart. */
  machine: Machine | undefined;
}

export interface State {
  id: number;
  places: Place[];
  /** The machines that accept the text so far, and those that may still accept a longer one. */
  accepted: Machine[];
  alive: Set<Machine | undefined>;
  /** The distinct `codes` of its places, and the states that a character leads to, by which of them it is in. */
  classes: Uint8Array[];
  steps: Map<string, State>;
  exits?: [token: string, state: State][];
}

const SLASH = new Uint8Array(128).fill(1, 47, 48);

export class Automaton {
  readonly #tokens: string[];
  readonly #machines = new Map<string, Machine>();
  readonly #states = new Map<string, State>();
  readonly #codes = new Map<string, Uint8Array>();
  #placeCount = 0;

  /** `tokens` are the pieces that texts are made of. Where several lead to one state, the first stands for all. */
  constructor(tokens: string[]) {
    this.#tokens = tokens;
  }

  /** The machine of a regex that has no `^` and `$` around it. One key always gives the same machine. */
  machine(source: string, key = source): Machine {
    let machine = this.#machines.get(key);
    if (!machine) {
      machine = { isExact: true } as Machine;
      // The router redirects a path that is only a slash too long, so such a path must have a state of its own.
      const withSlash = this.#place(undefined, [this.#place(undefined, [])], SLASH);
      const end = this.#place(machine, [this.#place(machine, []), withSlash]);
      machine.start = this.#compile(parseRegex(source, this.#codes), end, machine, this.#placeCount + MAX_PLACES);
      this.#machines.set(key, machine);
    }
    return machine;
  }

  start(machines: Machine[]): State {
    return this.#stateOf(machines.map(({ start }) => start));
  }

  after(state: State, text: string): State {
    let reached = state;
    for (let at = 0; at < text.length; at++) reached = this.#step(reached, text.charCodeAt(at));
    return reached;
  }

  /** The states that one more token leads to, each with the first token that does. */
  exits(state: State): [token: string, state: State][] {
    if (state.exits) return state.exits;
    const tokens = new Map<State, string>();
    for (const token of this.#tokens) {
      const next = this.after(state, token);
      if (next.places.length > 0 && !tokens.has(next)) tokens.set(next, token);
    }
    state.exits = [...tokens].map(([next, token]) => [token, next]);
    return state.exits;
  }

  /** Characters that are in the same classes lead to the same state, which saves most of the work. */
  #step({ places, classes, steps }: State, code: number): State {
    let likeness = '';
    for (const codes of classes) likeness += codes[code];
    if (!steps.has(likeness)) {
      steps.set(likeness, this.#stateOf(places.filter(({ codes }) => codes?.[code]).map(({ next }) => next[0]!)));
    }
    return steps.get(likeness)!;
  }

  #place(machine: Machine | undefined, next: Place[], codes?: Uint8Array): Place {
    return { id: this.#placeCount++, codes, next, machine };
  }

  /** The place where a term starts, given the one that follows it. */
  #compile(term: Term, next: Place, machine: Machine | undefined, limit: number): Place {
    const compile = (inner: Term, then: Place): Place => this.#compile(inner, then, machine, limit);
    if (term.type === 'character') return this.#place(machine, [next], term.codes);
    if (term.type === 'choice') {
      const starts = term.options.map((terms) => terms.reduceRight((then, inner) => compile(inner, then), next));
      return this.#place(machine, starts);
    }
    if (term.type === 'assertion') {
      if (machine) machine.isExact = false;
      return this.#place(machine, [next, this.#compile(term.sought, this.#place(undefined, []), undefined, limit)]);
    }

    const loopTo = (exit: Place): Place => {
      const loop = this.#place(machine, [exit]);
      loop.next.push(compile(term.term, loop));
      return loop;
    };
    const isOpen = term.max === Infinity;
    let start = isOpen ? loopTo(next) : next;
    for (let count = isOpen ? term.min : term.max; count > 0; count--) {
      if (this.#placeCount > limit) {
        if (machine) machine.isExact = false;
        return loopTo(next);
      }
      start = compile(term.term, start);
      if (count > term.min) start = this.#place(machine, [start, next]);
    }
    return start;
  }

  #stateOf(starts: Place[]): State {
    const reached = new Set(starts);
    for (const place of reached) if (!place.codes) for (const next of place.next) reached.add(next);
    const places = [...reached].filter(({ codes, next }) => codes || next.length === 0).sort((a, b) => a.id - b.id);
    const key = places.map(({ id }) => id).join();
    let state = this.#states.get(key);
    if (!state) {
      const accepted = places.flatMap(({ codes, machine }) => (!codes && machine ? [machine] : []));
      const alive = new Set(places.map(({ machine }) => machine));
      const classes = [...new Set(places.flatMap(({ codes }) => (codes ? [codes] : [])))];
      state = { id: this.#states.size, places, accepted, alive, classes, steps: new Map() };
      this.#states.set(key, state);
    }
    return state;
  }
}
