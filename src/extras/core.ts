/*
 * The one door from the extras and the command into the core. A test keeps them to it, so this list is all that a change
 * to the core has to keep working, beyond the public API.
 */

export { isParamValue } from '../link/fill.js';
export { linkPath, linkUrl, type Table } from '../link/link.js';
export { resolveOrigin } from '../link/origin.js';
export { encodeQuery, queryAndHash } from '../link/query.js';
export { type Address, MAX_PATH_LENGTH, UrlAddress, withFirstSlash } from '../match/address.js';
export { type Capture, capturesOf, type Match } from '../match/match.js';
export { type Params, paramsOf } from '../match/params.js';
export { rank } from '../match/rank.js';
export { search } from '../match/search.js';
export { escapeUnsafe, normalPath, toggleLastSlash } from '../pattern/normal-path.js';
export * from '../pattern/part.js';
export { accepts } from '../pattern/regexp.js';
export { spellPattern } from '../pattern/url-pattern.js';
export { methodRank, NOT_ALLOWED, normalMethod } from '../route/methods.js';
export { checkKeys } from '../route/options.js';
export { quote, type Route, routeError } from '../route/route.js';
export { RouteError } from '../route/route-error.js';
export { routeNamed } from '../route/route-list.js';
export type * from '../route/types.js';
export { backstage, requestOrigin } from '../router/context.js';
export { HttpError, statusResponse } from '../router/http-error.js';
export type * from '../router/types.js';
export { allowedMethods } from '../router/unmatched.js';
export { withHeaders } from '../router/with-headers.js';
export { listRoutes } from '../table/list.js';
export { createTable, TABLE, tableOf } from '../table/table.js';
