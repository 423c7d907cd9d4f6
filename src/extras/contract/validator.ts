import { type App, checkKeys, type Endpoint, type Route, routeError, type Validator } from '../core.js';
import { checkedHandler, SOURCES } from './checked-handler.js';

/** What `validator` takes. */
export interface ValidatorOptions {
  /** The largest body that a schema gets to see, files included: 1 MiB by default. A larger one is a 413. */
  maxBodyBytes?: number | undefined;
}

/**
 * Checks requests and replies against the table's schemas, after each route's middleware.
 *
 * ```ts
 * createRouter(routes, handlers, { validate: validator() });
 * ```
 */
export function validator(options?: ValidatorOptions): Validator {
  if (options && 'endpoints' in options) throw new TypeError('Call validator: { validate: validator() }.');
  checkKeys('validator', options, 'maxBodyBytes');
  const maxBodyBytes = options?.maxBodyBytes ?? 2 ** 20;
  if (typeof maxBodyBytes !== 'number' || !(maxBodyBytes >= 0)) {
    throw new TypeError(`validator: maxBodyBytes must be a number of bytes, not ${maxBodyBytes}.`);
  }

  return (app: App) => {
    for (const route of app.table.byName.values()) {
      const { definition, order } = route;
      if (!definition.responses && SOURCES.every((source) => definition[source] === undefined)) continue;
      checkSchemas(route);
      const endpoint = app.endpoints[order]!;
      let checked: Endpoint['handler'] | undefined;
      // Converting a schema takes milliseconds, and most routes of a new isolate go unused.
      const handler: Endpoint['handler'] = (c) => {
        checked ??= checkedHandler(app, route, endpoint, maxBodyBytes);
        return checked(c);
      };
      app.endpoints[order] = { ...endpoint, handler: Object.assign(handler, { original: endpoint.handler }) };
    }
  };
}

function checkSchemas(route: Route): void {
  const { definition } = route;
  const refuse = (problem: string) => routeError('bad-pattern', route, problem);
  const stranger = SOURCES.find((source) => definition[source] !== undefined && !isSchema(definition[source]));
  if (stranger) throw refuse(`its ${stranger} must be one Standard Schema, such as z.object({ … })`);
  if (isSchema(definition.responses)) throw refuse('give its responses by status, as in { 200: schema }');
  for (const [status, schema] of Object.entries(definition.responses ?? {})) {
    if (!/^[2-5]\d\d$/.test(status)) throw refuse(`"${status}" in its responses is no status from 200 to 599`);
    if (schema !== null && !isSchema(schema)) throw refuse(`its response ${status} must be a Standard Schema, or null`);
  }
}

function isSchema(value: unknown): boolean {
  return '~standard' in Object(value);
}
