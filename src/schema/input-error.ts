import { excerpt } from '../core/errors/excerpt.js';
import { HttpError } from '../core/errors/http-error.js';
import type { SchemaIssue, StandardSchema } from '../core/route/schema-types.js';
import { dotsToBrackets } from './text/dotted-keys.js';

export const MAX_ISSUES = 100;
const MAX_TEXT_LENGTH = 500;

/** One thing that is wrong with a request. */
export interface Issue {
  readonly in: 'params' | 'query' | 'headers' | 'body';
  /** The keys that lead to the value. It is empty for the whole. */
  readonly path: readonly (string | number)[];
  readonly message: string;
}

/**
 * The 422 for a request that doesn't fit its route's schemas. `renderError` gets it, and middleware finds it in
 * `c.error`. Only its `issues` go to the client.
 */
export class InputError extends HttpError {
  static override readonly '~waymarkClass': string = 'InputError';
  override name = 'InputError';
  readonly #issues: readonly Issue[];
  // Private, so that a log of the error shows no password.
  readonly #fields: readonly (readonly [string, unknown])[];

  constructor(issues: readonly Issue[], fields: Iterable<readonly [string, unknown]> = []) {
    super(422, undefined, { details: { issues } });
    this.#issues = issues;
    this.#fields = [...fields];
  }

  get issues(): readonly Issue[] {
    return this.#issues;
  }

  /** The form's fields as they were typed, without its files. For a route that takes no body, they are the query's. */
  get values(): URLSearchParams {
    return new URLSearchParams(
      this.#fields.flatMap(([key, value]) => (typeof value === 'string' ? [[key, value]] : [])),
    );
  }

  /** The messages for a field of the form or query, such as `title`, `address[city]` or `address.city`, and for all within it. */
  messagesFor(field: string): string[] {
    const names = [field, dotsToBrackets(field)];
    const isWithin = (key: string, name: string) => key.startsWith(`${name.replace(/\[\]$/, '')}[`);
    const keyOf = ([first, ...rest]: Issue['path']) => `${first ?? ''}${rest.map((key) => `[${key}]`).join('')}[`;
    return this.issues
      .filter((issue) => issue.in === 'body' || issue.in === 'query')
      .filter(({ path }) => names.some((name) => isWithin(keyOf(path), name)))
      .map(({ message }) => message);
  }
}

/** The error for input that no schema got to see. A 400 has the message as its own too, and the others their phrase. */
export function unreadable(status: number, source: Issue['in'], message: string): HttpError {
  return new HttpError(status, status === 400 ? message : undefined, {
    details: { issues: [{ in: source, path: [], message }] },
  });
}

/** Takes only the path and the message, since a library's issue may hold the whole input. */
export function toIssue(source: Issue['in'], issue: SchemaIssue, vendor: string): Issue {
  const path = pathOf(issue).map((key) => (typeof key === 'number' ? key : excerpt(String(key), MAX_TEXT_LENGTH)));
  return { in: source, path, message: excerpt(withoutValue(`${issue.message}`, vendor), MAX_TEXT_LENGTH) };
}

export function pathOf(issue: Pick<SchemaIssue, 'path'>): PropertyKey[] {
  return Array.from(issue.path ?? [], (step) => (typeof step === 'object' ? step?.key : step));
}

/** A schema's issues as one line, for the server's log. */
export function describeIssues(issues: readonly SchemaIssue[], schema: StandardSchema): string {
  const first = Array.from(issues.slice(0, MAX_ISSUES), (issue) => toIssue('body', issue, schema['~standard'].vendor));
  return first.map(({ path, message }) => (path.length > 0 ? `${path.join('.')}: ${message}` : message)).join('; ');
}

/** The stock messages of two libraries quote the value, which may be a password. */
function withoutValue(message: string, vendor: string): string {
  if (vendor === 'arktype') return message.replace(/^\(.*\) (?=must be)| \(was (?!missing\)).*/gs, '');
  if (vendor !== 'valibot' || !message.startsWith('Invalid ')) return message;
  return message.replace(/(?:: Received| but received) (?!undefined$).*/s, '');
}
