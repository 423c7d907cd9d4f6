/*
 * Judges what has become of each request that the lock served. `replay.ts` has sent it to both tables, and this file
 * gives it an `Effect`. A locked route's successors are the routes that stand for it today, by name or by pattern.
 */

import { allowsMethod } from '../../core/route/methods.js';
import type { Route } from '../../core/route/route.js';
import type { Table } from '../../core/table/table.js';
import { groupBy } from '../../schema/json.js';
import { serves, type TrailingSlash } from '../table/follow.js';
import { compareParams, type HandledReplay, isDefaulted, type ParamPairing, pairParams, paramIn } from './params.js';
import { isCatchAll, isWordList, spansSegments } from './parts.js';
import { type Replay, Replayer } from './replay.js';
import { Successors } from './successors.js';

/** What the change of table does to one request. */
type Effect =
  /** The request reaches its route, with the same values. */
  | 'unchanged'
  /** Its route would still serve it, but another one wins. */
  | 'taken'
  /** Another route serves it with the same values, as after a merge or a split. */
  | 'replaced'
  /** Its redirect drops a value that may matter. */
  | 'dropped'
  /** Its values change, but only because they are special to today's pattern. */
  | 'changed-if-unusual'
  /** Its route gets other values, even where they are ordinary ones. */
  | 'changed'
  /** Other routes win all the URLs of its route. */
  | 'shadowed'
  /** The request reaches no route, or one that has nothing to do with it. */
  | 'lost';

export type JudgedReplay = Replay & { effect: Effect };

export function isBroken({ effect }: JudgedReplay): boolean {
  return effect === 'changed' || effect === 'shadowed' || effect === 'lost';
}

/** A locked table beside today's. */
export class Comparison {
  readonly locked: Table;
  readonly current: Table;
  readonly trailingSlash: TrailingSlash;
  readonly replayer: Replayer;
  readonly successors: Successors;
  /** Each route's patterns, by its name: its own or its translated paths, and then its old paths. */
  readonly lockedByName: Map<string, Route[]>;
  readonly currentByName: Map<string, Route[]>;
  readonly #hasBreak = new Map<string, boolean>();

  constructor(locked: Table, current: Table, trailingSlash: TrailingSlash) {
    this.locked = locked;
    this.current = current;
    this.trailingSlash = trailingSlash;
    this.replayer = new Replayer(locked, current, trailingSlash);
    this.successors = new Successors(locked, current);
    this.lockedByName = groupBy(locked.all, ({ name }) => name);
    this.currentByName = groupBy(current.all, ({ name }) => name);
  }

  /** Replays the URLs of a locked route and of its old paths, and judges each. */
  judgeRoute(name: string): JudgedReplay[] {
    return (this.lockedByName.get(name) ?? []).flatMap((source) => this.#judge(source));
  }

  hasBreak(name: string): boolean {
    const hasBreak = this.#hasBreak.get(name) ?? this.judgeRoute(name).some(isBroken);
    this.#hasBreak.set(name, hasBreak);
    return hasBreak;
  }

  /** Judges the URLs of one locked pattern: a route's own path, a translated one or an old one. */
  #judge(source: Route): JudgedReplay[] {
    const replays = this.replayer.replaysOf(source);
    const handled = replays.filter((replay): replay is HandledReplay => replay.after.status === 200);
    const judged: JudgedReplay[] = replays
      .filter(({ after }) => after.status !== 200)
      .map((replay) => ({ ...replay, effect: 'lost' }));

    const successors = this.successors.of(source);
    // A route that is still there, and gets none of these URLs, was not merged or split: it has lost them.
    const hasLostAll = successors.length > 0 && !handled.some(({ after }) => successors.includes(after.last.route));
    const byRoutes = groupBy(handled, ({ after }) => `${after.first.route.order} ${after.last.route.order}`);
    for (const alike of byRoutes.values()) {
      const pairing = pairParams(alike);
      for (const replay of alike) judged.push({ ...replay, effect: this.#effectOn(replay, pairing, hasLostAll) });
    }
    return judged;
  }

  /** The effect on a request that still reaches a handler. `hasLostAll` says that none of its route's URLs stay with it. */
  #effectOn(replay: HandledReplay, pairing: ParamPairing, hasLostAll: boolean): Effect {
    const reached = replay.after.last.route;
    const successors = this.successors.of(replay.before.last.route);
    const wouldServe = (route: Route) => this.#serves(this.currentByName, route, replay);
    // A route that is more surely the locked one would serve the request, if it weren't for the winner.
    const isSuccessor = successors.includes(reached);
    const likelier = isSuccessor ? successors.slice(0, successors.indexOf(reached)) : successors;
    if (likelier.some(wouldServe)) return hasLostAll ? 'shadowed' : 'taken';

    const params = compareParams(replay, pairing);
    if (!isSuccessor) {
      return hasLostAll || params === 'changed' || !this.#mayReplace(replay, pairing) ? 'lost' : 'replaced';
    }
    if (params === 'changed') return replay.isOrdinary ? 'changed' : 'changed-if-unusual';
    if (params === 'dropped') return 'dropped';
    return this.#mayBeAnotherRoute(replay) ? 'replaced' : 'unchanged';
  }

  /** Whether the route that has a locked one's pattern, under another name, may be a different route and no rename. */
  #mayBeAnotherRoute({ before, after, method }: HandledReplay): boolean {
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

  /**
   * Whether the route that now gets a URL was added or widened to take it, as in a merge or a split. A catch-all would
   * hide any loss, so it doesn't count.
   */
  #mayReplace(replay: HandledReplay, pairing: ParamPairing): boolean {
    const { before, after } = replay;
    const reached = after.last.route;
    const predecessors = this.successors.predecessorsOf(reached);
    if (predecessors.some((route) => this.#serves(this.lockedByName, route, replay))) return false;

    const hasText = ({ path }: Route) => path.some(({ prefix, suffix }) => /[^/.]/.test(prefix + suffix));
    const mayBeRenamed = predecessors.length === 0 && hasText(after.first.route);
    const paired = [...pairing.values()];
    return reached.params.every((part) => {
      if (!paramIn(after, part.name) || isDefaulted(after, part.name) || isWordList(part)) return true;
      if (paired.includes(part.name)) return !isCatchAll(reached, part) || before.last.route.params.some(spansSegments);
      // The param takes what was fixed text, as `/docs/:page` does from `/docs/intro`.
      return mayBeRenamed && !spansSegments(part);
    });
  }

  #serves(byName: Map<string, Route[]>, { name }: Route, { address, method }: Replay): boolean {
    return (byName.get(name) ?? []).some((route) => serves(route, address, method));
  }
}
