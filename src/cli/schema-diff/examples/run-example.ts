/*
 * Tries an example on today's schema, as the validator would if a client sent it.
 */

import { encodeFields } from '../../../core/link/query.js';
import type { Route } from '../../../core/route/route.js';
import type { SchemaResult, StandardSchema } from '../../../core/route/schema-types.js';
import type { Source } from '../../../schema/check-schemas.js';
import { pathOf } from '../../../schema/input-error.js';
import { isObject, mapValues } from '../../../schema/json.js';
import { operationOf } from '../../../schema/operation.js';
import { readerOf } from '../../../schema/reader/schema-reader.js';
import { runSchema } from '../../../schema/run/run-schema.js';
import { readFields } from '../../../schema/text/fields.js';
import { readHeaders, readParams } from '../../../schema/text/lines.js';
import { failsAt } from './fits.js';
import { readerWithLenientParts } from './lenient-parts.js';

/** A schema may wait for a database that isn't there, and the check must still end. */
const TIMEOUT_MILLISECONDS = 2000;
const timedOut = new WeakSet<StandardSchema>();

/** The paths of the issues that today's schema finds. It is `undefined` if the schema or the sending throws. */
export async function issuePathsOf(route: Route, source: Source, value: unknown): Promise<string[][] | undefined> {
  const schema = operationOf(route).inputs[source];
  const result = schema && (await tryToRun(schema, () => asReceived(value, route, source)));
  return result && Array.from(result.issues ?? [], (issue) => pathOf(issue).map(String));
}

/** Whether today's JSON Schema alone proves that a value is rejected for what lies at this path. */
export function isProvedInvalid(route: Route, source: Source, value: unknown, path: (string | number)[]): boolean {
  const reader = readerWithLenientParts(operationOf(route).inputs[source] ?? {});
  // The comparison has the names of headers in lower case.
  const asDeclared = (key: string | number) => [...reader.names].find((name) => name.toLowerCase() === key) ?? key;
  try {
    return failsAt(asReceived(value, route, source), reader, source === 'headers' ? path.map(asDeclared) : path);
  } catch {
    // No client can have sent it.
    return false;
  }
}

/** A schema's result for an input. It is `undefined` if that throws, or takes too long. */
export async function tryToRun(schema: StandardSchema, input: () => unknown): Promise<SchemaResult | undefined> {
  if (timedOut.has(schema)) return undefined;
  let timer: NodeJS.Timeout | undefined;
  const timeout = new Promise<undefined>((resolve) => {
    timer = setTimeout(() => {
      timedOut.add(schema);
      resolve(undefined);
    }, TIMEOUT_MILLISECONDS);
  });
  try {
    return await Promise.race([runSchema(schema, input()), timeout]);
  } catch {
    return undefined;
  } finally {
    clearTimeout(timer);
  }
}

/** What the validator would give the schema. It throws if the value can't be sent. */
function asReceived(value: unknown, route: Route, source: Source): unknown {
  // A copy, since a schema may change what it is given.
  if (source === 'body' && (value instanceof Blob || !containsFile(value))) return structuredClone(value);
  if (!isObject(value)) throw new TypeError('Only an object can be sent as text.');
  const reader = readerOf(operationOf(route).inputs[source]);
  if (source === 'params') {
    const { paramSeparators } = operationOf(route);
    const params = mapValues(value, (param, name) => asLine(param, paramSeparators.get(name)));
    return readParams(params, reader, paramSeparators);
  }
  if (source === 'headers') return readHeaders(new Headers(mapValues(value, (header) => asLine(header, ', '))), reader);
  const entries = Object.entries(value).map(([name, field]): [string, unknown] => [name, withNullsBlank(field)]);
  const fields = encodeFields(entries, { subject: source, isExact: true, takesFiles: source === 'body' });
  return readFields(fields, reader, source, Infinity);
}

function asLine(value: unknown, separator: string | undefined): string {
  if (isObject(value)) throw new TypeError('A param or a header holds no object.');
  return [value].flat().join(separator);
}

/** In a query or a form, `a=` is how `null` is sent. */
function withNullsBlank(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(withNullsBlank);
  return isObject(value) && !(value instanceof Blob) ? mapValues(value, withNullsBlank) : (value ?? '');
}

function containsFile(value: unknown): boolean {
  return value instanceof Blob || (typeof value === 'object' && Object.values(value ?? {}).some(containsFile));
}
