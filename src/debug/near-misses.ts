import { type Address, isTooLong } from '../core/match/address.js';
import { type DetailedMatch, matchPath, matchRoute } from '../core/match/match.js';
import { firstDifference, type Specificity, sortMatches } from '../core/match/ranking.js';
import { toggleTrailingSlash } from '../core/pattern/normalize-path.js';
import { isRepeated, type Part } from '../core/pattern/part.js';
import { accepts } from '../core/pattern/regexp.js';
import { bracedParamHint } from '../core/route/braced-param.js';
import { allowsMethod } from '../core/route/methods.js';
import { patternOf } from '../core/route/pattern-of.js';
import { namedRoute, type Route } from '../core/route/route.js';

/** A route that nearly took a request. */
export interface NearMiss {
  name: string;
  reason: 'method' | 'constraint' | 'host' | 'less-specific' | 'trailing-slash' | 'braces';
  detail: string;
}

/** Why a route did not get the request. */
type Loss = Omit<NearMiss, 'name'> & { isOfOtherLocale?: boolean };

/** The routes that come close to a request, each with the reason why it doesn't get it. It tries every route. */
export function nearMisses(
  routes: readonly Route[],
  address: Address,
  method: string,
  winner: Route | undefined,
): NearMiss[] {
  if (isTooLong(address)) return [];
  const allowed = winner ? routes.filter((route) => allowsMethod(route.methods, method)) : [];
  const ranked = sortMatches(
    allowed.flatMap((route) => matchRoute(route, address) ?? []),
    method,
  );
  const misses = routes.flatMap((route) => {
    // The winner's paths for other locales are no news.
    const isWinner = route === winner || (route.name === winner?.name && namedRoute(route).translations);
    const loss = isWinner ? undefined : whyLost(route, address, method, ranked);
    return loss ? [{ route, ...loss }] : [];
  });
  // The paths of a translated route are much alike, so it is listed once, for the path that comes closest.
  const closestFirst = misses.toSorted((first, second) => distanceOf(first) - distanceOf(second));
  const isListed = (miss: (typeof misses)[number]): boolean =>
    !namedRoute(miss.route).translations || miss === closestFirst.find(({ route }) => route.name === miss.route.name);
  return misses
    .filter(isListed)
    .map(({ route, reason, detail }) => ({ name: route.name, reason, detail: whichPath(route) + detail }));
}

/** How far a path is from taking a request: one that breaks a constraint is further, and another locale's is furthest. */
function distanceOf({ reason, isOfOtherLocale }: Loss): number {
  if (isOfOtherLocale) return 2;
  return reason === 'constraint' ? 1 : 0;
}

/** The start of a detail, which says which of a route's paths is meant. It is empty for a route's only current path. */
function whichPath(pattern: Route): string {
  if (pattern.isImplied) return 'its untranslated path: ';
  if (pattern.movedTo) return `its old path ${patternOf(pattern.text)}: `;
  const byLocale = [...(pattern.translationOf?.translations?.byLocale ?? [])];
  const locales = byLocale.flatMap(([locale, each]) => (locale && each === pattern ? locale : []));
  return locales.length > 0 ? `its path for ${locales.join(', ')}: ` : '';
}

/** `ranked` are the matches that allow the method, with the winner first. */
function whyLost(route: Route, address: Address, method: string, ranked: DetailedMatch[]): Loss | undefined {
  const [winner] = ranked;
  const match = matchRoute(route, address);
  if (match && winner && allowsMethod(route.methods, method)) {
    return { reason: 'less-specific', detail: whyWinnerWins(beatenBy(match, ranked) ?? winner, match, method) };
  }
  if (match) return { reason: 'method', detail: `takes ${route.methods.join(', ')}, not ${method}` };
  const { path } = address;
  if (route.host && matchPath(route.path, path)) return { reason: 'host', detail: `only at ${route.text.host}` };
  return brokenConstraint(route, path) ?? bracesForParam(route, path) ?? (winner ? undefined : otherSlash(route, path));
}

/** Matches again with each constraint taken away, and names the first that the path breaks. */
function brokenConstraint(route: Route, path: string): Loss | undefined {
  if (route.isSimple) return undefined;
  const relaxed = route.path.map((part): Part => (part.kind === 'constrained' ? { ...part, kind: 'segment' } : part));
  for (const { part, from, to } of matchPath(relaxed, path) ?? []) {
    const original = route.path[relaxed.indexOf(part)];
    if (original?.kind !== 'constrained') continue;
    const value = path.slice(from, to);
    const items = isRepeated(part) && part.prefix ? value.split(part.suffix + part.prefix) : [value];
    const broken = items.find((item) => !accepts(original, item));
    if (broken) return whyRejected(route, original, broken);
  }
  return undefined;
}

/** Each path of a translated route takes only some of the locales, so this quotes the list that the table has. */
function whyRejected(pattern: Route, part: Part, value: string): Loss {
  const { translations, params } = namedRoute(pattern);
  const written = (part.name === translations?.param && params.find(({ name }) => name === part.name)) || part;
  return accepts(written, value)
    ? { reason: 'constraint', detail: `the locale "${value}" has another path`, isOfOtherLocale: true }
    : { reason: 'constraint', detail: `"${part.name}" must match (${written.source}), not "${value}"` };
}

/** `/posts/{id}` is a legal pattern, but was likely meant as `/posts/:id`. */
function bracesForParam(route: Route, path: string): Loss | undefined {
  const hint = bracedParamHint(route);
  return hint && matchPath(hint.parts, path) ? { reason: 'braces', detail: hint.message } : undefined;
}

function otherSlash(route: Route, path: string): Loss | undefined {
  const other = toggleTrailingSlash(path);
  return other && matchPath(route.path, other) ? { reason: 'trailing-slash', detail: `matches ${other}` } : undefined;
}

const SPECIFICITY_NAMES: Record<Specificity, string> = {
  literal: 'a literal',
  constraint: 'a constraint or mixed text',
  param: 'a param',
  wildcard: 'a wildcard',
};

/** The first match that beats one by its host, segments or characters. By characters, that need not be the winner. */
function beatenBy(loser: DetailedMatch, ranked: DetailedMatch[]): DetailedMatch | undefined {
  return ranked.find((other) => {
    const difference = firstDifference(other, loser);
    return difference && difference.rule !== 'optional-part' && difference.order < 0;
  });
}

function whyWinnerWins(winner: DetailedMatch, loser: DetailedMatch, method: string): string {
  const name = `"${winner.route.name}"`;
  const difference = firstDifference(winner, loser, method);
  switch (difference?.rule) {
    case 'host':
      return `${name} has a ${loser.route.host ? 'more specific ' : ''}host`;
    case 'segment':
      return `in segment ${difference.segment}, ${SPECIFICITY_NAMES[difference.first]} beats ${SPECIFICITY_NAMES[difference.second]}`;
    case 'character':
      return `${name} is as specific at every character, and more so at some`;
    case 'method':
      return `${name} names the method`;
    case 'optional-part':
      return `${name} leaves out no optional part`;
    default:
      return `${name} ties with it, and is declared first`;
  }
}
