export { encodeQuery } from './link/query.js';
export { group } from './route/group.js';
export { type ResourceAction, type ResourceOptions, resource } from './route/resource.js';
export { RouteError, type RouteErrorCode } from './route/route-error.js';
export type {
  AnyRoutes,
  Group,
  ParamValue,
  PathOptions,
  Query,
  Register,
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
export { HttpError, type HttpErrorOptions, problemJson } from './router/http-error.js';
export type {
  Answer,
  BaseContext,
  Context,
  Guarded,
  Handler,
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
