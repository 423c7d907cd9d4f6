/*
 * What is special about params, queries and headers. They travel as text, the path limits params as their schema does,
 * and the names of headers have no case.
 */

import { isOptional, isRepeated, type Part } from '../../core/pattern/part.js';
import type { JsonSchema } from '../../schema/reader/json-schema.js';
import { branchesOf } from '../../schema/reader/schema-branches.js';
import { readerOfJson, type SchemaReader } from '../../schema/reader/schema-reader.js';
import { type ValueSet, valueSetsOf } from '../../schema/reader/value-sets.js';
import { type Difference, difference } from './difference.js';
import { fitsSet } from './examples/fits.js';
import { matchesPattern } from './examples/strings.js';
import type { RoutePair } from './findings.js';
import { hasUnreadKeywords } from './keywords.js';

/** Whether a set has every string that isn't empty, and so the text of any number or boolean. */
export function takesAnyText(set: ValueSet): boolean {
  const { type, literals, patterns, formats, range } = set;
  const isFree = !literals && patterns.length + formats.length === 0 && !hasUnreadKeywords(set);
  return type === 'string' && isFree && range.min <= 1 && range.max === Infinity;
}

/** Texts to try where a string may now be another type too. Then `7` is read as a number, and must keep its limits. */
export function textsReadAsNewType(sent: ValueSet, accepted: SchemaReader): Difference[] {
  const isNew = ({ type }: ValueSet) => type !== 'null' && !valueSetsOf(sent.reader).some((set) => set.type === type);
  if (sent.type !== 'string' || !valueSetsOf(accepted).some(isNew)) return [];
  const texts = ['0', '1', '-1', '0.5', '1000000', 'true', 'false'];
  return [difference({ kind: 'untested' }, () => texts.filter((text) => fitsSet(text, sent)))];
}

/** A copy of a schema of headers, with their names in lower case. */
export function withLowerCaseNames(schema: JsonSchema): JsonSchema {
  return withFieldsRenamed(schema, (name) => name.toLowerCase());
}

/** The params that old URLs hold, by the names that they have today. The path limits them as the schema does. */
export function paramsSent(schema: JsonSchema, pair: RoutePair): JsonSchema {
  const names = todaysNames(pair);
  const copy = withFieldsRenamed(schema, (name) => names.get(name) ?? name);
  const checked = readerOfJson(schema).names;
  const nameOf = ({ name }: Part) => names.get(name) ?? name;
  const { params } = pair.old;
  const path: JsonSchema = {
    type: 'object',
    properties: Object.fromEntries(
      params.map((param) => [nameOf(param), schemaOfParam(param, checked.has(param.name))]),
    ),
    required: params.filter((param) => !isOptional(param)).map(nameOf),
    additionalProperties: false,
  };
  return { ...copy, allOf: [...(copy.allOf ?? []), path] };
}

/** Whether a URL of the old route can hold these params, which have today's names. */
export function fitsOldPath(values: unknown, pair: RoutePair): boolean {
  const names = todaysNames(pair);
  return pair.old.params.every((param) => {
    const value: unknown = Object(values)[names.get(param.name) ?? param.name];
    return value === undefined || [value].flat().every((item) => takes(param, String(item)));
  });
}

export function hasRenamedParams(pair: RoutePair): boolean {
  return todaysNames(pair).size > 0;
}

function schemaOfParam(param: Part, hasSchema: boolean): JsonSchema {
  const minLength = takes(param, '') ? 0 : 1;
  if (hasSchema) return { minLength };
  const isConstrained = param.kind === 'constrained' && !isRepeated(param);
  return { type: 'string', minLength, pattern: isConstrained ? `^(?:${param.source})$` : undefined };
}

function takes({ source }: Part, text: string): boolean {
  return matchesPattern(text, `^(?:${source})$`) ?? false;
}

/** Today's name of each renamed param. A param keeps its name, or else was renamed to the new name in the same position among those that changed. */
function todaysNames({ old, today }: RoutePair): Map<string, string> {
  const before = old.params.map(({ name }) => name);
  const now = today.params.map(({ name }) => name);
  const gone = before.filter((name) => !now.includes(name));
  const added = now.filter((name) => !before.includes(name));
  return new Map(gone.length === added.length ? gone.map((name, index) => [name, added[index] ?? name]) : []);
}

function withFieldsRenamed(schema: JsonSchema, rename: (name: string) => string): JsonSchema {
  const copy = structuredClone(schema);
  for (const part of new Set(branchesOf([copy], copy).flat())) {
    part.properties &&= Object.fromEntries(
      Object.entries(part.properties).map(([name, field]) => [rename(name), field]),
    );
    part.required &&= part.required.map(rename);
  }
  return copy;
}
