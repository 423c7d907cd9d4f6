import type { Context as HonoContext, MiddlewareHandler, TypedResponse } from 'hono';
import { HonoBase } from 'hono/hono-base';
import { showValue } from '../core/errors/describe.js';
import type { Register } from '../core/route/table-types.js';
import type { Answer, BaseContext, Middleware, MiddlewareContext } from '../core/router/context-types.js';
import type { Guard } from '../core/router/middleware/guard-types.js';
import { Bridge } from './bridge.js';

/** Where Hono's `executionCtx` holds the request's bridge. */
const BRIDGE = Symbol();

/** Its `c.env` is the one in `Register`, if there is one. Its variables stay as open as Hono has them. */
type HonoMiddleware = Register extends { env: infer Env extends object }
  ? MiddlewareHandler<{ Bindings: Env; Variables: HonoContext['var'] }>
  : MiddlewareHandler;

/** A validator's type says which responses it gives, in a type of Hono's that is no `Response`. */
type TypedMiddleware = (
  ...args: Parameters<MiddlewareHandler>
) => Promise<Awaited<ReturnType<MiddlewareHandler>> | TypedResponse>;

/** The checker prefers an overload that its arguments fit exactly, and with an optional key, none does. */
type LastResort = { readonly '~lastResort'?: never };

/**
 * Runs Hono middleware as one waymark middleware. The first is the outermost. What they store with `c.set` is in `state`,
 * and `State` is its type.
 *
 * ```ts
 * createRouter(routes, handlers, { use: [fromHono(secureHeaders(), csrf())] });
 * ```
 */
export function fromHono<State = unknown>(...middleware: HonoMiddleware[]): Guard<State, BaseContext>;
/** For middleware that names bindings, variables or responses of its own, which to Hono's types fit no others. */
export function fromHono<State = unknown>(...middleware: (TypedMiddleware & LastResort)[]): Guard<State, BaseContext>;
export function fromHono<State>(...middleware: TypedMiddleware[]): Guard<State, BaseContext> {
  if (middleware.length === 0 || !middleware.every((step) => typeof step === 'function')) {
    throw new TypeError(
      `fromHono needs Hono middleware as its arguments, as in fromHono(csrf(), etag()). It got ${showValue(middleware)}.`,
    );
  }
  const runHono = createApp([
    (hono, next) => bridgeOf(hono).runOutermost(hono, next),
    ...middleware.map(
      (step): MiddlewareHandler =>
        (hono, next) =>
          bridgeOf(hono).runMiddleware(step, hono, next),
    ),
    (hono) => bridgeOf(hono).runInnermost(hono),
  ]);
  const run: Middleware = async (c, next) => {
    const bridge = new Bridge(c, next);
    const response = await runHono(c, bridge);
    // Hono's own response has no body after HEAD, which middleware further out may need.
    return bridge.response ?? response;
  };
  const names = middleware.map(({ name }) => name || 'anonymous');
  return Object.defineProperty(run, 'name', { value: `fromHono(${names.join(', ')})` }) as Guard<State, BaseContext>;
}

/** A Hono app that runs all its handlers for every request, so that no way to write a path gets past one of them. */
function createApp(handlers: MiddlewareHandler[]): (c: MiddlewareContext, bridge: Bridge) => Answer {
  const app = new HonoBase();
  const added: Parameters<typeof app.router.add>[2][] = [];
  // What the router has matched. Hono asks for it before it first awaits anything, so requests can't mix here.
  let matched: { path: string; params: Record<string, string> };
  app.router = {
    name: 'waymark',
    add: (_method, _path, handler) => void added.push(handler),
    match: () => [added.map(([handler, route]) => [[handler, { ...route, path: matched.path }], matched.params])],
  };
  app.use('*', ...handlers);
  // The bridge catches the errors of the middleware. Any other is for the router.
  app.onError((error) => {
    throw error;
  });

  return (c, bridge) => {
    // Hono decodes params as it reads them, and ours are decoded already.
    const params = Object.entries(c.params).map(([name, value]) => [name, value?.replaceAll('%', '%25')]);
    matched = { path: c.route?.path ?? '/*', params: Object.fromEntries(params) };
    const ctx = {
      waitUntil: c.waitUntil,
      passThroughOnException: () => c.ctx?.passThroughOnException?.(),
      props: Reflect.get(c.ctx ?? {}, 'props'),
      [BRIDGE]: bridge,
    };
    return app.fetch(bridge.request, c.env, ctx);
  };
}

function bridgeOf(hono: HonoContext): Bridge {
  return Reflect.get(hono.executionCtx, BRIDGE);
}
