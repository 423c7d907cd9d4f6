import { type Answer, quote, type Route, type SchemaResult } from '../core.js';
import type { Content } from '../shared/content.js';
import { MAX_ISSUES, toIssue } from './refusal.js';
import { runSchema } from './run-schema.js';
import { whenSettled } from './thenable.js';

export type Reply = (status: number, value?: unknown, init?: ResponseInit) => Answer;

/** A route's `reply`. What it throws is no `HttpError`, since a wrong answer is the server's fault. */
export function createReply(route: Route, responses: Readonly<Record<string, Content>>): Reply {
  const fault = (problem: string) => new TypeError(`Route ${quote(route)}: ${problem}.`);

  function send(result: SchemaResult, status: number, init: ResponseInit | undefined): Response {
    if (result.issues) {
      const { vendor } = responses[status]!.schema!['~standard'];
      const problems = Array.from(result.issues, (issue) => toIssue('body', issue, vendor))
        .slice(0, MAX_ISSUES)
        .map(({ path, message }) => (path.length > 0 ? `${path.join('.')}: ${message}` : message));
      throw fault(`the value for ${status} does not fit its schema: ${problems.join('; ')}`);
    }
    // Bun and Deno make a response sooner with no options at all.
    const options = init || status !== 200 ? { ...init, status } : undefined;
    return result.value === undefined ? new Response(null, options) : Response.json(result.value, options);
  }

  return (status, value, init) => {
    const content = responses[status];
    if (!content) throw fault(`${status} is not among its responses, ${Object.keys(responses).join(', ')}`);
    const { schema } = content;
    if (!schema && value != null) throw fault(`${status} has no body, so reply takes no value for it`);
    const result = schema ? runSchema(schema, value) : { value: undefined };
    return whenSettled(result, (settled) => send(settled, status, init));
  };
}
