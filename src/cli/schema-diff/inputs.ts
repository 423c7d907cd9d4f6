/*
 * Is every request that the lock allowed still valid, and does it mean the same?
 */

import { isDeepStrictEqual } from 'node:util';
import { SOURCES, type Source } from '../../schema/check-schemas.js';
import { limitsOf } from '../../schema/limits.js';
import { isAmong } from '../../schema/media-type.js';
import type { JsonSchema } from '../../schema/reader/json-schema.js';
import { readerOfJson } from '../../schema/reader/schema-reader.js';
import { counted, either } from '../terminal.js';
import { type Contract, isFile, isUndescribed, type Payload } from './contract.js';
import type { Change, Step } from './difference.js';
import { confirmAll, hasPlaceholder, type Judge, type TriedChange } from './examples/confirm.js';
import { isProvedInvalid, issuePathsOf } from './examples/run-example.js';
import { readerForSamples } from './examples/samples.js';
import type { Reporter, RoutePair } from './findings.js';
import { changesBetween } from './shared-results.js';
import { findDifferences } from './subset.js';
import { fitsOldPath, hasRenamedParams, paramsSent, withLowerCaseNames } from './text-inputs.js';
import { formatValue, TYPE_NAMES } from './value-text.js';

const DEFAULT_MAX_BODY_BYTES = limitsOf({}).maxBodyBytes;
const NO_FIELDS: JsonSchema = { type: 'object' };
const IS_IGNORED = 'is no longer declared, so what old clients send there is ignored';

export async function compareInputs(before: Contract, now: Contract, pair: RoutePair, report: Reporter): Promise<void> {
  for (const source of SOURCES) {
    const old = before.payloads.get(source);
    const today = now.payloads.get(source);
    if (!today) {
      if (old && mayStillBeSent(old, source, pair))
        report.warn('input-ignored', `the schema of the ${source}`, IS_IGNORED);
      continue;
    }
    if (source === 'body' && !compareBodyOptions(old, today, report)) continue;
    const sent = old ? schemaSent(old) : NO_FIELDS;
    const accepted = today.schema;
    if (!accepted || !sent || isUndescribed(accepted)) {
      report.notCompared(`the ${source}`, 'its schema has no JSON Schema, or one that says nothing');
      continue;
    }
    const compare = () => findChanges(source, sent, accepted, pair);
    const isRenamed = source === 'params' && hasRenamedParams(pair);
    const changes = await (isRenamed ? compare() : changesBetween(sent, accepted, source, compare));
    for (const change of changes) reportChange(change, source, report);
  }
}

/** Whether a route may get an input that it no longer declares. Params reach the handler with or without a schema. */
function mayStillBeSent({ schema }: Payload, source: Source, { today }: RoutePair): boolean {
  if (isDeepStrictEqual(schema, NO_FIELDS)) return false;
  if (source === 'body') return today.methods.some((method) => method !== 'GET' && method !== 'HEAD');
  return source !== 'params';
}

/** A locked input's schema. An example of a whole file needs one of the body's media types, so that is added. */
function schemaSent(payload: Payload): Payload['schema'] {
  return isFile(payload) ? { ...payload.schema, contentMediaType: payload.media[0] } : payload.schema;
}

/** Compares all of a body but its schema, and tells whether the schemas are then worth comparing. */
function compareBodyOptions(old: Payload | undefined, today: Payload, report: Reporter): boolean {
  const key = 'body';
  if (!today.optional && (!old || old.optional)) {
    const advice = 'make the body optional, until no client leaves it out.';
    report.inputBreak('a body', 'is now required', { key, advice });
  }
  if (!old) return false;

  const limit = today.maxBytes ?? DEFAULT_MAX_BODY_BYTES;
  if (today.maxBytes !== undefined && limit < (old.maxBytes ?? DEFAULT_MAX_BODY_BYTES)) {
    const advice = 'keep the earlier limit, until no client sends more.';
    report.inputBreak('the body', `must now have at most ${counted(limit, 'byte')}`, { key, advice }, 413);
  } else if ((old.maxBytes === undefined) !== (today.maxBytes === undefined)) {
    report.notCompared("the body's size limit", "one of the two is the validator's own, which the table doesn't show");
  }

  const lost = old.media.filter((type) => !isAmong(type, today.media));
  if (lost.length > 0) {
    const advice = 'keep taking it, until no client sends it.';
    report.inputBreak('the body', `can no longer be ${either(lost)}`, { key, advice }, 415);
  }
  if (isFile(old) === isFile(today)) return true;
  if (lost.length === 0) report.notCompared('the body', 'only one of the two is checked by a schema');
  return false;
}

async function findChanges(source: Source, old: JsonSchema, today: JsonSchema, pair: RoutePair) {
  // Readers live as long as their schema, so they are given copies, which end with the comparison.
  const copy = source === 'headers' ? withLowerCaseNames : (schema: JsonSchema) => ({ ...schema });
  const sent = readerForSamples(source === 'params' ? paramsSent(old, pair) : copy(old));
  const differences = findDifferences(sent, readerOfJson(copy(today)), source);

  const isRejected: Judge = async (value, steps, change) => {
    if (source === 'params' && !fitsOldPath(value, pair)) return false;
    const issuePaths = hasPlaceholder(value) ? undefined : await issuePathsOf(pair.today, source, value);
    if (issuePaths) return issuePaths.some((path) => concerns(path, steps, change));
    // The real schema can't judge, as when a refinement needs a database. Its JSON Schema still can.
    const path = steps.map(({ key }) => key);
    return isProvedInvalid(pair.today, source, value, path);
  };
  return confirmAll(differences, sent, isRejected);
}

/** Whether an issue is about this change. An example may also fail elsewhere, as on a refinement that was there before. */
function concerns(issuePath: string[], steps: Step[], change: Change): boolean {
  // A union or a strict object reports an issue at itself, above the field.
  if (change.kind === 'untested' && issuePath.length < steps.length) return false;
  return steps
    .slice(0, issuePath.length)
    .every(({ key }, index) => String(key).toLowerCase() === issuePath[index]?.toLowerCase());
}

function reportChange(tried: TriedChange, source: Source, report: Reporter): void {
  const { change, path, name, example } = tried;
  const subject = name ? { field: source + path, name } : source + path;
  if (change.kind === 'removed') {
    // What becomes of a param is told by the comparison of URLs.
    if (source !== 'params') report.warn('input-ignored', subject, IS_IGNORED);
  } else if (change.kind === 'default') {
    const now =
      change.after === undefined ? 'no longer has the default' : `has the default ${formatValue(change.after)}, not`;
    report.warn('default-changed', subject, `${now} ${formatValue(change.before)}`);
  } else if (example) {
    report.inputBreak(subject, describe(tried), { key: source, example, advice: adviceFor(change) });
  } else {
    report.doubt(subject, tried, describe(tried));
  }
}

function describe({ change, shownValue = 'all that it could be' }: TriedChange): string {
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
      return `can no longer be ${shownValue}`;
  }
}

function adviceFor(change: Change): string {
  if (change.kind === 'missing') return 'make it optional, or give it a default.';
  return 'keep taking such values, until no client sends them.';
}
