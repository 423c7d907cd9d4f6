import { createRouter, defineRoutes } from 'waymark';
import { createClient } from 'waymark/client';
import { validator } from 'waymark/contract';
import { client, ORIGIN } from './app.ts';

/** An app of one route, whose handler notes what it gets in `seen`. */
export function contractApp(definition, { handler, maxBodyBytes, ...options } = {}) {
  const routes = defineRoutes({ it: { route: '/it', ...definition } });
  const seen = [];
  const note = (c) => {
    const { params, query, headers, body } = c;
    seen.push({ params, query, headers, body });
    return handler ? handler(c) : new Response(null, { status: 204 });
  };
  const app = createRouter(routes, { it: note }, { validate: validator({ maxBodyBytes }), ...options });
  const send = client(app);

  /** What the handler gets as `source`, or the status of the rejection. */
  async function arrival(source, path, init) {
    const { status } = await send(path, init);
    return status === 204 ? seen.at(-1)[source] : status;
  }

  return { routes, app, seen, send, arrival, call: createClient(routes, { origin: ORIGIN, fetch: app.fetch }).it };
}

export const post = (body, type, headers) => ({
  method: 'POST',
  body,
  headers: { ...(type && { 'content-type': type }), ...headers },
  duplex: 'half',
});
export const JSON_TYPE = 'application/json';
export const FORM_TYPE = 'application/x-www-form-urlencoded';
