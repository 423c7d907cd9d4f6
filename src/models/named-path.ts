import { showValue } from '../core/errors/describe.js';
import { linkPath } from '../core/link/link.js';
import { isOptional } from '../core/pattern/part.js';
import { routeError } from '../core/route/route.js';
import { routeNamed } from '../core/route/route-named.js';
import type { AnyRoutes, RouteName } from '../core/route/types.js';
import { tableOf } from '../core/table/table.js';
import { checkModelLinkOptions, type ModelLinkOptions, splitOptions } from './options.js';
import { type Accessor, isAccessor, read } from './registry.js';

/**
 * A function that makes one route's path from objects. Give, for each param in order, a property name or a function.
 * They are applied to a list of objects in order, or all to one object.
 *
 * ```ts
 * const picturePath = namedPath(routes, 'picture', 'slug', (picture) => picture.id);
 * picturePath([user, picture], { thumb: 'big' }); // '/users/john-doe/pictures/45?thumb=big'
 * ```
 */
export function namedPath<R extends AnyRoutes>(
  routes: R,
  name: RouteName<R>,
  ...accessors: Accessor[]
): (models?: object | readonly object[], options?: ModelLinkOptions) => string {
  const table = tableOf(routes);
  const route = routeNamed(table, name);
  if (accessors.length > route.params.length || !accessors.every(isAccessor)) {
    throw routeError(
      'bad-param',
      route,
      `namedPath got ${showValue(accessors)}. Pass one property name or function for each of its params`,
    );
  }

  return (models, given) => {
    const { params, options } = splitOptions(table, route, checkModelLinkOptions(given));
    for (const [position, part] of route.params.entries()) {
      const accessor = accessors[position];
      if (accessor === undefined) break;
      const model: unknown = Array.isArray(models) ? models[position] : models;
      const isRequired = !isOptional(part) && !Object.hasOwn(params, part.name) && !route.defaults?.has(part.name);
      if (Object(model) === model) {
        params[part.name] ??= read(model as object, accessor);
      } else if (model != null || isRequired) {
        const problem = `the model for param "${part.name}" is ${showValue(model)}. Pass an object`;
        throw routeError(model == null ? 'missing-param' : 'bad-param', route, problem);
      }
    }
    return linkPath(table, name, params, options);
  };
}
