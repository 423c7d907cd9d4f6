import {
  type Answer,
  type BaseContext,
  backstage,
  isRepeated,
  type RouteInfo,
  routeError,
  routeNamed,
  search,
  WILDCARD,
} from '../core.js';
import { showValue } from '../shared/show-value.js';
import { routedRequest } from './hand-over.js';

type Fetch = (request: Request, env: never, ctx: never) => Answer;

/**
 * A handler for a wildcard route that passes the rest of the path to another app, with `env` and `ctx`.
 *
 * ```ts
 * createRouter(defineRoutes({ legacy: '/old/*?' }), { legacy: mount(honoApp.fetch) }); // /old/a?q=1 → /a?q=1
 * ```
 */
export function mount(app: Fetch | { fetch: Fetch }): (c: BaseContext & { readonly route: RouteInfo }) => Answer {
  const fetch = typeof app === 'function' ? app : app?.fetch?.bind(app);
  if (!fetch) throw new TypeError(`mount got ${showValue(app)}. Pass a fetch function, or an app that has one.`);

  return (c) => {
    const { table, address } = backstage(c);
    const route = routeNamed(table, c.route.name);
    const last = route.path.at(-1)!;
    if (!last.name || last.suffix || (last.kind !== WILDCARD && !isRepeated(last))) {
      throw routeError(
        'bad-pattern',
        route,
        'mount has no rest of a path to pass on. To mount an app here, end its path in /* or /*?',
      );
    }
    // The param is decoded, and would lose the difference between `/` and `%2F`. So the rest is cut from the path.
    const { path } = address!;
    const start = search(table, address!, route)!.last!.from;
    const rest = start < 0 ? '' : path.slice(path[start - 1] === '/' ? start - 1 : start);
    return fetch(routedRequest(c, rest.startsWith('/') ? rest : `/${rest}`), c.env as never, c.ctx as never);
  };
}
