import { internalsOf } from './context.js';
import type { BaseContext } from './types.js';

/**
 * The `Location` for a URL. Behind a proxy that the app knows nothing of, its origin is likely wrong, and a path is
 * safer, unless a browser would read that as another host.
 */
export function locationOf(c: BaseContext, url: string): string {
  const isInDoubt = !internalsOf(c).options.origin && /forwarded/.test(`${[...(c.request.headers?.keys() ?? [])]}`);
  const path = url.replace(c.origin, '');
  return isInDoubt && /^\/(?!\/)/.test(path) ? path : url;
}
