import { createRouter, defineRoutes } from 'waymark';
import { client, echo, handlersFor, ORIGIN } from './app.ts';

/** A table with these options, and its app, in which every route echoes. */
export function site(table, options, routerOptions = {}, wrap = (handlers) => handlers) {
  const routes = defineRoutes(table, options);
  const send = client(createRouter(routes, wrap(handlersFor(table, echo)), routerOptions));

  /** One step: `{ name, params }` from a handler, the place that a 308 leads to, or any other status. */
  async function visit(url, method = 'GET') {
    const response = await send(url, { method });
    if (response.status === 308) return response.headers.get('location').replace(ORIGIN, '');
    return response.status === 200 ? response.json() : response.status;
  }

  /** Like `visit`, after all redirects. */
  async function follow(url, method = 'GET') {
    const outcome = await visit(url, method);
    return typeof outcome === 'string' ? follow(outcome, method) : outcome;
  }

  return { routes, send, visit, follow };
}
