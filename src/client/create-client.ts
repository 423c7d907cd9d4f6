import { linkUrl } from '../core/link/link.js';
import { routeNamed } from '../core/route/route-named.js';
import type { AnyRoutes } from '../core/route/types.js';
import { tableOf } from '../core/table/table.js';
import { type CallTable, createCalls } from './calls.js';
import { callTableIn } from './generated/routes.js';
import type { AnyGeneratedRoutes } from './generated/types.js';
import { planOf } from './plan.js';
import type { Client, ClientOptions, ClientParams, KnownParams, NamesWithValues } from './types.js';

/**
 * A function for each route of a table, which sends a request and reads its response.
 *
 * ```ts
 * const api = createClient(routes, { origin: 'https://acme.example' });
 * const { status, body } = await api.posts.show({ params: { id: 7 } });
 * ```
 *
 * It includes the code that reads schemas. A module from `waymark client` exports a `createClient` without that.
 */
export function createClient<
  R extends AnyRoutes | AnyGeneratedRoutes,
  Params extends ClientParams = Record<never, never>,
>(
  routes: R,
  options: ClientOptions<Params> & NoInfer<KnownParams<R, Params>> = {},
): Client<R, NamesWithValues<Params>> {
  return createCalls(callTableIn(routes) ?? realCallTable(routes as AnyRoutes), options) as Client<
    R,
    NamesWithValues<Params>
  >;
}

function realCallTable(routes: AnyRoutes): CallTable {
  const table = tableOf(routes);
  return {
    entries: table.table,
    byName: table.byName,
    planOf: (name) => planOf(routeNamed(table, name)),
    routeUrl: (name, params, options, carried) =>
      linkUrl(carried ? { ...table, carried } : table, name, params, options),
  };
}
