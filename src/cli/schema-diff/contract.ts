/*
 * What a route takes and returns, as plain data. The lock stores this, and the check compares two of them.
 */

import type { Route } from '../../core/route/route.js';
import type { StandardSchema } from '../../core/route/schema-types.js';
import type { Table } from '../../core/table/table.js';
import type { Content } from '../../schema/content.js';
import { isObject, toJson } from '../../schema/json.js';
import { JSON_TYPE, MULTIPART_TYPE, URL_ENCODED_TYPE } from '../../schema/media-type.js';
import { hasContract, type Operation, operationOf, securityOf } from '../../schema/operation.js';
import { type JsonSchema, jsonSchemaOf, type Side } from '../../schema/reader/json-schema.js';
import { readerOf } from '../../schema/reader/schema-reader.js';
import { mapChildren } from '../../schema/reader/schema-tree.js';
import { steadySchemaOf } from '../../schema/reader/steady-schema.js';
import { resultForNothing } from '../../schema/run/run-schema.js';

const FORM_TYPES = [URL_ENCODED_TYPE, MULTIPART_TYPE];

export interface Contract {
  /** By `params`, `query`, `headers` or `body`, and by the key of a response, such as `200` or `4XX`. */
  payloads: Map<string, Payload>;
  /** As in OpenAPI: a client must meet one of these. */
  security?: Requirement[];
}

/** The schemes that a client needs, each with its scopes. */
export type Requirement = Record<string, string[]>;

/** One input or one response. */
export interface Payload {
  /** The media types of a body. It is empty for a response that has none. */
  media: string[];
  /** The JSON Schema, of one event for a stream. It is `null` if the library gives none, and absent with no body. */
  schema?: JsonSchema | null;
  /** Whether a body may be left out. */
  optional?: true;
  maxBytes?: number;
}

export function hasSchemas(table: Table): boolean {
  return [...table.byName.values()].some(hasContract);
}

/** Whether a table has anything to lock besides its URLs. */
export function hasContracts(table: Table): boolean {
  return hasSchemas(table) || [...table.byName.values()].some((route) => securityOf(route).flat().length > 0);
}

export function lockedContractOf(route: Route): Contract {
  const operation = operationOf(route);
  const payloads = new Map<string, Payload>();
  for (const source of ['params', 'query', 'headers'] as const) {
    const schema = operation.inputs[source];
    if (schema) payloads.set(source, { media: [], schema: lockedSchemaOf(schema, 'input') });
  }
  if (operation.body) payloads.set('body', bodyOf(operation.body, operation));
  for (const [status, content] of Object.entries(operation.responses ?? {})) {
    payloads.set(status, payloadOf(content, 'output'));
  }
  const security: unknown = Object(route.definition.openapi).security;
  return isSecurity(security) ? { payloads, security } : { payloads };
}

export function isSecurity(value: unknown): value is Requirement[] {
  return Array.isArray(value) && value.every((each) => isObject(each) && Object.values(each).every(Array.isArray));
}

export function isResponseKey(key: string): boolean {
  return /^(?:[1-5](?:\d\d|XX)|default)$/.test(key);
}

/** The media types that most payloads with this key have. The lock leaves those out. */
export function usualMedia(key: string): string[] {
  if (key === 'body') return [JSON_TYPE, ...FORM_TYPES];
  return isResponseKey(key) ? [JSON_TYPE] : [];
}

function bodyOf(content: Content, { takesForms, maxBodyBytes }: Operation): Payload {
  // The model names the type that clients should send. The validator takes all of these.
  const dataTypes = takesForms ? usualMedia('body') : [JSON_TYPE];
  return { ...payloadOf(content, 'input', content.kind === 'data' ? dataTypes : undefined), maxBytes: maxBodyBytes };
}

function payloadOf(content: Content, side: Side, media = content.mediaTypes.toSorted()): Payload {
  const { kind, schema } = content;
  if (!schema) return { media };
  const optional = (kind !== 'events' && mayBeAbsent(schema, side)) || undefined;
  if (kind !== 'media') return { media, optional, schema: lockedSchemaOf(schema, side) };
  // `media` has the file's types, so its schema needs only the sizes.
  const reader = readerOf(schema, side);
  const sizes = { minLength: reader.keyword('minLength'), maxLength: reader.keyword('maxLength') };
  return { media, optional, schema: JSON.parse(toJson({ type: 'string', format: 'binary', ...sizes })) };
}

