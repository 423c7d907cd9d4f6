/*
 * Finds URLs that stand for all that a route matches: some for each way in which the other patterns can match or miss
 * along with it. They are only candidates. What becomes of each is always asked of the router's own search.
 */

import { type Address, isOptional, type Part, regExpSource } from '../../extras/core.js';
import { Automaton, type Machine, type State } from './automaton.js';
import { HOSTS, pathSpelling, type Spelling } from './spelling.js';

/** Texts with one state are matched alike, but not always ranked alike, so each state gets a few. */
const TEXTS_PER_STATE = 3;
const MAX_TEXTS = 30_000;
/** Each doubles a pattern's variants. */
export const MAX_OPTIONAL_PARTS = 5;
const OTHER_HOST = 'other.example';

export interface Pattern {
  host: Part[] | undefined;
  path: Part[];
}

export interface Sample<P> {
  addresses: Address[];
  /** The patterns that may match some of them, the sampled one included. */
  neighbours: Set<P>;
  /** False if the search for examples gave up. */
  isComplete: boolean;
}

/** What a pattern matches, whatever its params are called. */
export function shapeOf({ host, path }: Pattern): string {
  return `${host ? sourceOf(host) : ''} ${sourceOf(path)}`;
}

function sourceOf(parts: Part[]): string {
  return regExpSource(parts).slice(1, -1);
}

/**
 * A pattern with each choice of its optional parts: `/:id{.json}?` gives `/:id` and `/:id.json`. To the whole pattern
 * `/4` and `/4.json` are alike, but they differ in their params and in which route wins, so each needs an example.
 */
function variantsOf(parts: Part[]): Part[][] {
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
  readonly #spelling: Spelling;
  readonly #hosts = new Automaton(HOSTS.tokens);
  readonly #paths: Automaton;
  readonly #machines = new Map<P, { host: Machine | undefined; path: Machine }>();
  readonly #byPath = new Map<Machine, P[]>();
  readonly #hostStart: State;
  readonly #anyHost: Machine;
  readonly #pathStarts = new Map<State, State>();
  readonly #hostnames = new Map<Machine, Walk>();
  readonly #samples = new Map<P, Sample<P>>();

  constructor(patterns: P[]) {
    this.#spelling = pathSpelling(patterns.map(({ path }) => sourceOf(path)));
    this.#paths = new Automaton(this.#spelling.tokens);
    for (const pattern of patterns) {
      const path = this.#paths.machine(sourceOf(pattern.path), shapeOf(pattern));
      this.#machines.set(pattern, { host: pattern.host && this.#hosts.machine(sourceOf(pattern.host)), path });
      this.#byPath.set(path, [...(this.#byPath.get(path) ?? []), pattern]);
    }
    this.#anyHost = this.#hosts.machine('.+');
    const hosts = patterns.flatMap(({ host }) => (host ? [host, ...variantsOf(host)] : []));
    this.#hostStart = this.#hosts.start([this.#anyHost, ...hosts.map((host) => this.#hosts.machine(sourceOf(host)))]);
  }

  /** Whether its regexes have nothing that the search for examples can't follow, such as a lookahead. */
  isExact(pattern: P): boolean {
    const { host, path } = this.#machines.get(pattern)!;
    return path.isExact && (host?.isExact ?? true);
  }

  of(pattern: P): Sample<P> {
    if (!this.#samples.has(pattern)) this.#samples.set(pattern, this.#sample(pattern));
    return this.#samples.get(pattern)!;
  }

  #sample(pattern: P): Sample<P> {
    const { host, path } = this.#machines.get(pattern)!;
    const hostnames = this.#hostnamesFor(host ?? this.#anyHost);
    const sample: Sample<P> = { addresses: [], neighbours: new Set([pattern]), isComplete: hostnames.isComplete };
    // A hostname matters only as far as its own routes go along, so hostnames share their visits. Those that are matched
    // alike can't, or the later ones would find nothing.
    const turns = new Map<string, number>();
    const visits: Map<string, number>[] = [];
    for (const [hostname, hostState] of hostnames.found) {
      const start = this.#pathStart(hostState);
      const turn = visit(turns, verdictsOf(hostState));
      visits[turn] ??= new Map();
      const { found, isComplete } = walk(this.#paths, this.#spelling, start, path, visits[turn]);
      sample.isComplete &&= isComplete;
      for (const [text, state] of found) {
        sample.addresses.push({ hostname, path: text || '/' });
        // The root is the empty path too.
        const accepted =
          text.length > 1 ? state.accepted : [...start.accepted, ...this.#paths.after(start, '/').accepted];
        for (const other of accepted.flatMap((machine) => this.#byPath.get(machine) ?? [])) {
          if (this.#isAt(other, hostState)) sample.neighbours.add(other);
        }
      }
    }
    return sample;
  }

  #hostnamesFor(host: Machine): Walk {
    if (!this.#hostnames.has(host)) {
      const { found, isComplete } = walk(this.#hosts, HOSTS, this.#hostStart, host, new Map());
      if (host === this.#anyHost) found.unshift([OTHER_HOST, this.#hosts.after(this.#hostStart, OTHER_HOST)]);
      const counts = new Map<string, number>();
      const limit = host === this.#anyHost ? 1 : TEXTS_PER_STATE;
      const few = found.filter(
        ([, state]) => state.accepted.some(({ isExact }) => !isExact) || visit(counts, verdictsOf(state)) <= limit,
      );
      this.#hostnames.set(host, { found: few, isComplete });
    }
    return this.#hostnames.get(host)!;
  }

  #pathStart(hostState: State): State {
    if (!this.#pathStarts.has(hostState)) {
      const here = [...this.#machines].filter(([pattern]) => this.#isAt(pattern, hostState));
      const variants = here.flatMap(([{ path }]) => (path.some(isOptional) ? variantsOf(path) : []));
      const machines = [
        ...here.map(([, { path }]) => path),
        ...variants.map((path) => this.#paths.machine(sourceOf(path))),
      ];
      this.#pathStarts.set(hostState, this.#paths.start(machines));
    }
    return this.#pathStarts.get(hostState)!;
  }

  #isAt(pattern: P, hostState: State): boolean {
    const { host } = this.#machines.get(pattern)!;
    return !host || hostState.accepted.includes(host);
  }
}

interface Walk {
  found: [text: string, state: State][];
  isComplete: boolean;
}

/** Goes through the states in which a machine is alive, shortest text first, and keeps the texts that it accepts. */
function walk(
  automaton: Automaton,
  spelling: Spelling,
  start: State,
  machine: Machine,
  visits: Map<string, number>,
): Walk {
  const queue: Walk['found'] = [['', start]];
  for (const [text, state] of queue) {
    if (queue.length > MAX_TEXTS) break;
    for (const [token, next] of automaton.exits(state)) {
      const longer = text + token;
      if (!next.alive.has(machine) || spelling.isHopeless(longer)) continue;
      // An escape is several characters in one step, so it gets to a state first, and must not crowd out plain texts.
      const key = `${next.id} ${spelling.looseEnd(longer)} ${longer.includes('%')}`;
      if (visit(visits, key) <= TEXTS_PER_STATE) queue.push([longer, next]);
    }
  }
  const found = queue.filter(([text, { accepted }]) => accepted.includes(machine) && !spelling.looseEnd(text));
  return { found, isComplete: queue.length <= MAX_TEXTS };
}

function verdictsOf({ accepted }: State): string {
  return accepted.map(({ start }) => start.id).join();
}

function visit(counts: Map<string, number>, key: string): number {
  counts.set(key, (counts.get(key) ?? 0) + 1);
  return counts.get(key)!;
}
