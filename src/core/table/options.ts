/*
 * The options of `defineRoutes` that name params. Each is checked against the routes, since a misspelt one would do nothing.
 */

import { showValue } from '../errors/describe.js';
import { didYouMean } from '../errors/did-you-mean.js';
import { isPlainObject } from '../errors/is-plain-object.js';
import { RouteError } from '../errors/route-error.js';
import { fitsParam } from '../link/fill.js';
import { textOf } from '../link/value.js';
import type { Params } from '../match/params.js';
import { isOptional } from '../pattern/part.js';
import { wordsOf } from '../pattern/regexp.js';
import { type Route, routeError } from '../route/route.js';
import type { RouteList } from '../route/route-list.js';

/** A link may have to try each choice of the defaults to leave out, so a route can have only so many. */
const MAX_OPTIONAL_DEFAULTS = 8;

/** The `defaults` option, with each value as the text that a handler gets. */
export function readDefaults(given: unknown): Params {
  if (!isPlainObject(given)) {
    throw invalid(`\`defaults\` is ${showValue(given)}. Pass values by param, as in { lang: 'en' }.`);
  }
  const entries = Object.entries(given).map(([name, value]) => {
    const text = textOf(value);
    if (text?.isWellFormed() && !/^\.{0,2}$/.test(text)) return [name, text];
    throw invalid(`the default of "${name}" is ${showValue(value)}. Pass a number, or text that a URL can hold.`);
  });
  return Object.fromEntries(entries);
}

export function checkDefaults({ byName }: RouteList, defaults: Params): void {
  const routes = [...byName.values()];
  for (const name of Object.keys(defaults)) checkIsParam('`defaults`', name, routes);
  for (const route of routes) {
    const parts = route.defaults && !route.isSimple ? route.params.filter(({ name }) => route.defaults?.has(name)) : [];
    for (const part of parts) {
      const text = defaults[part.name] as string;
      if (fitsParam(part, text)) continue;
      const problem = `the default of "${part.name}" is ${showValue(text)}, which doesn't match (${part.source}). Change the default, or rename this param`;
      throw routeError('bad-pattern', route, problem);
    }
    if (parts.filter(isOptional).length > MAX_OPTIONAL_DEFAULTS) {
      throw routeError(
        'bad-pattern',
        route,
        `at most ${MAX_OPTIONAL_DEFAULTS} optional params may have a default. Put the others in the query`,
      );
    }
  }
}

export function checkLocaleParam({ byName }: RouteList, name: string): void {
  const routes = [...byName.values()];
  checkIsParam('`localeParam`', name, routes);
  if (routes.some(({ params }) => params.some((part) => part.name === name && wordsOf(part.source).length > 0))) return;
  throw invalid(`the \`localeParam\` "${name}" must be a list of words, such as :${name}(en|de).`);
}

function checkIsParam(option: string, name: string, routes: readonly Route[]): void {
  if (routes.some(({ paramNames }) => paramNames.includes(name))) return;
  const names = routes.flatMap(({ paramNames }) => paramNames);
  const advice = didYouMean(name, names) || ' Add that param to a route, or leave this out.';
  throw invalid(`${option} names ${showValue(name)}, and no route has such a param.${advice}`);
}

function invalid(problem: string): RouteError {
  return new RouteError('bad-pattern', `defineRoutes: ${problem}`);
}
