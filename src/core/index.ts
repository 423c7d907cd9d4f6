/*
 * To follow a request, start at `router/dispatch.ts`. To follow a link, start at `link/link.ts`. `table/define-routes.ts`
 * makes the table that both use, from the routes that `route/route-list.ts` flattens.
 */

export { HttpError, type HttpErrorOptions, problemJson } from './errors/http-error.js';
export { RouteError, type RouteErrorCode } from './errors/route-error.js';
export { encodeQuery } from './link/query.js';
export { group } from './route/group.js';
export type { GroupOptions } from './route/inherit.js';
export type { Link, ParamValue, PathOptions, Query, UrlOptions } from './route/link-types.js';
export { type ResourceAction, type ResourceOptions, resource } from './route/resource.js';
export type { Group, Register, RouteDefinition, RouteInfo, RouteTable } from './route/table-types.js';
export type {
  AnyRoutes,
  NamedRoute,
  RouteArguments,
  RouteMatch,
  RouteName,
  RouteParams,
  Routes,
} from './route/types.js';
export type {
  Answer,
  BaseContext,
  Context,
  Handler,
  HandlerContext,
  Middleware,
  MiddlewareContext,
  Next,
  PageContext,
} from './router/context-types.js';
export { createRouter } from './router/create-router.js';
export { guard } from './router/middleware/guard.js';
export type { Guard, Guarded, GuardedBy } from './router/middleware/guard-types.js';
export { withMiddleware } from './router/middleware/with-middleware.js';
export type { Handlers, Router, RouterOptions } from './router/types.js';
export { withHeaders } from './router/with-headers.js';
export { type DefineRoutesOptions, defineRoutes } from './table/define-routes.js';
