/*
 * What comes out of an operation: the route's own responses, and the validator's rejections.
 */

import type { Route } from '../core.js';
import { SOURCES } from '../shared/check-schemas.js';
import { mapValues } from '../shared/json.js';
import type { JsonSchema } from '../shared/json-schema.js';
import { operationOf, type Rejection } from '../shared/operation.js';
import type { SchemaComponents } from './components.js';
import { sourceOf } from './inputs.js';
import type { Message } from './types.js';

const REASONS: Record<string, string> = {
  200: 'OK',
  201: 'Created',
  202: 'Accepted',
  204: 'No Content',
  301: 'Moved Permanently',
  302: 'Found',
  303: 'See Other',
  304: 'Not Modified',
  307: 'Temporary Redirect',
  308: 'Permanent Redirect',
  400: 'Bad Request',
  401: 'Unauthorized',
  403: 'Forbidden',
  404: 'Not Found',
  409: 'Conflict',
  410: 'Gone',
  422: 'Unprocessable Content',
  429: 'Too Many Requests',
  500: 'Internal Server Error',
  503: 'Service Unavailable',
};

/** The responses that a route declares, by status. */
export function ownResponses(route: Route, components: SchemaComponents): Record<string, Message> {
  return mapValues(operationOf(route).responses ?? {}, ({ schema, mediaTypes }, status) => {
    const reason = REASONS[status] ?? `Status ${status}`;
    if (!schema) return { description: reason };
    const source = sourceOf(route, schema, 'output', 'Response');
    const { description } = source.root;
    const media = { schema: components.embed(source.root, source) };
    return { description: description ?? reason, content: Object.fromEntries(mediaTypes.map((type) => [type, media])) };
  });
}

/** For a route that declares none. */
export const ANY_RESPONSE = { default: { description: 'Any answer', content: { '*/*': {} } } };

const ISSUE: JsonSchema = {
  type: 'object',
  properties: {
    in: { type: 'string', enum: [...SOURCES] },
    path: { type: 'array', items: { type: ['string', 'number'] } },
    message: { type: 'string' },
  },
  required: ['in', 'path', 'message'],
};

/** What `problemJson` makes of each of the validator's rejections. */
const PROBLEM: JsonSchema = {
  id: 'ValidationProblem',
  type: 'object',
  properties: {
    type: { type: 'string' },
    title: { type: 'string' },
    status: { type: 'integer' },
    detail: { type: 'string' },
    issues: { type: 'array', items: ISSUE },
  },
  required: ['type', 'status', 'detail', 'issues'],
};

const REJECTIONS = {
  400: { name: 'BadRequest', description: 'The request cannot be read' },
  413: { name: 'ContentTooLarge', description: 'The body is too large' },
  415: { name: 'UnsupportedMediaType', description: 'The body is not JSON or a form' },
  422: { name: 'UnprocessableContent', description: 'The request does not fit the schemas' },
};

/** The validator's rejections, as entries of `components.responses`. One that the options give takes the place of ours. */
export class Rejections {
  readonly responses: Map<string, Message>;
  readonly #components: SchemaComponents;

  constructor(components: SchemaComponents, given: object = {}) {
    this.responses = new Map(Object.entries(given));
    this.#components = components;
  }

  /** References to those that a request to this route can get, by status. */
  of(route: Route): Record<string, Message> {
    return Object.fromEntries(operationOf(route).rejections.map((status) => [status, this.#refer(status)]));
  }

  /** The response itself, for a reference to one. */
  resolve(response: Message): Message {
    return this.responses.get(`${response.$ref}`.replace('#/components/responses/', '')) ?? response;
  }

  #refer(status: Rejection): Message {
    const { name, description } = REJECTIONS[status];
    if (!this.responses.has(name)) {
      const schema = this.#components.embed(PROBLEM, { root: PROBLEM, side: 'output', place: '' });
      this.responses.set(name, { description, content: { 'application/problem+json': { schema } } });
    }
    return { $ref: `#/components/responses/${name}` };
  }
}
