import { isObject, mapValues } from '../json.js';
import type { JsonSchema } from './json-schema-types.js';

// Only these keywords hold schemas. What lies under any other, such as `default` or `const`, is data.
const HOLDS_SCHEMAS = new Set([
  ...['allOf', 'anyOf', 'oneOf', 'not', 'if', 'then', 'else', 'contentSchema'],
  ...['items', 'prefixItems', 'additionalItems', 'unevaluatedItems', 'contains'],
  ...['propertyNames', 'additionalProperties', 'unevaluatedProperties'],
]);
const HOLDS_NAMED_SCHEMAS = new Set(['properties', 'patternProperties', 'dependentSchemas', '$defs', 'definitions']);

/** A copy of a schema, with each schema directly inside it changed. */
export function mapChildren(schema: JsonSchema, change: (child: JsonSchema) => JsonSchema): JsonSchema {
  const changeOne = (child: unknown) => (isObject(child) ? change(child) : child);
  return mapValues(schema, (value, keyword) => {
    if (HOLDS_NAMED_SCHEMAS.has(keyword) && isObject(value)) return mapValues(value, changeOne);
    if (!HOLDS_SCHEMAS.has(keyword)) return value;
    return Array.isArray(value) ? value.map(changeOne) : changeOne(value);
  });
}

/** A copy without the marks that waymark adds for its own reader. */
export function withoutMarks({
  '~bigint': _bigint,
  '~preprocessed': _preprocessed,
  ...schema
}: JsonSchema): JsonSchema {
  return mapChildren(schema, withoutMarks);
}
