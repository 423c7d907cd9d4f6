/** A JSON Schema of draft 2020-12. */
export type JsonSchema = Readonly<Record<string, unknown>>;

export type Side = 'input' | 'output';

/** Standard JSON Schema, as far as it is used here. */
interface Convertible {
  '~standard': { jsonSchema: Record<Side, (options: object) => JsonSchema> };
}

/** Asks a schema's library for its JSON Schema. It gives `undefined` where there is none. */
export function convert(schema: unknown, side: Side, hooks?: object): JsonSchema | undefined {
  try {
    return (schema as Convertible)['~standard'].jsonSchema[side]({
      target: 'draft-2020-12',
      // Without zod's and valibot's option, one `Date` or transform fails the whole conversion.
      libraryOptions: { unrepresentable: 'any', errorMode: 'ignore', ...hooks },
    });
  } catch {}
}
