import { showValue } from '../core/errors/describe.js';
import { HttpError } from '../core/errors/http-error.js';
import { isPlainObject } from '../core/errors/is-plain-object.js';
import { checkKeys } from '../core/errors/options.js';
import { RouteError } from '../core/errors/route-error.js';
import { givenValue, readValue, valueProblem } from '../core/link/fill.js';
import { linkUrl } from '../core/link/link.js';
import { queryAndHash } from '../core/link/query.js';
import type { Query } from '../core/route/link-types.js';
import { type Route, routeError } from '../core/route/route.js';
import type { AnyRoutes, Routes } from '../core/route/types.js';
import { internalsOf, requestOrigin } from '../core/router/context.js';
import type { BaseContext } from '../core/router/context-types.js';
import { changedQuery } from './changed-query.js';
import type { ContextOf, SomeParams } from './types.js';
import { join, underBase, WEB_URL } from './url-to.js';

/** How a link differs from the current page. What is `undefined` stays as it is. */
export interface PageChanges<R extends AnyRoutes = Routes> {
  /** Params that the page's route lacks are ignored. `null` leaves one out. */
  params?: SomeParams<R> | undefined;
  /** `null` removes a key. */
  query?: Query | undefined;
  hash?: string | undefined;
}

/** The URL of this request, without its query. With `changes`, it is a link made anew: `{}` gives the canonical URL. */
export function currentUrl<R extends AnyRoutes = Routes>(c: ContextOf<R>, changes?: NoInfer<PageChanges<R>>): string {
  return pageUrl('currentUrl', c, '', changes);
}

/**
 * The URL of this request, with its query. With `changes`, it is a link made anew, as for a pager or a language switcher.
 *
 * ```ts
 * fullUrl(c, { query: { page: 3 } });
 * fullUrl(c, { params: { lang: 'de' } });
 * ```
 */
export function fullUrl<R extends AnyRoutes = Routes>(c: ContextOf<R>, changes?: NoInfer<PageChanges<R>>): string {
  return pageUrl('fullUrl', c, ifReadable(() => c.url.search) ?? '', changes);
}

function pageUrl(owner: string, c: BaseContext, search: string, changes: PageChanges | undefined): string {
  if (changes === undefined) return requestedUrl(c) + search;
  checkChanges(owner, changes);
  const { route } = internalsOf(c);
  const link = route && linkToRoute(c, route, changes.params ?? {});
  const query = changedQuery(search, changes.query ?? {}, route);
  return (link ?? requestedUrl(c)) + query + queryAndHash({ hash: changes.hash });
}

function checkChanges(owner: string, changes: PageChanges): void {
  if (!isPlainObject(changes) || !isPlainObject(changes.params ?? {})) {
    const advice = "Pass changes by name, as in { params: { lang: 'de' }, query: { page: 2 } }.";
    throw new RouteError('bad-param', `${owner} got ${showValue(changes)}. ${advice}`);
  }
  checkKeys(owner, changes, ['params', 'query', 'hash'], 'bad-param');
}

/**
 * The link to this page's route with some params changed. A wrong value among those is the app's mistake, and throws. It
 * is `undefined` if the visitor's values leave no link, as when another route would take it in the new language.
 */
function linkToRoute(c: BaseContext, route: Route, changes: object): string | undefined {
  const { table, params } = internalsOf(c);
  const values = route.params.map((part, position) => {
    const given = givenValue(changes, { name: part.name, position }, undefined);
    if (given === undefined) return givenValue(params, { name: part.name, position }, undefined);
    const value = readValue(route, part, given, changes);
    const problem = value && valueProblem(route, part, value.text);
    if (problem) throw routeError('bad-param', route, problem);
    return given;
  });
  const origin = ifReadable(() => c.origin);
  try {
    return linkUrl(table, route.name, values, undefined, origin);
  } catch (error) {
    if (error instanceof RouteError) return undefined;
    throw error;
  }
}

/** The URL that was asked for, without its query. Where that can't be read, it is the path of the app's root. */
function requestedUrl(c: BaseContext): string {
  return ifReadable(() => requestOrigin(c) + c.url.pathname) ?? `${internalsOf(c).table.base}/`;
}

/** A request with a malformed `Host` has no URL, and reading it throws a 400. The page for that error still needs links. */
function ifReadable(read: () => string): string | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof HttpError) return undefined;
    throw error;
  }
}

/**
 * The `Referer`, if it is of this origin, so that it is safe to redirect to.
 * Otherwise the fallback: a URL, or a path in the app, by default its root.
 */
export function previousUrl(c: BaseContext, fallback?: string): string {
  const { base } = internalsOf(c).table;
  const referer = c.request.headers.get('referer') ?? '';
  const href = URL.canParse(referer) ? new URL(referer).href : '';
  // Comparing `origin` would let `blob:` URLs and passwords through.
  if (href.startsWith(`${requestOrigin(c)}/`)) return href;
  if (fallback && WEB_URL.test(fallback)) return new URL(fallback).href;
  return join(c.origin, '', fallback ? underBase(base, fallback) : base, [], {});
}
