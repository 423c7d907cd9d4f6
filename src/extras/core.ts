/*
 * The one door from the extras and the command into the core. A test keeps them to it, so this list is all that a change
 * to the core has to keep working, beyond the public API.
 */

export { isResponse } from '#server';
export { fill } from '../link/fill.js';
export { linkPath, linkUrl, type Table } from '../link/link.js';
export { resolveOrigin } from '../link/origin.js';
export {
  type Entry,
  encodeFields,
  encodeQuery,
  type Field,
  type Guide,
  isPlainKey,
  MAX_KEY_DEPTH,
  PLAIN_KEY_RULE,
  queryAndHash,
} from '../link/query.js';
export { describeValue, fieldTextOf, textOf } from '../link/value.js';
export { type Address, MAX_PATH_LENGTH, UrlAddress, withFirstSlash } from '../match/address.js';
export { swapHost } from '../match/host-aliases.js';
export { type Capture, capturesOf, type Match } from '../match/match.js';
export { type Params, paramsOf } from '../match/params.js';
export { precedence, rank } from '../match/rank.js';
export { search } from '../match/search.js';
export { normalHostname } from '../pattern/normal-host.js';
export { escapeUnsafe, normalPath, toggleLastSlash } from '../pattern/normal-path.js';
export * from '../pattern/part.js';
export { accepts, regExpSource } from '../pattern/regexp.js';
export { spellPattern } from '../pattern/url-pattern.js';
export { didYouMean } from '../route/did-you-mean.js';
export { isGroup } from '../route/group.js';
export { methodRank, NOT_ALLOWED, normalMethod } from '../route/methods.js';
export { checkKeys, checkSpelling } from '../route/options.js';
export { quote, type Route, routeError } from '../route/route.js';
export { RouteError } from '../route/route-error.js';
export { routeNamed } from '../route/route-list.js';
export { spellRouteText } from '../route/route-text.js';
export type * from '../route/types.js';
export type { App, Endpoint } from '../router/app.js';
export { backstage, RequestContext, requestOrigin } from '../router/context.js';
export { answerError, recover, THROWABLE } from '../router/errors.js';
export { HttpError } from '../router/http-error.js';
export { locationOf } from '../router/location.js';
export { traitsOf, withTraits } from '../router/middleware-traits.js';
export { requestAddress, requestUrl } from '../router/request-address.js';
export { STATUS_TEXTS } from '../router/status-texts.js';
export type * from '../router/types.js';
export { allowedMethods, isKnown } from '../router/unmatched.js';
export { withHeaders } from '../router/with-headers.js';
export { listRoutes } from '../table/list.js';
export { createTable, TABLE, tableOf } from '../table/table.js';
