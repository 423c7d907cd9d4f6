export { type ModelLinks, type ModelLinksOptions, modelLinks } from './model-links.js';
export { namedPath } from './named-path.js';
export type { ModelLinkOptions } from './options.js';
export { byMember, byType } from './registry.js';
