import {
  type Address,
  capturesOf,
  escapeUnsafe,
  fill,
  isOptional,
  normalHostname,
  normalPath,
  type Params,
  type Part,
  paramsOf,
  type Route,
  search,
  type Table,
} from '../../extras/core.js';
import { Examples, type Pattern } from '../examples/examples.js';
import { methodsToTry } from '../table/entries.js';
import { follow } from '../table/follow.js';

/** Values that a link may refuse though no regex says so, as in a host, before an extension, or once it is escaped. */
const AWKWARD_VALUES = ['a.b', 'a-b', 'a,b', 'a/b', 'A', 'é', '/a', 'a/', '.a', ''];
const MAX_VALUES = 100;
/** These match as any letter does, but may not survive being cut into params, decoded and linked to. */
const ESCAPES = ['%C3%A9', 'a%2Fa'];

/** A request that the lock served. `source` is the route, or the old path, that matched it. */
export interface Served {
  source: Route;
  address: Address;
  method: string;
}

/** A route, or an old path with the constraints of the route that it leads to. */
export type Candidate = Pattern & { route: Route };

/** Picks the requests on which two tables could differ. */
export class Requests {
  readonly #locked: Table;
  readonly #current: Table;
  readonly #candidates = new Map<Route, Candidate>();
  readonly examples: Examples<Candidate>;

  /** `lockedRoutes` are those that will be asked about, and those that share URLs with them. */
  constructor(locked: Table, current: Table, lockedRoutes = locked.all) {
    this.#locked = locked;
    this.#current = current;
    const routes = [...lockedRoutes, ...current.all];
    for (const route of routes) this.#candidates.set(route, { host: route.host, path: route.path, route });
    this.examples = new Examples([
      ...this.#candidates.values(),
      ...routes.filter((route) => route.movedTo).map(narrowed),
    ]);
  }

  sample(route: Route) {
    return this.examples.of(this.#candidates.get(route)!);
  }

  /** The routes and old paths of one table that share URLs with a route of either. */
  neighbours(route: Route, table: Table): Route[] {
    const routes = new Set([...this.sample(route).neighbours].map((neighbour) => neighbour.route));
    return [...routes].filter((each) => table.all[each.order] === each);
  }

  servedBy(source: Route): Served[] {
    const addresses = new Map<string, Address>();
    const add = (address: Address) => addresses.set(address.hostname + address.path, address);
    const methods = methodsToTry(source, this.#locked, this.#current);
    const plain = this.sample(source).addresses;
    plain.forEach(add);
    this.#withEscapes(source, plain, methods).forEach(add);
    for (const old of this.neighbours(source, this.#current))
      if (old.movedTo) this.#redirected(old, plain).forEach(add);

    return [...addresses.values()].flatMap((address) =>
      methods.flatMap((method) => {
        const { status, trail } = follow(this.#locked, address, method, 'strict');
        return status === 200 && trail[0] === source && trail.at(-1)!.name === source.name
          ? { source, address, method }
          : [];
      }),
    );
  }

  /** An escape in each param in turn, at one address for each route that now wins some. */
  #withEscapes(source: Route, plain: Address[], methods: string[]): Address[] {
    const winnersAt = (address: Address) =>
      methods.map((method) => search(this.#current, address, method)?.route.order);
    const starts = new Map(plain.toReversed().map((address) => [`${winnersAt(address)}`, address]));
    return [...starts.values()].flatMap(({ hostname, path }) =>
      capturesOf(search(this.#locked, { hostname, path }, source)?.last)
        .filter(({ text, from }) => text === path && from > 0)
        .flatMap(({ from, to }) =>
          ESCAPES.map((value) => ({ hostname, path: path.slice(0, from) + value + path.slice(to) })),
        ),
    );
  }

  /** A redirect fails for values that its target's neighbours take, so those are tried at the old path. */
  #redirected(old: Route, plain: Address[]): Address[] {
    const paramsAt = (address: Address, route: Route): Params[] => {
      const match = search(this.#current, address, route);
      const params = match && paramsOf(match);
      return params ? [params] : [];
    };
    const starts = plain.filter((address) => search(this.#current, address, old));
    const { addresses } = this.sample(old.movedTo!);
    const targets = addresses.flatMap((address) =>
      paramsAt(address, old.movedTo!).map((params) => ({ params, hostname: address.hostname })),
    );
    const segments = addresses.flatMap(({ path }) => path.split('/').filter((segment) => !segment.includes('%')));
    const values = [
      ...new Set([...AWKWARD_VALUES, ...segments, ...targets.flatMap(({ params }) => Object.values(params))]),
    ].slice(0, MAX_VALUES);

    // One start for each choice of optional params.
    const bases = new Map<string, [Params, string]>();
    for (const address of starts.toReversed()) {
      for (const params of paramsAt(address, old)) bases.set(Object.keys(params).join(), [params, address.hostname]);
    }
    return [...bases.values()].flatMap(([base, hostname]) => [
      ...targets.flatMap((target) => addressesOf(old, { ...base, ...target.params }, target.hostname)),
      ...old.keys.flatMap((key) => values.flatMap((value) => addressesOf(old, { ...base, [key]: value }, hostname))),
    ]);
  }
}

function narrowed(old: Route): Candidate {
  const narrow = (part: Part): Part => {
    const group = part.name ? old.movedTo!.groups.find(({ name }) => name === part.name) : undefined;
    return group ? { ...part, source: group.source } : part;
  };
  return { host: old.host?.map(narrow), path: old.path.map(narrow), route: old };
}

function addressesOf(route: Route, params: Params, otherHostname: string): Address[] {
  const spell = (value: string) => escapeUnsafe(value.replaceAll('%', '%25'));
  const fillings = new Map(
    Object.entries(params).map(([key, value]) => [key, [value, spell(value)] as [string, string]]),
  );
  const hasOptionalText = route.path.some((part) => !part.name && isOptional(part));
  return (hasOptionalText ? [false, true] : [false]).flatMap((withText) => {
    const hostname = route.host ? fill(route.host, fillings, withText) : otherHostname;
    const path = fill(route.path, fillings, withText) || '/';
    const isHost = /^[\w-]+(?:\.[\w-]+)*$/.test(hostname) && normalHostname(`http://${hostname}`) === hostname;
    return isHost && path[0] === '/' && normalPath(path) === path ? { hostname, path } : [];
  });
}
