import { isRepeated, WILDCARD } from '../pattern/part.js';
import { RequestContext } from '../router/context.js';
import type { Answer, BaseContext } from '../router/types.js';
import { locate } from '../table/lookup.js';
import { matcherOf, routeError } from '../table/route.js';
import { routeNamed } from '../table/route-index.js';
import type { RouteInfo } from '../table/types.js';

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
  if (!fetch) throw new TypeError('mount needs a fetch function, or an app that has one.');

  return (c) => {
    const route = routeNamed(RequestContext.appOf(c).index, c.route.name);
    const last = route.path.parts.at(-1)!;
    if (!last.name || last.suffix || (last.kind !== WILDCARD && !isRepeated(last))) {
      throw routeError('bad-pattern', route, 'to mount an app on it, end its path in /* or /*?');
    }
    // The param is decoded, and would lose the difference between `/` and `%2F`. So the rest is cut from the path.
    const path = locate(c.request.url).path!;
    const start = matcherOf(route)(path)![route.path.groups.length * 2 - 2]!;
    const rest = start < 0 ? '' : path.slice(path[start - 1] === '/' ? start - 1 : start);
    const url = c.url.origin + (rest[0] === '/' ? rest : `/${rest}`) + c.url.search;
    return fetch(new Request(url, c.request), c.env as never, c.ctx as never);
  };
}
