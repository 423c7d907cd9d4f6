import { type App, checkKeys, type Endpoint, type Validator } from '../core.js';
import { checkSchemas } from '../shared/check-schemas.js';
import { hasContract } from '../shared/operation.js';
import { checkedHandler } from './checked-handler.js';

/** What `validator` takes. */
export interface ValidatorOptions {
  /** The largest body that a schema gets to see, files included: 1 MiB by default. A larger one is a 413. A route may set its own. */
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
  checkKeys('validator', options, ['maxBodyBytes']);
  const maxBodyBytes = options?.maxBodyBytes ?? 2 ** 20;
  if (typeof maxBodyBytes !== 'number' || !(maxBodyBytes >= 0)) {
    throw new TypeError(`validator: maxBodyBytes must be a number of bytes, not ${maxBodyBytes}.`);
  }

  return (app: App) => {
    for (const route of app.table.byName.values()) {
      if (!hasContract(route)) continue;
      const { order } = route;
      checkSchemas(route);
      const endpoint = app.endpoints[order]!;
      let checked: Endpoint['handler'] | undefined;
      // Converting a schema takes milliseconds, and most routes of a new isolate go unused.
      const handler: Endpoint['handler'] = (c) => {
        checked ??= checkedHandler(app, route, endpoint, maxBodyBytes);
        return checked(c);
      };
      app.endpoints[order] = { ...endpoint, handler };
    }
  };
}
