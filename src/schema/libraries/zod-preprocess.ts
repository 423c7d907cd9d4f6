/*
 * `z.preprocess`, whose JSON Schema describes what the function must return, and not what it takes. zod copies a JSON
 * Schema as JSON, so the mark that waymark leaves there names each function by a number.
 */

import type { StandardSchema } from '../../core/route/schema-types.js';
import type { JsonSchema } from '../reader/json-schema-types.js';
import { isZodPart, type Zod4, zodPartsOf } from './zod.js';

export interface Preprocessor {
  /** The function alone, as a schema. */
  transform: StandardSchema;
  /** Whether the schema after the function rejects `undefined`. */
  needsValue: boolean;
}

const ids = new WeakMap<Zod4, number>();
let lastId = 0;

function transformOf({ _zod: { def } }: Zod4): Zod4 | undefined {
  return def.in?._zod.def.type === 'transform' ? def.in : undefined;
}

function idOf(transform: Zod4): number {
  const id = ids.get(transform) ?? ++lastId;
  ids.set(transform, id);
  return id;
}

/** Marks the JSON Schema of a `z.preprocess`'s input. zod calls this for inner schemas first, and copies their marks out. */
export function markPreprocessed(schema: Zod4, jsonSchema: JsonSchema): void {
  const transform = transformOf(schema);
  const inner = jsonSchema['~preprocessed'];
  if (transform) jsonSchema['~preprocessed'] = [...new Set([idOf(transform), ...(inner ?? [])])];
  // zod leaves out a default around a preprocessor, but a checkbox is known by its default.
  const { def } = schema._zod;
  if (inner && def.type === 'default' && jsonSchema.type === 'boolean') jsonSchema.default = def.defaultValue;
}

/** The preprocessors within a schema of any library, by the numbers in their marks. */
export function preprocessorsOf(schema: object): Map<number, Preprocessor> {
  const preprocessors = new Map<number, Preprocessor>();
  for (const part of isZodPart(schema) ? zodPartsOf(schema).parts : []) {
    const transform = '_zod' in part && transformOf(part);
    if (!transform) continue;
    const needsValue = !part._zod.def.out?._zod.optin;
    preprocessors.set(idOf(transform), { transform: transform as Zod4 & StandardSchema, needsValue });
  }
  return preprocessors;
}
