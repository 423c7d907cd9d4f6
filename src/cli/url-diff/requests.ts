/*
 * Picks the requests on which two tables could differ, and runs each through both.
 */

import type { Address } from '../../core/match/address.js';
import { toggleTrailingSlash } from '../../core/pattern/normalize-path.js';
import type { Part } from '../../core/pattern/part.js';
import type { Route } from '../../core/route/route.js';
import type { Table } from '../../core/table/table.js';
import { groupBy } from '../../schema/json.js';
import { methodsToTry, patternOf } from '../table/entries.js';
import { type Arrival, follow, type Outcome, type TrailingSlash } from '../table/follow.js';
import { Examples, type Pattern, type Sample } from './examples/examples.js';
import { type Change, valuesIn, withOrdinaryValues, withValues } from './values.js';

/** Values that a regex matches like any other, but that may not survive being cut into params, decoded and linked to. */
const AWKWARD_VALUES = ['a.b', 'a-b', 'a,b', 'a/b', 'a/b/c', 'A', '%C3%A9', '%2A', 'a%2Fa', '/a', 'a/', '.a', ''];
/** How many values of a redirect's target are tried in each param of its old path. */
const MAX_TARGET_VALUES = 100;

/** A request that the lock served, and what becomes of it today. */
export interface Trial {
  method: string;
  address: Address;
  /** Whether its values have no special meaning to any pattern. See `withOrdinaryValues`. */
  isOrdinary: boolean;
  before: Arrival;
  after: Outcome;
}

/** A route or an old path. An old path is a second candidate too, with the constraints of the route that it leads to. */
export type Candidate = Pattern & { route: Route };

export class Requests {
  readonly examples: Examples<Candidate>;
  readonly #locked: Table;
  readonly #current: Table;
  readonly #trailingSlash: TrailingSlash;

  constructor(locked: Table, current: Table, trailingSlash: TrailingSlash) {
    this.#locked = locked;
    this.#current = current;
    this.#trailingSlash = trailingSlash;
    const routes = [...locked.all, ...current.all];
    this.examples = new Examples(routes.flatMap(candidatesOf));
  }

  sample(route: Route): Sample<Candidate> {
    return this.examples.of(route);
  }

  /** The routes and old paths of both tables that may share URLs with a route of either, itself included. */
  neighbours(route: Route): Route[] {
    return [...this.sample(route).nearby].map((neighbour) => neighbour.route);
  }

  /** `undefined` unless the lock served the request by `source`, which is a route or an old path. */
  run(source: Route, method: string, address: Address, isOrdinary = false): Trial | undefined {
    const before = follow(this.#locked, address, method, 'strict');
    if (before.status !== 200 || before.first.route !== source || before.last.route.name !== source.name)
      return undefined;
    return { method, address, isOrdinary, before, after: follow(this.#current, address, method, this.#trailingSlash) };
  }

  trialsOf(source: Route): Trial[] {
    const methods = methodsToTry(source, this.#locked, this.#current);
    const run = (addresses: Address[], isOrdinary = false) =>
      firstOfEach(addresses, ({ hostname, path }) => hostname + path).flatMap((address) =>
        methods.flatMap((method) => this.run(source, method, address, isOrdinary) ?? []),
      );

    const examples = run(this.sample(source).addresses);
    const awkward = run(
      firstOfEach(examples.filter(mayDiffer), caseOf).flatMap((trial) => this.#withAwkwardValues(trial)),
    );
    const trials = [...examples, ...awkward];
    const addresses = new Set(trials.filter(mayDiffer).map(({ address }) => address));
    const ordinary = [...addresses].map((address) => withOrdinaryValues(source, address));
    return [...trials, ...run(ordinary, true)];
  }

  #withAwkwardValues({ address, before, after }: Trial): Address[] {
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

  /** A redirect fails for the values that its target's neighbours take, so those are tried at the old path. */
  #withValuesOfTarget(start: Address, oldPath: Route, target: Route): Address[] {
    const values = valuesIn(oldPath, start);
    const { addresses } = this.sample(target);
    const texts = new Set([...AWKWARD_VALUES, ...addresses.flatMap(({ path }) => path.split('/'))]);
    const together = addresses.flatMap((address) => {
      const textOf = new Map(valuesIn(target, address).map(({ name, text }) => [name, text]));
      for (const text of textOf.values()) texts.add(text);
      const from = oldPath.host ? start : { hostname: address.hostname, path: start.path };
      const changes = values.map((value): Change => [value, textOf.get(value.name) ?? value.text]);
      return withValues(from, changes) ?? [];
    });
    const few = [...texts].slice(0, MAX_TARGET_VALUES);
    return [...together, ...values.flatMap((value) => few.flatMap((text) => withValues(start, [[value, text]]) ?? []))];
  }
}

/** False if one and the same pattern reads the URL in both tables, so that other values would show nothing new. */
function mayDiffer({ before, after }: Trial): boolean {
  if (after.status !== 200) return after.first !== undefined;
  const isRedirected = after.first !== after.last || before.first !== before.last;
  return (
    isRedirected ||
    before.last.route.name !== after.last.route.name ||
    patternOf(before.last.route) !== patternOf(after.last.route)
  );
}

/** Trials with the same params, and the same way through today's table, are one case. */
function caseOf({ address, before, after }: Trial): string {
  const keys = [before.first, after.first].map((hop) => Object.keys(hop?.params ?? {}));
  // This tells `/4` from `/4.json`, where optional text is no param.
  const values = valuesIn(before.first.route, address).filter(({ place }) => place === 'path');
  const fixedLength = values.reduce((length, { text }) => length - text.length, address.path.length);
  return JSON.stringify([keys, fixedLength, after.status, after.first?.route.order]);
}

function separatorsOf({ path }: Route): string[] {
  return path.flatMap(({ prefix, suffix }) => [prefix, suffix]).filter((text) => /^[^/]/.test(text));
}

function candidatesOf(route: Route): Candidate[] {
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
