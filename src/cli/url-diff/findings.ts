/*
 * What the check reports. `--json` prints these as they are, so keys and kinds may only be added.
 * `Warning` has the kinds about schemas too. The breaks about schemas are in `schema-diff/findings.ts`.
 */

import type { Params } from '../../core/match/params.js';

export interface Findings {
  breaks: Break[];
  warnings: Warning[];
}

/** URLs of a locked route that no longer reach it with the same params. `mend` is the released name for its fix. */
export interface Break {
  kind:
    | 'route-gone'
    | 'method-gone'
    | 'path-changed'
    | 'constraint-narrowed'
    | 'host-changed'
    | 'old-path-gone'
    | 'redirect-fails'
    | 'params-changed'
    | 'shadowed';
  /** Its name in the lock. */
  route: string;
  message: string;
  example: Example;
  mend: Fix;
  groupMend?: GroupFix;
}

/** A change that a person should judge. It fails the check only with `--strict`. */
export interface Warning {
  kind:
    | 'taken'
    | 'params-changed'
    | 'unreachable'
    | 'not-locked'
    | 'not-compared'
    | 'input-ignored'
    | 'default-changed'
    | 'response-field-gone'
    | 'response-widened'
    | 'security-added';
  /** Empty if the warning is about the whole lock. */
  route: string;
  message: string;
  example?: Example;
}

/** A request that shows a finding. */
export interface Example {
  method: string;
  url: string;
  /** What it gets today: a route, or else the router's own status. */
  now: { route: string } | { status: number };
  /** What its handler got and what it gets today, if that is the finding. */
  params?: { before: Params; now: Params };
}

/** A line to write in the table. */
export interface Fix {
  /** The name of the route that takes the line, or `null` if it goes into `defineRoutes` itself. */
  route: string | null;
  line: string;
  /** False if the line alone was not seen to be enough, as when another route now has the path. */
  isEnough: boolean;
  /** A redirect that the line would cause, if it rests on a guess of which old param is which new one. */
  guess?: { from: string; to: string };
}

/** A line for the options of a group or a resource, which fixes all its routes at once. */
export interface GroupFix {
  group: string;
  line: string;
}
