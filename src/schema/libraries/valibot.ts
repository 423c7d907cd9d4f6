/*
 * The insides of valibot, as far as waymark needs them.
 */

import type { StandardSchema } from '../../core/route/schema-types.js';

export interface Valibot extends StandardSchema {
  type: string;
  async: boolean;
  default?: unknown;
  fallback?: unknown;
  entries?: Record<string, Valibot>;
  pipe?: Valibot[];
  options?: Valibot[];
  wrapped?: Valibot;
  '~run'(dataset: object, config: object): unknown;
}

const HOLDS_SCHEMAS = ['item', 'items', 'rest', 'value', 'options', 'wrapped', 'pipe'];

const unwrapped = new WeakMap<object, Valibot | undefined>();

/** The valibot schema that this is, or that `toStandardJsonSchema` has wrapped. For any other it is `undefined`. */
export function valibotSchemaOf(schema: StandardSchema): Valibot | undefined {
  if (schema['~standard'].vendor !== 'valibot') return undefined;
  if (isValibot(schema)) return schema;
  if (!unwrapped.has(schema)) unwrapped.set(schema, unwrap(schema));
  return unwrapped.get(schema);
}

/**
 * The wrapper shows its schema only to the converter, which begins by looking it up among the named definitions. A hook
 * gets that map while a definition is converted. So this adds a definition, and ends the conversion at the look-up.
 */
function unwrap(wrapper: StandardSchema): Valibot | undefined {
  const libraryOptions = {
    definitions: { first: { type: 'any' } },
    overrideSchema({ referenceMap }: { referenceMap: Map<unknown, unknown> }) {
      referenceMap.get = (schema) => {
        throw schema;
      };
    },
  };
  try {
    Object(wrapper['~standard']).jsonSchema.input({ target: 'draft-2020-12', libraryOptions });
  } catch (thrown) {
    if (isValibot(thrown)) return thrown;
  }
  return undefined;
}

function isValibot(value: unknown): value is Valibot {
  return '~run' in Object(value);
}

/** A schema with the schemas and actions inside it. What a lazy one stands for depends on the input, and is left out. */
export function valibotPartsOf(schema: Valibot): Valibot[] {
  const parts = new Set([schema]);
  for (const part of parts) {
    const children = [...HOLDS_SCHEMAS.flatMap((key) => Reflect.get(part, key)), ...Object.values(part.entries ?? {})];
    for (const child of children.filter(isValibot)) parts.add(child);
  }
  return [...parts];
}
