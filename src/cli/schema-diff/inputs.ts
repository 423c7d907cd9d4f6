/*
 * Is every request that the lock allowed still valid?
 */

import { isDeepStrictEqual } from 'node:util';
import { SOURCES, type Source } from '../../schema/check-schemas.js';
import { limitsOf } from '../../schema/limits.js';
import { isAmong } from '../../schema/media-type.js';
import type { JsonSchema } from '../../schema/reader/json-schema.js';
import { readerOfJson } from '../../schema/reader/schema-reader.js';
import { counted, either } from '../terminal.js';
import { rejectedPaths } from './arrival.js';
import { type Contract, isFile, isUndescribed, type Payload } from './contract.js';
import type { Change, Difference } from './difference.js';
import { formatPath, formatValue, type Pair, type Reporter, TYPE_NAMES } from './findings.js';
import { fits } from './fits.js';
import { withOtherFieldsAllowed } from './keywords.js';
import { findDifferences } from './subset.js';
import { fitsOldPath, hasRenamedParams, paramsSent, withLowerCaseNames } from './text-inputs.js';

const DEFAULT_MAX_BODY_BYTES = limitsOf({}).maxBodyBytes;
const NO_FIELDS: JsonSchema = { type: 'object' };

export async function compareInputs(before: Contract, now: Contract, pair: Pair, report: Reporter): Promise<void> {
  for (const source of SOURCES) {
    const old = before.payloads.get(source);
    const today = now.payloads.get(source);
    // What has no schema today is rejected by nothing.
    if (!today) continue;
    if (source === 'body' && !compareEnvelopes(old, today, report)) continue;
    const sent = old ? schemaSent(old) : NO_FIELDS;
    if (!today.schema || !sent || isUndescribed(today.schema)) {
      report.notCompared(`the ${source}`, 'its schema has no JSON Schema, or one that says nothing');
    } else if (!isDeepStrictEqual(sent, today.schema) || (source === 'params' && hasRenamedParams(pair))) {
      await compareInputSchemas(source, sent, today.schema, pair, report);
    }
  }
}

/** An example of a whole file needs one of the body's media types. */
function schemaSent(payload: Payload): Payload['schema'] {
  return isFile(payload) ? { ...payload.schema, contentMediaType: payload.media[0] } : payload.schema;
}

/** Compares all of a body but its schema, and tells whether the schemas are then worth comparing. */
function compareEnvelopes(old: Payload | undefined, today: Payload, report: Reporter): boolean {
  const key = 'body';
  if (!today.optional && (!old || old.optional)) {
    const problem = 'a body is now required';
    report.inputBreak({ key, problem, advice: 'make the body optional, until no client leaves it out.' });
  }
  if (!old) return false;

  const limit = today.maxBytes ?? DEFAULT_MAX_BODY_BYTES;
  if (today.maxBytes !== undefined && limit < (old.maxBytes ?? DEFAULT_MAX_BODY_BYTES)) {
    const problem = `the body must now have at most ${counted(limit, 'byte')}`;
    report.inputBreak({ key, problem, advice: 'keep the earlier limit, until no client sends more.' }, 413);
  } else if ((old.maxBytes === undefined) !== (today.maxBytes === undefined)) {
    report.notCompared("the body's size limit", "one of the two is the validator's own, which the table doesn't show");
  }

  const lost = old.media.filter((type) => !isAmong(type, today.media));
  if (lost.length > 0) {
    const problem = `the body can no longer be ${either(lost)}`;
    report.inputBreak({ key, problem, advice: 'keep taking it, until no client sends it.' }, 415);
  }
  if (isFile(old) === isFile(today)) return true;
  if (lost.length === 0) report.notCompared('the body', 'only one of the two is checked by a schema');
  return false;
}

async function compareInputSchemas(source: Source, old: JsonSchema, today: JsonSchema, pair: Pair, report: Reporter) {
  const prepare = source === 'headers' ? withLowerCaseNames : (schema: JsonSchema) => schema;
  const sent = readerOfJson(source === 'params' ? paramsSent(old, pair) : prepare(old));
  // A schema of params or headers is given only those that it names.
  const accepted = readerOfJson(
    source === 'params' || source === 'headers' ? withOtherFieldsAllowed(prepare(today)) : today,
  );

  async function confirm(difference: Difference): Promise<{ whole: unknown; part: unknown } | undefined> {
    for (const example of difference.examples()) {
      if (!fits(example.whole, sent) || (source === 'params' && !fitsOldPath(example.whole, pair))) continue;
      const paths = await rejectedPaths(pair.today, source, example.whole);
      if (paths.some((path) => concerns(path, difference))) return example;
    }
    return undefined;
  }

  // One break is enough for a field, and for a schema that several fields share.
  const broken = new Set<string | Change>();
  const doubtful = new Map<string, Change>();
  for (const difference of findDifferences(sent, accepted, source)) {
    const { change } = difference;
    const field = source + formatPath(difference.path);
    if (broken.has(field) || broken.has(change)) continue;
    const example = await confirm(difference);
    if (example) {
      broken.add(field).add(change);
      const problem = `${field} ${describe(change, example.part)}`;
      report.inputBreak({ key: source, problem, value: example.whole, advice: adviceFor(change) });
    } else if (change.kind !== 'untested') {
      doubtful.set(field, change);
    }
  }
  for (const [field, change] of doubtful) {
    if (!broken.has(field) && !broken.has(change)) report.notCompared(field, describeDoubt(change));
  }
}

/** An example may also fail elsewhere, as on a refinement that was there before. That shows nothing. */
function concerns(issuePath: string[], { path, change }: Difference): boolean {
  // A union or a strict object reports an issue at itself, above the field.
  if (change.kind === 'untested' && issuePath.length < path.length) return false;
  return path
    .slice(0, issuePath.length)
    .every((step, index) => step === null || String(step).toLowerCase() === issuePath[index]?.toLowerCase());
}

function describe(change: Change, value: unknown): string {
  switch (change.kind) {
    case 'missing':
      return 'is now required';
    case 'forbidden':
      return 'is no longer allowed';
    case 'type':
      return `can no longer be ${TYPE_NAMES[change.type]}`;
    case 'limit':
      return `must now ${change.demand}`;
    default:
      return `can no longer be ${formatValue(value)}`;
  }
}

function describeDoubt(change: Change): string {
  if (change.kind === 'opaque') return 'it has a JSON Schema keyword that the check does not understand';
  const suspicion = change.kind === 'limit' ? `it must now ${change.demand}` : 'its schema may have narrowed';
  return `${suspicion}, but no example was found that fails`;
}

function adviceFor(change: Change): string {
  if (change.kind === 'missing') return 'make it optional, or give it a default.';
  return 'keep taking such values, until no client sends them.';
}
