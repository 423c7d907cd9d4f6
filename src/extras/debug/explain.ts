/*
 * Says why a request goes where it does. The winner comes from the router's own lookup; only the losers are found by
 * trying every route.
 */

import {
  type Address,
  accepts,
  CONSTRAINED,
  capturesOf,
  createTable,
  isRepeated,
  MAX_PATH_LENGTH,
  type Match,
  methodRank,
  NOT_ALLOWED,
  type Params,
  type Part,
  paramsOf,
  type Route,
  rank,
  SEGMENT,
  search,
  spellPattern,
  swapHost,
  type Table,
  toggleLastSlash,
  UrlAddress,
  withFirstSlash,
} from '../core.js';
import { patternOf } from '../shared/pattern-of.js';
import { tryLink } from './try-link.js';

/** A route that nearly took a request. */
export interface Loser {
  name: string;
  reason: 'method' | 'constraint' | 'host' | 'less-specific' | 'trailing-slash';
  detail: string;
}

export interface Explanation {
  /** It has `moved` if the request is for an old path, and so gets a 308. */
  match: { name: string; params: Params; moved?: { from: string; to: string } } | null;
  lost: Loser[];
  /** Why the request would be refused, where that is not for want of a route. */
  refusal?: string;
}

interface Attempt {
  table: Table;
  address: Address;
  method: string;
  winner: Match | undefined;
}

type Loss = Omit<Loser, 'name'>;

/** A path without a host of its own is taken to be at `defaultHostname`, which is spelled as the table's hosts are. */
export function explain(
  table: Table,
  pathOrUrl: string,
  method: string,
  defaultHostname: string,
  origin?: string,
): Explanation {
  const url = withFirstSlash(pathOrUrl);
  const { hostname, path } = new UrlAddress(url);
  const address = { hostname: hostname ? swapHost(hostname, table.aliases) : defaultHostname, path };
  if (!address.path) return { match: null, lost: [], refusal: `414: the path is over ${MAX_PATH_LENGTH} characters` };
  const winner = search(table, address, method);
  const lost = table.all.flatMap((route) => {
    const loss = route !== winner?.route && whyLost(route, { table, address, method, winner });
    if (!loss) return [];
    const detail = route.movedTo ? `its old path ${patternOf(route.text)}: ${loss.detail}` : loss.detail;
    return [{ name: route.name, reason: loss.reason, detail }];
  });
  if (!winner) return { match: null, lost };
  const { name, movedTo } = winner.route;
  const params = paramsOf(winner);
  if (!params) return { match: null, lost, refusal: `400: a param of "${name}" has a bad escape or a dot segment` };
  if (!movedTo) return { match: { name, params }, lost };

  const from = patternOf(winner.route.text);
  const link = tryLink(table, name, params, address.hostname, hostname ? url : origin);
  if ('href' in link) return { match: { name, params, moved: { from, to: link.href } }, lost };
  return {
    match: null,
    lost,
    refusal: `404: ${from} has moved, but these values have no link. ${link.error.replace(/\.$/, '')}`,
  };
}

function whyLost(route: Route, attempt: Attempt): Loss | undefined {
  const { table, address, method, winner } = attempt;
  const match = search(table, address, route);
  if (match) {
    return methodRank(route.methods, method) === NOT_ALLOWED
      ? { reason: 'method', detail: `takes ${route.methods.join(', ')}, not ${method}` }
      : { reason: 'less-specific', detail: advantage(winner!, match, attempt) };
  }
  const { path } = address;
  const matchesPath = (text: string) =>
    route.host ? matchAlone(route.path, text) : search(table, { hostname: '', path: text }, route);
  if (route.host && matchesPath(path)) return { reason: 'host', detail: `only at ${route.text.host}` };
  const other = !winner && toggleLastSlash(path);
  return (
    brokenConstraint(route, path) ??
    (other && matchesPath(other) ? { reason: 'trailing-slash', detail: `matches ${other}` } : undefined)
  );
}

/** Matches again with each constraint taken away, and names the first that the path breaks. */
function brokenConstraint(route: Route, path: string): Loss | undefined {
  const parts = route.path;
  const relax = (part: Part): Part =>
    part.kind === CONSTRAINED ? { ...part, kind: SEGMENT, source: '[^\\/]+?' } : part;
  const match = parts.some((part) => part.kind === CONSTRAINED) && matchAlone(parts.map(relax), path);
  if (!match) return undefined;
  const captures = capturesOf(match.last);
  for (const [position, group] of parts.filter((part) => part.name || part.modifier).entries()) {
    const { from, to } = captures[position]!;
    if (group.kind !== CONSTRAINED || from < 0) continue;
    const value = path.slice(from, to);
    const pieces = isRepeated(group) && group.prefix ? value.split(group.suffix + group.prefix) : [value];
    const broken = pieces.find((piece) => !accepts(group, piece));
    if (broken) {
      return { reason: 'constraint', detail: `"${group.name}" must match (${group.source}), not "${broken}"` };
    }
  }
  return undefined;
}

/** Matches a path against these parts alone. */
function matchAlone(parts: Part[], path: string): Match | undefined {
  const alone = createTable({ route: spellPattern(parts).replace(/^\{\\\//, '{/') }, '');
  return search(alone, { hostname: '', path }, 'GET');
}

const KIND_NAMES = ['a literal', 'a constraint or mixed text', 'a param', 'a wildcard'];

/** The first thing, in the order of the third law, that puts the winner ahead. */
function advantage(winner: Match, loser: Match, { address, method }: Attempt): string {
  const { name, methods } = winner.route;
  const hostRank = ({ route, last }: Match) => route.host && rank(capturesOf(last), address.hostname, '.');
  if (hostRank(winner) !== hostRank(loser)) return `"${name}" has a ${loser.route.host ? 'more specific ' : ''}host`;

  const pathRank = ({ last }: Match) => [...rank(capturesOf(last), address.path, '/')].map(Number);
  const [won, lost] = [pathRank(winner), pathRank(loser)];
  const segment = won.findIndex((kind, position) => kind !== lost[position]);
  if (segment >= 0) return `in segment ${segment}, ${KIND_NAMES[won[segment]!]} beats ${KIND_NAMES[lost[segment]!]}`;

  if (methodRank(methods, method) < methodRank(loser.route.methods, method)) return `"${name}" names the method`;
  const leavesOut = ({ last }: Match) => capturesOf(last).some(({ from }) => from < 0);
  const isFuller = leavesOut(loser) && !leavesOut(winner);
  return `"${name}" ${isFuller ? 'leaves out no optional part' : 'ties with it, and is declared first'}`;
}
