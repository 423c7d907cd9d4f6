import { compile } from 'path-to-regexp';
import type { BenchRoute, Values } from '../types.ts';

/** A link by name, as waymark makes it, has to look its function up. */
export function linker(routes: BenchRoute[]) {
  const compiled = new Map(routes.map((route) => [route.name, compileRoute(route)]));
  return (route: BenchRoute, params: Values) => compiled.get(route.name)!(params);
}

/** It has no defaults and no translations, so an app would pick a template by the locale. */
function compileRoute({ path, template = path, localTemplate }: BenchRoute): (params: Values) => string {
  const usual = compile(template);
  if (!localTemplate) return usual;
  const [locale, local] = [localTemplate.locale, compile(localTemplate.template)];
  return (params) => (params.locale === locale ? local(params) : usual(params));
}
