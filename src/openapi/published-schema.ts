/*
 * A library's JSON Schema, made fit to publish: true, the same in every run, and with none of waymark's own marks.
 */

import { type JsonSchema, jsonSchemaOf, type Side } from '../schema/reader/json-schema.js';
import { typesOf, unnamedSchemas } from '../schema/reader/schema-branches.js';
import { combine, fieldsOf } from '../schema/reader/schema-fields.js';
import { readerOfJson, type SchemaReader } from '../schema/reader/schema-reader.js';
import { mapChildren, withoutMarks } from '../schema/reader/schema-tree.js';
import { steadySchemaOf } from '../schema/reader/steady-schema.js';

/** Two recursive schemas meet again at every level, so past this one a value is only said to be an object. */
const MAX_MERGE_DEPTH = 4;

const published = new WeakMap<JsonSchema, JsonSchema>();

/** A schema's JSON Schema as the document shows it, or an empty one if the library can't say. */
export function publishedSchemaOf(schema: object | undefined, side: Side): JsonSchema {
  const original = jsonSchemaOf(schema, side) ?? {};
  let result = published.get(original);
  if (!result) {
    const root = withoutMarks(steadySchemaOf(schema, side));
    result = mergeIntersections(root, root, 0);
    published.set(original, result);
  }
  return result;
}

/**
 * zod writes `Named.and(Other)` as an `allOf` of objects that each forbid the other's keys, so nothing would fit it. Such
 * a schema becomes one object with the keys of both.
 */
function mergeIntersections(schema: JsonSchema, root: JsonSchema, depth: number): JsonSchema {
  const { allOf, ...rest } = schema;
  const reader = allOf && readerOfJson(root, schema);
  if (!reader?.members.some(hasClosedPart))
    return mapChildren(schema, (child) => mergeIntersections(child, root, depth));
  if (depth === MAX_MERGE_DEPTH) return { type: 'object' };
  const objects = reader.members.filter((member) => member.takes('object')).map(asOneObject);
  const merged = { ...rest, ...combine('anyOf', objects) };
  return mapChildren(merged, (child) => mergeIntersections(child, root, depth + 1));
}

function hasClosedPart(member: SchemaReader): boolean {
  const objects = member.branches.flat().filter((part) => typesOf([part])?.includes('object'));
  return objects.length > 1 && objects.some((part) => part.additionalProperties === false);
}

function asOneObject(member: SchemaReader): JsonSchema {
  const fields = fieldsOf(member);
  const parts = member.branches.flat();
  const others = unnamedSchemas(parts);
  const isClosed = parts.every((part) => !part.properties || part.additionalProperties === false);
  return {
    type: 'object',
    properties: Object.fromEntries(fields.map((field) => [field.name, field.schema])),
    required: fields.filter((field) => field.required).map((field) => field.name),
    ...(others.length > 0 && { additionalProperties: combine('anyOf', others) }),
    ...(others.length === 0 && isClosed && { additionalProperties: false }),
  };
}
