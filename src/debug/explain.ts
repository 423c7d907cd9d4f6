/*
 * Says why a request goes where it does. The outcome is the router's own; only the near misses are found by trying every
 * route.
 */

import { type Address, addressOf, MAX_PATH_LENGTH, withLeadingSlash } from '../core/match/address.js';
import { withoutAlias } from '../core/match/host-aliases.js';
import type { Params } from '../core/match/params.js';
import { type Resolution, resolve, winnerOf } from '../core/match/resolve.js';
import { patternOf } from '../core/route/pattern-of.js';
import type { Table } from '../core/table/table.js';
import { type Loser, nearMisses } from './near-misses.js';
import { tryLink } from './try-link.js';

export type { Loser };

export interface Explanation {
  /** It has `moved` if the request is for an old path, and so gets a 308. */
  match: { name: string; params: Params; moved?: { from: string; to: string } } | null;
  lost: Loser[];
  /** Why the request would be rejected, where that is not for want of a route. */
  refusal?: string;
}

/** A path without a host of its own is taken to be at `defaultHostname`, which is written as the table's hosts are. */
export function explain(
  table: Table,
  pathOrUrl: string,
  method: string,
  defaultHostname: string,
  origin?: string,
): Explanation {
  const url = withLeadingSlash(pathOrUrl);
  const { hostname, path } = addressOf(url);
  const address = { hostname: hostname ? withoutAlias(hostname, table.aliases) : defaultHostname, path };
  const resolution = resolve(table, method, address, 'strict');
  const { match, refusal } = outcomeOf(resolution, table, address, hostname ? url : origin);
  const lost = nearMisses(table.all, address, method, winnerOf(table, method, address));
  return { match, lost, ...(refusal && { refusal }) };
}

function outcomeOf(
  resolution: Resolution,
  table: Table,
  address: Address,
  origin: string | undefined,
): Omit<Explanation, 'lost'> {
  switch (resolution.kind) {
    case 'matched':
      return { match: { name: resolution.route.name, params: resolution.params } };
    case 'moved': {
      const { route, params, oldPath } = resolution;
      const from = patternOf(oldPath.text);
      const link = tryLink(table, route.name, params, address.hostname, origin);
      if ('href' in link) return { match: { name: route.name, params, moved: { from, to: link.href } } };
      return {
        match: null,
        refusal: `404: ${from} has moved, but these values have no link. ${link.error.replace(/\.$/, '')}`,
      };
    }
    case 'invalid':
      return resolution.cause === 'too-long'
        ? { match: null, refusal: `414: the path is over ${MAX_PATH_LENGTH} characters` }
        : { match: null, refusal: `400: a param of "${resolution.route.name}" has a bad escape or a dot segment` };
    default:
      return { match: null };
  }
}
