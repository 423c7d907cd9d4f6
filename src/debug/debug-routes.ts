import { showValue } from '../core/errors/describe.js';
import { checkKeys } from '../core/errors/options.js';
import { normalizePath } from '../core/pattern/normalize-path.js';
import type { Registered } from '../core/route/table-types.js';
import type { Routes } from '../core/route/types.js';
import { internalsOf } from '../core/router/context.js';
import type { Middleware, MiddlewareContext } from '../core/router/context-types.js';
import { checkOpenApiOptions, type OpenApiOptions } from '../schema/openapi-options.js';
import { inspectorResponse } from './respond.js';

/** The start of an escape that may stand for a letter, a digit or `_`, as in `/%5F_routes`. */
const ESCAPED_WORD = /%[3-7]/;

/** What `debugRoutes` takes. */
export interface DebugRoutesOptions<Env = Registered<'env'>, State = Registered<'state'>> {
  /** Whether this request may see the routes. Unless it returns `true`, the request goes on to the app. */
  allow: (c: MiddlewareContext<Routes, Env, State>) => boolean | Promise<boolean>;
  /** Where to serve it, under the table's base: `/__routes` by default. */
  path?: string | undefined;
  /** Show each route's `meta` too. */
  meta?: boolean | undefined;
  /** The options for the document at `?format=openapi`, as `openApi` takes them. */
  openapi?: OpenApiOptions | undefined;
}

/**
 * Middleware for `use` that shows the routes at `/__routes`: as JSON, as text, as OpenAPI, or as a page.
 *
 * ```ts
 * createRouter(routes, handlers, { use: [debugRoutes({ allow: (c) => c.env.DEBUG === '1' })] });
 * ```
 */
export function debugRoutes<Env = Registered<'env'>, State = Registered<'state'>>(
  options: DebugRoutesOptions<Env, State>,
): Middleware<Routes, Env, State> {
  if (typeof options?.allow !== 'function') {
    throw new TypeError("debugRoutes needs `allow`, such as { allow: (c) => c.env.DEBUG === '1' }.");
  }
  checkKeys('debugRoutes', options, ['allow', 'path', 'meta', 'openapi']);
  const { allow, path = '/__routes', meta, openapi = { info: { title: 'Routes', version: '0.0.0' } } } = options;
  checkOpenApiOptions(openapi);
  if (!/^\/[^?#]*$/.test(path))
    throw new TypeError(`debugRoutes: \`path\` is ${showValue(path)}. Pass a path with no query, such as '/__routes'.`);
  const lastWord = path.replace(/^.*\W/s, '');

  return function debugRoutes(c, next) {
    const { method, url } = c.request;
    // This runs for every request, so first rule out the URLs that lack the path's last word, such as `__routes`.
    if ((method !== 'GET' && method !== 'HEAD') || !(url.includes(lastWord) || ESCAPED_WORD.test(url))) return next();
    const { table, address } = internalsOf(c);
    if (address?.path !== normalizePath(table.base + path)) return next();
    return Promise.resolve(allow(c)).then((allowed) =>
      allowed === true ? inspectorResponse(c, { withMeta: meta === true, openapi, self: debugRoutes }) : next(),
    );
  };
}
