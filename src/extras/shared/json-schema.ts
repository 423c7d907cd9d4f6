/*
 * From a Standard Schema to the JSON Schema that its library gives for it.
 */

export type JsonType = 'string' | 'number' | 'integer' | 'boolean' | 'null' | 'array' | 'object';

/** A JSON Schema of draft 2020-12, with types for the keywords that waymark reads. */
export type JsonSchema = {
  $ref?: string;
  allOf?: JsonSchema[];
  anyOf?: JsonSchema[];
  oneOf?: JsonSchema[];
  type?: JsonType | JsonType[];
  const?: unknown;
  enum?: unknown[];
  default?: unknown;
  examples?: unknown[];
  description?: string;
  format?: string;
  contentMediaType?: string;
  minLength?: number;
  minimum?: number;
  maximum?: number;
  minItems?: number;
  prefixItems?: JsonSchema[];
  items?: JsonSchema | boolean;
  required?: string[];
  properties?: Record<string, JsonSchema | boolean>;
  patternProperties?: Record<string, JsonSchema | boolean>;
  additionalProperties?: JsonSchema | boolean;
  [keyword: string]: unknown;
};

/** What a schema takes, or what it gives. They differ where it has defaults or transforms. */
export type Side = 'input' | 'output';

/** Standard JSON Schema, as far as it is used here. */
interface Convertible {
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
  try {
    return schema['~standard']?.jsonSchema?.[side]({ target: 'draft-2020-12', libraryOptions: libraryOptions(side) });
  } catch {
    return undefined;
  }
}

type ZodHook = { zodSchema: { _zod: { def: { type: string; coerce?: boolean } } }; jsonSchema: JsonSchema };
type ValibotHook = { valibotSchema: { type: string } };
type ArktypeHook = { code: string; base: JsonSchema; proto?: { name: string } };

/** Each library reads its own options and ignores the others'. Without them, one `Date` fails the whole conversion. */
function libraryOptions(side: Side): object {
  const zod = {
    unrepresentable: 'any',
    override({ zodSchema, jsonSchema }: ZodHook) {
      const { type, coerce } = zodSchema._zod.def;
      Object.assign(jsonSchema, describeBuiltIn(type, side, coerce));
    },
  };
  const valibot = {
    errorMode: 'ignore',
    overrideSchema: ({ valibotSchema }: ValibotHook) => describeBuiltIn(valibotSchema.type, side),
  };
  const arktype = {
    fallback: ({ code, base, proto }: ArktypeHook) => describeBuiltIn(proto?.name ?? code, side) ?? base,
  };
  return { ...zod, ...valibot, ...arktype };
}

/** The JavaScript types that JSON Schema lacks, by the names that the libraries have for them. */
function describeBuiltIn(name: string, side: Side, coerces = false): JsonSchema | undefined {
  switch (name.toLowerCase()) {
    case 'file':
    case 'blob':
      return { type: 'string', format: 'binary' };
    case 'date':
      // A date goes out as text. It comes in as text only where the schema itself makes the `Date`.
      return side === 'output' || coerces ? { type: 'string', format: 'date-time' } : undefined;
    default:
      return undefined;
  }
}
