/*
 * Finds a locked route in today's table. Its successor is the route with its name or, since a route may be renamed,
 * the one with its pattern. A route that was split has several successors, and merged routes share one.
 */

import { namedRoute, type Route } from '../../core/route/route.js';
import type { Table } from '../../core/table/table.js';
import { groupBy } from '../../schema/json.js';
import { patternKey } from './examples/url-sampler.js';

export class Successors {
  readonly #locked: Table;
  readonly #current: Table;
  readonly #currentByPattern: Map<string, Route[]>;
  readonly #successors = new Map<string, Set<Route>>();
  readonly #predecessors = new Map<string, Set<Route>>();

  constructor(locked: Table, current: Table) {
    this.#locked = locked;
    this.#current = current;
    this.#currentByPattern = groupBy(patternsIn(current), patternKey);
    for (const old of patternsIn(locked)) {
      const namesake = current.byName.get(old.name);
      if (namesake) this.#add(old, namesake);
      for (const route of this.#withPatternOf(old)) if (this.#takesOver(old, route)) this.#add(old, route);
    }
  }

  /** Today's routes that stand for a locked one. The likeliest is first. */
  of({ name }: Route): Route[] {
    return [...(this.#successors.get(name) ?? [])];
  }

  /** The locked routes that one of today's stands for. */
  predecessorsOf({ name }: Route): Route[] {
    return [...(this.#predecessors.get(name) ?? [])];
  }

  #withPatternOf(route: Route): Route[] {
    return this.#currentByPattern.get(patternKey(route)) ?? [];
  }

  /** Whether a route or an old path that has the very pattern of a locked one stands in its place. */
  #takesOver(old: Route, route: Route): boolean {
    const isAny = ({ methods }: Route) => methods.includes('*');
    if (!isAny(old) && !isAny(route) && !old.methods.some((method) => route.methods.includes(method))) return false;
    const isNameGone = !this.#current.byName.has(old.name);
    // If the name is still there, the `was` has been put on the wrong route.
    if (route.movedTo) return isNameGone;
    const lockedSelf = this.#locked.byName.get(route.name);
    if (!lockedSelf) return true;
    // An any-method route that was there all along only catches what falls through.
    if (patternKey(lockedSelf) === patternKey(old)) return !isAny(lockedSelf) && !isAny(old);
    // Two routes that both keep their names have swapped their paths. But a route that was renamed frees its name.
    return isNameGone || this.#withPatternOf(lockedSelf).some(({ name }) => !this.#locked.byName.has(name));
  }

  #add(old: Route, route: Route): void {
    this.#successors.set(old.name, new Set(this.#successors.get(old.name)).add(namedRoute(route)));
    this.#predecessors.set(route.name, new Set(this.#predecessors.get(route.name)).add(namedRoute(old)));
  }
}

/** A table's patterns, with each translated route as it is written, by which it is known again once it has translations. */
function patternsIn({ all, byName }: Table): Route[] {
  return [...new Set([...all, ...byName.values()])];
}
