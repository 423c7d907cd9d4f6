/*
 * Picks the requests on which two tables could differ, and runs each through both.
 */

import type { Address } from '../../core/match/address.js';
import { winnerOf } from '../../core/match/resolve.js';
import { toggleTrailingSlash } from '../../core/pattern/normalize-path.js';
import type { Part } from '../../core/pattern/part.js';
import type { Route } from '../../core/route/route.js';
import type { Table } from '../../core/table/table.js';
import { groupBy } from '../../schema/json.js';
import { methodsToTry, pathsOf, wholePatternOf } from '../table/entries.js';
import { follow, type Handled, type RequestOutcome, type TrailingSlash } from '../table/follow.js';
import { type PatternParts, type UrlSample, UrlSampler } from './examples/url-sampler.js';
import { type Replacement, valuesIn, withOrdinaryValues, withValues } from './values.js';

/** Values that a regex matches like any other, but that may not survive being cut into params, decoded and linked to. */
const AWKWARD_VALUES = ['a.b', 'a-b', 'a,b', 'a/b', 'a/b/c', 'A', '%C3%A9', '%2A', 'a%2Fa', '/a', 'a/', '.a', ''];
/** How many values of a redirect's target are tried in each param of its old path. */
const MAX_TARGET_VALUES = 100;

/** A request that the lock served, and what becomes of it today. */
export interface Replay {
  method: string;
  address: Address;
  /** Whether its values have no special meaning to any pattern. See `withOrdinaryValues`. */
  isOrdinary: boolean;
  before: Handled;
  after: RequestOutcome;
}

/** A pattern to sample, with the route or old path that it belongs to. */
export type SampledPattern = PatternParts & { route: Route };

/** Sends requests to a locked table and to today's. */
export class Replayer {
  readonly sampler: UrlSampler<SampledPattern>;
  readonly #locked: Table;
  readonly #current: Table;
  readonly #trailingSlash: TrailingSlash;
  readonly #sameWinners = new Map<Route, boolean>();

  constructor(locked: Table, current: Table, trailingSlash: TrailingSlash) {
    this.#locked = locked;
    this.#current = current;
    this.#trailingSlash = trailingSlash;
    const routes = [...locked.all, ...current.all];
    this.sampler = new UrlSampler(routes.flatMap(patternsOf));
  }

  sample(route: Route): UrlSample<SampledPattern> {
    return this.sampler.of(route);
  }

  /** The routes and old paths of both tables that may share URLs with a route of either, itself included. */
  neighbours(route: Route): Route[] {
    return [...this.sample(route).nearby].map((neighbour) => neighbour.route);
  }

