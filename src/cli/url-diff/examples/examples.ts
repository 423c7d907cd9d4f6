/*
 * Finds URLs that stand for all that a route matches: some for each way in which the other patterns can match or miss
 * along with it. They are only candidates. What becomes of each is always asked of the router's own search.
 */

import type { Address } from '../../../core/match/address.js';
import { isOptional, type Part } from '../../../core/pattern/part.js';
import { regExpSource } from '../../../core/pattern/regexp.js';
import { type Alphabet, HOSTS, pathAlphabet } from './alphabet.js';
import { Automaton, type Machine, type State } from './automaton.js';

/** Texts with one state are matched alike, but not always ranked alike, so each state gets a few. */
const TEXTS_PER_STATE = 3;
const MAX_TEXTS = 30_000;
/** Each doubles a pattern's variants. */
export const MAX_OPTIONAL_PARTS = 5;
const OTHER_HOST = 'other.example';

export interface Pattern {
  host: readonly Part[] | undefined;
  path: readonly Part[];
}

export interface Sample<P> {
  addresses: Address[];
  /** The patterns that may match some of them, the sampled one included. */
  neighbours: Set<P>;
  /** Those, and the patterns that may match some once a trailing slash is added or removed, as the router does. */
  nearby: Set<P>;
  /** False if the search for examples gave up. */
  isComplete: boolean;
}

/** What a pattern matches, whatever its params are called. */
export function shapeOf({ host, path }: Pattern): string {
  return `${host ? sourceOf(host) : ''} ${sourceOf(path)}`;
}

const sources = new WeakMap<readonly Part[], string>();

function sourceOf(parts: readonly Part[]): string {
  const source = sources.get(parts) ?? regExpSource(parts).slice(1, -1);
  sources.set(parts, source);
  return source;
}

/**
 * A pattern with each choice of its optional parts: `/:id{.json}?` gives `/:id` and `/:id.json`. To the whole pattern
 * `/4` and `/4.json` are alike, but they differ in their params and in which route wins, so each needs an example.
 */
function choicesOf(parts: readonly Part[]): (readonly Part[])[] {
  const optional = parts.filter(isOptional).slice(0, MAX_OPTIONAL_PARTS);
  let variants = [parts];
  for (const part of optional) {
    const required = { ...part, modifier: part.modifier === '*' ? '+' : '' };
    variants = variants.flatMap((variant) => [
      variant.filter((each) => each !== part),
      variant.map((each) => (each === part ? required : each)),
    ]);
  }
  return variants;
}

export class Examples<P extends Pattern> {
  readonly #patterns: P[];
  readonly #alphabet: Alphabet;
  readonly #hosts = new Automaton(HOSTS.tokens);
  readonly #paths: Automaton;
  readonly #byPathMachine = new Map<Machine, P[]>();
  readonly #anyHost = this.#hosts.machine('.+');
  readonly #hostStart: State;
  readonly #pathStarts = new Map<State, State>();
  readonly #hostnames = new Map<Machine, Walk>();
  readonly #samples = new Map<Pattern, Sample<P>>();

