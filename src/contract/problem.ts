import type { SchemaIssue, StandardSchema } from '../core/route/schema-types.js';
import { SOURCES } from '../schema/check-schemas.js';
import type { DeclaringSchema } from '../schema/content.js';
import type { Issue } from '../schema/input-error.js';
import { isObject } from '../schema/json.js';
import { PROBLEM_TYPE, problemJsonSchema } from '../schema/problem-schema.js';
import { ownSchema, type Typed } from './own-schema.js';

/** What `problemJson` writes: the problem details of RFC 9457. */
export type Problem = {
  type: string;
  title: string;
  status: number;
  detail: string;
  /** What is wrong with the request, if the validator rejected it. */
  issues?: readonly Issue[];
  /** The `details` of the `HttpError`. */
  [member: string]: unknown;
};

/** The type of `problem`. */
export interface ProblemSchema extends StandardSchema {
  readonly '~standard': Typed<Problem, Problem>;
}

/**
 * A schema for what `problemJson` writes. Use it with `renderError: problemJson`.
 *
 * ```ts
 * defineRoutes(table, { responses: { '4XX': problem, '5XX': problem } });
 * ```
 */
export const problem: ProblemSchema = /* @__PURE__ */ createProblem();

function createProblem(): ProblemSchema & DeclaringSchema {
  const jsonSchema = problemJsonSchema('Problem', ['type', 'title', 'status', 'detail']);
  const schema = ownSchema<Problem, Problem>(jsonSchema, issuesOf);
  return { ...schema, '~content': { kind: 'data', schema, mediaTypes: [PROBLEM_TYPE] } };
}

function issuesOf(value: unknown): SchemaIssue[] {
  if (!isObject(value)) return [{ message: 'Expected an object' }];
  const issues: SchemaIssue[] = [];
  for (const member of ['type', 'title', 'detail']) {
    if (typeof value[member] !== 'string') issues.push({ path: [member], message: 'Expected a string' });
  }
  if (!Number.isInteger(value.status)) issues.push({ path: ['status'], message: 'Expected an integer' });
  if (value.issues !== undefined && !(Array.isArray(value.issues) && value.issues.every(isIssue))) {
    issues.push({ path: ['issues'], message: 'Expected a list of { in, path, message }' });
  }
  return issues;
}

function isIssue(issue: unknown): boolean {
  if (!isObject(issue) || !Array.isArray(issue.path)) return false;
  const hasPath = issue.path.every((key) => typeof key === 'string' || typeof key === 'number');
  return hasPath && SOURCES.some((source) => source === issue.in) && typeof issue.message === 'string';
}
