import { internalsOf, requestOrigin } from '../core/router/context.js';
import type { BaseContext } from '../core/router/context-types.js';
import { join, underBase, WEB_URL } from './url-to.js';

/** The URL of this request, without its query. */
export function currentUrl(c: BaseContext): string {
  return requestOrigin(c) + c.url.pathname;
}

/** The URL of this request, with its query. */
export function fullUrl(c: BaseContext): string {
  return currentUrl(c) + c.url.search;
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
