import { checkKeys } from '../core/errors/options.js';
import type { BaseContext } from '../core/router/context-types.js';
import { proxyOrigin } from '../core/router/proxy-origin.js';

/** What `forwarded` takes. */
export interface ForwardedOptions {
  /** The app's public hosts: `'app.example'` on any port, `'app.example:8443'`, or `'*.app.example'` for one label. */
  hosts: readonly string[];
  /** The headers that your proxy sets. Without it, `Forwarded` is read first, which a client may have sent itself. */
  from?: 'x-forwarded' | 'forwarded' | undefined;
}

/**
 * An `origin` for an app behind a proxy. It reads `Forwarded`, or else `X-Forwarded-Host`, `-Proto` and `-Port`.
 * Anyone can send those, so it believes them only where they name one of `hosts`.
 *
 * ```ts
 * createRouter(routes, handlers, { origin: forwarded({ hosts: ['app.example'], from: 'x-forwarded' }) });
 * ```
 */
export function forwarded(options: ForwardedOptions): (c: BaseContext) => string {
  checkKeys('forwarded', options, ['hosts', 'from']);
  const originOf = proxyOrigin('forwarded', { hosts: options?.hosts, from: options?.from, takesAnyPort: true });
  return ({ request, url }) => originOf(request.headers, url);
}
