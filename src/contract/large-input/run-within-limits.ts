/*
 * Schema libraries collect every issue, at some hundred bytes each, and Standard Schema has no way to stop them. The 1 MB
 * body `[{},{},…]` has 1.7 million for a list of five-field objects, which is far more than a Worker's 128 MB can hold.
 *
 * So large input is refused if its JSON Schema proves more than `maxIssues` issues, or leaves more than `maxValues` values
 * unchecked. Otherwise the schema runs once, on the input itself, with the library's own early stop where that is needed.
 */

import type { SchemaResult, StandardSchema } from '../../core/route/schema-types.js';
import type { Source } from '../../schema/check-schemas.js';
import { unreadable } from '../../schema/input-error.js';
import { isContainer } from '../../schema/json.js';
import { valibotSchemaOf } from '../../schema/libraries/valibot.js';
import type { Limits } from '../../schema/limits.js';
import { runSchema } from '../../schema/run/run-schema.js';
import { isZod } from '../../schema/run/run-zod.js';
import { isThenable, markHandled } from '../../schema/run/thenable.js';
import { canStopEarly, runValibotUpTo, runZod4Briefly, stoppedAfter } from './early-stop.js';
import { countValues, depthOf } from './input-size.js';
import { IssueCount } from './issue-count.js';
import { provableReaderOf } from './provable-schema.js';

/** Input with no more values than this is just run, so a small request never pays for the schema's conversion. */
const FEW_VALUES = 100;
/** The depth up to which `maxIssues` applies in full. */
const USUAL_DEPTH = 5;

/** Runs a schema on a part of a request, at most once. It throws a 4xx for input that is past `maxValues`. */
export function runWithinLimits(
  schema: StandardSchema,
  input: unknown,
  limits: Limits,
  source: Source,
): SchemaResult | Promise<SchemaResult> {
  const few = Math.min(FEW_VALUES, limits.maxIssues, limits.maxValues);
  const hasLimits = limits.maxIssues < Infinity || limits.maxValues < Infinity;
  if (!hasLimits || !isContainer(input) || countValues(input, few) <= few) return runSchema(schema, input);
  const result = runLarge(schema, input, limits, source);
  // If the request's next schema throws, nobody waits for this one.
  if (isThenable(result)) markHandled(result);
  return result;
}

function runLarge(
  schema: StandardSchema,
  input: unknown,
  limits: Limits,
  source: Source,
): SchemaResult | Promise<SchemaResult> {
  // A library may copy an issue's path at every level, so an issue's memory grows with the square of its depth.
  const maxIssues = Math.floor(limits.maxIssues / Math.max(1, depthOf(input) / USUAL_DEPTH) ** 2);
  const valibot = valibotSchemaOf(schema);
  if (valibot && canStopEarly(valibot)) return runValibotUpTo(maxIssues, schema, valibot, input);

  const count = new IssueCount(maxIssues, schema['~standard'].vendor);
  if (count.issuesIn(input, provableReaderOf(schema)) > maxIssues) return stoppedAfter(maxIssues, count.examples);
  if (count.uncheckedValues > limits.maxValues) {
    const message = `The ${source} has more than ${limits.maxValues} values to check (maxValues).`;
    throw unreadable(source === 'body' ? 413 : 400, source, message);
  }
  const needsEarlyStop = count.possibleIssues > maxIssues;
  return needsEarlyStop && isZod(schema) && '_zod' in schema ? runZod4Briefly(schema, input) : runSchema(schema, input);
}
