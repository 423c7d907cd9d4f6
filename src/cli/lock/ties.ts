import {
  type Address,
  methodRank,
  NOT_ALLOWED,
  precedence,
  type Route,
  search,
  type Table,
} from '../../extras/core.js';
import { Examples } from '../examples/examples.js';
import { methodsToTry } from '../table/entries.js';

/**
 * Sorting loses the declared order, which decides a true tie. So a route that loses a tie gets a number above the
 * winner's. Numbering all routes would do too, but then one new route would change every later line.
 */
export function tieRanks(table: Table): Map<string, number> {
  const examples = new Examples(table.all);
  const ranks = new Map<string, number>();
  for (const route of table.all) {
    const { addresses, neighbours, isComplete } = examples.of(route);
    const methods = methodsToTry(route, table);
    for (const earlier of neighbours) {
      if (earlier.order >= route.order || earlier.name === route.name) continue;
      const tiesAt = (address: Address) => methods.some((method) => isTie(table, [earlier, route], address, method));
      const isSure = isComplete && examples.isExact(route) && examples.isExact(earlier);
      // Either's examples cover what the two share, and a catch-all has as many as the whole table.
      const other = examples.of(earlier);
      const fewer = other.isComplete && other.addresses.length < addresses.length ? other.addresses : addresses;
      if (isSure && !fewer.some(tiesAt)) continue;
      ranks.set(route.name, Math.max(ranks.get(route.name) ?? 0, (ranks.get(earlier.name) ?? 0) + 1));
    }
  }
  return ranks;
}

function isTie(table: Table, routes: Route[], address: Address, method: string): boolean {
  const [first, second] = routes.map((route) => {
    const match = methodRank(route.methods, method) !== NOT_ALLOWED && search(table, address, route);
    // A precedence ends in the route's place in the table, as nine digits.
    return match && precedence(match, address, method).slice(0, -9);
  });
  return !!first && first === second;
}
