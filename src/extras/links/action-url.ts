import { type BaseContext, backstage, linkUrl, quote, RouteError, type UrlOptions } from '../core.js';

/** The URL of the route that a handler serves. It throws if the handler serves no route, or several. */
export function actionUrl(
  c: BaseContext,
  handler: (c: never) => unknown,
  params?: object,
  options?: UrlOptions,
): string {
  const { table, endpoints } = backstage(c);
  const served = [...table.byName.values()].filter((route) => endpoints[route.order]?.declared === handler);
  if (served.length !== 1) {
    const problem = served.length
      ? `serves ${served.map(quote).join(' and ')}; link to one by name, with routeUrl`
      : 'serves no route; pass the very function that createRouter was given';
    throw new RouteError('unknown-route', `The handler "${handler?.name ?? handler}" ${problem}.`);
  }
  return linkUrl(table, served[0]!.name, params, options, c.origin);
}
