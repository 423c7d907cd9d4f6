import { webUrl } from '#server';

const HOST_AND_PORT = /^(?:[\w.-]+|\[[\w:.]+\])(?::\d*)?$/;

/** Most requests have the `Host` of the one before, and comparing the two is quicker than the regex. */
let lastValidHost: string | undefined;

/** Deno and workerd paste the `Host` header into the URL, where a `/`, `\` or `?` in it can't be told from the path's own. */
export function hasValidHost({ headers }: Request): boolean {
  const host = headers?.get('host');
  if (typeof host !== 'string' || host === lastValidHost) return true;
  if (!HOST_AND_PORT.test(host)) return false;
  lastValidHost = host;
  return true;
}

/** A request's URL, parsed. It is `undefined` unless the parser is sure to see the path that `addressOf` does. */
export function requestUrl(request: Request): URL | undefined {
  const url = webUrl(request.url);
  const [, , host = ''] = url.split('/', 3);
  if (!HOST_AND_PORT.test(host)) return undefined;
  try {
    return new URL(url);
  } catch {
    return undefined;
  }
}
