export { createRouter } from './router/create-router.js';
export { type Guarded, withMiddleware } from './router/handlers.js';
export { HttpError } from './router/http-error.js';
export type {
  Answer,
  BaseContext,
  Context,
  Handler,
  Handlers,
  Middleware,
  MiddlewareContext,
  Next,
  Router,
  RouterOptions,
} from './router/types.js';
export { withHeaders } from './router/with-headers.js';
export { type DefineRoutesOptions, defineRoutes, group } from './table/define-routes.js';
export { encodeQuery } from './table/query.js';
export { type ResourceAction, type ResourceOptions, resource } from './table/resource.js';
export { RouteError, type RouteErrorCode } from './table/route-error.js';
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
} from './table/types.js';
