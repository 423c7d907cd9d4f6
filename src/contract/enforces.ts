import { describeValue } from '../core/errors/describe.js';
import { RouteError } from '../core/errors/route-error.js';
import { quote } from '../core/route/route.js';
import { type App, endpointOf } from '../core/router/app.js';
import { schemesOf, withTraits } from '../core/router/middleware/middleware-traits.js';
import { securityOf } from '../schema/operation.js';

/**
 * Marks a middleware as enforcing a security scheme of the OpenAPI document, and returns it. `validator()` then throws
 * at start-up for each route whose `openapi.security` requires that scheme, and which is not behind such middleware.
 *
 * ```ts
 * const signedIn = enforces('bearer', guard(async (c) => ({ user: await userOf(c) })));
 * ```
 */
export function enforces<Step extends object>(scheme: string, middleware: Step): Step {
  if (typeof scheme !== 'string' || !scheme || typeof middleware !== 'function') {
    const given = `${describeValue(scheme)} and ${describeValue(middleware)}`;
    throw new TypeError(
      `enforces needs a scheme's name and a middleware, as in enforces('bearer', signedIn), not ${given}.`,
    );
  }
  return withTraits(middleware, { enforces: [...new Set([...schemesOf([middleware]), scheme])] });
}

const HIDDEN_ADVICE =
  "`openapi: false` only hides it. To make it public too, put it in group('', { … }, { openapi: { security: [] } }).";

/** Throws if a route says that it needs a scheme which the app enforces elsewhere, and has no guard for it. */
export function checkSecurity({ table, endpoints }: App): void {
  const marked = schemesOf([...new Set(endpoints.flatMap((endpoint) => endpoint.middleware))]);
  if (marked.size === 0) return;
  const problems = [...table.byName.values()].flatMap((route) => {
    const enforced = schemesOf(endpointOf({ endpoints }, route).middleware);
    // Any one of the requirements lets a request in. A scheme that nothing marks may be enforced in some other way.
    const lacking = securityOf(route).map((schemes) =>
      schemes.filter((name) => marked.has(name) && !enforced.has(name)),
    );
    if (lacking.length === 0 || lacking.some((schemes) => schemes.length === 0)) return [];
    const names = lacking.map((schemes) => schemes.map((name) => `"${name}"`).join(' and ')).join(' or ');
    const problem = `Route ${quote(route)}: its openapi.security requires ${names}, which none of its middleware enforces.`;
    return route.definition.openapi === false ? `${problem} ${HIDDEN_ADVICE}` : problem;
  });
  if (problems.length === 0) return;
  const fix = 'Put such a route behind the guard with withMiddleware, or give it `security: []` if it is public.';
  throw new RouteError('missing-handler', [...problems, fix].join('\n'));
}
