import type { RouteText } from './route-text.js';

/** The reverse of `readRouteText`. It stands apart so that a bundle that only writes messages needs no reader. */
export function writeRouteText({ methods, host, path }: RouteText): string {
  return `${methods ? `${methods} ` : ''}${host ? `//${host}` : ''}${path}`;
}