/** Whether the whole body is bytes that no schema looks into. */
export function isFile({ schema }: Payload): boolean {
  return schema?.format === 'binary';
}

/** Whether a library had nothing to say of a schema, as of `z.custom()` or a transform. */
export function isUndescribed(schema: JsonSchema): boolean {
  return Object.keys(schema).every((keyword) => keyword === 'default');
}

/** Whether a body may be left out. A response whose schema has a default never is. */
function mayBeAbsent(schema: StandardSchema, side: Side): boolean {
  const result = resultForNothing(schema);
  return result !== undefined && (side === 'input' || result.value === undefined);
}

/** The keywords that decide what fits, in the order that the lock has them. Descriptions don't. */
const KEYWORDS = [
  ...['$ref', 'type', 'const', 'enum', 'format', 'pattern', 'contentMediaType', 'minLength', 'maxLength'],
  ...['minimum', 'exclusiveMinimum', 'maximum', 'exclusiveMaximum', 'multipleOf'],
  ...['prefixItems', 'items', 'minItems', 'maxItems', 'uniqueItems', 'contains', 'minContains', 'maxContains'],
  ...['properties', 'required', 'additionalProperties', 'propertyNames', 'minProperties', 'maxProperties'],
  ...['patternProperties', 'dependentRequired', 'dependentSchemas', 'unevaluatedItems', 'unevaluatedProperties'],
  ...['allOf', 'anyOf', 'oneOf', 'not', 'if', 'then', 'else', '$dynamicRef', '$defs', 'definitions'],
];

const locked = new WeakMap<JsonSchema, JsonSchema>();

function lockedSchemaOf(schema: StandardSchema, side: Side): JsonSchema | null {
  const full = jsonSchemaOf(schema, side);
  if (!full) return null;
  const known = locked.get(full);
  if (known) return known;
  // A computed default, such as a random id, would change the lock on every snapshot.
  const steady = side === 'input' ? steadySchemaOf(schema, side) : full;
  // The round trip leaves what the lock would give back, with no `undefined` and no bigint.
  const limits: JsonSchema = JSON.parse(toJson(withOnlyLimits(steady, side)));
  locked.set(full, limits);
  return limits;
}

/** A copy with only what the check compares: the keywords above, and an input's default. */
function withOnlyLimits(full: JsonSchema, side: Side): JsonSchema {
  const kept: JsonSchema = {};
  const keywords = Object.keys(full).filter((keyword) => KEYWORDS.includes(keyword));
  for (const keyword of keywords.sort((a, b) => KEYWORDS.indexOf(a) - KEYWORDS.indexOf(b)))
    kept[keyword] = full[keyword];
  const schema = mapChildren(kept, (child) => withOnlyLimits(child, side));
  // valibot doesn't list a field with a default as required, though its output always has it.
  const filled = Object.entries(side === 'output' ? (full.properties ?? {}) : {})
    .filter(([, field]) => isObject(field) && field.default !== undefined)
    .map(([name]) => name);
  const required = [...new Set([...(full.required ?? []), ...filled])].sort();
  schema.required = required.length > 0 ? required : undefined;
  if (Object.keys(schema.properties ?? {}).length === 0) schema.properties = undefined;
  // An empty list or object tells a handler no more than an absent one.
  if (side === 'input' && 'default' in full && !['[]', '{}'].includes(toJson(full.default)))
    schema.default = full.default;
  if (full['~bigint']) schema.format = 'int64';
  schema.enum &&= schema.enum.toSorted((a, b) => (toJson(a) < toJson(b) ? -1 : 1));
  // zod gives every integer these bounds, past which JSON can't carry one to JavaScript anyway.
  if (schema.minimum === Number.MIN_SAFE_INTEGER) schema.minimum = undefined;
  if (schema.maximum === Number.MAX_SAFE_INTEGER) schema.maximum = undefined;
  return schema;
}
