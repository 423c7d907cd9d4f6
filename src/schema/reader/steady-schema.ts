/*
 * A default may be a function, such as `crypto.randomUUID` or `Date.now`. Libraries call it and write down what it gave,
 * which is not the default of any request, and would make the document differ from run to run.
 */

import { toJson } from '../json.js';
import { convert, type JsonSchema, jsonSchemaOf, type Side } from './json-schema.js';
import { mapChildren } from './schema-tree.js';

/** A schema's JSON Schema without the defaults that change. It is empty if the library can't say. */
export function steadySchemaOf(schema: object | undefined, side: Side): JsonSchema {
  const first = jsonSchemaOf(schema, side) ?? {};
  if (!schema || !toJson(first).includes('"default":')) return first;
  return withSteadyDefaults(first, convert(schema, side) ?? {});
}

/** Takes two conversions of one schema, and keeps the defaults on which they agree. */
function withSteadyDefaults(first: JsonSchema, second: JsonSchema): JsonSchema {
  const secondDefaults: unknown[] = [];
  mapDefaults(second, (value) => secondDefaults.push(value));
  let position = 0;
  return mapDefaults(first, (value) =>
    toJson(value) === toJson(secondDefaults[position++]) && !mayBeTime(value) ? value : undefined,
  );
}

function mapDefaults(schema: JsonSchema, change: (value: unknown) => unknown): JsonSchema {
  const copy = mapChildren(schema, (child) => mapDefaults(child, change));
  if ('default' in copy) copy.default = change(copy.default);
  return copy;
}

/**
 * A clock can give the same twice in a row, and on Workers always does. So no date is kept, nor a number that could be the
 * time in seconds or milliseconds. A document that leaves out a default is still true.
 */
function mayBeTime(value: unknown): boolean {
  return typeof value === 'number' ? value >= 1.5e9 && value < 1e13 : /"\d{4}-\d\d-\d\d/.test(toJson(value));
}
