import { showValue } from '../core/errors/describe.js';
import { checkKeys } from '../core/errors/options.js';
import { allowedMethods, routeAt, winnerOf } from '../core/match/resolve.js';
import type { Registered } from '../core/route/table-types.js';
import type { Routes } from '../core/route/types.js';
import { internalsOf } from '../core/router/context.js';
import type { BaseContext, Middleware } from '../core/router/context-types.js';
import { withTraits } from '../core/router/middleware/middleware-traits.js';
import { withHeaders } from '../core/router/with-headers.js';
import { readOrigins } from './origin-list.js';

/** What `cors` takes. */
export interface CorsOptions<Env = Registered<'env'>> {
  /** Who may read responses: `'*'` for anyone, origins such as `'https://*.example.com'`, or a function that says yes or no. */
  origin: string | readonly string[] | ((origin: string, c: BaseContext<Env>) => boolean | Promise<boolean>);
  /** Let requests carry cookies. It can't go with `'*'`. */
  credentials?: boolean | undefined;
  /** The headers that requests may have: by default, whichever they ask for. */
  allowHeaders?: readonly string[] | undefined;
  /** The headers of responses that scripts may read, beyond the few that they always can. */
  exposeHeaders?: readonly string[] | undefined;
  /** For how many seconds a browser may keep the response to a preflight. */
  maxAge?: number | undefined;
}

const ALLOW_ORIGIN = 'access-control-allow-origin';
const ALLOW_CREDENTIALS = 'access-control-allow-credentials';

/**
 * Middleware that lets pages of other origins call the app. Preflights get the methods that the table has for the path.
 *
 * ```ts
 * createRouter(routes, handlers, { use: [cors({ origin: ['https://app.example'], credentials: true })] });
 * ```
 */
export function cors<Env = Registered<'env'>>(options: CorsOptions<Env>): Middleware<Routes, Env, unknown> {
  checkCorsOptions(options);
  const { origin, credentials, allowHeaders, exposeHeaders, maxAge } = options;
  const allows = typeof origin === 'function' ? origin : readOrigins(origin === '*' ? [] : [origin].flat());
  // To a browser, `*` never covers `Authorization`, and with credentials it is only a name. So the names are listed.
  const allowed = allowHeaders?.includes('*') ? undefined : allowHeaders?.join(', ');
  const exposesAll = credentials && exposeHeaders?.includes('*');

  /** The value of `Access-Control-Allow-Origin`, if the request gets one. */
  async function grant(c: BaseContext<Env>): Promise<string | undefined> {
    if (origin === '*') return origin;
    const asking = c.request.headers.get('origin');
    if (!asking || asking === '*') return undefined;
    return (await allows(asking, c)) === true ? asking : undefined;
  }

  const middleware: Middleware<Routes, Env, unknown> = async function cors(c, next) {
    const granted = await grant(c);
    const methods = preflightMethods(c);
    const response = methods ? new Response(null, { status: 204 }) : withHeaders(await next(), {});
    if (response.status === 101) return response;

    const { headers } = response;
    const setIfGranted = (name: string, value: string | false | null | undefined) =>
      granted && value ? headers.set(name, value) : headers.delete(name);
    // These two replace the handler's own, so that a proxied response can't widen the policy.
    setIfGranted(ALLOW_ORIGIN, granted);
    setIfGranted(ALLOW_CREDENTIALS, credentials && 'true');
    // Also without an `Origin`, or a cache would give that response to a request that has one.
    if (origin !== '*') addVary(headers, 'Origin');
    if (methods) {
      const asked = c.request.headers.get('access-control-request-headers');
      setIfGranted('access-control-allow-methods', methods.join(', '));
      setIfGranted('access-control-allow-headers', allowed ?? asked);
      setIfGranted('access-control-max-age', maxAge?.toString());
      addVary(headers, 'Access-Control-Request-Method');
      if (allowed === undefined) addVary(headers, 'Access-Control-Request-Headers');
    } else if (exposeHeaders) {
      setIfGranted(
        'access-control-expose-headers',
        (exposesAll ? [...new Set(headers.keys())] : exposeHeaders).join(', '),
      );
    }
    return response;
  };
  return withTraits(middleware, { answersPreflight: true });
}

/** The methods that a preflight is told of. `undefined` if the request is no preflight. */
function preflightMethods(c: BaseContext): string[] | undefined {
  const { method, headers } = c.request;
  const asked = method === 'OPTIONS' && headers.has('origin') && headers.get('access-control-request-method');
  if (!asked) return undefined;
  const { table, address } = internalsOf(c);
  // A failed preflight is a bare network error. So the real request is let through, to get its 404 or its redirect.
  if (!address || !routeAt(table, address)) return [asked];
  const namesOptions = winnerOf(table, 'OPTIONS', address)?.methods.includes('OPTIONS');
  const methods = new Set(allowedMethods(table, address).filter((name) => name !== 'OPTIONS' || namesOptions));
  // An any-method route takes methods that no route names.
  if (winnerOf(table, asked, address)) methods.add(asked);
  return [...methods].sort();
}

function addVary(headers: Headers, name: string): void {
  const listed = (headers.get('vary') ?? '').split(',').map((entry) => entry.trim().toLowerCase());
  if (!listed.includes('*') && !listed.includes(name.toLowerCase())) headers.append('vary', name);
}

function checkCorsOptions<Env>(options: CorsOptions<Env> | undefined): void {
  const { origin, credentials, allowHeaders = [], exposeHeaders = [], maxAge = 0 } = options ?? {};
  const invalid = (problem: string) => new TypeError(`cors: ${problem}.`);
  if (options && 'request' in Object(options))
    throw invalid('it got a context in place of its options. Call it first, as in use: [cors({ origin })]');
  checkKeys('cors', options, ['origin', 'credentials', 'allowHeaders', 'exposeHeaders', 'maxAge']);
  if (!origin)
    throw invalid(`\`origin\` is ${showValue(origin)}. Pass '*', a function, or origins such as 'https://app.example'`);
  if (origin === '*' && credentials) {
    throw invalid("`credentials` can't go with the origin '*'. List the origins that you trust");
  }
  for (const [name, headers] of Object.entries({ allowHeaders, exposeHeaders })) {
    if (!Array.isArray(headers))
      throw invalid(`\`${name}\` is ${showValue(headers)}. Pass an array, such as ['X-Total']`);
  }
  if (!Number.isInteger(maxAge) || maxAge < 0)
    throw invalid(`\`maxAge\` is ${showValue(maxAge)}. Pass whole seconds, such as 600`);
}
