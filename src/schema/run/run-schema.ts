import type { SchemaResult, StandardSchema } from '../../core/route/schema-types.js';
import { isThenable, markHandled } from './thenable.js';
import { handleDroppedPromises } from './zod-promises.js';

/**
 * The one place where a schema is run. It gives a result or a promise of one, and waits only if the schema does.
 * A result that is neither plainly a success nor a failure throws, so a faulty schema can't let input through.
 */
export function runSchema(schema: StandardSchema, value: unknown): SchemaResult | Promise<SchemaResult> {
  const standard = schema['~standard'];
  if (standard.vendor === 'zod') handleDroppedPromises(schema);
  const result: unknown = standard.validate(value);
  if (!isThenable(result)) return checkResult(result, standard.vendor);
  const pending = Promise.resolve(result).then((settled) => checkResult(settled, standard.vendor));
  // If the request's next schema throws, nobody waits for this one.
  markHandled(pending);
  return pending;
}

function checkResult(result: unknown, vendor: string): SchemaResult {
  if (isResult(result)) return result;
  throw new TypeError(
    `A schema of "${vendor}" gave neither { value } nor { issues }, as a Standard Schema must. Fix its validate(), or update the library.`,
  );
}

function isResult(result: unknown): result is SchemaResult {
  if (typeof result !== 'object' || result === null) return false;
  if ('issues' in result && result.issues) return Array.isArray(result.issues);
  return 'value' in result;
}

/**
 * What a schema makes of an absent value, or `undefined` if it needs one. JSON Schema can't say this, so the schema is
 * asked. One that waits or throws counts as needing a value.
 */
export function resultForNothing(schema: StandardSchema): { value: unknown } | undefined {
  try {
    const result = runSchema(schema, undefined);
    return isThenable(result) || result.issues ? undefined : result;
  } catch {
    return undefined;
  }
}
