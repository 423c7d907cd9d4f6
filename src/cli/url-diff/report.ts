/*
 * Findings as lines for a terminal.
 */

import type { Params } from '../../core/match/params.js';
import { groupBy } from '../../schema/json.js';
import { acceptLine } from '../lock/accept-line.js';
import type { Break, Example, Warning } from './findings.js';

/** Breaks as lines. Those that one group's `was` fixes are shown together. `broken` has the names of all broken routes. */
export function formatBreaks(breaks: Break[], broken: ReadonlySet<string>): string[] {
  return [...groupBy(breaks, ({ groupMend }) => groupMend?.group ?? '').values()].flatMap((alike) => {
    const groupFix = alike[0]?.groupMend;
    if (!groupFix)
      return alike.flatMap((each) => [...formatProblem(each), ...formatFix(each), acceptLine([each.route], []), '']);
    const advice = `  Fix them all, in the options of "${groupFix.group}":  ${groupFix.line}`;
    const guesses = alike.some(({ mend }) => mend.guess)
      ? ['  Its redirects drop or rename a param: check that they lead to the right pages.']
      : [];
    const routes = alike.map(({ route }) => route);
    return [...alike.flatMap(formatProblem), advice, ...guesses, acceptLine(routes, broken), ''];
  });
}

export function formatWarnings(warnings: Warning[]): string[] {
  const lines = warnings.flatMap(({ message, example }) => [
    `warning: ${message}`,
    ...(example ? [formatExample(example)] : []),
  ]);
  return lines.length > 0 ? [...lines, ''] : [];
}

function formatProblem({ message, example }: Break): string[] {
  return [`broken: ${message}`, formatExample(example)];
}

function formatFix({ kind, mend: { route, line, isEnough, guess } }: Break): string[] {
  if (kind === 'shadowed' && !isEnough) {
    return ['  Fix: narrow or remove the route that wins. If the two are equally specific, declare this one first.'];
  }
  const lines = [`  Fix, in ${route === null ? 'defineRoutes' : `"${route}"`}:  ${line}`];
  if (line.startsWith('base:')) return lines;
  if (guess)
    lines.push(`  That is a guess at how the params pair up. Check it: ${guess.from} would redirect to ${guess.to}.`);
  if (route?.includes('.') && line.startsWith('route:'))
    lines.push("  That is the whole pattern; leave out the prefix of the route's group.");
  if (route === null) lines.push('  If it has only moved, give its pattern as `was` to the route that replaces it.');
  if (!isEnough) lines.push('  Another route is in the way, and must change too.');
  return lines;
}

function formatExample({ method, url, now, params }: Example): string {
  if ('status' in now) return `  ${method} ${url} now gets a ${now.status}.`;
  const values = params ? ` with ${formatParams(params.now)}; it had ${formatParams(params.before)}` : '';
  return `  ${method} ${url} now leads to "${now.route}"${values}.`;
}

function formatParams(params: Params): string {
  const pairs = Object.entries(params).map(([key, value]) => `${key}=${JSON.stringify(value)}`);
  return pairs.join(' ') || 'no params';
}
