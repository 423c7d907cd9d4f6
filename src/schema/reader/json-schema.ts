/*
 * From a Standard Schema to the JSON Schema that its library gives for it.
 */

import type { JsonSchema, Side } from './json-schema-types.js';
import { FILE, libraryOptions } from './library-options.js';

export type { JsonSchema, Side };

/** Standard JSON Schema, as far as it is used here. */
interface Convertible {
  /** What zod and valibot call this kind of schema. */
  readonly type?: unknown;
  readonly '~standard'?: object & { readonly jsonSchema?: Record<Side, (options: object) => JsonSchema> };
}

const converted = {
  input: new WeakMap<object, JsonSchema | undefined>(),
  output: new WeakMap<object, JsonSchema | undefined>(),
};

/**
 * What a schema takes or gives, or `undefined` if its library can't say. It never throws.
 * Every caller gets the same object, so copy it before changing it.
 */
export function jsonSchemaOf(schema: object | undefined, side: Side): JsonSchema | undefined {
  if (!schema) return undefined;
  const cache = converted[side];
  if (!cache.has(schema)) cache.set(schema, convert(schema, side));
  return cache.get(schema);
}

/** Like `jsonSchemaOf`, but asks the library again. */
export function convert(schema: Convertible, side: Side): JsonSchema | undefined {
  const converter = schema['~standard']?.jsonSchema;
  // zod/mini and bare valibot have no converter, but a whole file must not be taken for JSON.
  if (!converter) return schema.type === 'file' || schema.type === 'blob' ? { ...FILE } : undefined;
  try {
    return converter[side]({ target: 'draft-2020-12', libraryOptions: libraryOptions(side) });
  } catch {
    return undefined;
  }
}
