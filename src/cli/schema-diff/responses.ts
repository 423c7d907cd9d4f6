/*
 * Can clients that were written against the lock still read every response?
 */

import type { StandardSchema } from '../../core/route/schema-types.js';
import { forStatus } from '../../schema/by-status.js';
import { SOURCES } from '../../schema/check-schemas.js';
import { toJson } from '../../schema/json.js';
import { isAmong } from '../../schema/media-type.js';
import { operationOf } from '../../schema/operation.js';
import type { JsonSchema } from '../../schema/reader/json-schema.js';
import { readerOfJson, type SchemaReader } from '../../schema/reader/schema-reader.js';
import { either } from '../terminal.js';
import { type Contract, isFile, isResponseKey, isUndescribed, type Payload } from './contract.js';
import { breaksReaders, type Change, type Step } from './difference.js';
import { confirmAll, type Judge, type TriedChange } from './examples/confirm.js';
import { failsAt, fits } from './examples/fits.js';
import { tryToRun } from './examples/run-example.js';
import { readerForSamples } from './examples/samples.js';
import type { Reporter, RoutePair } from './findings.js';
import { allowsAnything, asClientsRead } from './keywords.js';
import { changesBetween } from './shared-results.js';
import { findDifferences } from './subset.js';
import { TYPE_NAMES } from './value-text.js';

interface DeclaredResponse extends Payload {
  /** `200`, `4XX` or `default`. */
  key: string;
}

const KEEP_SENDING = 'keep sending what old clients expect, and put what is new in a new field or route.';

export async function compareResponses(
  before: Contract,
  now: Contract,
  pair: RoutePair,
  report: Reporter,
): Promise<void> {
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

function responsesOf({ payloads }: Contract): Record<string, DeclaredResponse> {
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
    const advice = `keep sending a ${key}, or add a new route for the new status.`;
    report.responseBreak(`the ${key} response`, `is gone; a success is now a ${either(today)}`, { key, advice });
  }
  const added = today.filter((key) => !old.includes(key));
  if (gone.length === 0 && added.length > 0)
    report.warn('response-widened', 'a success', `may now be a ${either(added)}`);
}

async function compareResponse(
  old: DeclaredResponse,
  today: DeclaredResponse,
  schema: StandardSchema | undefined,
  report: Reporter,
) {
  const key = today.key === 'default' || /^\d+$/.test(old.key) ? old.key : today.key;
  const subject = `the ${key} response`;
  // Old clients don't read a body where they expect none.
  if (old.media.length === 0) return;
  if (today.media.length === 0 || (today.optional && !old.optional)) {
    report.responseBreak(subject, 'may now have no body', { key, advice: KEEP_SENDING });
    if (today.media.length === 0) return;
  }

  // Clients parse `application/problem+json` as they do any JSON.
  const isJson = (type: string) => /[/+]json$/.test(type);
  const isExpected = (type: string) => isAmong(type, old.media) || (isJson(type) && old.media.some(isJson));
  const unexpected = today.media.filter((type) => !isExpected(type));
  if (unexpected.length > 0) {
    const problem = `may now be ${either(unexpected)}`;
    const overlaps = (range: string) => isExpected(range) || old.media.some((type) => isAmong(type, [range]));
    if (!today.media.some(overlaps)) return report.responseBreak(subject, problem, { key, advice: KEEP_SENDING });
    report.warn('response-widened', subject, problem);
  }
  if (isFile(old)) return;
  const [expected, sent] = [old.schema, today.schema];
  if (!expected || !sent || isFile(today) || (isUndescribed(expected) && isUndescribed(sent))) {
    return report.notCompared(subject, 'its schema has no JSON Schema, or one that says nothing');
  }
  const changes = await changesBetween(expected, sent, 'response', () => findChanges(expected, sent, schema));
  for (const change of changes) reportChange(change, key, report);
}

async function findChanges(old: JsonSchema, today: JsonSchema, schema: StandardSchema | undefined) {
  // Readers live as long as their schema, so they are given copies, which end with the comparison.
  const sent = readerForSamples(today);
  const expected = readerOfJson(asClientsRead(old));

  const isUnexpected: Judge = async (value, steps, change) => {
    const path = steps.map(({ key }) => key);
    if (!failsAt(value, expected, path)) return false;
    const result = schema && (await tryToRun(schema, () => structuredClone(value)));
    if (result && !result.issues) return fits(JSON.parse(toJson(result.value ?? null)), expected) === false;
    // A schema with a transform or a `Date` takes other values than it sends. Then its JSON Schema decides.
    return !isUndescribedAt(steps, change, sent);
  };
  return confirmAll(findDifferences(sent, readerOfJson({ ...old }), 'response'), sent, isUnexpected);
}

/** Whether today's JSON Schema says nothing of the place where a change lies, so that it only seems to allow it. */
function isUndescribedAt(steps: Step[], change: Change, whole: SchemaReader): boolean {
  const last = steps.at(-1);
  if (!last) return allowsAnything(whole);
  const { holder, key } = last;
  if (change.kind === 'missing') return allowsAnything(holder.reader);
  return allowsAnything(typeof key === 'number' ? holder.item(key) : holder.field(key));
}

function reportChange(tried: TriedChange, key: string, report: Reporter): void {
  const { change, path, name, example } = tried;
  const field = path ? `${path.replace(/^\./, '')} in the ${key} response` : `the ${key} response`;
  const subject = name ? { field, name } : field;
  if (change.kind === 'removed') report.warn('response-field-gone', subject, 'is no longer sent');
  else if (!example) report.doubt(subject, tried, describe(tried));
  else if (breaksReaders(change))
    report.responseBreak(subject, describe(tried), { key, example, advice: KEEP_SENDING });
  else report.warn('response-widened', subject, describe(tried));
}

function describe({ change, shownValue = 'something new', example }: TriedChange): string {
  switch (change.kind) {
    case 'missing':
      return 'may now be missing';
    case 'type':
      return `may now be ${change.isUndescribed && !example ? 'anything' : TYPE_NAMES[change.type]}`;
    case 'limit':
      return `need no longer ${change.demand}`;
    case 'replaced':
      return `has none of its old values, and may now be ${shownValue}`;
    default:
      return `may now be ${shownValue}`;
  }
}
