/*
 * Findings as lines for a terminal.
 */

import type { Params } from '../../core/match/params.js';
import { groupBy } from '../../schema/json.js';
import { acceptLine } from '../lock/accept-line.js';
import type { Break, Example, Warning } from './findings.js';

/** One option of the table can break every route, and a few of them show that well enough. */
const MAX_SHOWN_FOR_OPTION = 3;

/** Breaks as lines. Those that one line fixes are shown together. `broken` has the names of all broken routes. */
export function formatBreaks(breaks: Break[], broken: ReadonlySet<string>): string[] {
  // A moved translation takes along the half-translated paths, which nobody wrote. The fix for the move covers them too.
  const moved = new Set(breaks.filter(({ kind }) => kind === 'path-changed').map(({ route }) => route));
  const distinct = breaks.filter(({ kind, route }) => kind !== 'old-path-gone' || !moved.has(route));
  return [...groupBy(distinct, sharedFixOf)].flatMap(([sharedFix, alike]) => {
    if (!sharedFix) {
      return alike.flatMap((each) => [...formatProblem(each), ...formatFix(each), acceptLine([each.route], []), '']);
    }
    const shown = alike[0]?.groupMend ? alike : alike.slice(0, MAX_SHOWN_FOR_OPTION);
    const lines = shown.flatMap(formatProblem);
    if (shown.length < alike.length) lines.push(`broken: ${alike.length - shown.length} more, in the same way.`);
    lines.push(sharedFix);
    if (alike.some(({ mend }) => mend.guess)) {
      lines.push('  Its redirects drop or rename a param: check that they lead to the right pages.');
    }
    const routes = alike.map(({ route }) => route);
    return [...lines, acceptLine(routes, broken), ''];
  });
}

/** The advice for a fix that serves many routes: a group's `was`, or an option of the table. It is `''` for any other. */
function sharedFixOf({ mend, groupMend }: Break): string {
  if (groupMend) return `  Fix them all, in the options of "${groupMend.group}":  ${groupMend.line}`;
  const isOption = mend.route === null && /^(?:base: '[^ ]*'$|defaults: \{ (?!route:))/.test(mend.line);
  return isOption ? `  Fix, in defineRoutes:  ${mend.line}` : '';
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
  if (guess)
    lines.push(`  That is a guess at how the params pair up. Check it: ${guess.from} would redirect to ${guess.to}.`);
  if (route?.includes('.') && /^(?:route|translations):/.test(line))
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
