import {
  type AnyRoutes,
  backstage,
  type CarriedBy,
  checkKeys,
  type EntryAt,
  type LinkingContext,
  type LinkOptions,
  type LinkParams,
  linkUrl,
  type PathAt,
  type PathOptions,
  type Paths,
  type Registered,
  RouteError,
  type RouteName,
  routeError,
  routeNamed,
  type TableOf,
  tableOf,
} from '../core.js';
import { EXPIRES, type Pair, readPairs, SIGNATURE, sign } from './format.js';
import { resolveSecrets, type Secret } from './secret.js';

/** What follows the params of `signedUrl`. The query is signed; the hash never reaches a server, and is not. */
export interface SignedUrlOptions<R extends AnyRoutes = AnyRoutes, Env = Registered<'env'>> extends PathOptions {
  secret: Secret<Env>;
  /** For how many seconds the link works. Without it, the link works for as long as its secret does. */
  expiresIn?: number | undefined;
  /** The table to link into. It is needed only with an origin, since a context knows its own. */
  routes?: R | undefined;
}

/**
 * The URL of a route, with a signature that `requireSignature` checks.
 *
 * ```ts
 * await signedUrl(c, 'download', { id: 7 }, { secret: c.env.SECRET, expiresIn: 3600 });
 * await signedUrl('https://acme.example', 'download', { id: 7 }, { routes, secret });
 * ```
 */
export async function signedUrl<R extends AnyRoutes, Name extends RouteName<R>, Env = Registered<'env'>>(
  c: LinkingContext<R, Env> | string,
  name: Name,
  params: LinkParams<PathAt<Paths<TableOf<R>>, Name>, EntryAt<Paths<TableOf<R>>, Name>, CarriedBy<R>>,
  options: LinkOptions<SignedUrlOptions<R, Env>, EntryAt<Paths<TableOf<R>>, Name>>,
): Promise<string> {
  checkKeys('signedUrl', options, 'secret, expiresIn, query, hash, allowShadowed, routes', 'bad-param');
  const context = typeof c === 'string' ? undefined : c;
  const given = options as SignedUrlOptions<R, Env>;
  const [secret] = await resolveSecrets(given?.secret, context);
  const { routes, expiresIn, query, hash, allowShadowed } = given;
  if (!routes && !context) {
    throw new RouteError('unknown-route', `An origin has no route "${name}"; give signedUrl the table, as { routes }.`);
  }
  // A context's view of its own table has the carried params and the host aliases.
  const own = context && backstage(context).table;
  const table = routes && tableOf(routes).all !== own?.all ? tableOf(routes) : own!;
  const url = new URL(linkUrl(table, name, params, { query, hash, allowShadowed }, context?.origin ?? (c as string)));
  const refuse = (problem: string) => routeError('bad-param', routeNamed(table, name), problem);

  const pairs = readPairs(url.search)!;
  if (pairs.some(([key]) => key === SIGNATURE || key === EXPIRES)) {
    throw refuse(`a signed link keeps "${SIGNATURE}" and "${EXPIRES}" for itself; rename that key of the query`);
  }
  if (expiresIn !== undefined) {
    const expires = Math.floor(Date.now() / 1000 + expiresIn);
    if (typeof expiresIn !== 'number' || !Number.isSafeInteger(expires)) {
      throw refuse(`\`expiresIn\` must be a number of seconds, not ${expiresIn}`);
    }
    pairs.push([EXPIRES, `${expires}`]);
  }
  const signature: Pair = [SIGNATURE, await sign({ origin: url.origin, path: url.pathname, pairs }, secret!)];
  return `${url.origin}${url.pathname}?${new URLSearchParams([...pairs, signature])}${url.hash}`;
}
