/*
 * Can clients that were written against the lock still read every response?
 */

import { isDeepStrictEqual } from 'node:util';
import type { StandardSchema } from '../../core/route/schema-types.js';
import { forStatus } from '../../schema/by-status.js';
import { SOURCES } from '../../schema/check-schemas.js';
import { toJson } from '../../schema/json.js';
import { isAmong } from '../../schema/media-type.js';
import { operationOf } from '../../schema/operation.js';
import type { JsonSchema } from '../../schema/reader/json-schema.js';
import { readerOfJson, type SchemaReader } from '../../schema/reader/schema-reader.js';
import { either } from '../terminal.js';
import { tryToRun } from './arrival.js';
import { type Contract, isFile, isResponseKey, isUndescribed, type Payload } from './contract.js';
import { breaksReaders, type Change, type Difference } from './difference.js';
import { formatPath, formatValue, type Pair, type Reporter, TYPE_NAMES } from './findings.js';
import { fits } from './fits.js';
import { withOtherFieldsAllowed } from './keywords.js';
import { findDifferences } from './subset.js';

interface Declared extends Payload {
  /** `200`, `4XX` or `default`. */
  key: string;
}

const KEEP_SENDING = 'keep sending what old clients expect, and put what is new in a new field or route.';

export async function compareResponses(before: Contract, now: Contract, pair: Pair, report: Reporter): Promise<void> {
  const old = responsesOf(before);
  const today = responsesOf(now);
  compareSuccesses(Object.keys(old).filter(isSuccess), Object.keys(today).filter(isSuccess), report);

  const hadInputs = SOURCES.some((source) => before.payloads.has(source));
  const hasInputs = SOURCES.some((source) => now.payloads.has(source));
  if (hadInputs && hasInputs && Boolean(forStatus(old, 422)) !== Boolean(forStatus(today, 422))) {
    report.notCompared(
      'the 422 response',
      "one of the two is the validator's own, and `renderError` decides the other",
    );
  }

  const compared = new Set<string>();
  for (const status of statusesToTry([...Object.keys(old), ...Object.keys(today)])) {
    const expected = forStatus(old, status);
    const sent = forStatus(today, status);
    if (!expected || !sent || compared.has(`${expected.key} ${sent.key}`)) continue;
    // A success that only one side declares has been reported. It is not compared with the other's `default`.
    if (isSuccess(expected.key) !== isSuccess(sent.key)) continue;
    compared.add(`${expected.key} ${sent.key}`);
    const schema = operationOf(pair.today).responses?.[sent.key]?.schema;
    await compareResponse(expected, sent, schema, report);
  }
}

function responsesOf({ payloads }: Contract): Record<string, Declared> {
  const responses = [...payloads].filter(([key]) => isResponseKey(key));
  return Object.fromEntries(responses.map(([key, payload]) => [key, { ...payload, key }]));
}

function isSuccess(key: string): boolean {
  return /^[123]/.test(key);
}

/** Each status that is named, and for the ranges and `default` some that are not. */
function statusesToTry(keys: string[]): number[] {
  return [...keys.map(Number).filter(Number.isInteger), 299, 499, 599];
}

function compareSuccesses(old: string[], today: string[], report: Reporter): void {
  if (old.length === 0) return;
  if (today.length === 0) {
    report.notCompared(`the ${either(old)} response`, 'the route no longer declares any success');
    return;
  }
  const gone = old.filter((key) => !today.includes(key));
  for (const key of gone) {
    const problem = `the ${key} response is gone; a success is now a ${either(today)}`;
    report.responseBreak({ key, problem, advice: `keep sending a ${key}, or add a new route for the new status.` });
  }
  const added = today.filter((key) => !old.includes(key));
  if (gone.length === 0 && added.length > 0) report.warn('response-widened', `a success may now be a ${either(added)}`);
}

