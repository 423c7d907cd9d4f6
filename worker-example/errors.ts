import { type HttpError, type MiddlewareContext, problemJson } from 'waymark';
import { InputError, type Issue } from 'waymark/contract';
import { api } from './routes.ts';
import { errorView, page } from './views/layout.ts';
import { formView } from './views/widgets.ts';

/** Every error comes here: those that are thrown, the validator's, Hono's, and the router's own 404 and 405. */
export function renderError(error: HttpError, c: MiddlewareContext): Response {
  // By its path, since a 404 has no route.
  if (`${c.url.pathname}/`.startsWith(`${api.prefix}/`)) return problemJson(error);
  const issues: readonly Issue[] = Array.isArray(error.details?.issues) ? error.details.issues : [];
  const message = issues.map((issue) => issue.message).join(' ') || error.message;
  if (c.params.format) return Response.json({ error: message, ...error.details }, { status: error.status });
  const isForm = error instanceof InputError && c.request.method !== 'GET';
  const view = isForm ? formView(c.params.id, undefined, error) : errorView(error.status, message);
  return page(c, message, view, error.status);
}
