/*
 * What the inspector says about a request, as JSON and in words. The page's script uses this file too.
 */

import type { Params } from '../core/match/params.js';
import type { NearMiss } from './near-misses.js';

/** Where a request goes, and why. An app that runs an earlier release gives only `match`, `lost` and `refusal`. */
export interface Explanation {
  /** The URL that was asked about, in full. It is only a path if no host is known. */
  url?: string | undefined;
  /** The method that `?_method=` turned a POST into. */
  routedAs?: string | undefined;
  /** The route that has the URL. With `moved`, the request gets a 308 to the route's current path. */
  match: { name: string; params: Params; moved?: MovedPath } | null;
  /** The router's own response, where no handler gets the request. */
  response?: RouterResponse | undefined;
  /** Whether the app's `notFound` makes the response, which can then have any status. */
  notFound?: true | undefined;
  /** Why the request is rejected, where the cause is not a missing route. */
  refusal?: string | undefined;
  lost: NearMiss[];
}

/** A redirect from a route's old path. */
interface MovedPath {
  /** The pattern that the request matched. */
  from: string;
  to: string;
  /** Whether that pattern is no `was`, but the one that a translation replaces. */
  untranslated?: boolean;
}

/** A status, with its `Location` or `Allow` header. */
export interface RouterResponse {
  status: number;
  location?: string;
  allow?: string;
}

/** Whether a handler gets the request, or the router responds with no error. */
export function isServed({ match, response }: Explanation): boolean {
  return match !== null || (response !== undefined && response.status < 400);
}

/** What happens to a request, in sentences. There are none if it simply goes to a handler. */
export function describeOutcome(explanation: Explanation): string[] {
  const { routedAs, match } = explanation;
  const sentences = routedAs ? [`The query's _method makes this a ${routedAs} request.`] : [];
  if (!match) sentences.push(describeUnmatched(explanation));
  if (match?.moved) sentences.push(describeMoved(match.moved));
  return sentences;
}

function describeMoved({ from, to, untranslated }: MovedPath): string {
  return `${from} is ${untranslated ? 'the untranslated' : 'an old'} path. It redirects with a 308 to ${to}`;
}

function describeUnmatched({ response, notFound, refusal }: Explanation): string {
  if (response?.location) return `The router redirects with a ${response.status} to ${response.location}`;
  const allow = response?.allow ? `, with Allow: ${response.allow}` : '';
  const responds = response && `The router responds ${response.status}${allow}.`;
  if (responds && response.status < 400) return responds;
  const sentences = ['No route matches.', refusal ? `${refusal}.` : responds];
  if (notFound) sentences.push("The app's notFound makes the response.");
  return sentences.filter(Boolean).join(' ');
}
