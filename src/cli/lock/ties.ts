import type { Address } from '../../core/match/address.js';
import { matchRoute } from '../../core/match/match.js';
import { mayTie } from '../../core/match/ranking.js';
import { allowsMethod } from '../../core/route/methods.js';
import type { Route } from '../../core/route/route.js';
import type { Table } from '../../core/table/table.js';
import { groupBy } from '../../schema/json.js';
import { type FlatEntry, flatEntriesOf, methodsToTry } from '../table/entries.js';
import { UrlSampler } from '../url-diff/examples/url-sampler.js';

/**
 * The `tie` numbers of a lock, by name. A lock is sorted, which loses the declared order that decides between equally
 * specific routes. So a route that loses a tie gets a number above the winner's. Numbering all routes would do too, but
 * then one new route would change every later line.
 */
export function tieRanks(table: Table): Map<string, number> {
  const ranks = new Map<string, number>();
  for (const [winner, loser] of tiesIn(table)) {
    ranks.set(loser, Math.max(ranks.get(loser) ?? 0, (ranks.get(winner) ?? 0) + 1));
  }
  return ranks;
}

/** A table's entries in an order in which, of any two that tie, the one that `wins` says comes first. */
export function withTiesSettled(table: Table, wins: (name: string, other: string) => boolean): FlatEntry[] {
  const ties = tiesIn(table).map(([one, other]) =>
    wins(other, one) ? { winner: other, loser: one } : { winner: one, loser: other },
  );
  const tiesLostBy = groupBy(ties, ({ loser }) => loser);
  const entries = flatEntriesOf(table.all);
  const unplaced = new Map(entries.map((entry) => [entry.name, entry]));
  const ordered: FlatEntry[] = [];
  function place(name: string): void {
    const entry = unplaced.get(name);
    if (!entry) return;
    unplaced.delete(name);
    for (const { winner } of tiesLostBy.get(name) ?? []) place(winner);
    ordered.push(entry);
  }
  for (const { name } of entries) place(name);
  return ordered;
}

/** The pairs of routes that may tie, by name, in the order of the losers. */
function tiesIn(table: Table): [winner: string, loser: string][] {
  const sampler = new UrlSampler(table.all);
  const ties: [string, string][] = [];
  for (const route of table.all) {
    const { addresses, neighbours, isComplete } = sampler.of(route);
    const methods = methodsToTry(route, table);
    for (const earlier of neighbours) {
      if (earlier.order >= route.order || earlier.name === route.name) continue;
      const tiesAt = (address: Address) => methods.some((method) => isTie(earlier, route, address, method));
      const isSure = isComplete && sampler.isExact(route) && sampler.isExact(earlier);
      // Either sample covers the URLs that the two share, so the smaller will do. A catch-all's is as large as the table.
      const other = sampler.of(earlier);
      const fewer = other.isComplete && other.addresses.length < addresses.length ? other.addresses : addresses;
      if (!isSure || fewer.some(tiesAt)) ties.push([earlier.name, route.name]);
    }
  }
  return ties;
}

/**
 * Whether both routes match a request, and their order may say which wins it or one like it. The characters don't count,
 * since a sample can miss the URL where they tie: `/:a-x` beats `/:a-:b` on `/1-x`, and ties with it on `/1-2-x`.
 */
function isTie(one: Route, other: Route, address: Address, method: string): boolean {
  const [first, second] = [one, other].map(
    (route) => allowsMethod(route.methods, method) && matchRoute(route, address),
  );
  return Boolean(first && second && mayTie(first, second, method));
}
