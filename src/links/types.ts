/*
 * What the helpers for the current page take. They serve any page, so they know the table and not the route.
 */

import type { ParamValue } from '../core/route/link-types.js';
import type { AnyRoutes, ParamName } from '../core/route/types.js';
import type { BaseContext, LinkingContext } from '../core/router/context-types.js';

/** Any context. If it has a table's types, names are checked by them. */
export type ContextOf<R extends AnyRoutes> = BaseContext & Pick<LinkingContext<R>, '~routes'>;

/** Values for any of a table's params. */
export type SomeParams<R extends AnyRoutes> = {
  readonly [Name in ParamName<R>]?: ParamValue | readonly ParamValue[] | null | undefined;
};
