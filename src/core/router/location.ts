import { internalsOf } from './context.js';
import type { BaseContext } from './context-types.js';

/**
 * The `Location` for a URL. Behind a proxy that the app knows nothing of, its origin is likely wrong, and a path is
 * safer, unless a browser would read that as another host.
 */
export function locationOf(c: BaseContext, url: string): string {
  if (internalsOf(c).options.origin || !hasProxyHeader(c.request)) return url;
  const path = url.replace(c.origin, '');
  return path.startsWith('/') && !path.startsWith('//') ? path : url;
}

/** `Forwarded`, or one of the `X-Forwarded-…` headers. */
function hasProxyHeader({ headers }: Request): boolean {
  return [...(headers?.keys() ?? [])].some((name) => name.includes('forwarded'));
}
