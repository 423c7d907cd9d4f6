import type { Params } from '../core/match/params.js';
import type { App } from '../core/router/app.js';
import { internalsOf, RequestContext } from '../core/router/context.js';
import type { MiddlewareContext } from '../core/router/context-types.js';

/**
 * The context of a handler whose `params` are a schema's output. Middleware keeps the request's own context, with its
 * strings, and the two share all else.
 */
export class ParsedParamsContext extends RequestContext {
  readonly #outer: MiddlewareContext;

  constructor(app: App, outer: MiddlewareContext, params: object) {
    const { method, address, route } = internalsOf(outer);
    super(app, outer.request, outer.env, outer.ctx, method, address, route, outer.params as Params);
    (this as { params: object }).params = params;
    this.#outer = outer;
  }

  override get url(): URL {
    return this.#outer.url;
  }

  override get origin(): string {
    return this.#outer.origin;
  }

  override get state(): MiddlewareContext['state'] {
    return this.#outer.state;
  }
}
