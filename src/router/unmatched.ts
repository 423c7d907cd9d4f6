import type { Table } from '../link/link.js';
import { resolveOrigin } from '../link/origin.js';
import type { Address } from '../match/address.js';
import { search } from '../match/search.js';
import { toggleLastSlash } from '../pattern/normal-path.js';
import { EVERY_METHOD } from '../route/methods.js';
import { backstage } from './context.js';
import { statusResponse } from './http-error.js';
import type { Answer, MiddlewareContext } from './types.js';

/** The methods that the table has for an address. */
export function allowedMethods(table: Table, address: Address): string[] {
  return [...new Set(['HEAD', ...table.methods.values()].flat())].filter(
    (method) => method !== '*' && search(table, address, method),
  );
}

/** The answer to a request that no route takes. */
export function answerUnmatched(c: MiddlewareContext, method: string): Answer {
  const { table, options, address } = backstage(c);
  const { hostname, path } = address!;
  if (search(table, address!, EVERY_METHOD)) {
    const allow = [...new Set(allowedMethods(table, address!)).add('OPTIONS')].sort().join(', ');
    return method === 'OPTIONS'
      ? new Response(null, { status: 204, headers: { allow } })
      : statusResponse(405, undefined, { allow });
  }
  const other = options.trailingSlash !== 'strict' && toggleLastSlash(path);
  const match = other && search(table, { hostname, path: other }, EVERY_METHOD);
  if (match) {
    // Absolute, since a browser would read a path that starts with `//` as another host.
    const location = resolveOrigin(c.origin, false, match.route.host && hostname).origin + other + c.url.search;
    return new Response(null, { status: 308, headers: { location } });
  }
  return options.notFound ? options.notFound(c) : statusResponse(404);
}
