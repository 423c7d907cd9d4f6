import type { Table } from '../link/link.js';
import type { Address } from '../match/address.js';
import type { Match } from '../match/match.js';
import type { Params } from '../match/params.js';
import { search } from '../match/search.js';
import { toggleLastSlash } from '../pattern/normal-path.js';
import { EVERY_METHOD } from '../route/methods.js';
import type { Route } from '../route/route.js';
import { RouteError } from '../route/route-error.js';
import { backstage, requestOrigin } from './context.js';
import { answerError } from './errors.js';
import { HttpError } from './http-error.js';
import { locationOf } from './location.js';
import type { Answer, MiddlewareContext } from './types.js';

/** The methods that the table has for an address. */
export function allowedMethods(table: Table, address: Address): string[] {
  return [...new Set(['HEAD', 'OPTIONS', ...table.methods.values()].flat())]
    .filter((method) => method === 'OPTIONS' || (method !== '*' && search(table, address, method)))
    .sort();
}

/** A route that has an address, with any method. One such as `OPTIONS /*` doesn't make a path exist. */
export function isKnown(table: Table, address: Address): Match | undefined {
  const match = search(table, address, EVERY_METHOD);
  return match?.last && allowedMethods(table, address).length < 2 ? undefined : match;
}

/** The answer to a request that reaches no handler. `matched` is an old path, or a route whose params can't be read. */
export function answerUnmatched(
  method: string,
  matched: Route | undefined,
  params: Params | undefined,
  c: MiddlewareContext,
): Answer {
  const { table, options, address } = backstage(c);
  const refuse = (status: number, headers?: HeadersInit) =>
    answerError(new HttpError(status, undefined, { headers }), c);
  const redirect = (url: string) =>
    new Response(null, { status: 308, headers: { location: locationOf(c, url + c.url.search) } });
  if (!address || (matched && !params)) return refuse(400);
  if (!address.path) return refuse(414);

  if (!matched && isKnown(table, address)) {
    const headers = { allow: allowedMethods(table, address).join(', ') };
    return method === 'OPTIONS' ? new Response(null, { status: 204, headers }) : refuse(405, headers);
  }
  const path = toggleLastSlash(address.path);
  const other = !matched && options.trailingSlash !== 'strict' && isKnown(table, { hostname: address.hostname, path });
  if (other) return redirect(requestOrigin(c, other.route) + path);
  try {
    if (matched) return redirect(c.routeUrl(matched.name, params));
  } catch (error) {
    // A value that no longer fits has no link.
    if (!(error instanceof RouteError)) throw error;
  }
  return options.notFound ? options.notFound(c) : refuse(404);
}
