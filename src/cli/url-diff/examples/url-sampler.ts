/*
 * Finds a few URLs that stand for all that a pattern matches: some for each combination of other patterns that can match
 * along with it. Beside `/posts/new` and `/posts/:n(\d+)`, the sample of `/posts/:id` has `/posts/new`, `/posts/1` and
 * `/posts/a`. The router's own search is then asked where each of them leads.
 */

import type { Address } from '../../../core/match/address.js';
import { isOptional, type Part } from '../../../core/pattern/part.js';
import { regExpSource } from '../../../core/pattern/regexp.js';
import { type Alphabet, HOSTS, pathAlphabet } from './alphabet.js';
import { Automaton, type CompiledRegex, type DfaState } from './automaton.js';

/** Texts with one state are matched alike, but not always ranked alike, so each state gets a few. */
const TEXTS_PER_STATE = 3;
const MAX_TEXTS = 30_000;
/** Each optional part doubles the number of patterns that `choicesOf` gives. */
export const MAX_OPTIONAL_PARTS = 5;
const OTHER_HOST = 'other.example';

export interface PatternParts {
  host: readonly Part[] | undefined;
  path: readonly Part[];
}

/** The example URLs of one pattern. */
export interface UrlSample<P> {
  addresses: Address[];
  /** The patterns that may match some of them, the sampled one included. */
  neighbours: Set<P>;
  /** Those, and the patterns that may match some once a trailing slash is added or removed, as the router does. */
  nearby: Set<P>;
  /** False if the search for examples gave up. */
  isComplete: boolean;
}

