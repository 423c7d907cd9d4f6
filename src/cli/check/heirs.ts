/*
 * Which of today's routes is a locked one. A name says so. Since a route may be renamed, so does a pattern.
 */

import { type Address, methodRank, NOT_ALLOWED, type Route, search, type Table } from '../../extras/core.js';
import { groupBy } from '../../extras/shared/json.js';
import { shapeOf } from '../examples/examples.js';

export function serves(table: Table, route: Route, address: Address, method: string): boolean {
  return methodRank(route.methods, method) !== NOT_ALLOWED && !!search(table, address, route);
}

export class Heirs {
  readonly #locked: Table;
  readonly #current: Table;
  /** Each locked name's heirs, and each name of today's forebears. */
  readonly #heirs = new Map<string, Set<string>>();
  readonly #forebears = new Map<string, Set<string>>();

  constructor(locked: Table, current: Table, lockedRoutes = locked.all) {
    this.#locked = locked;
    this.#current = current;
    const byShape = groupBy(current.all, shapeOf);
    for (const old of lockedRoutes) {
      if (current.byName.has(old.name)) this.#add(old.name, old.name);
      for (const twin of byShape.get(shapeOf(old)) ?? [])
        if (this.#takesOver(old, twin)) this.#add(old.name, twin.name);
    }
  }

  /** The names of the routes that may answer a locked route's URLs. The likeliest is first. */
  of(name: string): string[] {
    return [...(this.#heirs.get(name) ?? [])];
  }

  /**
   * Whether a route may be one that is gone, renamed and widened at once. A catch-all is not taken for that: it would
   * hide any loss.
   */
  mayBeRenamed(old: Route, route: Route): boolean {
    const hasText = ({ path }: Route) => path.some(({ prefix, suffix }) => /[^/.]/.test(prefix + suffix));
    return !this.#heirs.has(old.name) && !this.#forebears.has(route.name) && (hasText(route) || !hasText(old));
  }

  /** Whether a route with the very pattern of a locked one stands in its place. */
  #takesOver(old: Route, twin: Route): boolean {
    const isAny = ({ methods }: Route) => methods.includes('*');
    if (!isAny(old) && !isAny(twin) && !old.methods.some((method) => twin.methods.includes(method))) return false;
    const namesake = this.#locked.byName.get(twin.name);
    if (!namesake || twin.movedTo) return true;
    // An any-method route that was there all along only catches what falls through.
    if (shapeOf(namesake) === shapeOf(old)) return !isAny(namesake) && !isAny(old);
    // Two routes that both keep their names have swapped their paths, not their names.
    return !this.#current.byName.has(old.name) || !this.#keepsName(namesake);
  }

  /** False if its pattern now goes by a new name, which leaves its own free for another route. */
  #keepsName(old: Route): boolean {
    const shape = shapeOf(old);
    return !this.#current.all.some((route) => !this.#locked.byName.has(route.name) && shapeOf(route) === shape);
  }

  #add(old: string, heir: string): void {
    this.#heirs.set(old, (this.#heirs.get(old) ?? new Set()).add(heir));
    this.#forebears.set(heir, (this.#forebears.get(heir) ?? new Set()).add(old));
  }
}