  /** Replays one request. It gives `undefined` unless the lock served that by `source`, which is a route or an old path. */
  run(source: Route, method: string, address: Address, isOrdinary = false): Replay | undefined {
    const before = follow(this.#locked, address, method, 'strict');
    if (before.status !== 200 || before.first.route !== source || before.last.route.name !== source.name)
      return undefined;
    return { method, address, isOrdinary, before, after: follow(this.#current, address, method, this.#trailingSlash) };
  }

  /** Replays the sample of a locked route or old path. Where the tables may differ, it tries other values too. */
  replaysOf(source: Route): Replay[] {
    const methods = methodsToTry(source, this.#locked, this.#current);
    const run = (addresses: Address[], isOrdinary = false) =>
      firstOfEach(addresses, ({ hostname, path }) => hostname + path).flatMap((address) =>
        methods.flatMap((method) => this.run(source, method, address, isOrdinary) ?? []),
      );

    const examples = run(this.sample(source).addresses);
    const mayDiffer = (replay: Replay) => this.#mayDiffer(replay);
    const awkward = run(
      firstOfEach(examples.filter(mayDiffer), caseOf).flatMap((replay) => this.#withAwkwardValues(replay)),
    );
    const replays = [...examples, ...awkward];
    const addresses = new Set(replays.filter(mayDiffer).map(({ address }) => address));
    const ordinary = [...addresses].map((address) => withOrdinaryValues(source, address));
    return [...replays, ...run(ordinary, true)];
  }

  /** Whether other values could show a difference. They can't if both tables read the URL, and redirect it, alike. */
  #mayDiffer({ before, after }: Replay): boolean {
    if (after.status !== 200) return after.first !== undefined;
    const [old, now] = [before.first.route, after.first.route];
    if (readingOf(old) !== readingOf(now)) return true;
    return !!now.movedTo && (`${old.methods}` !== `${now.methods}` || !this.#hasSameWinners(now.movedTo));
  }

  /** Whether the same routes win a route's URLs in both tables. Then a link to it fails for the same values as it did. */
  #hasSameWinners(route: Route): boolean {
    const isSame = (address: Address, method: string) => {
      const [old, now] = [this.#locked, this.#current].map((table) => winnerOf(table, method, address));
      return (old && readingOf(old)) === (now && readingOf(now));
    };
    const methods = methodsToTry(route, this.#locked, this.#current);
    const result =
      this.#sameWinners.get(route) ??
      pathsOf(route)
        .flatMap((path) => this.sample(path).addresses)
        .every((address) => methods.every((method) => isSame(address, method)));
    this.#sameWinners.set(route, result);
    return result;
  }

  /** Copies of a request's address, each with one awkward value in one param. */
  #withAwkwardValues({ address, before, after }: Replay): Address[] {
    const values = valuesIn(before.first.route, address);
    // In `/:from-:to`, a value that holds the `-` shows where each pattern cuts.
    const separators = [before.first, after.first].flatMap((hop) => (hop ? separatorsOf(hop.route) : []));
    const awkward = values.flatMap((value) =>
      [...AWKWARD_VALUES, ...separators.map((separator) => value.text + separator + value.text)].flatMap(
        (text) => withValues(address, [[value, text]]) ?? [],
      ),
    );
    const hop = after.first;
    if (!hop?.route.movedTo) return awkward;
    const redirected = this.#withValuesOfTarget(hop.address, hop.route, hop.route.movedTo);
    // The request may have come to the old path by a redirect that added or removed a trailing slash.
    const asRequested = ({ hostname, path }: Address) => ({ hostname, path: toggleTrailingSlash(path) });
    return [...awkward, ...(hop.address.path === address.path ? redirected : redirected.map(asRequested))];
  }

  /**
   * Addresses at an old path, with the values from its target's sample. The redirect from `/old/:id` to `/posts/:id`
   * fails for `new` if `/posts/new` is another route, and only the target's sample has that value.
   */
  #withValuesOfTarget(start: Address, oldPath: Route, target: Route): Address[] {
    const values = valuesIn(oldPath, start);
    const samples = pathsOf(target).flatMap((path) =>
      this.sample(path).addresses.map((address) => ({ path, address })),
    );
    const texts = new Set([...AWKWARD_VALUES, ...samples.flatMap(({ address }) => address.path.split('/'))]);
    const together = samples.flatMap(({ path, address }) => {
      const textOf = new Map(valuesIn(path, address).map(({ name, text }) => [name, text]));
      for (const text of textOf.values()) texts.add(text);
      const from = oldPath.host ? start : { hostname: address.hostname, path: start.path };
      const changes = values.map((value): Replacement => [value, textOf.get(value.name) ?? value.text]);
      return withValues(from, changes) ?? [];
    });
    const few = [...texts].slice(0, MAX_TARGET_VALUES);
    return [...together, ...values.flatMap((value) => few.flatMap((text) => withValues(start, [[value, text]]) ?? []))];
  }
}

/** All that decides how a pattern reads a URL, and where it redirects to. */
function readingOf(pattern: Route): string {
  const targets = pattern.movedTo ? pathsOf(pattern.movedTo).map(wholePatternOf) : [];
  return JSON.stringify([pattern.name, wholePatternOf(pattern), targets, [...(pattern.defaults ?? [])].sort()]);
}

/** A key that requests share if they have the same params and match the same route today. One of them is enough to vary. */
function caseOf({ address, before, after }: Replay): string {
  const keys = [before.first, after.first].map((hop) => Object.keys(hop?.params ?? {}));
  // This tells `/4` from `/4.json`, where optional text is no param.
  const values = valuesIn(before.first.route, address).filter(({ component }) => component === 'path');
  const fixedLength = values.reduce((length, { text }) => length - text.length, address.path.length);
  return JSON.stringify([keys, fixedLength, after.status, after.first?.route.order]);
}

function separatorsOf({ path }: Route): string[] {
  return path.flatMap(({ prefix, suffix }) => [prefix, suffix]).filter((text) => /^[^/]/.test(text));
}

/** A route's pattern. An old path has a second one, with its target's regexes, which tells apart the values that redirect. */
function patternsOf(route: Route): SampledPattern[] {
  const { host, path, movedTo } = route;
  if (!movedTo) return [{ host, path, route }];
  const narrow = (part: Part): Part => {
    const target = movedTo.params.find(({ name }) => name === part.name);
    return target ? { ...part, source: target.source } : part;
  };
  return [
    { host, path, route },
    { host: host?.map(narrow), path: path.map(narrow), route },
  ];
}

/** The first item for each key. */
function firstOfEach<Item>(items: Item[], keyOf: (item: Item) => string): Item[] {
  return [...groupBy(items, keyOf).values()].flatMap((alike) => alike.slice(0, 1));
}
