/*
 * What the check reports. `--json` prints these as they are, so keys and kinds may only be added.
 */

import { quote, type Route } from '../../extras/core.js';
import type { Lock } from '../lock/format.js';
import { patternOf } from '../table/entries.js';
import { follow, spellAddress } from '../table/follow.js';
import type { Mend } from './mend.js';
import { type Cause, judge, type Today, type Verdict } from './verdict.js';

export interface Example {
  method: string;
  url: string;
  /** What it gets today: a route, or else the router's own status. */
  now: { route: string } | { status: number };
}

export interface Break {
  kind: Cause;
  /** Its name in the lock. */
  route: string;
  message: string;
  example: Example;
  mend: Mend;
  groupMend?: GroupMend;
}

/** A line for the options of a group or a resource, which mends all its routes at once. */
export interface GroupMend {
  group: string;
  line: string;
}

export interface Warning {
  kind: 'taken' | 'unreachable' | 'not-locked' | 'not-compared';
  route: string;
  message: string;
  example?: Example;
}

export interface Findings {
  breaks: Break[];
  warnings: Warning[];
}

/** The one that looks most like a URL that people have, and is of the route's own path if any is. */
export function plainest(verdicts: Verdict[]): Verdict {
  const oddness = ({ source, address: { path } }: Verdict) =>
    (source.movedTo ? 100 : 0) + path.length + 20 * (path.match(/[^\w/]|\/(?=\/|$)/g)?.length ?? 0);
  return verdicts.reduce((best, verdict) => (oddness(verdict) < oddness(best) ? verdict : best));
}

/** It names a host only where that matters. */
export function exampleOf(verdict: Verdict, lock: Lock, today: Today): Example {
  const { source, method, address, outcome, fate } = verdict;
  const bare = { hostname: '', path: address.path };
  const before = follow(lock.table, bare, method, 'strict');
  const after = judge({ source, method, address: bare }, today);
  const isAlike =
    after.fate === fate &&
    after.outcome.status === outcome.status &&
    after.outcome.trail.at(-1) === outcome.trail.at(-1);
  const isHostless = before.status === 200 && before.trail[0] === source && isAlike && !bare.path.startsWith('//');
  const now = outcome.status === 200 ? { route: outcome.trail.at(-1)!.name } : { status: outcome.status };
  return { method, url: spellAddress(isHostless ? bare : address), now };
}

export function describeBreak(cause: Cause, { source, method }: Verdict, heir: Route | undefined): string {
  const today = heir && patternOf(heir);
  const subject = quote(source.movedTo ?? source);
  return {
    'route-gone': `${subject} is gone.`,
    'method-gone': `${subject} no longer takes ${source.methods.includes('*') ? 'every method' : method}.`,
    'path-changed': `${subject} is now at ${today}.`,
    'constraint-narrowed': `${subject} has narrowed to ${today}.`,
    'host-changed': `${subject} is now only at ${today}.`,
    'old-path-gone': `${subject} no longer has all of its old path ${patternOf(source)}.`,
    'redirect-fails': `${subject} has URLs whose values make no link to ${today}.`,
  }[cause];
}
