/*
 * The one interface from the extras and the CLI to the core. A test keeps them to it, so this list is all that a change
 * to the core has to keep working, beyond the public API.
 */

// biome-ignore-all assist/source/organizeImports: the exports are grouped by purpose

// The types of tables, contexts and middleware.
export type * from '../route/types.js';
export type * from '../router/types.js';

// Reading a table and its routes.
export { isGroup } from '../route/inherit.js';
export { allowsMethod, methodFit } from '../route/methods.js';
export type { Route } from '../route/route.js';
export { routeNamed } from '../route/route-named.js';
export { writeRouteText } from '../route/write-route-text.js';
export { listRoutes } from '../table/list.js';
export { createTable, TABLE, type Table, tableOf } from '../table/table.js';

// Reading a pattern's parts, for those who describe it or write it in another form.
export { SLOT, type Variant, variantsOf } from '../match/variants.js';
export { isOptional, isRepeated, type Part, type PartKind, SEGMENT_SOURCES } from '../pattern/part.js';
export { accepts, escapeRegExp, regExpSource, valueRegExp } from '../pattern/regexp.js';

// Reading a URL just as the router does.
export { type Address, addressOf, isTooLong, MAX_PATH_LENGTH, withLeadingSlash } from '../match/address.js';
export { withoutAlias } from '../match/host-aliases.js';
export { hostnameOf } from '../pattern/normalize-host.js';
export { normalizePath, toggleTrailingSlash } from '../pattern/normalize-path.js';
export { requestAddress, requestUrl } from '../router/request-address.js';

// What a table does with a method and a URL.
export { allowedMethods, type Resolution, resolve, routeAt, type TrailingSlash, winnerOf } from '../match/resolve.js';

// Matching and ranking single routes, without the index: for near misses, the CLI and generated tables.
export { type DetailedMatch, type Match, matchPath, matchRoute } from '../match/match.js';
export type { Capture } from '../match/match-pattern.js';
export { type Params, paramsOf } from '../match/params.js';
export { compareMatches, firstDifference, type Specificity } from '../match/ranking.js';

// Making links.
export { givenValue } from '../link/fill.js';
export { followLink } from '../link/follow.js';
export { linkPath, linkUrl } from '../link/link.js';
export type { Arrival, LinkRoute, LinkTable } from '../link/link-table.js';
export { originOfLink, parseOrigin } from '../link/origin.js';
export { escapeUnsafe } from '../pattern/escape-unsafe.js';

// Writing values as the text of a query or a form.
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

// The running app: its endpoints, a request's context, and what middleware tells about itself.
export { type App, type Endpoint, endpointOf } from '../router/app.js';
export { internalsOf, RequestContext, requestOrigin } from '../router/context.js';
export { traitsOf, withTraits } from '../router/middleware-traits.js';

// Making responses as the router makes its own.
export { isResponse } from '#server';
export { errorResponse, recover, THROWABLE } from '../router/errors.js';
export { HttpError } from '../router/http-error.js';
export { locationOf } from '../router/location.js';
export { STATUS_TEXTS } from '../router/status-texts.js';
export { withHeaders } from '../router/with-headers.js';

// Checking options, and writing errors for developers.
export { bracedParamHint } from '../route/braced-param.js';
export { describeValue, showValue } from '../route/describe.js';
export { didYouMean } from '../route/did-you-mean.js';
export { checkKeys, checkSpelling } from '../route/options.js';
export { isInstance } from '../route/other-copy.js';
export { quote, routeError } from '../route/route.js';
export { RouteError } from '../route/route-error.js';
