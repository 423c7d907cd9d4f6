import { compile } from 'path-to-regexp';

/** A link by name, as waymark makes it, has to look its function up. */
export function linker(routes) {
  const compiled = new Map(routes.map(({ name, path }) => [name, compile(path)]));
  return (route, params) => compiled.get(route.name)(params);
}
