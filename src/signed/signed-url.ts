import { showValue } from '../core/errors/describe.js';
import { checkKeys } from '../core/errors/options.js';
import { RouteError } from '../core/errors/route-error.js';
import { linkUrl } from '../core/link/link.js';
import { EXPIRES, SIGNATURE } from '../core/link/signature-keys.js';
import type { LinkedPath, LinkOptions, LinkParams, PathOptions } from '../core/route/link-types.js';
import type { EntryAt, Paths } from '../core/route/path-types.js';
import { type Route, routeError } from '../core/route/route.js';
import { routeNamed } from '../core/route/route-named.js';
import type { Registered } from '../core/route/table-types.js';
import type { AnyRoutes, CarriedBy, DefaultedBy, RouteName, TableOf } from '../core/route/types.js';
import { internalsOf } from '../core/router/context.js';
import type { BaseContext, LinkingContext } from '../core/router/context-types.js';
import { type Table, tableOf } from '../core/table/table.js';
import { type SignedPair, sign } from './format.js';
import { defaultMethods } from './methods.js';
import { resolveSecrets, type Secret } from './secret.js';

/** What follows the params of `signedUrl`. The query is signed; the hash never reaches a server, and is not. */
export interface SignedUrlOptions<R extends AnyRoutes = AnyRoutes, Env = Registered<'env'>> extends PathOptions {
  secret: Secret<Env>;
  /** For how many seconds the link works. Without it, the link works for as long as its secret does. */
  expiresIn?: number | undefined;
  /** Exactly the methods that the link opens. By default they are its route's, and with GET also HEAD and POST. */
  methods?: readonly string[] | undefined;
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
export function signedUrl<R extends AnyRoutes, Name extends RouteName<R>, Env = Registered<'env'>, From = unknown>(
  c: From & (LinkingContext<R, Env> | string),
  name: Name,
  params: LinkParams<
    LinkedPath<Paths<TableOf<R>>, Name>,
    EntryAt<Paths<TableOf<R>>, Name>,
    // With an origin there is no request, so no param is carried.
    [From] extends [string] ? never : CarriedBy<R>,
    DefaultedBy<R>
  >,
  options: LinkOptions<SignedUrlOptions<R, Env>, EntryAt<Paths<TableOf<R>>, Name>>,
): Promise<string>;
export async function signedUrl(
  c: BaseContext | string,
  name: string,
  params: object,
  options: object,
): Promise<string> {
  checkKeys(
    'signedUrl',
    options,
    ['secret', 'expiresIn', 'methods', 'query', 'hash', 'allowShadowed', 'routes'],
    'bad-param',
  );
  const context = typeof c === 'string' ? undefined : c;
  const given = options as SignedUrlOptions<AnyRoutes, unknown>;
  const [secret] = await resolveSecrets('signedUrl', given?.secret, context);
  const { routes, expiresIn, query, hash, allowShadowed } = given;
  const table = tableFor(context, routes, name);
  const route = routeNamed(table, name);
  const url = new URL(
    linkUrl(table, name, params, { query, hash, allowShadowed }, typeof c === 'string' ? c : c.origin),
  );

  const pairs: SignedPair[] = [...url.searchParams];
  const [reserved] = pairs.find(([key]) => key === SIGNATURE || key === EXPIRES) ?? [];
  if (reserved) {
    throw routeError('bad-param', route, `a signed link uses the query key "${reserved}" itself. Rename yours`);
  }
  if (expiresIn !== undefined) pairs.push([EXPIRES, `${expiryTime(route, expiresIn)}`]);

  const opened = given.methods === undefined ? defaultMethods(table, route, url) : readMethods(route, given.methods);
  const methods = opened && [...new Set(opened)].sort();
  const signature = await sign({ origin: url.origin, path: url.pathname, pairs, methods }, secret);
  return `${url.origin}${url.pathname}?${new URLSearchParams([...pairs, [SIGNATURE, signature]])}${url.hash}`;
}

function tableFor(c: BaseContext<unknown> | undefined, routes: AnyRoutes | undefined, name: string): Table {
  const given = routes && tableOf(routes);
  // A context's view of its own table has the carried params and the host aliases, so it is preferred.
  const own = c && internalsOf(c).table;
  const table = given && given.all !== own?.all ? given : own;
  if (table) return table;
  throw new RouteError(
    'unknown-route',
    `signedUrl("${name}") got an origin, and no table to find the route in. Pass { routes }, or a context.`,
  );
}

/** In seconds since 1970. */
function expiryTime(route: Route, expiresIn: number): number {
  const time = Math.floor(Date.now() / 1000 + expiresIn);
  if (typeof expiresIn === 'number' && Number.isSafeInteger(time)) return time;
  throw routeError(
    'bad-param',
    route,
    `\`expiresIn\` is ${showValue(expiresIn)}. Pass a number of seconds, such as 3600`,
  );
}

function readMethods(route: Route, methods: readonly string[]): string[] {
  const isMethod = (name: unknown): boolean => typeof name === 'string' && /^[a-z][a-z-]*$/i.test(name);
  if (Array.isArray(methods) && methods.length > 0 && [...methods].every(isMethod)) {
    return methods.map((method) => method.toUpperCase());
  }
  throw routeError('bad-param', route, `\`methods\` is ${showValue(methods)}. Pass a list of methods, such as ['GET']`);
}
