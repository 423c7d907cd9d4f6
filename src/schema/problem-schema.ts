/*
 * What `problemJson` writes, as JSON Schema.
 */

import { SOURCES } from './check-schemas.js';
import type { JsonSchema } from './reader/json-schema.js';

export const PROBLEM_TYPE = 'application/problem+json';

/** `issues` are there if the validator rejected the request. An `HttpError`'s `details` may add any other member. */
export function problemJsonSchema(id: string, required: string[]): JsonSchema {
  const issue: JsonSchema = {
    type: 'object',
    properties: {
      in: { type: 'string', enum: [...SOURCES] },
      path: { type: 'array', items: { type: ['string', 'number'] } },
      message: { type: 'string' },
    },
    required: ['in', 'path', 'message'],
  };
  return {
    id,
    type: 'object',
    properties: {
      type: { type: 'string' },
      title: { type: 'string' },
      status: { type: 'integer' },
      detail: { type: 'string' },
      issues: { type: 'array', items: issue },
    },
    required,
  };
}
