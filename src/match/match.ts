import type { Part } from '../pattern/part.js';
import type { Route } from '../route/route.js';

/** What one part took of a hostname or a path. Each points to the one before, so a search backtracks for free. */
export interface Capture {
  /** `undefined` for a whole-segment param. */
  part: Part | undefined;
  text: string;
  /** Both are -1 if the part was left out. */
  from: number;
  to: number;
  before: Capture | undefined;
}

/** A route that an address matches. */
export interface Match {
  route: Route;
  last: Capture | undefined;
}

export function capturesOf(last: Capture | undefined): Capture[] {
  return last ? [...capturesOf(last.before), last] : [];
}
