/*
 * Turns judged requests into findings: names the cause, and picks the example to show.
 */

import { isOptional } from '../../core/pattern/part.js';
import { regExpSource } from '../../core/pattern/regexp.js';
import { allowsMethod } from '../../core/route/methods.js';
import { quote, type Route } from '../../core/route/route.js';
import { groupBy } from '../../schema/json.js';
import { pathFor, wholePatternOf } from '../table/entries.js';
import { formatAddress, type RequestOutcome } from '../table/follow.js';
import { type Comparison, isBroken, type JudgedReplay } from './comparison.js';
import type { Break, Example, Fix, Warning } from './findings.js';
import { lostDefaults } from './params.js';

/** The breaks of one locked route, one for each cause. `successor` is the route that should have had its URLs. */
export function breaksOf(
  replays: JudgedReplay[],
  successor: Route | undefined,
  fix: Fix,
  comparison: Comparison,
): Break[] {
  return simplestBy(replays.filter(isBroken), (replay) => causeOf(replay, successor)).map((replay) => {
    const kind = causeOf(replay, successor);
    const other = misplacedWas(replay, successor);
    const hint = other ? ` The \`was\` ${wholePatternOf(other)} is on "${other.name}".` : '';
    const message = describeBreak(kind, replay, successor) + hint;
    return { kind, route: replay.before.last.route.name, message, example: exampleOf(replay, comparison), mend: fix };
  });
}

/** One warning for each route that now gets some of a locked route's URLs, or gets other values for them. */
export function warningsOf(replays: JudgedReplay[], comparison: Comparison): Warning[] {
  const hasChanged = replays.some(({ effect }) => effect === 'changed');
  const notable = replays.filter((replay) => replay.effect !== 'unchanged' && !isBroken(replay));
  return simplestBy(notable, ({ effect, after }) => `${effect} ${reachedBy(after)?.name}`).flatMap((replay) => {
    const kind = isAboutParams(replay) ? 'params-changed' : 'taken';
    const reached = reachedBy(replay.after);
    // A break that says so already makes it pointless to warn that some params change.
    if (!reached || (hasChanged && kind === 'params-changed')) return [];
    const message = describeWarning(replay, reached);
    return { kind, route: replay.before.last.route.name, message, example: exampleOf(replay, comparison) };
  });
}

function describeWarning({ effect, before }: JudgedReplay, reached: Route): string {
  const source = quote(before.first.route);
  if (effect === 'dropped') return `The redirect from ${source} to ${wholePatternOf(reached)} drops a param.`;
  if (effect === 'changed-if-unusual')
    return `Unusual URLs of ${source} get different params at ${wholePatternOf(reached)}.`;
  const proviso = effect === 'replaced' ? ' That is fine if it was renamed, merged or split.' : '';
  return `${quote(reached)} takes URLs from ${source}.${proviso}`;
}

function isAboutParams({ effect }: JudgedReplay): boolean {
  return effect === 'changed' || effect === 'changed-if-unusual' || effect === 'dropped';
}

function causeOf({ effect, method, before, after }: JudgedReplay, successor: Route | undefined): Break['kind'] {
  const source = before.first.route;
  if (effect === 'changed') return 'params-changed';
  if (effect === 'shadowed') return 'shadowed';
  if (!successor) return 'route-gone';
  if (!allowsMethod(successor.methods, method)) return 'method-gone';
  if (after.status === 404 && after.first?.route.movedTo) return 'redirect-fails';
  if (source.movedTo) return 'old-path-gone';
  const today = pathFor(successor, before.last.params);
  if (fixedTextOf(source) !== fixedTextOf(today)) return 'path-changed';
  if (today.host && hostOf(source) !== hostOf(today)) return 'host-changed';
  const optionalCount = ({ path }: Route) => path.filter(isOptional).length;
  return optionalCount(before.last.route) === optionalCount(successor) ? 'constraint-narrowed' : 'path-changed';
}

function describeBreak(kind: Break['kind'], replay: JudgedReplay, successor: Route | undefined): string {
  const { method, before, after } = replay;
  const source = before.first.route;
  const subject = quote(source.movedTo ?? source);
  const today = successor && wholePatternOf(pathFor(successor, before.last.params));
  const reached = reachedBy(after);
  const [lostDefault] = kind === 'params-changed' ? lostDefaults(replay) : [];
  if (lostDefault) {
    const [param, text] = lostDefault;
    return `${quote(before.last.route)} no longer has the default "${text}" for "${param}".`;
  }
  return {
    'route-gone': `${quote(before.last.route)} is gone.`,
    'method-gone': `${subject} no longer takes ${source.methods.includes('*') ? 'every method' : method}.`,
    'path-changed': `${subject} is now at ${today}.`,
    'constraint-narrowed': `${subject} has narrowed to ${today}.`,
    'host-changed': `${subject} is now only at ${today}.`,
    'old-path-gone': `${subject} no longer has all of its old path ${wholePatternOf(source)}.`,
    'redirect-fails': `${subject} has URLs whose values make no link to ${today}.`,
    'params-changed': `${subject} gets different params at ${reached && wholePatternOf(reached)}.`,
    shadowed: `${quote(source)} has lost all its URLs to other routes, such as ${reached && quote(reached)}.`,
  }[kind];
}

/** The old path that takes a broken URL to another route than its own, if there is one. */
export function misplacedWas({ after }: JudgedReplay, successor: Route | undefined): Route | undefined {
  const route = after.first?.route;
  return successor && route?.movedTo && route.name !== successor.name ? route : undefined;
}

/** Whether two patterns differ in more than what their params take. */
export function hasMoved(source: Route, successor: Route): boolean {
  return fixedTextOf(source) !== fixedTextOf(successor) || hostOf(source) !== hostOf(successor);
}

/** A path with its params blanked out: `/posts/:/edit`. */
function fixedTextOf({ path }: Route): string {
  return path.map(({ prefix, name, suffix }) => `${prefix}${name && ':'}${suffix}`).join('');
}

function hostOf({ host }: Route): string | undefined {
  return host && regExpSource(host);
}

export function reachedBy(outcome: RequestOutcome): Route | undefined {
  return outcome.status === 200 ? outcome.last.route : undefined;
}

/** For each key, the request that makes the best example: short, with little punctuation, and not at an old path. */
export function simplestBy(replays: JudgedReplay[], keyOf: (replay: JudgedReplay) => string): JudgedReplay[] {
  const complexity = ({ before, address: { path } }: JudgedReplay) =>
    (before.first.route.movedTo ? 100 : 0) + path.length + 20 * (path.match(/[^\w/]|\/(?=\/|$)/g)?.length ?? 0);
  return [...groupBy(replays, keyOf).values()].map((alike) =>
    alike.reduce((best, replay) => (complexity(replay) < complexity(best) ? replay : best)),
  );
}

/** A request as a finding shows it. Its URL has a host only if the result depends on that. */
export function exampleOf(replay: JudgedReplay, { replayer }: Comparison): Example {
  const { method, address, before, after } = replay;
  const bare = replayer.run(before.first.route, method, { hostname: '', path: address.path });
  const isAlike = bare?.after.status === after.status && bare.after.first?.route === after.first?.route;
  const url = formatAddress(isAlike && !address.path.startsWith('//') ? bare.address : address);
  if (after.status !== 200) return { method, url, now: { status: after.status } };
  const example = { method, url, now: { route: after.last.route.name } };
  const params = { before: before.last.params, now: after.last.params };
  return isAboutParams(replay) ? { ...example, params } : example;
}
