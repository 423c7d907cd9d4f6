import type { SchemaIssue, StandardSchema } from '../core/route/schema-types.js';
import type { JsonSchema } from '../schema/reader/json-schema.js';

/** The `~standard` of a schema that tells the type checker what it takes and gives. */
export type Typed<Input, Output> = StandardSchema['~standard'] & {
  readonly types?: { readonly input: Input; readonly output: Output };
};

/** A Standard Schema with a JSON Schema, made without a library. A value with no issues passes unchanged. */
export function ownSchema<Input, Output>(
  jsonSchema: JsonSchema,
  issuesOf: (value: unknown) => SchemaIssue[],
): { readonly '~standard': Typed<Input, Output> } {
  const describe = () => structuredClone(jsonSchema);
  const standard = {
    version: 1 as const,
    vendor: 'waymark',
    validate(value: unknown) {
      const issues = issuesOf(value);
      return issues.length > 0 ? { issues } : { value };
    },
    jsonSchema: { input: describe, output: describe },
  };
  return { '~standard': standard };
}
