import { RequestContext } from '../router/context.js';
import type { BaseContext } from '../router/types.js';
import { linkUrl } from '../table/link.js';
import { quote } from '../table/route.js';
import { RouteError } from '../table/route-error.js';
import type { UrlOptions } from '../table/types.js';

/** The URL of the route that a handler serves. It throws if the handler serves no route, or several. */
export function actionUrl(
  c: BaseContext,
  handler: (c: never) => unknown,
  params?: object,
  options?: UrlOptions,
): string {
  const { index, endpoints } = RequestContext.appOf(c);
  const served = [...index.byName.values()].filter((route) => endpoints[route.order]!.handler === handler);
  if (served.length !== 1) {
    const problem = served.length
      ? `serves ${served.map(quote).join(' and ')}; link to one by name, with routeUrl`
      : 'serves no route; pass the very function that createRouter was given';
    throw new RouteError('unknown-route', `The handler "${handler?.name ?? handler}" ${problem}.`);
  }
  return linkUrl(index, served[0]!.name, params, options, c.origin);
}
