/*
 * What the check needs to know of a schema besides its limits: where it says nothing, and where it says more than a
 * value set holds.
 */

import { isObject } from '../../schema/json.js';
import type { JsonSchema } from '../../schema/reader/json-schema.js';
import { targetOf } from '../../schema/reader/schema-branches.js';
import type { SchemaReader } from '../../schema/reader/schema-reader.js';
import { mapChildren } from '../../schema/reader/schema-tree.js';
import { type ValueSet, valueSetsOf } from '../../schema/reader/value-sets.js';

/** These limit no value themselves. Most lead to other parts of the branch. */
const NO_LIMIT = new Set(['$ref', '$defs', 'definitions', 'allOf', 'anyOf', 'oneOf', 'default']);
/** Value sets leave these out. */
const UNREAD = /^(?:not|if|then|else|\w*[cC]ontains|patternProperties|dependent\w+|unevaluated\w+|\$dynamicRef)$/;

/** The keywords that limit a value set, part by part. Those of the other members of its union are not among them. */
export function limitingKeywords({ parts, reader }: ValueSet): JsonSchema[] {
  return keywordsWhere(parts, reader, (keyword) => !NO_LIMIT.has(keyword));
}

/** The keywords that limit a value set in ways that the check can't compare. */
export function unreadKeywords({ parts, reader }: ValueSet): JsonSchema[] {
  return keywordsWhere(parts, reader, (keyword) => UNREAD.test(keyword));
}

const unread = new WeakMap<ValueSet, boolean>();

export function hasUnreadKeywords(set: ValueSet): boolean {
  const has = unread.get(set) ?? unreadKeywords(set).length > 0;
  unread.set(set, has);
  return has;
}

/** A reference that leads out of the schema always counts, since it could mean anything. */
function keywordsWhere(parts: readonly JsonSchema[], { root }: SchemaReader, isWanted: (keyword: string) => boolean) {
  return parts.flatMap((part): JsonSchema[] => {
    const keywords = Object.keys(part).filter((key) => (key === '$ref' ? !targetOf(part, root) : isWanted(key)));
    return keywords.length > 0 ? [Object.fromEntries(keywords.map((key) => [key, part[key]]))] : [];
  });
}

/** Whether the schema says nothing here. That is `z.unknown()`, but also a type that JSON Schema can't describe. */
export function allowsAnything(reader: SchemaReader): boolean {
  const isLimit = (keyword: string) => keyword === 'oneOf' || !NO_LIMIT.has(keyword);
  return reader.isUnknown && reader.branches.some((branch) => keywordsWhere(branch, reader, isLimit).length === 0);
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

/** A response's schema as a client reads it: it passes over unknown fields, and takes the first member that fits. */
export function asClientsRead({ propertyNames: _, oneOf, ...schema }: JsonSchema): JsonSchema {
  if (schema.additionalProperties === false) delete schema.additionalProperties;
  if (oneOf) schema.allOf = [...(schema.allOf ?? []), { anyOf: oneOf }];
  return mapChildren(schema, asClientsRead);
}

const overlaps = new WeakMap<JsonSchema, boolean>();

/** The members of each `oneOf` here in which a value may fit two, and so be rejected. Any other is as an `anyOf`. */
export function overlappingOneOfs(reader: SchemaReader): JsonSchema[][] {
  if (!reader.keyword('oneOf')) return [];
  const holders = new Set(reader.branches.flatMap((branch) => branch.filter((part) => part.oneOf)));
  return [...holders].flatMap((part) => {
    const { oneOf: members = [] } = part;
    if (!overlaps.has(part)) overlaps.set(part, mayOverlap(members.map((member) => reader.readerOfAll([member]))));
    return overlaps.get(part) ? [members] : [];
  });
}

function mayOverlap(members: SchemaReader[]): boolean {
  return members.some((member, index) => {
    const earlier = members.slice(0, index).flatMap(valueSetsOf);
    return valueSetsOf(member).some((set) => earlier.some((other) => !areDisjoint(set, other)));
  });
}

/** Whether no value can be in both sets, as their types, their literals or a field such as `kind` show. */
export function areDisjoint(set: ValueSet, other: ValueSet): boolean {
  if (set.type !== other.type) return true;
  return set.type === 'object' ? disjointFields(set, other).length > 0 : haveNoCommonLiteral([set], [other]);
}

/** The fields for which two objects allow no common value. One must require it, so the other's may have a default. */
export function disjointFields(set: ValueSet, other: ValueSet): string[] {
  return [...new Set([...set.required, ...other.required])].filter((name) =>
    haveNoCommonLiteral(valueSetsOf(set.field(name)), valueSetsOf(other.field(name))),
  );
}

function haveNoCommonLiteral(sets: readonly ValueSet[], others: readonly ValueSet[]): boolean {
  const isListed = ({ type, literals }: ValueSet) => literals && type !== 'object' && type !== 'array';
  if (![sets, others].every((list) => list.length > 0 && list.every(isListed))) return false;
  const values = new Set(sets.flatMap(({ literals }) => literals));
  return !others.some(({ literals }) => literals?.some((value) => values.has(value)));
}
