/*
 * To follow a request, start at `router/dispatch.ts`. To follow a link, start at `link/link.ts`. `table/define-routes.ts`
 * makes the table that both use, from the routes that `route/route-list.ts` flattens.
 */

export { encodeQuery } from './link/query.js';
export { group } from './route/group.js';
export type { GroupOptions } from './route/inherit.js';
export { type ResourceAction, type ResourceOptions, resource } from './route/resource.js';
export { RouteError, type RouteErrorCode } from './route/route-error.js';
export type {
  AnyRoutes,
  Group,
  Link,
  ParamValue,
  PathOptions,
  Query,
  Register,
  RouteArguments,
  RouteDefinition,
  RouteInfo,
  RouteMatch,
  RouteName,
  RouteParams,
  Routes,
  RouteTable,
  UrlOptions,
} from './route/types.js';
export { createRouter } from './router/create-router.js';
export { guard } from './router/guard.js';
export { HttpError, type HttpErrorOptions, problemJson } from './router/http-error.js';
export type {
  Answer,
  BaseContext,
  Context,
  Guard,
  Guarded,
  GuardedBy,
  Handler,
  HandlerContext,
  Handlers,
  Middleware,
  MiddlewareContext,
  Next,
  Router,
  RouterOptions,
} from './router/types.js';
export { withHeaders } from './router/with-headers.js';
export { withMiddleware } from './router/with-middleware.js';
export { type DefineRoutesOptions, defineRoutes } from './table/define-routes.js';
