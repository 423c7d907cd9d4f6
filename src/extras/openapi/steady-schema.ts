/*
 * A default may be a function, such as `crypto.randomUUID` or `Date.now`. Libraries call it and write down what it gave,
 * which is not the default of any request, and would make the document differ from run to run.
 */

import type { Side } from '../contract/convert.js';
import { jsonSchemaOf } from '../contract/json-schema.js';
import { type Json, toJson } from '../shared/json.js';
import { mapChildren } from '../shared/schema-tree.js';

const known = new WeakMap<Json, Json>();

/** A schema's JSON Schema without the defaults that change. It is empty if the library can't say. */
export function steadySchemaOf(schema: unknown, side: Side): Json {
  const first = jsonSchemaOf(schema, side) ?? {};
  if (!known.has(first)) known.set(first, toJson(first).includes('"default":') ? steady(first, schema, side) : first);
  return known.get(first)!;
}

function steady(first: Json, schema: unknown, side: Side): Json {
  // Conversions are remembered by object, so a new object gets a new one.
  const second = jsonSchemaOf({ '~standard': (schema as Json)['~standard'] }, side) ?? {};
  const secondDefaults: unknown[] = [];
  mapDefaults(second, (value) => secondDefaults.push(value));
  let position = 0;
  return mapDefaults(first, (value) =>
    toJson(value) === toJson(secondDefaults[position++]) && !mayBeTime(value) ? value : undefined,
  );
}

function mapDefaults(schema: Json, change: (value: unknown) => unknown): Json {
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
