import { describeValue } from '../core/errors/describe.js';
import type { Answer, Middleware, MiddlewareContext, Next } from '../core/router/context-types.js';
import { CATCH, type Catching, checkResponse } from '../core/router/errors.js';
import type { Placed } from '../core/router/middleware/guard-types.js';
import { withHeaders } from '../core/router/with-headers.js';
import { InputError } from '../schema/input-error.js';

/** What `onInvalid` returns. `C` is the context that it needs. */
export interface OnInvalid<C = MiddlewareContext> extends Placed<C> {
  (c: NoInfer<C>, next: Next): Answer;
}

/**
 * Middleware that renders the `InputError` of the routes behind it, in place of `renderError`. Other errors pass by.
 *
 * ```ts
 * store: withMiddleware([onInvalid((error, c) => page(c, ticketForm(error), 422))], store)
 * ```
 */
export function onInvalid<C = MiddlewareContext>(render: (error: InputError, c: C) => Answer): OnInvalid<C>;
export function onInvalid(render: (error: InputError, c: MiddlewareContext) => Answer): Middleware {
  if (typeof render !== 'function') {
    throw new TypeError(
      `onInvalid needs a function, but got ${describeValue(render)}. Pass one that responds, as in onInvalid((error, c) => …).`,
    );
  }

  return async function onInvalid(c: MiddlewareContext & Catching, next) {
    const outer = c[CATCH];

    async function respond(error: InputError): Promise<Response> {
      try {
        return withHeaders(checkResponse(await render(error, c), onInvalid, c), error.headers);
      } catch (failure) {
        // What `render` throws goes outward, even if it is the same error.
        c[CATCH] = outer;
        throw failure;
      }
    }

    c[CATCH] = (thrown) => (thrown instanceof InputError ? respond(thrown) : outer?.(thrown));
    const response = await next();
    c[CATCH] = outer;
    return response;
  };
}
