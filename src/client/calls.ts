/*
 * The client itself. It works from a `CallTable`, and so is the same for the real table and for a generated one.
 */

import { checkKeys, checkSpelling } from '../core/errors/options.js';
import type { LinkRoute } from '../core/link/link-table.js';
import { parseOrigin } from '../core/link/origin.js';
import { isGroup } from '../core/route/inherit.js';
import type { UrlOptions } from '../core/route/link-types.js';
import { routeError } from '../core/route/route.js';
import { routeNamed } from '../core/route/route-named.js';
import type { CallPlan } from './plan.js';
import { createRequest, type MakeLink, type RequestInput } from './request.js';
import { readResponse } from './response.js';
import type { ClientOptions } from './types.js';

/** What a client needs of a table. */
export interface CallTable {
  /** Routes and groups by their keys, as they were written. */
  readonly entries: object;
  readonly byName: ReadonlyMap<string, LinkRoute>;
  planOf(name: string): CallPlan;
  routeUrl(name: string, params: object | undefined, options: UrlOptions): string;
}

/** Each function of a client has its route under this key, for `queryOptions` and `mutationOptions`. */
export const CALLED_ROUTE = '~route';

export function createCalls(table: CallTable, options: ClientOptions): object {
  checkKeys('createClient', options, ['origin', 'fetch', 'headers', 'init']);

  async function call(route: LinkRoute, input: RequestInput = {}): Promise<object> {
    checkSpelling(`Route "${route.name}"`, input, ['params', 'query', 'headers', 'body', 'method', 'signal', 'init']);
    const plan = table.planOf(route.name);
    const makeLink: MakeLink = (params, query) => {
      const origin = originOf(options, route);
      return withPathOf(origin, table.routeUrl(route.name, params, { query, origin }));
    };
    const request = await createRequest(plan, input, makeLink, options);
    // Called bare, as the global `fetch` must be.
    const send = options.fetch ?? fetch;
    return readResponse(plan, await send(request));
  }

  function callFor(route: LinkRoute): object {
    return Object.defineProperty((input?: RequestInput) => call(route, input), CALLED_ROUTE, { value: route });
  }

  function callsFor(entries: object, prefix: string): object {
    const calls = Object.entries(entries).map(([key, entry]) => {
      const name = prefix + key;
      return [key, isGroup(entry) ? callsFor(entry.table, `${name}.`) : callFor(routeNamed(table, name))];
    });
    return Object.fromEntries(calls);
  }

  return callsFor(table.entries, '');
}

/** A `Request` needs a whole URL. A `fetch` of the app's own is likely to care only for the path. */
function originOf(options: ClientOptions, route: LinkRoute): string | undefined {
  // A route with a host takes only the scheme from this, and `localhost` might be one of its aliases.
  const standIn = route.host ? 'http://unknown.invalid' : 'http://localhost';
  const origin = options.origin ?? globalThis.location?.origin ?? (options.fetch && standIn);
  if (origin || route.host) return origin;
  throw routeError(
    'no-origin',
    route,
    "there is no page to take an origin from. Give createClient an { origin }, such as 'https://example.com'",
  );
}

/** A link keeps only the scheme, host and port of its origin. A call keeps the path too, as that of a gateway's stage. */
function withPathOf(origin: string | undefined, link: string): string {
  const prefix = origin ? parseOrigin(origin).pathname.replace(/\/$/, '') : '';
  return link.replace(/\/\/[^/]*/, (host) => host + prefix);
}
