import { type HttpError, type MiddlewareContext, problemJson } from 'waymark';
import type { Issue } from 'waymark/contract';
import { api, type routes } from './routes.ts';
import { errorPage } from './views/error.ts';

/** Renders every error but a form's: those that are thrown, the validator's, Hono's, and the router's own 404 and 405. */
export function renderError(error: HttpError, c: MiddlewareContext<typeof routes>): Response {
  // By its path, since a 404 has no route.
  if (`${c.url.pathname}/`.startsWith(`${api.prefix}/`)) return problemJson(error);
  const issues: readonly Issue[] = Array.isArray(error.details?.issues) ? error.details.issues : [];
  const message = issues.map((issue) => issue.message).join(' ') || error.message;
  if (c.params.format) return Response.json({ error: message, ...error.details }, { status: error.status });
  return errorPage(c, error.status, message);
}
