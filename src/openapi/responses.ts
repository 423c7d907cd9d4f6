/*
 * What comes out of an operation: the route's own responses, and the validator's rejections.
 */

import { STATUS_TEXTS } from '../core/errors/status-texts.js';
import type { Route } from '../core/route/route.js';
import type { Content } from '../schema/content.js';
import { mapValues } from '../schema/json.js';
import { operationOf, type Rejection } from '../schema/operation.js';
import { PROBLEM_TYPE, problemJsonSchema } from '../schema/problem-schema.js';
import type { JsonSchema } from '../schema/reader/json-schema.js';
import type { SchemaComponents } from './components.js';
import { mediaContent, sourceOf } from './inputs.js';
import type { Message } from './types.js';

const DESCRIPTIONS: Partial<Record<string, string>> = {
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
  '4XX': 'Client Error',
  '5XX': 'Server Error',
  default: 'Any other response',
};

/** The responses that a route declares, by status. */
export function ownResponses(route: Route, components: SchemaComponents): Record<string, Message> {
  return mapValues(operationOf(route).responses ?? {}, (content, status) => ({
    description: DESCRIPTIONS[status] ?? STATUS_TEXTS[Number(status)] ?? `Status ${status}`,
    ...describeContent(route, content, components),
  }));
}

function describeContent(route: Route, content: Content, components: SchemaComponents): Message {
  if (content.kind === 'empty') return {};
  const source = sourceOf(route, content.schema, 'output', content.kind === 'events' ? 'Event' : 'Response');
  const { description } = source.root;
  if (content.kind === 'media') return { ...(description && { description }), content: mediaContent(content) };
  const schema = components.embed(source.root, source);
  const media = content.kind === 'events' ? describeEvents(schema) : { schema };
  return {
    ...(description && { description }),
    content: Object.fromEntries(content.mediaTypes.map((type) => [type, media])),
  };
}

/** OpenAPI 3.1 has a schema only for the whole body, which is text. This extension mirrors 3.2's `itemSchema`. */
export const ITEM_SCHEMA = 'x-oai-itemSchema';

function describeEvents(data: JsonSchema): { schema: JsonSchema; [ITEM_SCHEMA]: JsonSchema } {
  return {
    schema: { type: 'string' },
    [ITEM_SCHEMA]: {
      type: 'object',
      properties: {
        data: { type: 'string', contentMediaType: 'application/json', contentSchema: data },
        id: { type: 'string' },
        event: { type: 'string' },
        retry: { type: 'integer', minimum: 0 },
      },
      required: ['data'],
    },
  };
}

/** For a route that declares nothing but errors. */
export const ANY_RESPONSE: Message = { description: 'Any answer', content: { '*/*': {} } };

/** What `problemJson` makes of each of the validator's rejections. */
const PROBLEM = problemJsonSchema('ValidationProblem', ['type', 'status', 'detail', 'issues']);

const REJECTIONS = {
  400: { name: 'BadRequest', description: 'The request cannot be read' },
  413: { name: 'ContentTooLarge', description: 'The body is too large' },
  415: { name: 'UnsupportedMediaType', description: 'The body is not of a type that the route takes' },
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
      const schema = this.#components.embed(PROBLEM, { root: PROBLEM, side: 'output', fallbackName: '' });
      this.responses.set(name, { description, content: { [PROBLEM_TYPE]: { schema } } });
    }
    return { $ref: `#/components/responses/${name}` };
  }
}
