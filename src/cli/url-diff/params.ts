/*
 * Whether a handler gets the same values as before. A param is known by its name or, once renamed, by its value.
 */

import { normalizePath } from '../../core/pattern/normalize-path.js';
import { accepts } from '../../core/pattern/regexp.js';
import type { Route } from '../../core/route/route.js';
import type { Handled } from '../table/follow.js';
import type { Replay } from './replay.js';
import { valuesIn } from './values.js';

/** A request that reaches a handler in both tables. */
export type HandledReplay = Replay & { after: Handled };

/** Today's name for each locked param that still has one. */
export type ParamPairing = Map<string, string>;

/**
 * Pairs the locked params with today's, for requests that all match the same routes. A param keeps its name if it can.
 * Otherwise it is paired with the new param that most often has its value.
 */
export function pairParams(replays: HandledReplay[]): ParamPairing {
  const pairing: ParamPairing = new Map();
  const [example] = replays;
  if (!example) return pairing;
  const oldKeys = example.before.last.route.paramNames;
  const newKeys = example.after.last.route.paramNames;
  for (const key of oldKeys) if (newKeys.includes(key) && !isDiscarded(key, example)) pairing.set(key, key);

  const agreements = (oldKey: string, newKey: string) =>
    replays
      .filter(({ before, after }) => paramIn(before, oldKey) && paramIn(before, oldKey) === paramIn(after, newKey))
      // A value in the URL that equals a new param's default does so by chance.
      .filter(({ before, after }) => isDefaulted(before, oldKey) || !isDefaulted(after, newKey)).length;
  const candidates = oldKeys
    .filter((oldKey) => !pairing.has(oldKey))
    .flatMap((oldKey) => newKeys.map((newKey) => ({ oldKey, newKey, count: agreements(oldKey, newKey) })))
    .sort((a, b) => b.count - a.count);
  for (const { oldKey, newKey, count } of candidates) {
    if (count > 0 && !pairing.has(oldKey) && ![...pairing.values()].includes(newKey)) pairing.set(oldKey, newKey);
  }
  return pairing;
}

/**
 * Whether a handler gets the same values for a request as it did.
 *
 * A redirect may drop a param on purpose, as from `/:year/:slug` to `/:slug`. That counts as the same values while the
 * last param, which most often names the record, keeps its name. Otherwise it is `dropped`, for a person to judge.
 */
export function compareParams(
  { before, after, isOrdinary }: HandledReplay,
  pairing: ParamPairing,
): 'same' | 'dropped' | 'changed' {
  const target = after.last.route;
  for (const [oldKey, newKey] of pairing) {
    // A new default only gives a name to what leaving the param out meant already.
    const isNewDefault = !paramIn(before, oldKey) && isDefaulted(after, newKey);
    if (paramIn(before, oldKey) !== paramIn(after, newKey) && !isNewDefault) return 'changed';
  }

  const oldKeys = before.last.route.paramNames;
  // A default was never in the URL, so it may go with its param. But a new param's default may be the same one, changed.
  const newDefaults = [...(target.defaults?.keys() ?? [])].filter((key) => ![...pairing.values()].includes(key));
  const mayBeLost = (key: string) => newDefaults.length > 0 || !isDefaulted(before, key);
  const unpaired = oldKeys.filter((key) => !pairing.has(key) && mayBeLost(key)).map((key) => paramIn(before, key));
  const lost = unpaired.filter((value) => value && !hasFixedText(after.first.route, value));
  if (lost.length === 0) return 'same';

  const { route: oldPath, params } = after.first;
  const dropped = oldPath.paramNames.filter((key) => !target.paramNames.includes(key)).map((key) => params[key]);
  // With `was: '/docs/:page'` on `/manual/:slug?`, the value was surely meant for `slug`.
  const unfilled = target.params.filter(
    ({ name }) => !oldPath.paramNames.includes(name) && !oldKeys.includes(name) && !target.defaults?.has(name),
  );
  const isMisnamed = (value: string) => isOrdinary && unfilled.some((part) => accepts(part, value));
  if (lost.some((value) => !dropped.includes(value) || isMisnamed(value))) return 'changed';

  const lastKey = oldKeys.findLast((key) => paramIn(before, key)) ?? '';
  return pairing.get(lastKey) === lastKey ? 'same' : 'dropped';
}

/** The value that the handler gets for a param. It is `''` if absent, since empty and absent count as the same. */
export function paramIn({ last: { params } }: Handled, key: string): string {
  return (Object.hasOwn(params, key) && params[key]) || '';
}

/** Whether the handler gets a param's default, because the URL that was asked for has no value for it. */
export function isDefaulted({ first: { route, address } }: Handled, key: string): boolean {
  return !!route.defaults?.has(key) && !valuesIn(route, address).some(({ name, text }) => name === key && text);
}

/** The locked defaults that a request relied on, and that the same params no longer have. */
export function lostDefaults({ before, after }: Replay): [param: string, text: string][] {
  if (after.status !== 200) return [];
  const { paramNames, defaults } = after.last.route;
  return [...(before.last.route.defaults ?? [])].filter(
    ([param, text]) => paramNames.includes(param) && defaults?.get(param) !== text && isDefaulted(before, param),
  );
}

/**
 * Whether an old path throws a param's value away under a new name, which frees the old name for another value:
 * `was: '/users/:_id/posts/:id'` for what the lock has as `/users/:id/posts/:post`.
 */
function isDiscarded(key: string, { before, after }: HandledReplay): boolean {
  const [lockedKeys, oldPathKeys] = [before.first.route.paramNames, after.first.route.paramNames];
  const newName = lockedKeys.length === oldPathKeys.length && oldPathKeys[lockedKeys.indexOf(key)];
  return !!newName && !lockedKeys.includes(newName) && !after.last.route.paramNames.includes(newName);
}

/** Whether a value has become fixed text, as when `/:lang(en|de)` is split into `/en` and `/de`. */
function hasFixedText({ host = [], path }: Route, value: string): boolean {
  const text = normalizePath(`/${value}`).slice(1);
  return [...host, ...path].some(({ prefix, suffix }) => prefix.includes(text) || suffix.includes(text));
}
