import { separatorOf } from '../core/link/fill.js';
import { textOf } from '../core/link/value.js';
import type { Params } from '../core/match/params.js';
import type { Route } from '../core/route/route.js';
import { routeNamed } from '../core/route/route-named.js';
import type { AnyRoutes, RouteName, Routes } from '../core/route/types.js';
import { internalsOf } from '../core/router/context.js';
import type { ContextOf, SomeParams } from './types.js';

/** The groups that a route lies in: `'a' | 'a.b'` for `'a.b.c'`. */
type GroupsOf<Name> = Name extends `${infer Group}.${infer Rest}` ? Group | `${Group}.${GroupsOf<Rest>}` : never;

/**
 * Whether the request's route has this name or lies in this group, and has these params, compared as text.
 *
 * ```ts
 * const className = routeIs(c, 'tickets') ? 'active' : '';
 * ```
 */
export function routeIs<R extends AnyRoutes = Routes>(
  c: ContextOf<R>,
  name: NoInfer<RouteName<R> | GroupsOf<RouteName<R>>>,
  params?: NoInfer<SomeParams<R>>,
): boolean {
  const { table, route, params: actual } = internalsOf(c);
  const prefix = `${name}.`;
  if (route && (route.name === name || route.name.startsWith(prefix))) {
    return Object.entries(params ?? {}).every(([param, value]) => hasValue(route, actual, param, value));
  }
  // A misspelt name would be false on every page, so it throws, as it does in a link.
  if (![...table.byName.keys()].some((other) => other.startsWith(prefix))) routeNamed(table, name);
  return false;
}

/** As in a link, `undefined` says nothing, and `null` stands for a param that is left out. */
function hasValue(route: Route, actual: Params, name: string, value: unknown): boolean {
  if (value === undefined) return true;
  const part = route.params.find((param) => param.name === name);
  if (!part) return value === null;
  const text = Object.hasOwn(actual, name) ? actual[name] : undefined;
  const items = [value ?? []].flat();
  if (items.length === 0) return text === route.defaults?.get(name);
  const texts = items.map(textOf);
  return !texts.includes(undefined) && texts.join(separatorOf(part) || '/') === text;
}
