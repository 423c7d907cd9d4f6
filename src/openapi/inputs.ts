/*
 * What goes into an operation: its parameters and its body.
 */

import type { Part } from '../core/pattern/part.js';
import type { Route } from '../core/route/route.js';
import type { MediaContent } from '../schema/content.js';
import { isObject } from '../schema/json.js';
import { ANY_TYPE, MULTIPART_TYPE } from '../schema/media-type.js';
import { operationOf } from '../schema/operation.js';
import type { JsonSchema, Side } from '../schema/reader/json-schema.js';
import { FILE } from '../schema/reader/library-options.js';
import {
  checkboxDefaultOf,
  combine,
  fieldsOf,
  fileTypesOf,
  readersWithin,
  type SchemaField,
} from '../schema/reader/schema-fields.js';
import { readerOfJson, type SchemaReader } from '../schema/reader/schema-reader.js';
import { mapChildren } from '../schema/reader/schema-tree.js';
import type { SchemaComponents, SchemaSource } from './components.js';
import { isOptionalBody } from './optional-body.js';
import { publishedSchemaOf } from './published-schema.js';
import { constraintOf, remarkOn, takesOnlyDigits } from './templates.js';
import type { Message, Parameter } from './types.js';

/** `role` completes the name for a recursive schema that has none, as in `PostsStoreBody`. */
export function sourceOf(route: Route, schema: object | undefined, side: Side, role: string): SchemaSource {
  const fallbackName = route.name.replace(/(?:^|[^a-z\d]+)([a-z\d]?)/gi, (_, first) => first.toUpperCase()) + role;
  return { root: publishedSchemaOf(schema, side), side, fallbackName };
}

/** The parameters for these parts of a path, under the names that the route gives them. */
export function pathParameters(route: Route, parts: readonly Part[], components: SchemaComponents): Parameter[] {
  const source = sourceOf(route, operationOf(route).inputs.params, 'input', 'Params');
  const fields = fieldsOf(readerOfJson(source.root));
  return parts
    .filter((part) => part.name)
    .map((part) => {
      const { declared, isText } = oneValueOf(fields.find((field) => field.name === part.name));
      // A `pattern` says nothing of a number, so there the constraint is told in words.
      const constraint = isText ? constraintOf(part) : {};
      const own = components.embed(declared, source);
      const clashes = Object.keys(constraint).some((keyword) => keyword in own);
      const description = [declared.description, remarkOn(part, 'pattern' in constraint)].filter(Boolean).join(' ');
      // Of the numbers that the schema takes, only these can be written in digits alone.
      const isWhole = takesOnlyDigits(part) && (own.type === 'integer' || own.type === 'number');
      if (isWhole) Object.assign(own, { type: 'integer', minimum: Math.max(0, own.minimum ?? 0) });
      const schema = clashes ? combine('allOf', [own, constraint]) : { ...own, ...constraint };
      return { name: part.name, in: 'path', required: true, description: description || undefined, schema };
    });
}

/** OpenAPI would join a list with commas, where a route splits at slashes. So a list is described by one of its items. */
function oneValueOf(field: SchemaField | undefined): { declared: JsonSchema; isText: boolean } {
  if (field && !field.reader.takes('array')) return { declared: field.schema, isText: field.reader.takes('string') };
  const items = field?.reader.keyword('items');
  const needsSeveral = (field?.reader.keyword('minItems') ?? 0) > 1;
  if (!field || !isObject(items) || needsSeveral) return { declared: { type: 'string' }, isText: true };
  return { declared: items, isText: field.reader.item(0).takes('string') };
}

export function queryParameters(route: Route, components: SchemaComponents): Parameter[] {
  const { query } = operationOf(route).inputs;
  if (!query) return [];
  const source = sourceOf(route, query, 'input', 'Query');
  const reader = readerOfJson(source.root);
  const fields = fieldsOf(reader);
  const isKnownEmpty = reader.keyword('properties') && !isObject(reader.keyword('additionalProperties'));
  if (fields.length > 0 || isKnownEmpty) {
    return fields.map((field) => ({
      ...parameterOf(field, 'query', source, components),
      ...(isNested(field.reader) && BRACKETS),
    }));
  }
  // The keys of an exploded object are the query's own, so this is how OpenAPI says "any keys".
  const schema: JsonSchema = reader.takes('object') ? components.embed(source.root, source) : { type: 'object' };
  return [{ name: 'query', in: 'query', style: 'form', explode: true, schema }];
}

export function headerParameters(route: Route, components: SchemaComponents): Parameter[] {
  const source = sourceOf(route, operationOf(route).inputs.headers, 'input', 'Headers');
  return fieldsOf(readerOfJson(source.root)).map((field) => parameterOf(field, 'header', source, components));
}

function parameterOf(
  { name, schema, required }: SchemaField,
  location: string,
  source: SchemaSource,
  components: SchemaComponents,
): Parameter {
  const { description, deprecated } = schema;
  return { name, in: location, required, description, deprecated, schema: components.embed(schema, source) };
}

/** `filter[status]=open` */
const BRACKETS = { style: 'deepObject', explode: true };

function isNested(reader: SchemaReader): boolean {
  return reader.takes('object') || reader.item(0).takes('object');
}

export function requestBody(route: Route, components: SchemaComponents): Message | undefined {
  const { body } = operationOf(route);
  if (!body?.schema) return undefined;
  const required = !isOptionalBody(body.schema);
  if (body.kind === 'media') return { required, content: mediaContent(body) };
  const source = sourceOf(route, body.schema, 'input', 'Body');
  const content = body.mediaTypes.map((type) => [
    type,
    type === MULTIPART_TYPE ? describeForm(source, components) : { schema: components.embed(source.root, source) },
  ]);
  return { required, content: Object.fromEntries(content) };
}

export function mediaContent({ mediaTypes }: MediaContent): Message['content'] {
  return Object.fromEntries(mediaTypes.map((type) => [type, { schema: FILE }]));
}

function describeForm(source: SchemaSource, components: SchemaComponents): object {
  const root = withUntickedDefaults(source.root);
  const encodings = fieldsOf(readerOfJson(root)).flatMap(({ name, reader }) => {
    const encoding = encodingOf(reader);
    return encoding ? [[name, encoding]] : [];
  });
  const encoding = encodings.length > 0 ? Object.fromEntries(encodings) : undefined;
  return { schema: components.embed(root, { ...source, root }), encoding };
}

/** How a form's field is sent, where OpenAPI's default is wrong. A file would be sent as `application/octet-stream`. */
function encodingOf(field: SchemaReader): object | undefined {
  if (isNested(field)) return BRACKETS;
  const types = new Set([field, field.item(0)].flatMap(fileTypesOf));
  return types.size > 0 && !types.has(ANY_TYPE) ? { contentType: [...types].join(', ') } : undefined;
}

/** A boolean that a form leaves out is a checkbox that is not ticked. So its default is `false`, whatever the schema says. */
function withUntickedDefaults(root: JsonSchema): JsonSchema {
  const objects = [...readersWithin(readerOfJson(root))];
  const fields = objects.flatMap((object) => [...object.names].map((name) => object.field(name)));
  const checkboxes = new Set(
    fields.filter((field) => checkboxDefaultOf(field) !== undefined).flatMap((field) => field.branches.flat()),
  );
  const rewrite = (schema: JsonSchema): JsonSchema => {
    const copy = mapChildren(schema, rewrite);
    return checkboxes.has(schema) && schema.default !== undefined ? { ...copy, default: false } : copy;
  };
  return rewrite(root);
}
