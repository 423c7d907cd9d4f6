import { showValue } from '../core/errors/describe.js';
import { RouteError } from '../core/errors/route-error.js';
import { linkUrl } from '../core/link/link.js';
import type { UrlOptions } from '../core/route/link-types.js';
import { quote } from '../core/route/route.js';
import { internalsOf } from '../core/router/context.js';
import type { BaseContext } from '../core/router/context-types.js';

/** The URL of the route that a handler serves. It throws if the handler serves no route, or several. */
export function actionUrl(
  c: BaseContext,
  handler: (c: never) => unknown,
  params?: object,
  options?: UrlOptions,
): string {
  const { table, endpoints } = internalsOf(c);
  const served = [...table.byName.values()].filter((route) => endpoints[route.order]?.declared === handler);
  const [route, ...others] = served;
  if (route && others.length === 0) return linkUrl(table, route.name, params, options, c.origin);
  const problem = route
    ? `serves ${served.map(quote).join(' and ')}. Link to one of them by name, with routeUrl`
    : 'serves no route. Pass the same function that createRouter was given';
  throw new RouteError('unknown-route', `actionUrl: the handler ${showValue(handler?.name ?? handler)} ${problem}.`);
}