  constructor(patterns: P[]) {
    this.#patterns = patterns;
    this.#alphabet = pathAlphabet(patterns.map(({ path }) => sourceOf(path)));
    this.#paths = new Automaton(this.#alphabet.tokens);
    for (const pattern of patterns) remember(this.#byPathMachine, this.#pathMachine(pattern), () => []).push(pattern);
    const hosts = patterns.flatMap(({ host }) => (host ? [host, ...choicesOf(host)] : []));
    this.#hostStart = this.#hosts.start([this.#anyHost, ...hosts.map((host) => this.#hosts.machine(sourceOf(host)))]);
  }

  /** Whether its regexes have nothing that the search for examples can't follow, such as a lookahead. */
  isExact(pattern: Pattern): boolean {
    return this.#pathMachine(pattern).isExact && this.#hostMachine(pattern).isExact;
  }

  /** `pattern` matches what one of the constructor's does. */
  of(pattern: Pattern): Sample<P> {
    return remember(this.#samples, pattern, () => this.#sample(pattern));
  }

  #sample(pattern: Pattern): Sample<P> {
    const machine = this.#pathMachine(pattern);
    const hostnames = this.#hostnamesFor(this.#hostMachine(pattern));
    const neighbours = new Set(this.#byPathMachine.get(machine));
    const nearby = new Set(neighbours);
    const sample: Sample<P> = { addresses: [], neighbours, nearby, isComplete: hostnames.isComplete };
    // A hostname matters only as far as its own routes go along, so hostnames share their visits. Those that are matched
    // alike can't, or the later ones would find nothing.
    const turns = new Map<string, number>();
    const visitsByTurn = new Map<number, Map<string, number>>();
    for (const [hostname, hostState] of hostnames.found) {
      const start = this.#pathStart(hostState);
      const visits = remember(visitsByTurn, count(turns, acceptedKey(hostState)), () => new Map());
      const { found, isComplete } = walk(this.#paths, this.#alphabet, start, machine, visits);
      sample.isComplete &&= isComplete;
      for (const [text, state] of found) {
        sample.addresses.push({ hostname, path: text || '/' });
        // The root is the empty path too.
        const states = text.length > 1 ? [state] : [start, this.#paths.after(start, '/')];
        for (const other of this.#patternsAt(hostState, states)) neighbours.add(other);
        const toggled = text.endsWith('/')
          ? this.#paths.after(start, text.slice(0, -1))
          : this.#paths.after(state, '/');
        for (const other of this.#patternsAt(hostState, [...states, toggled])) nearby.add(other);
      }
    }
    return sample;
  }

  #patternsAt(hostState: State, pathStates: State[]): P[] {
    return pathStates
      .flatMap(({ accepted }) => accepted.flatMap((machine) => this.#byPathMachine.get(machine) ?? []))
      .filter((pattern) => hostState.accepted.includes(this.#hostMachine(pattern)));
  }

  #hostnamesFor(host: Machine): Walk {
    return remember(this.#hostnames, host, () => {
      const { found, isComplete } = walk(this.#hosts, HOSTS, this.#hostStart, host, new Map());
      if (host === this.#anyHost) found.unshift([OTHER_HOST, this.#hosts.after(this.#hostStart, OTHER_HOST)]);
      const counts = new Map<string, number>();
      const limit = host === this.#anyHost ? 1 : TEXTS_PER_STATE;
      const few = found.filter(
        ([, state]) => state.accepted.some(({ isExact }) => !isExact) || count(counts, acceptedKey(state)) <= limit,
      );
      return { found: few, isComplete };
    });
  }

  /** Where paths start, for the patterns that match a hostname. */
  #pathStart(hostState: State): State {
    return remember(this.#pathStarts, hostState, () => {
      const here = this.#patterns.filter((pattern) => hostState.accepted.includes(this.#hostMachine(pattern)));
      const variants = here.flatMap(({ path }) => (path.some(isOptional) ? choicesOf(path) : []));
      return this.#paths.start([
        ...here.map((pattern) => this.#pathMachine(pattern)),
        ...variants.map((path) => this.#paths.machine(sourceOf(path))),
      ]);
    });
  }

  #pathMachine(pattern: Pattern): Machine {
    return this.#paths.machine(sourceOf(pattern.path), shapeOf(pattern));
  }

  #hostMachine({ host }: Pattern): Machine {
    return host ? this.#hosts.machine(sourceOf(host)) : this.#anyHost;
  }
}

interface Walk {
  found: [text: string, state: State][];
  isComplete: boolean;
}

/** Goes through the states in which a machine is alive, shortest text first, and keeps the texts that it accepts. */
function walk(
  automaton: Automaton,
  alphabet: Alphabet,
  start: State,
  machine: Machine,
  visits: Map<string, number>,
): Walk {
  const queue: Walk['found'] = [['', start]];
  for (const [text, state] of queue) {
    if (queue.length > MAX_TEXTS) break;
    for (const [token, next] of automaton.exits(state)) {
      if (!next.alive.has(machine)) continue;
      const longer = text + token;
      if (alphabet.isHopeless(longer)) continue;
      // An escape is several characters in one step, so it gets to a state first, and must not crowd out plain texts.
      const key = `${next.id} ${alphabet.looseEnd(longer)} ${longer.includes('%')}`;
      if (count(visits, key) <= TEXTS_PER_STATE) queue.push([longer, next]);
    }
  }
  const found = queue.filter(([text, { accepted }]) => accepted.includes(machine) && !alphabet.looseEnd(text));
  return { found, isComplete: queue.length <= MAX_TEXTS };
}

function acceptedKey({ accepted }: State): string {
  return accepted.map(({ id }) => id).join();
}

/** Counts one more of a key, and returns how many that makes. */
function count(counts: Map<string, number>, key: string): number {
  const total = (counts.get(key) ?? 0) + 1;
  counts.set(key, total);
  return total;
}

function remember<Key, Value>(cache: Map<Key, Value>, key: Key, make: () => NoInfer<Value>): Value {
  const value = cache.get(key) ?? make();
  cache.set(key, value);
  return value;
}
