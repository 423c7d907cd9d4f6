/*
 * Ways to make a library itself stop collecting issues. None of them changes whether a value passes, or what it becomes.
 */

import type { SchemaIssue, SchemaResult, StandardSchema } from '../../core/route/schema-types.js';
import { MAX_ISSUES } from '../../schema/input-error.js';
import { type Valibot, valibotPartsOf } from '../../schema/libraries/valibot.js';
import type { Zod4 } from '../../schema/libraries/zod.js';
import { runSchema } from '../../schema/run/run-schema.js';
import { runZod4 } from '../../schema/run/run-zod.js';
import { whenSettled } from '../../schema/run/thenable.js';

type Running = SchemaResult | Promise<SchemaResult>;

/** The first issues, and a last one that names the limit. */
export function stoppedAfter(count: number, issues: readonly SchemaIssue[]): SchemaResult {
  return endingWith(`Checking stopped after more than ${count} issues (maxIssues).`, issues);
}

function endingWith(message: string, issues: readonly SchemaIssue[]): SchemaResult {
  return { issues: [...issues.slice(0, MAX_ISSUES - 1), { message }] };
}

/**
 * Whether `runValibotUpTo` works for a schema. valibot starts all the items of an asynchronous list at once, `checkItems`
 * never stops, and a frozen schema's run can't be intercepted.
 */
export function canStopEarly(schema: Valibot): boolean {
  const isList = ({ type }: Valibot) => /^(?:array|record|lazy)$|_with_rest$/.test(type);
  const neverStops = (part: Valibot) => part.type === 'check_items' || (part.async && isList(part));
  return !Object.isFrozen(schema) && !valibotPartsOf(schema).some(neverStops);
}

/** Turns valibot's `abortEarly` on once it has made `maxIssues` issues. `inner` is what `schema` runs. */
export function runValibotUpTo(maxIssues: number, schema: StandardSchema, inner: Valibot, input: unknown): Running {
  let count = 0;
  const run = inner['~run'];
  // `validate` takes no settings, and it alone knows the app's global ones. So this one call of it is intercepted.
  inner['~run'] = (dataset, settings: { lang?: string; abortEarly?: boolean }) => {
    inner['~run'] = run;
    return inner['~run'](dataset, {
      ...settings,
      // valibot reads this once for each issue.
      get lang() {
        count++;
        return settings.lang;
      },
      get abortEarly() {
        return count > maxIssues || settings.abortEarly;
      },
    });
  };
  try {
    return whenSettled(runSchema(schema, input), (result) =>
      result.issues && count > maxIssues ? stoppedAfter(maxIssues, result.issues) : result,
    );
  } finally {
    inner['~run'] = run;
  }
}

/** Runs zod 4 so that it stops at the first wrong type. Before 4.6 it ignores this. */
export function runZod4Briefly(schema: StandardSchema & Zod4, input: unknown): Running {
  return whenSettled(runZod4(schema, input, { abortEarly: true }), (result) =>
    result.issues ? endingWith('The input is large, so there may be more issues (maxIssues).', result.issues) : result,
  );
}
