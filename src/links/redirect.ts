import { showValue } from '../core/errors/describe.js';
import { checkSpelling } from '../core/errors/options.js';
import { RouteError } from '../core/errors/route-error.js';
import { linkUrl } from '../core/link/link.js';
import type { Known, UrlOptions } from '../core/route/link-types.js';
import type { Paths } from '../core/route/path-types.js';
import type { AnyRoutes, CarriedBy, RouteArguments, TableOf } from '../core/route/types.js';
import { internalsOf } from '../core/router/context.js';
import type { BaseContext, LinkingContext } from '../core/router/context-types.js';
import { THROWABLE } from '../core/router/errors.js';
import { locationOf } from '../core/router/location.js';
import { previousUrl } from './current-url.js';

/** What may follow the params of `redirect`. */
export interface RedirectOptions extends UrlOptions {
  /** By default 302 after GET or HEAD, and otherwise 303, which makes the browser follow with a GET. */
  status?: 301 | 302 | 303 | 307 | 308 | undefined;
}

/** A redirect to a route, by name. Return it, or throw it. */
export function redirect<R extends AnyRoutes, Name extends string>(
  c: LinkingContext<R>,
  name: Known<Name, Paths<TableOf<R>>>,
  ...rest: RouteArguments<R, Name, RedirectOptions, CarriedBy<R>>
): Response {
  const [params, options] = rest as [object?, RedirectOptions?];
  const url = linkUrl(internalsOf(c).table, name, params, options, c.origin);
  // Behind a proxy, `locationOf` may leave only the path. An origin or a scheme that the app asked for must stay.
  return redirectTo(c, options?.origin || options?.secure ? url : locationOf(c, url), options?.status);
}

/** A redirect to `previousUrl`: never to another origin that the request names. */
export function redirectBack(c: BaseContext, fallback?: string, options?: Pick<RedirectOptions, 'status'>): Response {
  checkSpelling('redirectBack', options, ['status']);
  return redirectTo(c, locationOf(c, previousUrl(c, fallback)), options?.status);
}

/** Not `Response.redirect()`, whose headers can't be added to. */
function redirectTo({ request }: BaseContext, location: string, status: number | undefined): Response {
  status ??= request.method === 'GET' || request.method === 'HEAD' ? 302 : 303;
  if (![301, 302, 303, 307, 308].includes(status)) {
    throw new RouteError(
      'bad-param',
      `Redirect to ${location}: \`status\` is ${showValue(status)}. Pass 301, 302, 303, 307 or 308.`,
    );
  }
  return Object.assign(new Response(null, { status, headers: { location } }), { [THROWABLE]: true });
}
