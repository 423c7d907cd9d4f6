import { compile } from 'path-to-regexp';
import type { BenchRoute, Values } from '../types.ts';

/** A link by name, as waymark makes it, has to look its function up. */
export function linker(routes: BenchRoute[]) {
  const compiled = new Map(routes.map(({ name, path, template = path }) => [name, compile(template)]));
  return (route: BenchRoute, params: Values) => compiled.get(route.name)!(params);
}
