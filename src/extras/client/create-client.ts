import {
  type AnyRoutes,
  checkKeys,
  checkSpelling,
  isGroup,
  linkUrl,
  type Route,
  type RouteTable,
  routeError,
  routeNamed,
  tableOf,
} from '../core.js';
import { planOf } from './plan.js';
import { type CallInput, createRequest, type MakeLink } from './request.js';
import { readResponse } from './response.js';
import type { Client, ClientOptions } from './types.js';

/**
 * A function for each route of a table, which sends a request and reads its response.
 *
 * ```ts
 * const api = createClient(routes, { origin: 'https://acme.example' });
 * const { status, body } = await api.posts.show({ params: { id: 7 } });
 * ```
 */
export function createClient<R extends AnyRoutes>(routes: R, options: ClientOptions = {}): Client<R> {
  checkKeys('createClient', options, ['origin', 'fetch', 'headers']);
  const table = tableOf(routes);

  async function call(name: string, input: CallInput = {}): Promise<object> {
    checkSpelling(`Route "${name}"`, input, ['params', 'query', 'headers', 'body', 'method', 'signal']);
    const plan = planOf(routeNamed(table, name));
    const makeLink: MakeLink = (params, query) =>
      linkUrl(table, name, params, { query }, originOf(options, routeNamed(table, name)));
    const request = await createRequest(plan, input, makeLink, options);
    // Called bare, as the global `fetch` must be.
    const send = options.fetch ?? fetch;
    return readResponse(plan, await send(request));
  }

  function callsFor(entries: RouteTable, prefix: string): object {
    const calls = Object.entries(entries).map(([key, entry]) => {
      const name = prefix + key;
      return [key, isGroup(entry) ? callsFor(entry.table, `${name}.`) : (input?: CallInput) => call(name, input)];
    });
    return Object.fromEntries(calls);
  }

  return callsFor(table.table, '') as Client<R>;
}

/** A `Request` needs a whole URL. A `fetch` of the app's own is likely to care only for the path. */
function originOf(options: ClientOptions, route: Route): string | undefined {
  const origin = options.origin ?? globalThis.location?.origin ?? (options.fetch && 'http://localhost');
  if (origin || route.host) return origin;
  throw routeError(
    'no-origin',
    route,
    "there is no page to take an origin from. Give createClient an { origin }, such as 'https://example.com'",
  );
}
