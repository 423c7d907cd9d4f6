export { openApi } from './document.js';
export type { OpenApiDocument, OpenApiOptions } from './types.js';
