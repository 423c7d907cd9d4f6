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
import { EXPIRES, type Pair, readPairs, SIGNATURE, type Signed, verify } from './format.js';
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

  return async (c, next) => {
    const secrets = await resolveSecrets(secret, c);
    const place = { origin: requestOrigin(c), path: backstage(c).address?.path ?? '' };
    const whole = c.url.search.slice(1);
    const trimmed = whole
      .split('&')
      .filter((pair) => !isIgnored(pair))
      .join('&');
    // The app may have signed a key that it also ignores, so the query is tried as it came, too.
    const pairs =
      (await signedPairs(place, trimmed, secrets)) ?? (trimmed !== whole && (await signedPairs(place, whole, secrets)));
    if (!pairs) return answerError(new HttpError(403, 'This link is not valid.'), c);
    const hasExpired = pairs.some(([key, value]) => key === EXPIRES && Date.now() / 1000 >= Number(value));
    return hasExpired ? answerError(new HttpError(403, 'This link has expired.'), c) : next();
  };
}

/** The pairs of a query, if its one signature covers them. */
async function signedPairs(
  place: Omit<Signed, 'pairs'>,
  query: string,
  secrets: string[],
): Promise<Pair[] | undefined> {
  const all = readPairs(`?${query}`) ?? [];
  const signatures = all.filter(([key]) => key === SIGNATURE);
  const pairs = all.filter(([key]) => key !== SIGNATURE);
  return signatures.length === 1 && (await verify({ ...place, pairs }, signatures[0]![1], secrets)) ? pairs : undefined;
}

/** Gives a test of one `key=value`, as a query spells it. */
function readIgnore(keys: readonly string[]): (pair: string) => boolean {
  const fits = (key: string) => (entry: string) =>
    entry.endsWith('*') ? key.startsWith(entry.slice(0, -1)) : key === entry;
  if (!Array.isArray(keys) || !keys.every((key) => typeof key === 'string' && /^[^*]+\*?$/.test(key))) {
    throw new TypeError(
      "requireSignature: `ignore` is a list of keys, each with a * at its end at most, as in ['utm_*'].",
    );
  }
  const own = [SIGNATURE, EXPIRES, '_method'].find((key) => keys.some(fits(key)));
  if (own) throw new TypeError(`requireSignature: "${own}" can't be ignored.`);
  return (pair) => keys.length > 0 && keys.some(fits([...new URLSearchParams(pair).keys()][0] ?? ''));
}
