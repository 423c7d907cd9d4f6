/*
 * How a generated table follows a link where `small-matcher.ts` is not enough: it matches the route and those that conflict
 * with it, and ranks them, with the router's own code. A module imports this only if its table needs it.
 */

import { followLink } from '../../core/link/follow.js';
import { linkUrl } from '../../core/link/link.js';
import { matchRoute } from '../../core/match/match.js';
import { sortMatches } from '../../core/match/ranking.js';
import { allowsMethod } from '../../core/route/methods.js';
import { readConflicts } from './route.js';
import type { LinkMatcher } from './small-matcher.js';

/** For modules that `waymark client` generates. Don't use it yourself. */
export const fullMatcher: LinkMatcher = {
  follow(table, route, address) {
    const inOrder = [
      ...readConflicts(table, route.data.rivals),
      route,
      ...readConflicts(table, route.data.laterRivals),
    ];
    const matches = inOrder.flatMap((each) => matchRoute(each, address) ?? []);
    return followLink(route, address, (_, method) => {
      const allowed = matches.filter((match) => allowsMethod(match.route.methods, method));
      return sortMatches(allowed, method)[0];
    });
  },
  linkUrl,
};
