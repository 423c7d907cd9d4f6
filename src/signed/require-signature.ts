import { showValue } from '../core/errors/describe.js';
import { HttpError } from '../core/errors/http-error.js';
import { checkKeys } from '../core/errors/options.js';
import { EXPIRES, SIGNATURE } from '../core/link/signature-keys.js';
import type { Registered } from '../core/route/table-types.js';
import type { Routes } from '../core/route/types.js';
import { internalsOf, requestOrigin } from '../core/router/context.js';
import type { Middleware } from '../core/router/context-types.js';
import { errorResponse } from '../core/router/errors.js';
import { withTraits } from '../core/router/middleware/middleware-traits.js';
import { readSignature, readStrictPairs, type Signed, type SignedPlace, verify } from './format.js';
import { oldPlaces } from './old-places.js';
import { checkSecrets, resolveSecrets, type Secret } from './secret.js';

/** What `requireSignature` takes. */
export interface RequireSignatureOptions<Env = Registered<'env'>> {
  secret: Secret<Env>;
  /** Keys that others add to a query, such as `['utm_*', 'fbclid']`. Their values are not to be trusted. */
  ignore?: readonly string[] | undefined;
}

/**
 * Middleware that responds with a 403 unless the URL came from `signedUrl`, has not expired, and opens the request's method.
 *
 * ```ts
 * download: withMiddleware([requireSignature({ secret: (c) => c.env.SECRET })], download)
 * ```
 */
export function requireSignature<Env = Registered<'env'>>(
  options: RequireSignatureOptions<Env>,
): Middleware<Routes, Env, unknown> {
  checkKeys('requireSignature', options, ['secret', 'ignore']);
  const secret = options?.secret;
  if (typeof secret !== 'function') checkSecrets('requireSignature', secret);
  const isIgnored = readIgnore(options.ignore ?? []);

  const middleware: Middleware<Routes, Env, unknown> = async function requireSignature(c, next) {
    const secrets = await resolveSecrets('requireSignature', secret, c);
    const queries = possibleQueries(c.url.search.slice(1), isIgnored);
    const { method, address } = internalsOf(c);
    const place = { origin: requestOrigin(c), path: address?.path ?? '' };
    const link =
      (await verifiedLink([place], queries, secrets)) ?? (await verifiedLink(oldPlaces(c), queries, secrets));

    const forbid = (message: string) => errorResponse(new HttpError(403, message), c);
    if (!link) return forbid('This link is not valid.');
    if (hasExpired(link)) return forbid('This link has expired.');
    if (link.methods && !link.methods.includes(method)) return forbid(`This link is not valid for ${method}.`);
    return next();
  };
  // The validator reads this, so that a strict query schema doesn't take these keys for unknown ones.
  const ownsQueryKey = (key: string): boolean => key === SIGNATURE || key === EXPIRES || isIgnored(key);
  return withTraits(middleware, { ownsQueryKey });
}

function hasExpired({ pairs }: Signed): boolean {
  return pairs.some(([key, value]) => key === EXPIRES && Date.now() / 1000 >= Number(value));
}

/**
 * What the query may have been when it was signed. The app may have signed a key that it also ignores, so
 * `utm_a=1&signature=…&utm_b=2` is tried with no `utm_` key, with those before the signature, and with all.
 */
function possibleQueries(query: string, isIgnored: (key: string) => boolean): string[] {
  const pairs = query.split('&').map((text) => ({ text, key: [...new URLSearchParams(`?${text}`).keys()][0] ?? '' }));
  const ignoringFrom = (start: number): string =>
    pairs
      .filter(({ key }, position) => position < start || !isIgnored(key))
      .map(({ text }) => text)
      .join('&');
  const signatureAt = pairs.findIndex(({ key }) => key === SIGNATURE);
  return [...new Set([0, signatureAt, pairs.length].map(ignoringFrom))];
}

/** What was signed, if one of the queries has a single signature that covers it at one of the places. */
async function verifiedLink(places: SignedPlace[], queries: string[], secrets: string[]): Promise<Signed | undefined> {
  for (const query of queries) {
    const allPairs = readStrictPairs(`?${query}`) ?? [];
    const [signature, ...others] = allPairs.filter(([key]) => key === SIGNATURE).map(([, text]) => readSignature(text));
    if (!signature || others.length > 0) continue;
    const pairs = allPairs.filter(([key]) => key !== SIGNATURE);
    for (const place of places) {
      const link = { ...place, pairs, methods: signature.methods };
      if (await verify(link, signature.digest, secrets)) return link;
    }
  }
  return undefined;
}

function readIgnore(keys: readonly string[]): (key: string) => boolean {
  if (!Array.isArray(keys) || ![...keys].every((key) => typeof key === 'string' && /^[^*]+\*?$/.test(key))) {
    throw new TypeError(
      `requireSignature: \`ignore\` is a list of keys, which may end in *, such as ['utm_*', 'fbclid']. It got ${showValue(keys)}.`,
    );
  }
  const entries: string[] = [...keys];
  const isIgnored = (key: string): boolean =>
    entries.some((entry) => (entry.endsWith('*') ? key.startsWith(entry.slice(0, -1)) : key === entry));
  const own = [SIGNATURE, EXPIRES, '_method'].find(isIgnored);
  if (own)
    throw new TypeError(
      `requireSignature: "${own}" can't be ignored, since it decides what a link opens. Narrow \`ignore\` to leave it out.`,
    );
  return isIgnored;
}
