import type { Context as HonoContext, MiddlewareHandler } from 'hono';
import { HonoBase } from 'hono/hono-base';
import type { BaseContext, Guard, Middleware, MiddlewareContext, Register } from '../core.js';
import { Visit } from './visit.js';

const VISIT = Symbol();

/** Its `c.env` is the one in `Register`, if there is one. Its variables stay as open as Hono has them. */
type HonoMiddleware = Register extends { env: infer Env extends object }
  ? MiddlewareHandler<{ Bindings: Env; Variables: HonoContext['var'] }>
  : MiddlewareHandler;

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
/** For middleware that names bindings or variables of its own, which to Hono's types fit no others. */
export function fromHono<State = unknown>(...middleware: (MiddlewareHandler & LastResort)[]): Guard<State, BaseContext>;
export function fromHono<State>(...middleware: MiddlewareHandler[]): Guard<State, BaseContext> {
  if (middleware.length === 0 || !middleware.every((step) => typeof step === 'function')) {
    throw new TypeError('fromHono needs Hono middleware, as in fromHono(csrf(), etag()).');
  }
  const enter = createApp([
    (hono, next) => visitOf(hono).around(hono, next),
    ...middleware.map(
      (step): MiddlewareHandler =>
        (hono, next) =>
          visitOf(hono).step(step, hono, next),
    ),
    (hono) => visitOf(hono).goOn(hono),
  ]);
  const run: Middleware = async (c, next) => {
    const visit = new Visit(c, next);
    // What Hono itself returns is not the answer: it has no body after HEAD, which middleware further out may need.
    await enter(c, visit);
    return visit.response!;
  };
  const names = middleware.map(({ name }) => name || 'anonymous');
  return Object.defineProperty(run, 'name', { value: `fromHono(${names.join(', ')})` }) as Guard<State, BaseContext>;
}

/** A Hono app that runs all its handlers for every request, so that no spelling of a path gets past one of them. */
function createApp(handlers: MiddlewareHandler[]): (c: MiddlewareContext, visit: Visit) => unknown {
  const app = new HonoBase();
  const added: Parameters<typeof app.router.add>[2][] = [];
  // Hono asks its router before it first awaits anything, so requests can't mix here.
  let params: Record<string, string>;
  app.router = {
    name: 'waymark',
    add: (_method, _path, handler) => void added.push(handler),
    match: () => [added.map((handler) => [handler, params])],
  };
  app.use('*', ...handlers);
  // The steps catch their own errors. Any other is for the router.
  app.onError((error) => {
    throw error;
  });

  return (c, visit) => {
    params = {};
    // Hono decodes params as it reads them, and ours are decoded already.
    for (const name in c.params) params[name] = c.params[name]!.replaceAll('%', '%25');
    const ctx = {
      waitUntil: c.waitUntil,
      passThroughOnException: () => c.ctx?.passThroughOnException?.(),
      props: (c.ctx as { props?: unknown } | undefined)?.props,
      [VISIT]: visit,
    };
    return app.fetch(visit.request, c.env, ctx);
  };
}

function visitOf(hono: HonoContext): Visit {
  return (hono.executionCtx as unknown as { [VISIT]: Visit })[VISIT];
}
