export { type CorsOptions, cors } from './cors.js';
export { mount } from './mount.js';
