/*
 * What the check needs to know of a schema besides its limits: where it says nothing, and where it says more than the
 * check can read.
 */

import { isObject } from '../../schema/json.js';
import type { JsonSchema } from '../../schema/reader/json-schema.js';
import { targetOf } from '../../schema/reader/schema-branches.js';
import type { SchemaReader } from '../../schema/reader/schema-reader.js';
import { mapChildren } from '../../schema/reader/schema-tree.js';
import { type ValueSet, valueSetsOf } from '../../schema/reader/value-sets.js';

/** These only lead to other parts of the branch. */
const STRUCTURAL = new Set(['$ref', '$defs', 'definitions', 'allOf', 'anyOf', 'oneOf']);
const NOT_UNDERSTOOD = /^(?:not|if|contains|patternProperties|dependent\w+|unevaluated\w+|\$dynamicRef)$/;

/** Whether the schema says nothing here. That is `z.unknown()`, but also a type that JSON Schema can't describe. */
export function allowsAnything(reader: SchemaReader): boolean {
  const saysNothing = (part: JsonSchema) => Object.keys(part).every((keyword) => STRUCTURAL.has(keyword));
  return reader.branches.some((branch) => branch.every(saysNothing)) && !valueSetsOf(reader).some(isOpaque);
}

/** Whether clients choose the names of the fields, as with `z.record`. Most objects only put up with other fields. */
export function isRecord(set: ValueSet): boolean {
  const describesOthers = set.parts.some(({ additionalProperties: others }) => isObject(others));
  return describesOthers && (set.names.size === 0 || !allowsAnything(set.otherFields));
}

/** Whether an integer is read as a bigint, and so may have more digits than a number holds. */
export function isBigint({ type, formats }: ValueSet): boolean {
  return type === 'number' && formats.includes('int64');
}

/** A copy of a schema whose objects let through the fields that they don't name. */
export function withOtherFieldsAllowed({ propertyNames: _, ...schema }: JsonSchema): JsonSchema {
  if (schema.additionalProperties === false) delete schema.additionalProperties;
  return mapChildren(schema, withOtherFieldsAllowed);
}

export function isOpaque(set: ValueSet): boolean {
  return opaqueParts(set).length > 0;
}

const understood = new WeakMap<JsonSchema, boolean>();

/** The parts that have a keyword which the value set leaves out. */
export function opaqueParts({ parts, reader }: ValueSet): JsonSchema[] {
  return parts.filter((part) => {
    if (!understood.has(part)) understood.set(part, isUnderstood(part, reader));
    return !understood.get(part);
  });
}

function isUnderstood(part: JsonSchema, reader: SchemaReader): boolean {
  if (part.$ref !== undefined && !targetOf(part, reader.root)) return false;
  if (Object.keys(part).some((keyword) => NOT_UNDERSTOOD.test(keyword))) return false;
  // `oneOf` is read as `anyOf`, which is the same only if no value fits two members.
  const members = part.oneOf?.map((member) => valueSetsOf(reader.readerOfAll([member]))) ?? [];
  return members.every((sets, index) => {
    const earlier = members.slice(0, index).flat();
    return sets.every((set) => earlier.every((other) => areDisjoint(set, other)));
  });
}

/** Whether no value can be in both sets, as their types, their literals or a field such as `kind` show. */
export function areDisjoint(set: ValueSet, other: ValueSet): boolean {
  if (set.type !== other.type) return true;
  if (set.type !== 'object') return haveNoCommonLiteral([set], [other]);
  const shared = [...set.required].filter((name) => other.required.has(name));
  return shared.some((name) => haveNoCommonLiteral(valueSetsOf(set.field(name)), valueSetsOf(other.field(name))));
}

function haveNoCommonLiteral(sets: readonly ValueSet[], others: readonly ValueSet[]): boolean {
  const isListed = ({ type, literals }: ValueSet) => literals && type !== 'object' && type !== 'array';
  if (!sets.every(isListed) || !others.every(isListed)) return false;
  const values = new Set(sets.flatMap(({ literals }) => literals));
  return !others.some(({ literals }) => literals?.some((value) => values.has(value)));
}
