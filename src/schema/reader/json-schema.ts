/*
 * From a Standard Schema to the JSON Schema that its library gives for it.
 */

import { withGuardedDefaults } from './guarded-defaults.js';
import type { JsonSchema, Side } from './json-schema-types.js';
import { FILE, libraryOptions } from './library-options.js';

export type { JsonSchema, Side };

/** Standard JSON Schema, as far as it is used here. */
interface Convertible {
  /** What zod and valibot call this kind of schema. */
  readonly type?: unknown;
  readonly '~standard'?: object & { readonly jsonSchema?: Record<Side, (options: object) => JsonSchema> };
}

const converted = { input: new WeakMap<object, JsonSchema>(), output: new WeakMap<object, JsonSchema>() };
const reported = new WeakSet<object>();

/**
 * What a schema takes or gives, or `undefined` if its library can't say. It never throws.
 * Every caller gets the same object, so copy it before changing it.
 */
export function jsonSchemaOf(schema: object | undefined, side: Side): JsonSchema | undefined {
  if (!schema) return undefined;
  const known = converted[side].get(schema);
  if (known) return known;
  const result = convert(schema, side);
  // A failure is not kept: what throws while a module loads may work in a request.
  if (result) converted[side].set(schema, result);
  return result;
}

/** Like `jsonSchemaOf`, but asks the library again. A failure is logged, once for each schema. */
export function convert(schema: Convertible, side: Side, ownOptions = libraryOptions(side)): JsonSchema | undefined {
  const converter = schema['~standard']?.jsonSchema;
  // zod/mini and bare valibot have no converter, but a whole file must not be taken for JSON.
  if (!converter) return schema.type === 'file' || schema.type === 'blob' ? { ...FILE } : undefined;
  try {
    const options = { target: 'draft-2020-12', libraryOptions: ownOptions };
    return withGuardedDefaults(schema, 'call', () => converter[side](options));
  } catch (error) {
    const effect =
      'Until that is fixed, its forms and queries get no numbers or booleans, and OpenAPI shows any value.';
    if (!reported.has(schema)) console.error(`A schema can't be converted to JSON Schema. ${effect} The cause:`, error);
    reported.add(schema);
    return undefined;
  }
}
