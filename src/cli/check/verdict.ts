import { isOptional, methodRank, NOT_ALLOWED, type Route, regExpSource, type Table } from '../../extras/core.js';
import { follow, type Outcome, type TrailingSlash } from '../table/follow.js';
import { type Heirs, serves } from './heirs.js';
import type { Served } from './requests.js';

export type Cause =
  | 'route-gone'
  | 'method-gone'
  | 'path-changed'
  | 'constraint-narrowed'
  | 'host-changed'
  | 'old-path-gone'
  | 'redirect-fails';

/** A table of today's, as the check sees it. */
export interface Today {
  table: Table;
  heirs: Heirs;
  trailingSlash: TrailingSlash;
}

/** What has become of a request that the lock served. */
export interface Verdict extends Served {
  /** It is `taken` if its route would still serve it, but for a better one. */
  fate: 'arrives' | 'renamed' | 'taken' | 'broken';
  outcome: Outcome;
}

export function judge(served: Served, { table, heirs, trailingSlash }: Today): Verdict {
  const { source, address, method } = served;
  const outcome = follow(table, address, method, trailingSlash);
  const verdict = (fate: Verdict['fate']): Verdict => ({ source, address, method, fate, outcome });
  if (outcome.status !== 200) return verdict('broken');
  const reached = outcome.trail.at(-1)!;
  const names = heirs.of(source.name);
  if (names.includes(reached.name)) return verdict('arrives');
  if (table.all.some((route) => names.includes(route.name) && serves(table, route, address, method)))
    return verdict('taken');
  return verdict(heirs.mayBeRenamed(source, reached) ? 'renamed' : 'broken');
}

/** Why a request is broken. `heir` is the route that should have had it. */
export function causeOf({ source, method, outcome }: Verdict, heir: Route | undefined): Cause {
  if (!heir) return 'route-gone';
  if (methodRank(heir.methods, method) === NOT_ALLOWED) return 'method-gone';
  if (outcome.status === 404 && outcome.trail.at(-1)?.movedTo) return 'redirect-fails';
  if (source.movedTo) return 'old-path-gone';
  if (outlineOf(source) !== outlineOf(heir)) return 'path-changed';
  if (heir.host && hostOf(source) !== hostOf(heir)) return 'host-changed';
  const optionalCount = ({ path }: Route) => path.filter(isOptional).length;
  return optionalCount(source) === optionalCount(heir) ? 'constraint-narrowed' : 'path-changed';
}

/** Whether two patterns differ in more than what their params take. */
export function hasMoved(source: Route, heir: Route): boolean {
  return outlineOf(source) !== outlineOf(heir) || hostOf(source) !== hostOf(heir);
}

function outlineOf({ path }: Route): string {
  return path.map(({ prefix, name, suffix }) => `${prefix}${name && ':'}${suffix}`).join('');
}

function hostOf({ host }: Route): string | undefined {
  return host && regExpSource(host);
}
