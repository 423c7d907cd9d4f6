/*
 * What the kinds of reply share.
 */

import { quote, type Route } from '../../core/route/route.js';
import type { SchemaResult, StandardSchema } from '../../core/route/schema-types.js';
import { describeIssues } from '../../schema/input-error.js';

/** The error for a wrong use of `reply`. That is the server's fault, so it is not an `HttpError`. */
export function replyError(route: Route, problem: string): TypeError {
  return new TypeError(`Route ${quote(route)}: ${problem}.`);
}

/** The schema's output. `what` is a status, or "an event". */
export function outputOf(route: Route, what: string | number, schema: StandardSchema, result: SchemaResult): unknown {
  if (!result.issues) return result.value;
  throw replyError(route, `the value for ${what} does not fit its schema: ${describeIssues(result.issues, schema)}`);
}

export function jsonTextOf(route: Route, what: string | number, value: unknown): string {
  let reason = `it is ${typeof value}`;
  try {
    const text: string | undefined = JSON.stringify(value);
    if (text !== undefined) return text;
  } catch (error) {
    reason = `${error}`;
  }
  const fix = 'Pass plain data with no cycle, and have the schema turn a bigint into a string';
  throw replyError(route, `the value for ${what} can't be written as JSON (${reason}). ${fix}`);
}

/** The options of a response, with these headers wherever the handler gave none of that name. */
export function withDefaults(
  status: number,
  init: ResponseInit | undefined,
  defaults: Record<string, string>,
): ResponseInit {
  const headers = new Headers(init?.headers);
  for (const [name, value] of Object.entries(defaults)) {
    if (!headers.has(name)) headers.set(name, value);
  }
  return { ...init, status, headers };
}
