import { RouteError } from '../route/route-error.js';

/** An origin in normal form. `hostname` replaces its own, and the scheme and port stay. */
export function resolveOrigin(origin: string | undefined, secure?: boolean, hostname?: string): URL {
  const url = URL.canParse(origin!) && new URL(origin!);
  if (!url || url.origin === 'null') {
    throw new RouteError(
      'no-origin',
      `Expected an origin such as { origin: 'https://example.com' }, but got ${origin}.`,
    );
  }
  if (secure) url.protocol = 'https';
  if (hostname) url.hostname = hostname;
  return url;
}
