import { type AnyRoutes, isOptional, linkPath, type RouteName, routeError, routeNamed, tableOf } from '../core.js';
import { checkOptions, type ModelLinkOptions, splitOptions } from './options.js';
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
  if (accessors.length > route.groups.length || !accessors.every(isAccessor)) {
    throw routeError('bad-param', route, 'give one property name or function for each of its params');
  }

  return (models, given) => {
    const { params, options } = splitOptions(table, route, checkOptions(given));
    for (const [position, accessor] of accessors.entries()) {
      const group = route.groups[position]!;
      const model: unknown = Array.isArray(models) ? models[position] : models;
      if (Object(model) === model) params[group.name] ??= read(model as object, accessor);
      else if (model != null) throw routeError('bad-param', route, `give an object for "${group.name}"`);
      else if (!isOptional(group) && !Object.hasOwn(params, group.name)) {
        throw routeError('missing-param', route, `give an object for "${group.name}"`);
      }
    }
    return linkPath(table, name, params, options);
  };
}
