import { showValue } from '../core/errors/describe.js';
import { matchRoute } from '../core/match/match.js';
import { winnerOf } from '../core/match/resolve.js';
import { isRepeated } from '../core/pattern/part.js';
import { routeError } from '../core/route/route.js';
import { routeNamed } from '../core/route/route-named.js';
import type { RouteInfo } from '../core/route/table-types.js';
import { internalsOf } from '../core/router/context.js';
import type { Answer, BaseContext } from '../core/router/context-types.js';
import { routedRequest } from '../core/router/hand-over.js';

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
    const { table, method, address } = internalsOf(c);
    // The rest of the path lies where the request's own translation has it.
    const route = (address && winnerOf(table, method, address)) ?? routeNamed(table, c.route.name);
    const last = route.path.at(-1);
    if (!last?.name || last.suffix || (last.kind !== 'wildcard' && !isRepeated(last))) {
      throw routeError(
        'bad-pattern',
        route,
        'mount has no rest of a path to pass on. To mount an app here, end its path in /* or /*?',
      );
    }
    // The param is decoded, and would lose the difference between `/` and `%2F`. So the rest is cut from the path.
    const match = address && matchRoute(route, address);
    const capture = match?.pathCaptures.find(({ part }) => part === last);
    const path = address?.path ?? '';
    const rest = capture ? path.slice(path[capture.from - 1] === '/' ? capture.from - 1 : capture.from) : '';
    return fetch(routedRequest(c, rest.startsWith('/') ? rest : `/${rest}`), c.env as never, c.ctx as never);
  };
}
