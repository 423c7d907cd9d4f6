export { type DebugRoutesOptions, debugRoutes } from './debug-routes.js';
export { formatRoutes, printRoutes } from './format.js';
