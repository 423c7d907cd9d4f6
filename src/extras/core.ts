/*
 * The one door from the extras and the command into the core. A test keeps them to it, so this list is all that a change
 * to the core has to keep working, beyond the public API.
 */

export { isResponse } from '#server';
export { fill, givenValue, type LinkValue } from '../link/fill.js';
export { followLink } from '../link/follow.js';
export { linkPath, linkUrl } from '../link/link.js';
export type { Arrival, LinkRoute, LinkTable } from '../link/link-table.js';
export { originOfLink, parseOrigin } from '../link/origin.js';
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
export { fieldTextOf, textOf } from '../link/value.js';
export { type Address, addressOf, isTooLong, MAX_PATH_LENGTH, withLeadingSlash } from '../match/address.js';
export { withoutAlias } from '../match/host-aliases.js';
export { type DetailedMatch, type Match, matchPath, matchRoute } from '../match/match.js';
export type { Capture } from '../match/match-pattern.js';
export { type Params, paramsOf } from '../match/params.js';
export { compareMatches, firstDifference, type Specificity } from '../match/ranking.js';
export { allowedMethods, type Resolution, resolve, routeAt, type TrailingSlash, winnerOf } from '../match/resolve.js';
export { SLOT, type Variant, variantsOf } from '../match/variants.js';
export { escapeUnsafe } from '../pattern/escape-unsafe.js';
export { hostnameOf } from '../pattern/normalize-host.js';
export { normalizePath, toggleTrailingSlash } from '../pattern/normalize-path.js';
export * from '../pattern/part.js';
export { accepts, escapeRegExp, regExpSource, valueRegExp } from '../pattern/regexp.js';
export { writePattern } from '../pattern/url-pattern.js';
export { bracedParamHint } from '../route/braced-param.js';
export { describeValue, showValue } from '../route/describe.js';
export { didYouMean } from '../route/did-you-mean.js';
export { isGroup } from '../route/inherit.js';
export { allowsMethod, methodFit, normalizeMethod } from '../route/methods.js';
export { checkKeys, checkSpelling } from '../route/options.js';
export { isInstance } from '../route/other-copy.js';
export { quote, type Route, routeError } from '../route/route.js';
export { RouteError } from '../route/route-error.js';
export { routeNamed } from '../route/route-named.js';
export type * from '../route/types.js';
export { writeRouteText } from '../route/write-route-text.js';
export { type App, type Endpoint, endpointOf } from '../router/app.js';
export { internalsOf, RequestContext, requestOrigin } from '../router/context.js';
export { errorResponse, recover, THROWABLE } from '../router/errors.js';
export { HttpError } from '../router/http-error.js';
export { locationOf } from '../router/location.js';
export { traitsOf, withTraits } from '../router/middleware-traits.js';
export { requestAddress, requestUrl } from '../router/request-address.js';
export { STATUS_TEXTS } from '../router/status-texts.js';
export type * from '../router/types.js';
export { withHeaders } from '../router/with-headers.js';
export { listRoutes } from '../table/list.js';
export { createTable, TABLE, type Table, tableOf } from '../table/table.js';
