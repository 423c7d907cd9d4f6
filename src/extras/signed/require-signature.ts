import {
  answerError,
  backstage,
  checkKeys,
  HttpError,
  type Middleware,
  type Registered,
  type Routes,
  requestOrigin,
} from '../core.js';
import { EXPIRES, type Pair, type Place, readPairs, SIGNATURE, verify } from './format.js';
import { oldPlaces } from './old-places.js';
import { checkSecrets, resolveSecrets, type Secret } from './secret.js';

/** What `requireSignature` takes. */
export interface RequireSignatureOptions<Env = Registered<'env'>> {
  secret: Secret<Env>;
  /** Keys that others add to a query, such as `['utm_*', 'fbclid']`. Their values are not to be trusted. */
  ignore?: readonly string[] | undefined;
}

/**
 * Middleware that answers 403 unless the request's URL came from `signedUrl` and has not expired.
 *
 * ```ts
 * download: withMiddleware([requireSignature({ secret: (c) => c.env.SECRET })], download)
 * ```
 */
export function requireSignature<Env = Registered<'env'>>(
  options: RequireSignatureOptions<Env>,
): Middleware<Routes, Env, unknown> {
  checkKeys('requireSignature', options, 'secret, ignore');
  const secret = options?.secret;
  if (typeof secret !== 'function') checkSecrets(secret);
  const isIgnored = readIgnore(options.ignore ?? []);

  const middleware: Middleware<Routes, Env, unknown> = async function requireSignature(c, next) {
    const secrets = await resolveSecrets(secret, c);
    const queries = possibleQueries(c.url.search.slice(1), isIgnored);
    const place = { origin: requestOrigin(c), path: backstage(c).address?.path ?? '' };
    const pairs = (await signedPairs([place], queries, secrets)) ?? (await signedPairs(oldPlaces(c), queries, secrets));
    if (!pairs) return answerError(new HttpError(403, 'This link is not valid.'), c);
    const hasExpired = pairs.some(([key, value]) => key === EXPIRES && Date.now() / 1000 >= Number(value));
    return hasExpired ? answerError(new HttpError(403, 'This link has expired.'), c) : next();
  };
  // The validator reads this, so that a strict query schema doesn't take these keys for unknown ones.
  const ownsQueryKey = (key: string): boolean => key === SIGNATURE || key === EXPIRES || isIgnored(key);
  return Object.assign(middleware, { ownsQueryKey });
}

/**
 * What the query may have been when it was signed. The app may have signed a key that it also ignores, so those before
 * the signature, which `signedUrl` writes last, are tried as its own too.
 */
function possibleQueries(query: string, isIgnored: (key: string) => boolean): string[] {
  const pairs = query.split('&');
  const keys = pairs.map((pair) => [...new URLSearchParams(`?${pair}`).keys()][0] ?? '');
  const trimmedFrom = (start: number) => pairs.filter((_, at) => at < start || !isIgnored(keys[at]!)).join('&');
  return [...new Set([0, keys.indexOf(SIGNATURE), pairs.length].map(trimmedFrom))];
}

/** The pairs of the first query whose one signature covers them, at one of the places. */
async function signedPairs(places: Place[], queries: string[], secrets: string[]): Promise<Pair[] | undefined> {
  for (const query of queries) {
    const all = readPairs(`?${query}`) ?? [];
    const signatures = all.filter(([key]) => key === SIGNATURE);
    const pairs = all.filter(([key]) => key !== SIGNATURE);
    if (signatures.length !== 1) continue;
    for (const place of places) if (await verify({ ...place, pairs }, signatures[0]![1], secrets)) return pairs;
  }
  return undefined;
}

function readIgnore(keys: readonly string[]): (key: string) => boolean {
  if (!Array.isArray(keys) || ![...keys].every((key) => typeof key === 'string' && /^[^*]+\*?$/.test(key))) {
    throw new TypeError(
      "requireSignature: `ignore` is a list of keys, each with a * at its end at most, as in ['utm_*'].",
    );
  }
  const entries: string[] = [...keys];
  const isIgnored = (key: string): boolean =>
    entries.some((entry) => (entry.endsWith('*') ? key.startsWith(entry.slice(0, -1)) : key === entry));
  const own = [SIGNATURE, EXPIRES, '_method'].find(isIgnored);
  if (own) throw new TypeError(`requireSignature: "${own}" can't be ignored.`);
  return isIgnored;
}
