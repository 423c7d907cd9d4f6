import {
  backstage,
  checkKeys,
  HttpError,
  type Middleware,
  type MiddlewareContext,
  normalMethod,
  normalPath,
  type Registered,
  type Routes,
  type Table,
} from '../core.js';
import { explain } from './explain.js';
import { formatExplanation, formatRows, oneLine } from './format.js';
import { renderPage } from './page.js';
import { listRows, type Report, toJson, tryLink } from './report.js';

/** What `debugRoutes` takes. */
export interface DebugRoutesOptions<Env = Registered<'env'>, State = Registered<'state'>> {
  /** Whether this request may see the routes. Unless it gives `true`, the path is like any other. */
  allow: (c: MiddlewareContext<Routes, Env, State>) => boolean | Promise<boolean>;
  /** Where to answer, under the table's base: `/__routes` by default. */
  path?: string | undefined;
  /** Show each route's `meta` too. */
  meta?: boolean | undefined;
}

/**
 * Middleware for `use` that shows the routes at `/__routes`: as JSON, as text, or as a page for a browser.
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
  checkKeys('debugRoutes', options, 'allow, path, meta');
  const { allow, path = '/__routes', meta } = options;
  if (!/^\/[^?#]*$/.test(path)) throw new TypeError(`The path of debugRoutes must be like '/__routes', not "${path}".`);
  const lastWord = /\w*$/.exec(path)![0];

  return (c, next) => {
    const { method, url } = c.request;
    // This runs for every request, and nearly all can be told apart without reading their path.
    if ((method !== 'GET' && method !== 'HEAD') || !(url.includes(lastWord) || url.includes('%'))) return next();
    const { table, address } = backstage(c);
    if (address?.path !== normalPath(table.base + path)) return next();
    return Promise.resolve(allow(c)).then((allowed) =>
      allowed === true
        ? respond(createReport(table, c.url, address.hostname, c.origin, meta === true), c.request)
        : next(),
    );
  };
}

function createReport(
  table: Table,
  { searchParams }: URL,
  hostname: string,
  origin: string,
  withMeta: boolean,
): Report {
  const match = searchParams.get('match');
  const link = searchParams.get('link');
  return {
    routes: listRows(table, searchParams.get('prefix') ?? '', withMeta),
    ...(match !== null && explain(table, match, normalMethod(searchParams.get('method') || 'GET'), hostname)),
    ...(link !== null && { link: tryLink(table, link, readParams(searchParams.get('params') ?? '{}'), origin) }),
  };
}

function readParams(json: string): object {
  try {
    return JSON.parse(json);
  } catch {
    throw new HttpError(400, '`params` must be JSON, such as {"id":"7"}.');
  }
}

function respond(report: Report, request: Request): Response {
  const type = preferredType(request.headers.get('accept') ?? '');
  const headers = {
    'content-type': `${type};charset=UTF-8`,
    'cache-control': 'no-store',
    'x-content-type-options': 'nosniff',
    vary: 'Accept',
  };
  if (type === 'text/html') {
    const { html, policy } = renderPage(report.routes);
    return new Response(html, { headers: { ...headers, 'content-security-policy': policy } });
  }
  return new Response(`${type === 'text/plain' ? formatReport(report) : toJson(report)}\n`, { headers });
}

function formatReport({ routes, match = null, lost, refusal, link }: Report): string {
  if (link) return oneLine('href' in link ? link.href : link.error);
  return lost ? formatExplanation({ match, lost, refusal }, routes) : formatRows(routes);
}

const TYPES = ['application/json', 'text/html', 'text/plain'];

/** The type that `Accept` names with the highest weight. Wildcards name none, and so get JSON. */
function preferredType(accept: string): string {
  const named = accept
    .toLowerCase()
    .split(',')
    .map((range) => ({ type: range.split(';')[0]!.trim(), weight: Number(/;\s*q=([\d.]+)/.exec(range)?.[1] ?? 1) }))
    .filter(({ type, weight }) => weight > 0 && TYPES.includes(type));
  return named.sort((a, b) => b.weight - a.weight)[0]?.type ?? TYPES[0]!;
}
