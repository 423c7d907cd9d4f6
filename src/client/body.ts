/*
 * From a call's `body` to that of its request: as it is, as JSON, or as a form.
 */

import { describeValue } from '../core/errors/describe.js';
import { RouteError } from '../core/errors/route-error.js';
import { encodeFields, type Field } from '../core/link/query.js';
import { BINARY_TYPE, defaultTypeOf, isAmong, JSON_TYPE } from '../schema/media-type.js';
import { isBlob, isRawBody } from '../schema/raw-body.js';
import type { CallPlan } from './plan.js';

/** The body of a call's request. This sets the `Content-Type` in `headers` too, where the runtime would not. */
export function bodyOf(plan: CallPlan, value: unknown, headers: Headers): BodyInit | undefined {
  if (value === undefined) return undefined;
  if (plan.body?.kind === 'media') return mediaBody(plan.name, plan.body.mediaTypes, value, headers);
  if (isRawBody(value)) return value;
  const { json, hasFile, problem } = tryJson(value);
  const takesJson = plan.body?.mediaTypes.includes(JSON_TYPE) ?? true;
  if (hasFile || !takesJson) return formBody(plan, value, headers);
  if (problem) throw invalid(plan.name, problem);
  if (!headers.has('content-type')) headers.set('content-type', JSON_TYPE);
  return json;
}

/** A query or a form, written so that the route's schema reads the same value from it. */
export function encodedFields({ name, guides }: CallPlan, source: 'query' | 'body', value: object): Field[] {
  const entries = guides?.entriesOf(source, value) ?? Object.entries(value);
  const subject = `Route "${name}": ${source} value`;
  return encodeFields(entries, { subject, isExact: true, takesFiles: source === 'body' });
}

function invalid(routeName: string, problem: string): RouteError {
  return new RouteError('bad-param', `Route "${routeName}": ${problem}.`);
}

function mediaBody(name: string, types: readonly string[], value: unknown, headers: Headers): BodyInit | undefined {
  if (value === null) return undefined;
  if (typeof value !== 'string' && !isRawBody(value)) {
    throw invalid(name, `the body is ${describeValue(value)}. Pass a Blob, a string, bytes or a stream`);
  }
  const hasOwnType = isBlob(value) ? value.type !== '' : value instanceof FormData;
  if (headers.has('content-type') || hasOwnType) return value;
  // Of several types, the first would be a guess at what the bytes are.
  const isGuess = typeof value !== 'string' && types.length > 1;
  const unknownType = isAmong(BINARY_TYPE, types) ? BINARY_TYPE : undefined;
  const type = isGuess ? unknownType : defaultTypeOf(types);
  if (!type) {
    const fix = isBlob(value) ? 'Give the file a type, or set the Content-Type header' : 'Set its Content-Type header';
    throw invalid(name, `the body has no type, and must be ${types.join(' or ')}. ${fix}`);
  }
  headers.set('content-type', type);
  return value;
}

function formBody(plan: CallPlan, value: unknown, headers: Headers): FormData {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) {
    throw invalid(plan.name, `the body is ${describeValue(value)}, but files travel in a form. Put them in an object`);
  }
  // The runtime writes the type, which names the boundary between the parts.
  headers.delete('content-type');
  const form = new FormData();
  for (const [key, field] of encodedFields(plan, 'body', value)) form.append(key, field);
  for (const [key, fallback] of Object.entries(plan.body?.defaults ?? {})) {
    if (!form.has(key)) form.append(key, fallback);
  }
  return form;
}

/** The JSON, and what `JSON.stringify` would have lost without a word, or thrown an error about. */
function tryJson(body: unknown): { json?: string; hasFile: boolean; problem?: string } {
  let hasFile = false;
  let problem: string | undefined;
  function inspect(this: Record<string, unknown>, key: string, value: unknown): unknown {
    hasFile ||= isBlob(value);
    // An invalid `Date` has made itself `null` by now.
    const given = value === null ? this[key] : value;
    if (!isLostInJson(given)) return value;
    const where = key ? `body value "${key}"` : 'the body';
    problem ??= `${where} is ${describeValue(given)}, which JSON can't hold. Pass a string, a finite number or plain data`;
    return null;
  }
  try {
    const json = JSON.stringify(body, inspect);
    return { json, hasFile, problem };
  } catch (error) {
    return { hasFile, problem: `the body can't be written as JSON (${error}). Pass plain data with no cycle` };
  }
}

function isLostInJson(value: unknown): boolean {
  if (typeof value === 'number' || value instanceof Date) return !Number.isFinite(Number(value));
  return typeof value === 'bigint' || value instanceof Map || value instanceof Set || value instanceof Promise;
}
