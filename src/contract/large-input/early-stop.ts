/*
 * Ways to make a library itself stop collecting issues. None of them changes whether a value passes, or what it becomes.
 */

import type { SchemaIssue, SchemaResult, StandardSchema } from '../../core/route/schema-types.js';
import { MAX_ISSUES } from '../../schema/input-error.js';
import type { Valibot } from '../../schema/libraries/valibot.js';
import { zodKindOf, zodPartsOf } from '../../schema/libraries/zod.js';
import { runSchema } from '../../schema/run/run-schema.js';
import { fromZod, mayWait, runZodAsync, type ZodSchema } from '../../schema/run/run-zod.js';
import { whenSettled } from '../../schema/run/thenable.js';

type Running = SchemaResult | Promise<SchemaResult>;

/** The first issues, and a last one that names the limit. */
export function stoppedAfter(count: number, issues: readonly SchemaIssue[]): SchemaResult {
  return endingWith(`Checking stopped after more than ${count} issues (maxIssues).`, issues);
}

function endingWith(message: string, issues: readonly SchemaIssue[]): SchemaResult {
  return { issues: [...issues.slice(0, MAX_ISSUES - 1), { message }] };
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

/** Runs zod so that it stops at its first issues, as far as it can. zod 4 does from 4.6 on, at a wrong type. */
export function runZodBriefly(schema: ZodSchema, input: unknown): Running {
  const withNote = (result: SchemaResult) =>
    result.issues ? endingWith('The input is large, so there may be more issues (maxIssues).', result.issues) : result;
  if ('_zod' in schema) {
    const options = { abortEarly: true };
    if (mayWait(schema)) return runZodAsync(schema, input, options).then(withNote);
    return withNote(fromZod(schema.safeParse(input, options)));
  }
  // zod 3 can only be stopped by throwing, which is wrong where an issue may be discarded, and too late where it waits.
  const discardsIssues = zodPartsOf(schema).parts.some((part) => /^(?:union|catch)$/.test(zodKindOf(part)));
  if (discardsIssues || mayWait(schema)) return runSchema(schema, input);
  const issues: SchemaIssue[] = [];
  function errorMap({ path }: SchemaIssue, { defaultError: message }: { defaultError: string }): object {
    if (issues.push({ path, message }) === MAX_ISSUES) throw issues;
    return { message };
  }
  try {
    return fromZod(schema.safeParse(input, { errorMap }));
  } catch (thrown) {
    if (thrown !== issues) throw thrown;
    return withNote({ issues });
  }
}

/** Runs zod 4, which passes a list's issues as the arguments of one call, and so overflows the stack at some 100,000. */
export async function catchingOverflow(run: () => Running): Promise<SchemaResult> {
  try {
    return await run();
  } catch (error) {
    if (!(error instanceof RangeError && error.message.includes('call stack'))) throw error;
    return endingWith('There are too many issues to list (maxIssues).', []);
  }
}
