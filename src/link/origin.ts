import { RouteError } from '../route/route-error.js';

/** An origin in normal form. */
export function resolveOrigin(origin: string | undefined, secure?: boolean): URL {
  const url = URL.canParse(origin!) && new URL(origin!);
  if (!url || url.origin === 'null') {
    throw new RouteError('no-origin', `{ origin } must be a URL, not ${origin}.`);
  }
  if (secure) url.protocol = 'https';
  return url;
}
