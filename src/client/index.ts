export { readEvents } from '../schema/events/event-reader.js';
export { createClient } from './create-client.js';
export { fullMatcher } from './generated/full-matcher.js';
export { createGeneratedClient, defineGeneratedRoutes } from './generated/routes.js';
export type { GeneratedRoutes } from './generated/types.js';
export { ResponseError } from './response-error.js';
export type { CallInput, CallResult, SuccessBody } from './result-types.js';
export {
  type InfiniteQueryOptions,
  infiniteQueryOptions,
  type MutationOptions,
  mutationOptions,
  type QueryOptions,
  queryOptions,
} from './tanstack.js';
export type { Client, ClientOptions } from './types.js';
export { unwrap } from './unwrap.js';
