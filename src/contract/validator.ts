import { type App, type Endpoint, endpointOf } from '../core/router/app.js';
import type { Validator } from '../core/router/types.js';
import { checkSchemas } from '../schema/check-schemas.js';
import { limitsOf, type ValidatorOptions } from '../schema/limits.js';
import { hasContract } from '../schema/operation.js';
import { checkedHandler } from './checked-handler.js';
import { checkSecurity } from './enforces.js';
import { createErrorCheck } from './error-check.js';

/**
 * Checks requests and replies against the table's schemas, after each route's middleware.
 *
 * ```ts
 * createRouter(routes, handlers, { validate: validator() });
 * ```
 */
export function validator(options?: ValidatorOptions): Validator {
  if (options && 'endpoints' in options) throw new TypeError('Call validator: { validate: validator() }.');
  const limits = limitsOf(options);

  return (app: App) => {
    checkSecurity(app);
    app.onErrorResponse = createErrorCheck();
    for (const route of app.table.byName.values()) {
      if (!hasContract(route)) continue;
      checkSchemas(route);
      const endpoint = endpointOf(app, route);
      let checked: Endpoint['handler'] | undefined;
      // Converting a schema takes milliseconds, and most routes of a new isolate go unused.
      const handler: Endpoint['handler'] = (c) => {
        checked ??= checkedHandler(app, route, endpoint, limits);
        return checked(c);
      };
      app.endpoints[route.order] = { ...endpoint, handler };
    }
  };
}
