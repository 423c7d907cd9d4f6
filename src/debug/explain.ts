/*
 * Says why a request goes where it does. The winner comes from the router's own lookup; only the losers are found by
 * trying every route.
 */

import { createMatcher, type Matcher } from '../pattern/matcher.js';
import { toggleLastSlash } from '../pattern/normal-path.js';
import { parsePattern } from '../pattern/parse.js';
import { CONSTRAINED, isRepeated, type Pattern, SEGMENT } from '../pattern/part.js';
import { rank } from '../pattern/rank.js';
import { accepts } from '../pattern/regexp.js';
import { locate, lookup, MAX_PATH_LENGTH, type Params } from '../table/lookup.js';
import { methodRank, NOT_ALLOWED } from '../table/methods.js';
import { matcherOf, type Route } from '../table/route.js';
import type { RouteIndex } from '../table/route-index.js';

/** A route that nearly took a request. */
export interface Loser {
  name: string;
  reason: 'method' | 'constraint' | 'host' | 'less-specific' | 'trailing-slash';
  detail: string;
}

export interface Explanation {
  match: { name: string; params: Params } | null;
  lost: Loser[];
  /** Why the request would be refused, whatever the routes. */
  refusal?: string;
}

interface Attempt {
  hostname: string;
  path: string;
  method: string;
  winner: Route | undefined;
}

type Loss = Omit<Loser, 'name'>;

/** A path without a host of its own is taken to be at `defaultHostname`. */
export function explain(index: RouteIndex, pathOrUrl: string, method: string, defaultHostname: string): Explanation {
  const { path, hostname: typedHostname } = locate(pathOrUrl);
  if (!path) return { match: null, lost: [], refusal: `414: the path is over ${MAX_PATH_LENGTH} characters` };
  const hostname = typedHostname || defaultHostname;
  const match = lookup(index, path, method, hostname);
  const attempt = { hostname, path, method, winner: match?.route };
  const lost = [...index.byName.values()].flatMap((route) => {
    const loss = route !== match?.route && whyLost(route, attempt);
    return loss ? [{ name: route.name, ...loss }] : [];
  });
  if (match && !match.params) {
    return { match: null, lost, refusal: `400: a param of "${match.route.name}" has a bad escape or a dot segment` };
  }
  return { match: match?.params ? { name: match.route.name, params: match.params } : null, lost };
}

function whyLost(route: Route, attempt: Attempt): Loss | undefined {
  const { hostname, path, method, winner } = attempt;
  if (!matcherOf(route)(path)) return brokenConstraint(route.path, path) ?? (winner ? undefined : slashed(route, path));
  if (route.host && !(hostname && createMatcher(route.host)(hostname))) {
    return { reason: 'host', detail: `only at ${route.text.host}` };
  }
  if (methodRank(route, method) === NOT_ALLOWED) {
    return { reason: 'method', detail: `takes ${route.methods.join(', ')}, not ${method}` };
  }
  return { reason: 'less-specific', detail: advantage(winner!, route, attempt) };
}

function slashed(route: Route, path: string): Loss | undefined {
  const other = toggleLastSlash(path);
  return other && matcherOf(route)(other) ? { reason: 'trailing-slash', detail: `matches ${other}` } : undefined;
}

/** Matches again with each constraint taken away, and names the first that the path breaks. */
function brokenConstraint(pattern: Pattern, path: string): Loss | undefined {
  const spans = pattern.groups.some((group) => group.kind === CONSTRAINED) && withoutConstraints(pattern)(path);
  if (!spans) return undefined;
  for (const [position, group] of pattern.groups.entries()) {
    const from = spans[position * 2]!;
    if (group.kind !== CONSTRAINED || from < 0) continue;
    const value = path.slice(from, spans[position * 2 + 1]);
    const pieces = isRepeated(group) && group.prefix ? value.split(group.suffix + group.prefix) : [value];
    const broken = pieces.find((piece) => !accepts(group, piece));
    if (broken) {
      return { reason: 'constraint', detail: `"${group.name}" must match (${group.source}), not "${broken}"` };
    }
  }
  return undefined;
}

function withoutConstraints({ delimiter, parts }: Pattern): Matcher {
  const [segment] = parsePattern('/:any', '/').groups;
  const relaxed = parts.map((part) =>
    part.kind === CONSTRAINED ? ({ ...part, kind: SEGMENT, source: segment!.source } as const) : part,
  );
  return createMatcher({ delimiter, parts: relaxed, groups: relaxed.filter((part) => part.name) });
}

const KIND_NAMES = ['a literal', 'a constraint or mixed text', 'a param', 'a wildcard'];

/** The first thing, in the order of the third law, that puts the winner ahead. */
function advantage(winner: Route, loser: Route, { hostname, path, method }: Attempt): string {
  const hostRank = ({ host }: Route) => host && rank(host, hostname, createMatcher(host)(hostname)!);
  if (hostRank(winner) !== hostRank(loser)) return `"${winner.name}" has a ${loser.host ? 'more specific ' : ''}host`;

  const pathRank = (route: Route) => [...rank(route.path, path, matcherOf(route)(path)!)].map(Number);
  const [won, lost] = [pathRank(winner), pathRank(loser)];
  const segment = won.findIndex((kind, position) => kind !== lost[position]);
  if (segment >= 0) return `in segment ${segment}, ${KIND_NAMES[won[segment]!]} beats ${KIND_NAMES[lost[segment]!]}`;

  const fitsBetter = methodRank(winner, method) < methodRank(loser, method);
  return `"${winner.name}" ${fitsBetter ? 'names the method' : 'ties with it, and is declared first'}`;
}
