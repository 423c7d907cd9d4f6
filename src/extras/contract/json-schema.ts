/** A JSON Schema of draft 2020-12. */
export type JsonSchema = Readonly<Record<string, unknown>>;

type Side = 'input' | 'output';

/** Standard JSON Schema, as far as it is used here. */
interface Convertible {
  '~standard'?: { jsonSchema?: Partial<Record<Side, (options: object) => JsonSchema>> };
}

/** Without these, one `Date` or transform fails the whole conversion. They are zod's, valibot's and arktype's. */
const LIBRARY_OPTIONS = {
  unrepresentable: 'any',
  errorMode: 'ignore',
  fallback: ({ base }: { base: unknown }) => base,
};

const converted = {
  input: new WeakMap<object, JsonSchema | undefined>(),
  output: new WeakMap<object, JsonSchema | undefined>(),
};

/**
 * What a schema takes or gives, or `undefined` if its library can't say. It never throws.
 * Every caller gets the same object, so copy it before changing it.
 */
export function jsonSchemaOf(schema: unknown, side: Side): JsonSchema | undefined {
  if (Object(schema) !== schema) return undefined;
  const key = schema as Convertible;
  if (!converted[side].has(key)) converted[side].set(key, convert(key, side));
  return converted[side].get(key);
}

function convert(schema: Convertible, side: Side): JsonSchema | undefined {
  try {
    const options = { target: 'draft-2020-12', libraryOptions: { ...LIBRARY_OPTIONS } };
    const result = schema['~standard']?.jsonSchema?.[side]?.(options);
    return (typeof result === 'object' && result) || undefined;
  } catch {
    return undefined;
  }
}
