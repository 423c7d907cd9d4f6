import { showValue } from '../core/errors/describe.js';
import { checkKeys } from '../core/errors/options.js';
import { normalizePath } from '../core/pattern/normalize-path.js';
import type { Answer } from '../core/router/context-types.js';
import { withUrl } from '../core/router/hand-over.js';
import { proxyOrigin } from '../core/router/proxy-origin.js';
import { hasValidHost, requestUrl } from '../core/router/request-address.js';

/** What `behindProxy` takes. */
export interface BehindProxyOptions {
  /** The app's public hosts: `'app.example'`, `'app.example:8443'`, or `'*.app.example'` for one label. */
  hosts: readonly string[];
  /** What the proxy strips from each path, such as `'/shop'`. The table has it as its `base`. */
  prefix?: string | undefined;
  /** The headers that the proxy sets: `X-Forwarded-Host`, `-Proto` and `-Port` by default, or `Forwarded`. */
  from?: 'x-forwarded' | 'forwarded' | undefined;
}

/**
 * An app that sees the URL that the visitor used, for matching, links and signatures alike. Its other members stay.
 *
 * ```ts
 * export default behindProxy(app, { hosts: ['example.com', '*.example.com'], prefix: '/shop' });
 * ```
 */
export function behindProxy<App extends { fetch: (request: Request, env: never, ctx: never) => Answer }>(
  app: App,
  options: BehindProxyOptions,
): App {
  if (typeof app?.fetch !== 'function') {
    throw new TypeError(
      `behindProxy: the app is ${showValue(app)}, with no \`fetch\`. Call it as behindProxy(app, { hosts }).`,
    );
  }
  checkKeys('behindProxy', options, ['hosts', 'prefix', 'from']);
  const from = options?.from ?? 'x-forwarded';
  const originOf = proxyOrigin('behindProxy', { hosts: options?.hosts, from, takesAnyPort: false });
  const prefix = readPrefix(options.prefix ?? '');

  function fetch(request: Request, env: never, ctx: never): Answer {
    const url = readableUrl(request);
    // Passed on as it is, the request would reach the app without the prefix.
    if (!url) return new Response('Bad Request', { status: 400 });
    const root = originOf(request.headers, url) + prefix;
    // The parser has resolved dot segments, so no path can climb out of the prefix.
    if (!prefix || url.pathname !== '/') return app.fetch(withUrl(request, root + url.pathname + url.search), env, ctx);
    return fetchRoot(withUrl(request, root + url.search), `${root}/${url.search}`, (each) => app.fetch(each, env, ctx));
  }

  return { ...app, fetch };
}

/** A proxy sends `/` for both `/shop` and `/shop/`. So a redirect from one to the other would loop, and is followed here. */
async function fetchRoot(bare: Request, slashed: string, fetch: (request: Request) => Answer): Promise<Response> {
  const response = await fetch(bare);
  const location = response.status === 308 && response.headers.get('location');
  const wantsSlash = location && URL.canParse(location, slashed) && new URL(location, slashed).href === slashed;
  return wantsSlash ? fetch(withUrl(bare, slashed)) : response;
}

/** The request's URL, unless runtimes could read it in two ways, as with a `/` in the `Host` header. */
function readableUrl(request: Request): URL | undefined {
  try {
    return hasValidHost(request) ? requestUrl(request) : undefined;
  } catch {
    return undefined;
  }
}

function readPrefix(prefix: string): string {
  if (typeof prefix !== 'string' || !/^(?:\/(?!\.\.?(?:\/|$))[^/?#*\\]+)*\/?$/.test(prefix)) {
    throw new TypeError(`behindProxy: \`prefix\` is ${showValue(prefix)}. Pass a plain path, such as '/shop'.`);
  }
  return normalizePath(prefix.replace(/\/$/, ''));
}
