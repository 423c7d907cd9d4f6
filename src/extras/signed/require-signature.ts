import {
  backstage,
  checkKeys,
  type Middleware,
  type Registered,
  type Routes,
  requestOrigin,
  statusResponse,
} from '../core.js';
import { EXPIRES, readPairs, SIGNATURE, verify } from './format.js';
import { checkSecrets, resolveSecrets, type Secret } from './secret.js';

/** What `requireSignature` takes. */
export interface RequireSignatureOptions<Env = Registered<'env'>> {
  secret: Secret<Env>;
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
  checkKeys('requireSignature', options, 'secret');
  const secret = options?.secret;
  if (typeof secret !== 'function') checkSecrets(secret);

  return async (c, next) => {
    const secrets = await resolveSecrets(secret, c);
    const query = readPairs(c.url.search) ?? [];
    const signatures = query.filter(([key]) => key === SIGNATURE);
    const pairs = query.filter(([key]) => key !== SIGNATURE);
    const signed = { origin: requestOrigin(c), path: backstage(c).address!.path, pairs };
    if (signatures.length !== 1 || !(await verify(signed, signatures[0]![1], secrets))) {
      return statusResponse(403, 'This link is not valid.');
    }
    const hasExpired = pairs.some(([key, value]) => key === EXPIRES && Date.now() / 1000 >= Number(value));
    return hasExpired ? statusResponse(403, 'This link has expired.') : next();
  };
}
