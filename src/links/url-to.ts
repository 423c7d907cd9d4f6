import { showValue } from '../core/errors/describe.js';
import { RouteError } from '../core/errors/route-error.js';
import { parseOrigin } from '../core/link/origin.js';
import { queryAndHash } from '../core/link/query.js';
import { textOf } from '../core/link/value.js';
import { escapeUnsafe } from '../core/pattern/escape-unsafe.js';
import type { ParamValue, UrlOptions } from '../core/route/link-types.js';
import { internalsOf } from '../core/router/context.js';
import type { BaseContext } from '../core/router/context-types.js';

/** What may end a call of `urlTo` or `assetUrl`. */
export type UrlToOptions = Pick<UrlOptions, 'query' | 'hash' | 'secure'>;

export const WEB_URL = /^https?:\/\//i;

/** The URL of any path in the app, with or without a route. Each of `segments` is escaped and added to it. */
export function urlTo(
  c: BaseContext,
  path: string,
  segments: readonly ParamValue[] = [],
  options: UrlToOptions = {},
): string {
  const { base } = internalsOf(c).table;
  return join(parseOrigin(c.origin, options.secure).origin, base, path, segments, options);
}

/** Like `urlTo`, with `https`. */
export function secureUrl(
  c: BaseContext,
  path: string,
  segments?: readonly ParamValue[],
  options?: Omit<UrlToOptions, 'secure'>,
): string {
  return urlTo(c, path, segments, { ...options, secure: true });
}

/** The URL of a static file: under the router's `assetBase`, or else under the app's root. */
export function assetUrl(c: BaseContext, path: string, options: UrlToOptions = {}): string {
  const { table, options: routerOptions } = internalsOf(c);
  const { assetBase = '' } = routerOptions;
  const isElsewhere = WEB_URL.test(assetBase) || assetBase.startsWith('//');
  const root = new URL(isElsewhere ? assetBase : underBase(table.base, assetBase), c.origin);
  return join(parseOrigin(root.origin, options.secure).origin, root.pathname.replace(/\/$/, ''), path, [], options);
}

/** Like `assetUrl`, with `https`. */
export function secureAssetUrl(c: BaseContext, path: string, options?: Omit<UrlToOptions, 'secure'>): string {
  return assetUrl(c, path, { ...options, secure: true });
}

/** A path from `routePath` has the base already, and one that is written out mostly hasn't. */
export function underBase(base: string, path: string): string {
  const rooted = path.replace(/^\/*/, '/');
  const hasBase = [base, escapeUnsafe(base)].some(
    (prefix) => rooted.startsWith(prefix) && /^(?:$|[/?#])/.test(rooted.slice(prefix.length)),
  );
  return hasBase ? rooted : base + rooted;
}

/** `target` may have a query and a hash of its own. */
export function join(
  origin: string,
  base: string,
  target: string,
  segments: readonly ParamValue[],
  options: UrlToOptions,
): string {
  if (typeof target !== 'string' || WEB_URL.test(target)) {
    throw new RouteError(
      'bad-param',
      `A link's path is ${showValue(target)}. Pass a path in the app, with no origin, such as 'img/logo.png'.`,
    );
  }
  if (!Array.isArray(segments)) {
    throw new RouteError(
      'bad-param',
      `Link to "${target}": the segments are ${showValue(segments)}. Pass an array, such as [7, 'edit'], or [] before options.`,
    );
  }
  const [, typed = '', ownQuery = '', ownHash = ''] = /^\/*([^?#]*)(\?[^#]*)?(#.*)?$/s.exec(target) ?? [];
  const pieces =
    segments.length > 0 ? [typed.replace(/\/$/, ''), ...segments.map((value) => toSegment(target, value))] : [typed];
  const path = [base, ...pieces.filter(Boolean)].join('/').replace(/%(?![\da-f]{2})/gi, '%25');
  if (/\/(?:\.|%2e){1,2}(?:\/|$)/i.test(path)) {
    throw new RouteError(
      'bad-param',
      `Link to "${path}": a "." or ".." segment would make it lead elsewhere. Pass the path without one.`,
    );
  }
  const url = new URL(origin + escapeUnsafe(path) + ownQuery + ownHash);
  const added = new URL(origin + queryAndHash(options));
  if (added.search) url.search += url.search ? `&${added.search.slice(1)}` : added.search;
  if (added.hash) url.hash = added.hash;
  return url.href;
}

function toSegment(target: string, value: unknown): string {
  const text = textOf(value);
  if (text?.length && text.isWellFormed()) return encodeURIComponent(text);
  throw new RouteError(
    'bad-param',
    `Link to "${target}": a segment is ${showValue(value)}. Pass a finite number, a valid Date, or well-formed text that isn't empty.`,
  );
}
