/*
 * Judges what has become of each request that the lock served.
 */

import type { Part } from '../../core/pattern/part.js';
import { allowsMethod } from '../../core/route/methods.js';
import type { Route } from '../../core/route/route.js';
import type { Table } from '../../core/table/table.js';
import { groupBy } from '../../schema/json.js';
import { serves, type TrailingSlash } from '../table/follow.js';
import { type Arrived, compareParams, type Pairing, pairParams, paramIn } from './params.js';
import { isWordList, spansSegments } from './parts.js';
import { Requests, type Trial } from './requests.js';
import { Successors } from './successors.js';

type Fate =
  /** It reaches its route, with the same values. */
  | 'arrives'
  /** Its route would still serve it, but another one wins. */
  | 'taken'
  /** Another route serves it with the same values, as after a merge or a split. */
  | 'replaced'
  /** Its redirect drops a value that may matter. */
  | 'dropped'
  /** Its values change, but only because they are special to today's pattern. */
  | 'changed-if-unusual'
  | 'changed'
  /** Other routes win all the URLs of its route. */
  | 'shadowed'
  /** It reaches no route, or one that has nothing to do with it. */
  | 'lost';

export type Verdict = Trial & { fate: Fate };

export function isBroken({ fate }: Verdict): boolean {
  return fate === 'changed' || fate === 'shadowed' || fate === 'lost';
}

export class Comparison {
  readonly locked: Table;
  readonly current: Table;
  readonly trailingSlash: TrailingSlash;
  readonly requests: Requests;
  readonly successors: Successors;
  /** Each route followed by its old paths, by name. */
  readonly lockedByName: Map<string, Route[]>;
  readonly currentByName: Map<string, Route[]>;
  readonly #hasBreak = new Map<string, boolean>();

  constructor(locked: Table, current: Table, trailingSlash: TrailingSlash) {
    this.locked = locked;
    this.current = current;
    this.trailingSlash = trailingSlash;
    this.requests = new Requests(locked, current, trailingSlash);
    this.successors = new Successors(locked, current);
    this.lockedByName = groupBy(locked.all, ({ name }) => name);
    this.currentByName = groupBy(current.all, ({ name }) => name);
  }

  /** For the URLs of a locked route, and of its old paths. */
  verdictsOn(name: string): Verdict[] {
    return (this.lockedByName.get(name) ?? []).flatMap((source) => this.#judge(source));
  }

  hasBreak(name: string): boolean {
    const hasBreak = this.#hasBreak.get(name) ?? this.verdictsOn(name).some(isBroken);
    this.#hasBreak.set(name, hasBreak);
    return hasBreak;
  }

  #judge(source: Route): Verdict[] {
    const trials = this.requests.trialsOf(source);
    const arrived = trials.filter((trial): trial is Arrived => trial.after.status === 200);
    const verdicts: Verdict[] = trials
      .filter(({ after }) => after.status !== 200)
      .map((trial) => ({ ...trial, fate: 'lost' }));

    const successors = this.successors.of(source);
    // A route that is still there, and gets none of these URLs, was not merged or split: it has lost them.
    const hasLostAll = successors.length > 0 && !arrived.some(({ after }) => successors.includes(after.last.route));
    const byWay = groupBy(arrived, ({ after }) => `${after.first.route.order} ${after.last.route.order}`);
    for (const alike of byWay.values()) {
      const pairing = pairParams(alike);
      for (const trial of alike) verdicts.push({ ...trial, fate: this.#fateOf(trial, pairing, hasLostAll) });
    }
    return verdicts;
  }

  #fateOf(trial: Arrived, pairing: Pairing, hasLostAll: boolean): Fate {
    const reached = trial.after.last.route;
    const successors = this.successors.of(trial.before.last.route);
    const wouldServe = (route: Route) => this.#serves(this.currentByName, route, trial);
    const isSuccessor = successors.includes(reached);
    const likelier = isSuccessor ? successors.slice(0, successors.indexOf(reached)) : successors;
    if (likelier.some(wouldServe)) return hasLostAll ? 'shadowed' : 'taken';

    const params = compareParams(trial, pairing);
    if (!isSuccessor) {
      return hasLostAll || params === 'changed' || !this.#mayReplace(trial, pairing) ? 'lost' : 'replaced';
    }
    if (params === 'changed') return trial.isOrdinary ? 'changed' : 'changed-if-unusual';
    if (params === 'dropped') return 'dropped';
    return this.#isInDoubt(trial) ? 'replaced' : 'arrives';
  }

  /** Whether a route that has a locked one's pattern under another name may be more than a rename. */
  #isInDoubt({ before, after, method }: Arrived): boolean {
    const { name } = before.last.route;
    const reached = after.last.route;
    if (reached.name === name) return false;
    const namesake = this.current.byName.get(name);
    // The route is gone, and one that was there all along has its pattern as a `was`.
    if (!namesake) return !!after.first.route.movedTo && this.locked.byName.has(reached.name);
    // The route has moved away, unless its name has passed to another or it has only handed over a method.
    const isNameReused = this.successors.predecessorsOf(namesake).length > 1;
    return !isNameReused && allowsMethod(namesake.methods, method);
  }

  /** Whether a route was made or widened to take a URL. A catch-all would hide any loss, so it doesn't count. */
  #mayReplace(trial: Arrived, pairing: Pairing): boolean {
    const { before, after } = trial;
    const reached = after.last.route;
    const predecessors = this.successors.predecessorsOf(reached);
    if (predecessors.some((route) => this.#serves(this.lockedByName, route, trial))) return false;

    const hasText = ({ path }: Route) => path.some(({ prefix, suffix }) => /[^/.]/.test(prefix + suffix));
    const mayBeRenamed = predecessors.length === 0 && hasText(after.first.route);
    const paired = [...pairing.values()];
    return reached.params.every((part) => {
      if (!paramIn(after, part.name) || isWordList(part)) return true;
      if (paired.includes(part.name)) return !isCatchAll(reached, part) || before.last.route.params.some(spansSegments);
      // The param takes what was fixed text, as `/docs/:page` does from `/docs/intro`.
      return mayBeRenamed && !spansSegments(part);
    });
  }

  #serves(byName: Map<string, Route[]>, { name }: Route, { address, method }: Trial): boolean {
    return (byName.get(name) ?? []).some((route) => serves(route, address, method));
  }
}

/** As `/api/*` and `/api/:rest+` are, but not `GET /files/:path+`. */
function isCatchAll({ methods }: Route, part: Part): boolean {
  return part.kind === 'wildcard' || (spansSegments(part) && methods.includes('*'));
}
