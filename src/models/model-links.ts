import { showValue } from '../core/errors/describe.js';
import { checkKeys } from '../core/errors/options.js';
import { RouteError } from '../core/errors/route-error.js';
import { linkPath, linkUrl } from '../core/link/link.js';
import type { AnyRoutes } from '../core/route/types.js';
import { internalsOf } from '../core/router/context.js';
import type { BaseContext } from '../core/router/context-types.js';
import { type Table, tableOf } from '../core/table/table.js';
import { checkModelLinkOptions, type ModelLinkOptions, splitOptions } from './options.js';
import { byType, createRegistry, type ModelEntry, type ModelFunction, type ModelType } from './registry.js';
import { fillParams, findModelRoute, readChain } from './resolve.js';

/** What may follow the models in `modelLinks`. */
export interface ModelLinksOptions {
  /** Gives the type of a model: `byType` by default, `byMember('kind')`, or a function of your own. */
  by?: ModelFunction | undefined;
  /** Whether a nested model may use a route that isn't nested: `true` by default. */
  shallow?: boolean | undefined;
}

/** A model, a type for its collection, or a list that puts name prefixes and parents before one of those. */
type ModelTarget = Item | readonly Item[];

// Written out, since a type from another file would have to be named by a user who exports `pathFor`.
type Item = object | string | number | symbol;

type ActionAndOptions = [options?: ModelLinkOptions] | [action: string, options?: ModelLinkOptions];

/** What `modelLinks` returns. Its functions work detached. */
export interface ModelLinks {
  /** The path of a model: `pathFor(post)`, `pathFor(Post, 'create')`, `pathFor(['admin', post, comment])`. */
  pathFor: (target: ModelTarget, ...rest: ActionAndOptions) => string;
  /** Like `pathFor`, as an absolute URL at an origin, or with the origin, aliases and carried params of a context. */
  urlFor: (origin: string | BaseContext, target: ModelTarget, ...rest: ActionAndOptions) => string;
}

/**
 * Makes links from models. Each is registered under the name of its resource, so class names play no part.
 *
 * ```ts
 * const { pathFor } = modelLinks(routes, { posts: Post, users: { type: User, key: 'slug' } });
 * pathFor(post, 'edit'); // '/posts/123/edit'
 * ```
 */
export function modelLinks<Types extends Record<string, unknown>>(
  routes: AnyRoutes,
  models: { [Name in keyof Types]: ModelType | ModelEntry<Types[Name]> },
  options: ModelLinksOptions = {},
): ModelLinks {
  checkKeys('modelLinks', options, ['by', 'shallow'], 'bad-param');
  const { by = byType, shallow: shallowByDefault = true } = options;
  const table = tableOf(routes);
  const registry = createRegistry(models);
  if (typeof by !== 'function') {
    throw new RouteError(
      'bad-param',
      `modelLinks: \`by\` is ${showValue(by)}. Pass a function, such as byMember('${typeof by === 'string' ? by : 'kind'}').`,
    );
  }

  function resolve(target: ModelTarget, [first, second]: ActionAndOptions) {
    const given =
      typeof first === 'string' ? { ...checkModelLinkOptions(second), action: first } : checkModelLinkOptions(first);
    const { action, shallow = shallowByDefault, ...others } = given;
    if (typeof (action ?? '') !== 'string') {
      throw new RouteError(
        'bad-param',
        `Link to a model: \`action\` is ${showValue(action)}. Pass a name, such as 'edit'.`,
      );
    }
    if (typeof shallow !== 'boolean') {
      throw new RouteError('bad-param', `Link to a model: \`shallow\` is ${showValue(shallow)}. Pass true or false.`);
    }
    const chain = readChain(registry, by as typeof byType, target);
    const route = findModelRoute(table, chain, action, shallow);
    const { params, options } = splitOptions(table, route, others);
    return { name: route.name, params: fillParams(table, route, chain, action, params), options };
  }

  return {
    pathFor(target, ...rest) {
      const { name, params, options } = resolve(target, rest);
      return linkPath(table, name, params, options);
    },
    urlFor(origin, target, ...rest) {
      const fallbackOrigin = typeof origin === 'string' ? origin : origin?.origin;
      if (!fallbackOrigin) {
        throw new RouteError(
          'no-origin',
          `urlFor got ${showValue(origin)} as its first argument. Pass a context or an origin, and then the model.`,
        );
      }
      const { name, params, options } = resolve(target, rest);
      return linkUrl(tableAt(origin, table), name, params, options, fallbackOrigin);
    },
  };
}

/** A context has its own copy of its router's table, with the aliases and the request's params. */
function tableAt(origin: string | BaseContext, table: Table): Table {
  try {
    const own = typeof origin === 'string' ? table : internalsOf(origin).table;
    return own.all === table.all ? own : table;
  } catch {
    // A stand-in for a context, as in a test, has only its origin to give.
    return table;
  }
}
