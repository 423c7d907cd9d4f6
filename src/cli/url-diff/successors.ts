/*
 * Which of today's routes is a locked one. Its name says so, and since a route may be renamed, so does its pattern.
 */

import type { Route } from '../../core/route/route.js';
import type { Table } from '../../core/table/table.js';
import { groupBy } from '../../schema/json.js';
import { shapeOf } from './examples/examples.js';

export class Successors {
  readonly #locked: Table;
  readonly #current: Table;
  readonly #currentByShape: Map<string, Route[]>;
  readonly #successors = new Map<string, Set<Route>>();
  readonly #predecessors = new Map<string, Set<Route>>();

  constructor(locked: Table, current: Table) {
    this.#locked = locked;
    this.#current = current;
    this.#currentByShape = groupBy(current.all, shapeOf);
    for (const old of locked.all) {
      const namesake = current.byName.get(old.name);
      if (namesake) this.#add(old, namesake);
      for (const route of this.#withShapeOf(old)) if (this.#takesOver(old, route)) this.#add(old, route);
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

  #withShapeOf(route: Route): Route[] {
    return this.#currentByShape.get(shapeOf(route)) ?? [];
  }

  /** Whether a route or an old path that has the very pattern of a locked one stands in its place. */
  #takesOver(old: Route, route: Route): boolean {
    const isAny = ({ methods }: Route) => methods.includes('*');
    if (!isAny(old) && !isAny(route) && !old.methods.some((method) => route.methods.includes(method))) return false;
    const isNameGone = !this.#current.byName.has(old.name);
    // Otherwise the `was` is on the wrong route.
    if (route.movedTo) return isNameGone;
    const lockedSelf = this.#locked.byName.get(route.name);
    if (!lockedSelf) return true;
    // An any-method route that was there all along only catches what falls through.
    if (shapeOf(lockedSelf) === shapeOf(old)) return !isAny(lockedSelf) && !isAny(old);
    // Two routes that both keep their names have swapped their paths. But a route that was renamed frees its name.
    return isNameGone || this.#withShapeOf(lockedSelf).some(({ name }) => !this.#locked.byName.has(name));
  }

  #add(old: Route, route: Route): void {
    this.#successors.set(old.name, new Set(this.#successors.get(old.name)).add(route.movedTo ?? route));
    this.#predecessors.set(route.name, new Set(this.#predecessors.get(route.name)).add(old.movedTo ?? old));
  }
}