async function compareResponse(old: Declared, today: Declared, schema: StandardSchema | undefined, report: Reporter) {
  const key = today.key === 'default' || /^\d+$/.test(old.key) ? old.key : today.key;
  const subject = `the ${key} response`;
  // Old clients don't read a body where they expect none.
  if (old.media.length === 0) return;
  if (today.media.length === 0 || (today.optional && !old.optional)) {
    report.responseBreak({ key, problem: `${subject} may now have no body`, advice: KEEP_SENDING });
    if (today.media.length === 0) return;
  }

  // Clients parse `application/problem+json` as they do any JSON.
  const isJson = (type: string) => /[/+]json$/.test(type);
  const isExpected = (type: string) => isAmong(type, old.media) || (isJson(type) && old.media.some(isJson));
  const unexpected = today.media.filter((type) => !isExpected(type));
  if (unexpected.length > 0) {
    const problem = `${subject} may now be ${either(unexpected)}`;
    const overlaps = (range: string) => isExpected(range) || old.media.some((type) => isAmong(type, [range]));
    if (!today.media.some(overlaps)) return report.responseBreak({ key, problem, advice: KEEP_SENDING });
    report.warn('response-widened', problem);
  }
  if (isFile(old)) return;
  if (!old.schema || !today.schema || isFile(today) || (isUndescribed(old.schema) && isUndescribed(today.schema))) {
    report.notCompared(subject, 'its schema has no JSON Schema, or one that says nothing');
  } else if (!isDeepStrictEqual(old.schema, today.schema)) {
    await compareResponseSchemas(key, old.schema, today.schema, schema, report);
  }
}

async function compareResponseSchemas(
  key: string,
  old: JsonSchema,
  today: JsonSchema,
  schema: StandardSchema | undefined,
  report: Reporter,
): Promise<void> {
  const sent = readerOfJson(today);
  // Clients pass over fields that they don't know.
  const expected = readerOfJson(withOtherFieldsAllowed(old));
  // The most serious difference comes first. One is enough for a field, and for a schema that several fields share.
  const reported = new Set<string | Change>();
  const doubtful = new Set<string>();
  for (const difference of findDifferences(sent, expected, 'response')) {
    const { change, path } = difference;
    const field =
      path.length > 0 ? `${formatPath(path).replace(/^\./, '')} in the ${key} response` : `the ${key} response`;
    if (reported.has(field) || reported.has(change)) continue;
    const example = await confirm(difference, sent, expected, schema);
    if (!example) {
      doubtful.add(field);
      continue;
    }
    reported.add(field).add(change);
    const problem = `${field} ${describe(change, example.part)}`;
    if (breaksReaders(change)) report.responseBreak({ key, problem, value: example.whole, advice: KEEP_SENDING });
    else report.warn('response-widened', problem);
  }
  for (const field of doubtful) {
    if (reported.has(field)) continue;
    report.notCompared(field, 'its schema has changed, but no example shows how that matters');
  }
}

/** An example that today's schema can send, and the old one doesn't allow. */
async function confirm(
  difference: Difference,
  sent: SchemaReader,
  expected: SchemaReader,
  schema: StandardSchema | undefined,
) {
  const isUndescribed = difference.change.kind === 'type' && difference.change.isUndescribed;
  for (const example of difference.examples()) {
    if (!fits(example.whole, sent) || fits(example.whole, expected) !== false) continue;
    const result = schema && (await tryToRun(schema, () => structuredClone(example.whole)));
    // A schema with a transform or a `Date` takes other values than it sends. Then only its JSON Schema can be trusted.
    const isConfirmed = result && !result.issues ? fits(asJson(result.value), expected) === false : !isUndescribed;
    if (isConfirmed) return example;
  }
  return undefined;
}

function asJson(value: unknown): unknown {
  return JSON.parse(toJson(value ?? null));
}

function describe(change: Change, value: unknown): string {
  switch (change.kind) {
    case 'missing':
      return 'may now be missing';
    case 'type':
      return `may now be ${TYPE_NAMES[change.type]}`;
    case 'limit':
      return `need no longer ${change.demand}`;
    default:
      return `may now be ${formatValue(value)}`;
  }
}
