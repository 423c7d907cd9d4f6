export { actionUrl } from './action-url.js';
export { currentUrl, fullUrl, type PageChanges, previousUrl } from './current-url.js';
export { type ForwardedOptions, forwarded } from './forwarded.js';
export { type RedirectOptions, redirect, redirectBack } from './redirect.js';
export { routeIs } from './route-is.js';
export { assetUrl, secureAssetUrl, secureUrl, type UrlToOptions, urlTo } from './url-to.js';