/** A key that two patterns share if they differ at most in their params' names. */
export function patternKey({ host, path }: PatternParts): string {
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

/** Samples any of a fixed list of patterns, against all the others. */
export class UrlSampler<P extends PatternParts> {
  readonly #patterns: P[];
  readonly #alphabet: Alphabet;
  readonly #hosts = new Automaton(HOSTS.tokens);
  readonly #paths: Automaton;
  readonly #byPathRegex = new Map<CompiledRegex, P[]>();
  readonly #anyHost = this.#hosts.regex('.+');
  readonly #hostStart: DfaState;
  readonly #pathStarts = new Map<DfaState, DfaState>();
  readonly #hostnames = new Map<CompiledRegex, FoundTexts>();
  readonly #samples = new Map<PatternParts, UrlSample<P>>();

  constructor(patterns: P[]) {
    this.#patterns = patterns;
    this.#alphabet = pathAlphabet(patterns.map(({ path }) => sourceOf(path)));
    this.#paths = new Automaton(this.#alphabet.tokens);
    for (const pattern of patterns) cached(this.#byPathRegex, this.#pathRegex(pattern), () => []).push(pattern);
    const hosts = patterns.flatMap(({ host }) => (host ? [host, ...choicesOf(host)] : []));
    this.#hostStart = this.#hosts.start([this.#anyHost, ...hosts.map((host) => this.#hosts.regex(sourceOf(host)))]);
  }

  /** Whether a pattern's regexes have nothing that the search for examples can't follow, such as a lookahead. */
  isExact(pattern: PatternParts): boolean {
    return this.#pathRegex(pattern).isExact && this.#hostRegex(pattern).isExact;
  }

  /** The sample of a pattern, which must have the `patternKey` of one that the constructor was given. */
  of(pattern: PatternParts): UrlSample<P> {
    return cached(this.#samples, pattern, () => this.#sample(pattern));
  }

  #sample(pattern: PatternParts): UrlSample<P> {
    const regex = this.#pathRegex(pattern);
    const hostnames = this.#hostnamesFor(this.#hostRegex(pattern));
    const neighbours = new Set(this.#byPathRegex.get(regex));
    const nearby = new Set(neighbours);
    const sample: UrlSample<P> = { addresses: [], neighbours, nearby, isComplete: hostnames.isComplete };
    // A path that no host's own routes match need not be found again for each host, so the searches share their counts
    // of visits. But a second hostname that the same patterns match gets counts of its own, or it would find nothing.
    const hostCounts = new Map<string, number>();
    const visitsByHostCount = new Map<number, Map<string, number>>();
    for (const [hostname, hostState] of hostnames.found) {
      const start = this.#pathStart(hostState);
      const visits = cached(visitsByHostCount, increment(hostCounts, acceptedKey(hostState)), () => new Map());
      const { found, isComplete } = findTexts(this.#paths, this.#alphabet, start, regex, visits);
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

  /** The patterns that accept both the hostname and one of the paths. */
  #patternsAt(hostState: DfaState, pathStates: DfaState[]): P[] {
    return pathStates
      .flatMap(({ accepted }) => accepted.flatMap((regex) => this.#byPathRegex.get(regex) ?? []))
      .filter((pattern) => hostState.accepted.includes(this.#hostRegex(pattern)));
  }

  /** A few hostnames that a host pattern matches, for each combination of other host patterns that match too. */
  #hostnamesFor(host: CompiledRegex): FoundTexts {
    return cached(this.#hostnames, host, () => {
      const { found, isComplete } = findTexts(this.#hosts, HOSTS, this.#hostStart, host, new Map());
      if (host === this.#anyHost) found.unshift([OTHER_HOST, this.#hosts.after(this.#hostStart, OTHER_HOST)]);
      const counts = new Map<string, number>();
      const limit = host === this.#anyHost ? 1 : TEXTS_PER_STATE;
      const few = found.filter(
        ([, state]) => state.accepted.some(({ isExact }) => !isExact) || increment(counts, acceptedKey(state)) <= limit,
      );
      return { found: few, isComplete };
    });
  }

  /** Where paths start, for the patterns that match a hostname. */
  #pathStart(hostState: DfaState): DfaState {
    return cached(this.#pathStarts, hostState, () => {
      const here = this.#patterns.filter((pattern) => hostState.accepted.includes(this.#hostRegex(pattern)));
      const variants = here.flatMap(({ path }) => (path.some(isOptional) ? choicesOf(path) : []));
      return this.#paths.start([
        ...here.map((pattern) => this.#pathRegex(pattern)),
        ...variants.map((path) => this.#paths.regex(sourceOf(path))),
      ]);
    });
  }

  #pathRegex(pattern: PatternParts): CompiledRegex {
    return this.#paths.regex(sourceOf(pattern.path), patternKey(pattern));
  }

  #hostRegex({ host }: PatternParts): CompiledRegex {
    return host ? this.#hosts.regex(sourceOf(host)) : this.#anyHost;
  }
}

interface FoundTexts {
  found: [text: string, state: DfaState][];
  isComplete: boolean;
}

/** The texts that a regex accepts, a few for each state. It searches breadth first, so the shortest are found. */
function findTexts(
  automaton: Automaton,
  alphabet: Alphabet,
  start: DfaState,
  regex: CompiledRegex,
  visits: Map<string, number>,
): FoundTexts {
  const queue: FoundTexts['found'] = [['', start]];
  for (const [text, state] of queue) {
    if (queue.length > MAX_TEXTS) break;
    for (const [token, next] of automaton.transitions(state)) {
      if (!next.alive.has(regex)) continue;
      const longer = text + token;
      if (alphabet.isInvalidStart(longer)) continue;
      // An escape is several characters in one step, so it gets to a state first, and must not crowd out plain texts.
      const key = `${next.id} ${alphabet.invalidEnding(longer)} ${longer.includes('%')}`;
      if (increment(visits, key) <= TEXTS_PER_STATE) queue.push([longer, next]);
    }
  }
  const found = queue.filter(([text, { accepted }]) => accepted.includes(regex) && !alphabet.invalidEnding(text));
  return { found, isComplete: queue.length <= MAX_TEXTS };
}

function acceptedKey({ accepted }: DfaState): string {
  return accepted.map(({ id }) => id).join();
}

/** Counts one more of a key, and returns how many that makes. */
function increment(counts: Map<string, number>, key: string): number {
  const total = (counts.get(key) ?? 0) + 1;
  counts.set(key, total);
  return total;
}

function cached<Key, ParamSpan>(cache: Map<Key, ParamSpan>, key: Key, make: () => NoInfer<ParamSpan>): ParamSpan {
  const value = cache.get(key) ?? make();
  cache.set(key, value);
  return value;
}
