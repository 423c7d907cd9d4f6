/*
 * The client itself. It works from a `CallTable`, and so is the same for the real table and for a generated one.
 */

import { describeValue } from '../core/errors/describe.js';
import { isPlainObject } from '../core/errors/is-plain-object.js';
import { checkKeys, checkSpelling } from '../core/errors/options.js';
import type { LinkRoute } from '../core/link/link-table.js';
import { parseOrigin } from '../core/link/origin.js';
import type { Params } from '../core/match/params.js';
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
  routeUrl(name: string, params: object | undefined, options: UrlOptions, carried: Params | undefined): string;
}

/** Each function of a client has its route under this key, for `queryOptions` and `mutationOptions`. */
export const CALLED_ROUTE = '~route';

/** And under this key the client's `params` that its route has, if it has any. */
export const CARRIED_PARAMS = '~params';

export function createCalls(table: CallTable, options: ClientOptions): object {
  checkKeys('createClient', options, ['origin', 'params', 'fetch', 'headers', 'init']);
  const shared = readSharedParams(table, options.params);

  async function call(route: LinkRoute, carried: Params | undefined, input: RequestInput = {}): Promise<object> {
    checkSpelling(`Route "${route.name}"`, input, ['params', 'query', 'headers', 'body', 'method', 'signal', 'init']);
    const plan = table.planOf(route.name);
    if (carried) plan.guides?.checkParams(carried);
    const makeLink: MakeLink = (params, query) => {
      const origin = originOf(options, route);
      return withPathOf(origin, table.routeUrl(route.name, params, { query, origin }, carried));
    };
    const request = await createRequest(plan, input, makeLink, options);
    // Called bare, as the global `fetch` must be.
    const send = options.fetch ?? fetch;
    return readResponse(plan, await send(request));
  }

  function callFor(route: LinkRoute): object {
    const own = shared.filter(([name]) => route.paramNames.includes(name));
    const carried = own.length > 0 ? (Object.fromEntries(own) as Params) : undefined;
    const properties = { [CALLED_ROUTE]: { value: route }, [CARRIED_PARAMS]: { value: carried } };
    return Object.defineProperties((input?: RequestInput) => call(route, carried, input), properties);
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

/** The entries of the `params` option. One that no route has is let through, as `--only` may have left its routes out. */
function readSharedParams({ byName }: CallTable, params: unknown): [string, unknown][] {
  if (params === undefined) return [];
  if (!isPlainObject(params)) {
    throw new TypeError(
      `createClient: \`params\` is ${describeValue(params)}. Pass them by name, as in { tenant: 'acme' }.`,
    );
  }
  const names = new Set([...byName.values()].flatMap((route) => route.paramNames));
  checkSpelling('createClient: `params`', params, [...names]);
  return Object.entries(params);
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
