export { type BehindProxyOptions, behindProxy } from './behind-proxy.js';
export { type CorsOptions, cors } from './cors.js';
export { mount } from './mount.js';
export { tidyUrls } from './tidy-urls.js';
