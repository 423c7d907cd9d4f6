import type { SchemaResult, StandardSchema } from '../../core/route/schema-types.js';
import { isZod, mayWait, runZod3, runZod4 } from './run-zod.js';
import { isThenable, markHandled } from './thenable.js';

/**
 * Runs a schema once. It gives a result, or a promise of one if the schema waits.
 * A result that is neither plainly a success nor a failure throws, so a faulty schema can't let input through.
 */
export function runSchema(schema: StandardSchema, value: unknown): SchemaResult | Promise<SchemaResult> {
  const { vendor } = schema['~standard'];
  const result = validateOnce(schema, value);
  if (!isThenable(result)) return checkResult(result, vendor);
  const pending = Promise.resolve(result).then((settled) => checkResult(settled, vendor));
  // If the request's next schema throws, nobody waits for this one.
  markHandled(pending);
  return pending;
}

function validateOnce(schema: StandardSchema, value: unknown): unknown {
  if (!isZod(schema) || !mayWait(schema)) return schema['~standard'].validate(value);
  return '_zod' in schema ? runZod4(schema, value) : runZod3(schema, value);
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
 * What a schema makes of an absent value, or `undefined` if it needs one. One that waits or throws counts as needing a
 * value. This runs the app's code on input that nobody sent, so it is for the CLI alone.
 */
export function resultForNothing(schema: StandardSchema): { value: unknown } | undefined {
  try {
    const result = schema['~standard'].validate(undefined);
    if (!isThenable(result)) return result.issues ? undefined : result;
    markHandled(result);
  } catch {}
  return undefined;
}
