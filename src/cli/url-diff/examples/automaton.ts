/*
 * Runs many regexes over a text at once. A state is the set of places in them that the text so far leads to, so two
 * texts with one state are alike to every regex, whatever follows. That is what lets a few examples stand for all URLs.
 *
 * With `/posts/\d+` and `/posts/new`, the texts `/posts/1` and `/posts/42` have one state, and `/posts/n` has another.
 * (This is the subset construction of a DFA, done lazily.)
 */

import { type CharacterSet, parseRegex, type Term } from './regex.js';

/** A count such as `{1,64}` is written out, until a regex has this many places. */
const MAX_PLACES = 5000;

/** One regex. */
export interface Machine {
  id: number;
  /** Otherwise it accepts some texts that its regex doesn't. */
  isExact: boolean;
}

/** A place that belongs to no machine accepts nothing. It is there to tell states apart. */
type Place = { id: number; machine: Machine | undefined } & Way;

type Way = { kind: 'character'; set: CharacterSet; next: Place } | { kind: 'fork'; options: Place[] } | { kind: 'end' };

export interface State {
  id: number;
  places: Place[];
  /** The machines that accept the text so far. */
  accepted: Machine[];
  /** Those, and the machines that may still accept a longer text. */
  alive: Set<Machine | undefined>;
  /** The distinct character sets of its places. */
  sets: CharacterSet[];
  /** The state that a character leads to, by which of those sets it is in. */
  steps: Map<string, State>;
  exits?: [token: string, state: State][];
}

const SLASH = parseRegex('\\/');

export class Automaton {
  readonly #tokens: string[];
  readonly #machines = new Map<string, Machine>();
  readonly #starts = new Map<Machine, Place>();
  readonly #states = new Map<string, State>();
  #placeCount = 0;

  /** `tokens` are the pieces that texts are made of. Where several lead to one state, the first stands for all. */
  constructor(tokens: string[]) {
    this.#tokens = tokens;
  }

  /** The machine of a regex that has no `^` and `$` around it. One key always gives the same machine. */
  machine(source: string, key = source): Machine {
    const known = this.#machines.get(key);
    if (known) return known;
    const machine = { id: this.#machines.size, isExact: true };
    const limit = this.#placeCount + MAX_PLACES;
    // The router redirects a path that only has a trailing slash too many, so such a path needs a state of its own.
    const withSlash = this.#compile(SLASH, this.#place(undefined, { kind: 'end' }), undefined, limit);
    const end = this.#fork(machine, [this.#place(machine, { kind: 'end' }), withSlash]);
    this.#starts.set(machine, this.#compile(parseRegex(source), end, machine, limit));
    this.#machines.set(key, machine);
    return machine;
  }

  start(machines: Machine[]): State {
    return this.#stateOf(machines.flatMap((machine) => this.#starts.get(machine) ?? []));
  }

  after(state: State, text: string): State {
    let reached = state;
    for (let at = 0; at < text.length && reached.places.length > 0; at++)
      reached = this.#step(reached, text.charCodeAt(at));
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

  /** Characters that are in the same sets lead to the same state, which saves most of the work. */
  #step({ places, sets, steps }: State, code: number): State {
    let membership = '';
    for (const set of sets) membership += set[code] ? 'y' : 'n';
    const known = steps.get(membership);
    if (known) return known;
    const state = this.#stateOf(
      places.flatMap((place) => (place.kind === 'character' && place.set[code] ? place.next : [])),
    );
    steps.set(membership, state);
    return state;
  }

  #place(machine: Machine | undefined, way: Way): Place {
    return { id: this.#placeCount++, machine, ...way };
  }

  #fork(machine: Machine | undefined, options: Place[]): Place {
    return this.#place(machine, { kind: 'fork', options });
  }

  /** The place where a term starts, given the one that follows it. */
  #compile(term: Term, next: Place, machine: Machine | undefined, limit: number): Place {
    const compile = (inner: Term, then: Place): Place => this.#compile(inner, then, machine, limit);
    if (term.type === 'character') return this.#place(machine, { kind: 'character', set: term.set, next });
    if (term.type === 'choice') {
      return this.#fork(
        machine,
        term.options.map((terms) => terms.reduceRight((then, inner) => compile(inner, then), next)),
      );
    }
    if (term.type === 'assertion') {
      if (machine) machine.isExact = false;
      const sought = this.#compile(term.sought, this.#place(undefined, { kind: 'end' }), undefined, limit);
      return this.#fork(machine, [next, sought]);
    }

    const loop = (): Place => {
      const options = [next];
      const fork = this.#fork(machine, options);
      options.push(compile(term.term, fork));
      return fork;
    };
    const isOpen = term.max === Infinity;
    let start = isOpen ? loop() : next;
    for (let count = isOpen ? term.min : term.max; count > 0; count--) {
      if (this.#placeCount > limit) {
        if (machine) machine.isExact = false;
        return loop();
      }
      start = compile(term.term, start);
      if (count > term.min) start = this.#fork(machine, [start, next]);
    }
    return start;
  }

  #stateOf(starts: Place[]): State {
    const reached = new Set(starts);
    for (const place of reached) if (place.kind === 'fork') for (const option of place.options) reached.add(option);
    const places = [...reached].filter(({ kind }) => kind !== 'fork').sort((a, b) => a.id - b.id);
    const key = places.map(({ id }) => id).join();
    const known = this.#states.get(key);
    if (known) return known;

    const state: State = { id: this.#states.size, places, accepted: [], alive: new Set(), sets: [], steps: new Map() };
    for (const place of places) {
      state.alive.add(place.machine);
      if (place.kind === 'end' && place.machine) state.accepted.push(place.machine);
      if (place.kind === 'character' && !state.sets.includes(place.set)) state.sets.push(place.set);
    }
    this.#states.set(key, state);
    return state;
  }
}
