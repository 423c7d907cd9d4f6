/*
 * Turns verdicts into findings: names the cause, and picks the example to show.
 */

import { isOptional } from '../../core/pattern/part.js';
import { regExpSource } from '../../core/pattern/regexp.js';
import { allowsMethod } from '../../core/route/methods.js';
import { quote, type Route } from '../../core/route/route.js';
import { groupBy } from '../../schema/json.js';
import { patternOf } from '../table/entries.js';
import { formatAddress, type Outcome } from '../table/follow.js';
import { type Comparison, isBroken, type Verdict } from './comparison.js';
import type { Break, Example, Fix, Warning } from './findings.js';

/** One break for each cause. `successor` is the route that should have had the URLs, and one line fixes them all. */
export function breaksOf(verdicts: Verdict[], successor: Route | undefined, fix: Fix, comparison: Comparison): Break[] {
  return plainestBy(verdicts.filter(isBroken), (verdict) => causeOf(verdict, successor)).map((verdict) => {
    const kind = causeOf(verdict, successor);
    const other = misplacedWas(verdict, successor);
    const hint = other ? ` The \`was\` ${patternOf(other)} is on "${other.name}".` : '';
    const message = describeBreak(kind, verdict, successor) + hint;
    return { kind, route: verdict.before.last.route.name, message, example: exampleOf(verdict, comparison), mend: fix };
  });
}

/** One warning for each route that now gets some of a locked route's URLs, or gets other values for them. */
export function warningsOf(verdicts: Verdict[], comparison: Comparison): Warning[] {
  const hasChanged = verdicts.some(({ fate }) => fate === 'changed');
  const notable = verdicts.filter((verdict) => verdict.fate !== 'arrives' && !isBroken(verdict));
  return plainestBy(notable, ({ fate, after }) => `${fate} ${reachedBy(after)?.name}`).flatMap((verdict) => {
    const kind = isAboutParams(verdict) ? 'params-changed' : 'taken';
    const reached = reachedBy(verdict.after);
    // A break that says so already makes it pointless to warn that some params change.
    if (!reached || (hasChanged && kind === 'params-changed')) return [];
    const message = describeWarning(verdict, reached);
    return { kind, route: verdict.before.last.route.name, message, example: exampleOf(verdict, comparison) };
  });
}

function describeWarning({ fate, before }: Verdict, reached: Route): string {
  const source = quote(before.first.route);
  if (fate === 'dropped') return `The redirect from ${source} to ${patternOf(reached)} drops a param.`;
  if (fate === 'changed-if-unusual') return `Unusual URLs of ${source} get different params at ${patternOf(reached)}.`;
  const proviso = fate === 'replaced' ? ' That is fine if it was renamed, merged or split.' : '';
  return `${quote(reached)} takes URLs from ${source}.${proviso}`;
}

function isAboutParams({ fate }: Verdict): boolean {
  return fate === 'changed' || fate === 'changed-if-unusual' || fate === 'dropped';
}

function causeOf({ fate, method, before, after }: Verdict, successor: Route | undefined): Break['kind'] {
  const source = before.first.route;
  if (fate === 'changed') return 'params-changed';
  if (fate === 'shadowed') return 'shadowed';
  if (!successor) return 'route-gone';
  if (!allowsMethod(successor.methods, method)) return 'method-gone';
  if (after.status === 404 && after.first?.route.movedTo) return 'redirect-fails';
  if (source.movedTo) return 'old-path-gone';
  if (outlineOf(source) !== outlineOf(successor)) return 'path-changed';
  if (successor.host && hostOf(source) !== hostOf(successor)) return 'host-changed';
  const optionalCount = ({ path }: Route) => path.filter(isOptional).length;
  return optionalCount(source) === optionalCount(successor) ? 'constraint-narrowed' : 'path-changed';
}

function describeBreak(kind: Break['kind'], { method, before, after }: Verdict, successor: Route | undefined): string {
  const source = before.first.route;
  const subject = quote(before.last.route);
  const today = successor && patternOf(successor);
  const reached = reachedBy(after);
  return {
    'route-gone': `${subject} is gone.`,
    'method-gone': `${subject} no longer takes ${source.methods.includes('*') ? 'every method' : method}.`,
    'path-changed': `${subject} is now at ${today}.`,
    'constraint-narrowed': `${subject} has narrowed to ${today}.`,
    'host-changed': `${subject} is now only at ${today}.`,
    'old-path-gone': `${subject} no longer has all of its old path ${patternOf(source)}.`,
    'redirect-fails': `${subject} has URLs whose values make no link to ${today}.`,
    'params-changed': `${subject} gets different params at ${reached && patternOf(reached)}.`,
    shadowed: `${quote(source)} has lost all its URLs to other routes, such as ${reached && quote(reached)}.`,
  }[kind];
}

/** The old path that takes a broken URL to another route than its own, if there is one. */
export function misplacedWas({ after }: Verdict, successor: Route | undefined): Route | undefined {
  const route = after.first?.route;
  return successor && route?.movedTo && route.name !== successor.name ? route : undefined;
}

/** Whether two patterns differ in more than what their params take. */
export function hasMoved(source: Route, successor: Route): boolean {
  return outlineOf(source) !== outlineOf(successor) || hostOf(source) !== hostOf(successor);
}

function outlineOf({ path }: Route): string {
  return path.map(({ prefix, name, suffix }) => `${prefix}${name && ':'}${suffix}`).join('');
}

function hostOf({ host }: Route): string | undefined {
  return host && regExpSource(host);
}

export function reachedBy(outcome: Outcome): Route | undefined {
  return outcome.status === 200 ? outcome.last.route : undefined;
}

/** For each key, the verdict that looks most like a URL that people have, and is of the route's own path if any is. */
export function plainestBy(verdicts: Verdict[], keyOf: (verdict: Verdict) => string): Verdict[] {
  const oddness = ({ before, address: { path } }: Verdict) =>
    (before.first.route.movedTo ? 100 : 0) + path.length + 20 * (path.match(/[^\w/]|\/(?=\/|$)/g)?.length ?? 0);
  return [...groupBy(verdicts, keyOf).values()].map((alike) =>
    alike.reduce((best, verdict) => (oddness(verdict) < oddness(best) ? verdict : best)),
  );
}

/** It names a host only where that matters. */
export function exampleOf(verdict: Verdict, { requests }: Comparison): Example {
  const { method, address, before, after } = verdict;
  const bare = requests.run(before.first.route, method, { hostname: '', path: address.path });
  const isAlike = bare?.after.status === after.status && bare.after.first?.route === after.first?.route;
  const url = formatAddress(isAlike && !address.path.startsWith('//') ? bare.address : address);
  if (after.status !== 200) return { method, url, now: { status: after.status } };
  const example = { method, url, now: { route: after.last.route.name } };
  const params = { before: before.last.params, now: after.last.params };
  return isAboutParams(verdict) ? { ...example, params } : example;
}
