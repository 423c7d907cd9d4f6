/*
 * Finds out what an app does with a request, and runs none of the app's code to do so.
 *
 * The router's `routeRequest` picks the route. If no handler would get the request, the router's `dispatch` makes the
 * response, for a copy of the app that has no middleware or error pages. Only the near misses are worked out here.
 */

import { MAX_PATH_LENGTH, pathStart } from '../core/match/address.js';
import { winnerOf } from '../core/match/resolve.js';
import { patternOf } from '../core/route/pattern-of.js';
import type { App } from '../core/router/app.js';
import type { BaseContext } from '../core/router/context-types.js';
import { dispatch } from '../core/router/dispatch.js';
import { traitsOf } from '../core/router/middleware/middleware-traits.js';
import { type Routing, routeRequest } from '../core/router/routing.js';
import type { Explanation, RouterResponse } from './explanation.js';
import { nearMisses } from './near-misses.js';
import { tryLink } from './try-link.js';
import { readTypedUrl } from './typed-url.js';

/** A request needs a host. Where none is known this stands in, and is taken out of the result again. */
const UNKNOWN_HOST = 'unknown.invalid';
const UNKNOWN_ORIGIN = `https://${UNKNOWN_HOST}`;

/** `c` is the request that asks, if a running app is asked. A path alone is at its host, or else at no host. */
export async function explain(given: App, pathOrUrl: string, method: string, c?: BaseContext): Promise<Explanation> {
  const url = readTypedUrl(pathOrUrl, c?.url ?? new URL(UNKNOWN_ORIGIN));
  if (!url) return { match: null, lost: [], refusal: `"${pathOrUrl}" is not a valid URL` };
  const request = standInRequest(url, method, c?.request.headers);
  const app = url.host === UNKNOWN_HOST ? atNoHost(given) : given;
  const routing = routeRequest(app, request, method);

  const { address, resolution } = routing;
  const response = resolution?.kind === 'matched' ? undefined : await routerResponse(app, request, c);
  const isForNotFound = response?.status === 404 && app.options.notFound !== undefined;
  return {
    url: withoutUnknownOrigin(request.url),
    ...(routing.method !== method && { routedAs: routing.method }),
    ...matchOrRefusal(app, routing, url, response),
    ...(isForNotFound ? { notFound: true } : { response }),
    lost: address
      ? nearMisses(app.table.all, address, routing.method, winnerOf(app.table, routing.method, address))
      : [],
  };
}

/** The app, made to read the stand-in host as an empty one, so that not even `//*` matches it. */
function atNoHost(app: App): App {
  return { ...app, table: { ...app.table, aliases: [{ alias: UNKNOWN_HOST, host: '' }] } };
}

/** As much of a request as routing reads. `new Request` would reject methods that servers pass on, such as TRACE. */
function standInRequest(url: URL, method: string, askingHeaders: Headers | undefined): Request {
  // It comes through the same proxy as the request that asks, but is no CORS preflight.
  const headers = new Headers(askingHeaders);
  headers.set('host', url.host);
  headers.delete('access-control-request-method');
  return { url: url.origin + url.pathname + url.search, method, headers } as Request;
}

/** The response to a request that no handler gets. */
async function routerResponse(app: App, request: Request, c?: BaseContext): Promise<RouterResponse> {
  const { notFound, renderError, onError, origin, ...options } = app.options;
  const bareApp: App = {
    table: app.table,
    // `origin` may be a function of the app's, so this is what it gave for the request that asks.
    options: { ...options, origin: origin && c?.origin },
    middleware: app.middleware.filter((step) => traitsOf(step).onlyRedirects),
    endpoints: [],
  };
  const { status, headers } = await dispatch(bareApp, request, request.method, {}, undefined);
  const [location, allow] = [headers.get('location'), headers.get('allow')];
  return { status, ...(location && { location: withoutUnknownOrigin(location) }), ...(allow && { allow }) };
}

function matchOrRefusal(
  { table }: App,
  { address, resolution }: Routing,
  url: URL,
  response: RouterResponse | undefined,
): Pick<Explanation, 'match' | 'refusal'> {
  const refuse = (refusal: string) => ({ match: null, refusal });
  switch (resolution?.kind) {
    case undefined:
      return refuse(`400: "${url.host}" is not a valid host`);
    case 'matched':
      return { match: { name: resolution.route.name, params: resolution.params } };
    case 'moved': {
      const { route, params, oldPath } = resolution;
      const from = patternOf(oldPath.text);
      const link = response?.location?.replace(/\?.*/, '');
      if (link) {
        const to = route.host ? link : link.slice(pathStart(link));
        const moved = { from, to, ...(oldPath.isImplied && { untranslated: true }) };
        return { match: { name: route.name, params, moved } };
      }
      // The router's 404 doesn't say why there is no link, but a second try does.
      const retried = tryLink(table, route.name, params, address?.hostname ?? '', url.origin);
      const cause = 'error' in retried ? `. ${retried.error.replace(/\.$/, '')}` : '';
      return refuse(`404: ${from} has moved, but these values have no link${cause}`);
    }
    case 'invalid':
      return resolution.cause === 'too-long'
        ? refuse(`414: the path is over ${MAX_PATH_LENGTH} characters`)
        : refuse(`400: a param of "${resolution.route.name}" has a bad escape or a dot segment`);
    default:
      return { match: null };
  }
}

function withoutUnknownOrigin(url: string): string {
  return url.startsWith(`${UNKNOWN_ORIGIN}/`) ? url.slice(UNKNOWN_ORIGIN.length) : url;
}
