import { showValue } from '../core/errors/describe.js';
import { RouteError } from '../core/errors/route-error.js';
import type { Query, UrlOptions } from '../core/route/link-types.js';
import { type Route, routeError } from '../core/route/route.js';
import type { Table } from '../core/table/table.js';

/** The options of a link to a model. Any other key is a param if the route has it, and otherwise goes in the query. */
export interface ModelLinkOptions extends Omit<UrlOptions, 'origin'> {
  /** The last part of the route's name, such as `'edit'`. */
  action?: string | undefined;
  /** One of the resource's `formats`. */
  format?: string | undefined;
  /** Whether a nested model may use a route that isn't nested. */
  shallow?: boolean | undefined;
  [paramOrQuery: string]: unknown;
}

export function checkModelLinkOptions(options: unknown = {}): ModelLinkOptions {
  if (typeof options !== 'object' || !options || Array.isArray(options)) {
    throw new RouteError(
      'bad-param',
      `Link to a model: the options are ${showValue(options)}. Pass an object, such as { hash: 'top' }.`,
    );
  }
  return options as ModelLinkOptions;
}

/** Sorts options into the route's params, and the options of its link. */
export function splitOptions(
  { carry }: Table,
  route: Route,
  { query, hash, secure, allowShadowed, ...others }: ModelLinkOptions,
): { params: Record<string, unknown>; options: UrlOptions } {
  const isParam = (key: string): boolean => route.params.some((part) => part.name === key);
  if (others.format != null && !isParam('format')) {
    throw routeError('bad-param', route, `it takes no format. Add "${others.format}" to its resource's \`formats\``);
  }
  // `null` drops a param that would be carried, or asks for its default.
  const given = Object.entries(others).filter(
    ([key, value]) =>
      value != null || (value === null && isParam(key) && (carry?.includes(key) || route.defaults?.has(key))),
  );
  // The values stay as they are, for the link to encode: it knows whether the route has a schema.
  const pairs = Symbol.iterator in Object(query) ? [...(query as Iterable<unknown>)] : Object.entries(query ?? {});
  const search = [...given.filter(([key]) => !isParam(key)), ...pairs] as Query;
  return {
    params: Object.fromEntries(given.filter(([key]) => isParam(key))),
    options: { query: search, hash, secure, allowShadowed },
  };
}
