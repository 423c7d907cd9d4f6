/*
 * Schema libraries collect every issue, at some hundred bytes each, and Standard Schema has no way to stop them. The 1 MB
 * body `[{},{},…]` has 1.7 million for a list of five-field objects, which is far more than a Worker's 128 MB can hold.
 *
 * So large input is refused if its JSON Schema proves too many issues, or leaves too many values unchecked. Otherwise the
 * schema runs once, on the input itself, and with the library's own early stop where that is needed.
 */

import type { SchemaResult, StandardSchema } from '../../core/route/schema-types.js';
import type { Source } from '../../schema/check-schemas.js';
import { unreadable } from '../../schema/input-error.js';
import { isContainer } from '../../schema/json.js';
import { type Valibot, valibotPartsOf, valibotSchemaOf } from '../../schema/libraries/valibot.js';
import type { Limits } from '../../schema/limits.js';
import { runSchema } from '../../schema/run/run-schema.js';
import { isZod } from '../../schema/run/run-zod.js';
import { isThenable, markHandled } from '../../schema/run/thenable.js';
import { catchingOverflow, runValibotUpTo, runZodBriefly, stoppedAfter } from './early-stop.js';
import { IssueCount, weightAt } from './issue-count.js';
import { provableReaderOf } from './provable-schema.js';

/** Input with no more values than this is just run, so a small request never pays for the schema's conversion. */
const FEW_VALUES = 100;
/** How many issues to expect of an object whose schema is not known. */
const ISSUES_PER_OPAQUE_CONTAINER = 100;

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
  if (isThenable(result)) markHandled(result);
  return result;
}

function runLarge(
  schema: StandardSchema,
  input: unknown,
  { maxIssues, maxValues }: Limits,
  source: Source,
): SchemaResult | Promise<SchemaResult> {
  const valibot = valibotSchemaOf(schema);
  const runValibot = (inner: Valibot) =>
    runValibotUpTo(Math.floor(maxIssues / weightAt(depthOf(input))), schema, inner, input);
  if (valibot && canStopEarly(valibot)) return runValibot(valibot);

  const count = new IssueCount(maxIssues, schema['~standard'].vendor);
  if (count.issuesIn(input, provableReaderOf(schema)) > maxIssues) {
    return stoppedAfter(Math.floor(maxIssues / count.largestWeight), count.examples);
  }
  if (count.unchecked > maxValues) {
    const message = `The ${source} has more than ${maxValues} values to check (maxValues).`;
    throw unreadable(source === 'body' ? 413 : 400, source, message);
  }
  if (valibot) return runValibot(valibot);
  const unproven = Math.max(count.opaqueContainers * ISSUES_PER_OPAQUE_CONTAINER, count.discardedIssues);
  if (!isZod(schema)) return runSchema(schema, input);
  const run = () => (unproven > maxIssues ? runZodBriefly(schema, input) : runSchema(schema, input));
  return count.unchecked > maxIssues ? catchingOverflow(run) : run();
}

/** valibot starts all the items of an asynchronous list at once, and `checkItems` never stops. */
function canStopEarly(schema: Valibot): boolean {
  const isList = ({ type }: Valibot) => /^(?:array|record|lazy)$|_with_rest$/.test(type);
  return !valibotPartsOf(schema).some((part) => part.type === 'check_items' || (part.async && isList(part)));
}

/** How many values there are in all, counted no further than just past `limit`. */
function countValues(value: unknown, limit: number): number {
  if (!isContainer(value)) return 1;
  let count = 1;
  if (Array.isArray(value)) {
    for (let at = 0; at < value.length && count <= limit; at++) count += countValues(value[at], limit - count);
  } else {
    for (const key in value) {
      if (count > limit) break;
      count += countValues(value[key], limit - count);
    }
  }
  return count;
}

function depthOf(value: unknown): number {
  if (!isContainer(value)) return 0;
  let deepest = 0;
  for (const entry of Array.isArray(value) ? value : Object.values(value)) deepest = Math.max(deepest, depthOf(entry));
  return deepest + 1;
}
