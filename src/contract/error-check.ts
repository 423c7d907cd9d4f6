/*
 * An error is rendered by `renderError`, which knows nothing of a route's `responses`. Where the two disagree, the
 * client's types and the OpenAPI document are wrong, so the developer is told.
 */

import { quote, type Route } from '../core/route/route.js';
import type { SchemaIssue } from '../core/route/schema-types.js';
import { internalsOf } from '../core/router/context.js';
import type { BaseContext } from '../core/router/context-types.js';
import { forStatus } from '../schema/by-status.js';
import type { Content } from '../schema/content.js';
import { describeIssues, pathOf } from '../schema/input-error.js';
import { essenceOf, isAmong } from '../schema/media-type.js';
import { operationOf } from '../schema/operation.js';
import { readerOf, type SchemaReader } from '../schema/reader/schema-reader.js';
import { runSchema } from '../schema/run/run-schema.js';

/** Logs a mismatch once for each route and status. It never changes or delays the response. */
export function createErrorCheck(): (response: Response, c: BaseContext) => void {
  const logged = new Set<string>();

  async function check(route: Route, response: Response): Promise<void> {
    const { status } = response;
    const content = forStatus(operationOf(route).responses ?? {}, status);
    const key = `${status} ${route.name}`;
    if (!content || logged.has(key)) return;
    const mismatch = await mismatchOf(response, content);
    // Another request may have logged it in the meantime.
    if (!mismatch || logged.has(key)) return;
    logged.add(key);
    console.error(
      `Route ${quote(route)}: an error went out as a ${status} that does not fit the route's responses: ${mismatch}. ` +
        'Give createRouter a renderError that writes what is declared, such as problemJson for `problem`.',
    );
  }

  return (response, c) => {
    const { route } = internalsOf(c);
    if (route) c.waitUntil(check(route, response).catch(console.error));
  };
}

/** How a response differs from what is declared. All is read before the first wait, and so before it is sent. */
async function mismatchOf(response: Response, content: Content): Promise<string | undefined> {
  const type = essenceOf(response.headers.get('content-type'));
  if (content.kind === 'empty') return response.body ? 'it has a body, where none is declared' : undefined;
  const fitsType = content.kind === 'data' ? type.includes('json') : isAmong(type, content.mediaTypes);
  if (!fitsType) return `it is ${type || 'of no type'}, not ${content.mediaTypes.join(' or ')}`;
  if (content.kind !== 'data') return undefined;

  const body: unknown = await response
    .clone()
    .json()
    .catch(() => undefined);
  const { issues = [] } = await runSchema(content.schema, body);
  const real = Array.from(issues).filter((issue) => !isDateAsText(issue, body, readerOf(content.schema, 'output')));
  return real.length > 0 ? describeIssues(real, content.schema) : undefined;
}

/** The schema wants a `Date`, which JSON has made a string. */
function isDateAsText(issue: SchemaIssue, body: unknown, whole: SchemaReader): boolean {
  let [value, reader] = [body, whole];
  for (const key of pathOf(issue)) {
    value = Object(value)[key];
    reader = typeof key === 'number' ? reader.item(key) : reader.field(String(key));
  }
  return reader.keyword('format') === 'date-time' && typeof value === 'string' && !Number.isNaN(Date.parse(value));
}
