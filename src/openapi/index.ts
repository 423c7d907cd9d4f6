export type { OpenApiOptions } from '../schema/openapi-options.js';
export { openApi } from './document.js';
export type { OpenApiDocument } from './types.js';
