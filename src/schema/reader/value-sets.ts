/*
 * Exactly which values a position in a schema allows, with all their limits. `SchemaReader` merges the members of a
 * union, which is enough to read text by. To prove that a value doesn't fit, they must be kept apart:
 *
 *   { anyOf: [{ type: 'integer', minimum: 1 }, { enum: ['all', null] }] }
 *
 * has three value sets: the numbers from 1 in steps of 1, the string "all", and null.
 *
 * A position is the whole value, or a field or item in it, and each has its own reader. `valueSetsOf` is not a method of
 * the reader, so that the client's bundle can leave it out.
 */

import { isObject, toJson } from '../json.js';
import type { JsonSchema } from './json-schema.js';
import { type Branch, literalsOf, typeOfLiteral, typesOf, type ValueType } from './schema-branches.js';
import type { SchemaReader } from './schema-reader.js';
import { isInRange, isMultiple, numbersAt, rangeOf, type SizeRange, sizeOf } from './size-range.js';

const JSON_TYPES: ValueType[] = ['string', 'number', 'boolean', 'null', 'array', 'object'];
const ALL_VALUES_OF: Partial<Record<ValueType, unknown[]>> = { boolean: [true, false], null: [null] };
const ANY_STRING: JsonSchema = { type: 'string' };

const valueSets = new WeakMap<SchemaReader, ValueSet[]>();

/** The value sets of a position. A value fits there only if it is in one of them, so with none, nothing fits. */
export function valueSetsOf(reader: SchemaReader): readonly ValueSet[] {
  const known = valueSets.get(reader);
  if (known) return known;
  const sets = reader.branches
    // `{ not: {} }` is how libraries write `never`.
    .filter((branch) => !branch.some(({ not }) => toJson(not) === '{}'))
    .flatMap((branch) => [...new Set(typesOf(branch) ?? JSON_TYPES)].map((type) => new ValueSet(reader, type, branch)))
    .filter(({ literals }) => literals?.length !== 0);
  valueSets.set(reader, sets);
  return sets;
}

/** The values of one type that one branch of a schema allows. */
export class ValueSet {
  /** The position that this is a set of. */
  readonly reader: SchemaReader;
  readonly type: ValueType;
  /** The schemas that a value must fit all of. */
  readonly parts: Branch;
  /** The only values that fit, if there are few enough to list. */
  readonly literals: unknown[] | undefined;
  readonly range: SizeRange;
  /** What a number must be a multiple of. An integer has 1. */
  readonly steps: number[];
  readonly patterns: string[];
  readonly formats: string[];
  readonly mediaTypes: string[];
  readonly required: ReadonlySet<string>;
  /** How many items of a list have a schema of their own. */
  readonly tupleLength: number;
  readonly hasUniqueItems: boolean;
  readonly #fields = new Map<string, SchemaReader>();
  readonly #items: SchemaReader[] = [];
  #names: Set<string> | undefined;
  #keys: SchemaReader | undefined;
  #otherFields: SchemaReader | undefined;
  #tags: Map<string, unknown> | undefined;

  constructor(reader: SchemaReader, type: ValueType, parts: Branch) {
    const isInteger = parts.some((part) => part.type?.includes('integer') && !part.type.includes('number'));
    const texts = (keyword: string) => parts.map((part) => part[keyword]).filter((text) => typeof text === 'string');
    this.reader = reader;
    this.type = type;
    this.parts = parts;
    this.literals = (literalsOf(parts) ?? ALL_VALUES_OF[type])?.filter((value) => typeOfLiteral(value) === type);
    this.steps = type === 'number' ? [...(isInteger ? [1] : []), ...numbersAt(parts, 'multipleOf')] : [];
    this.range = rangeOf(type, parts, this.steps.some(Number.isInteger));
    this.patterns = type === 'string' ? texts('pattern') : [];
    this.formats = type === 'string' || type === 'number' ? texts('format') : [];
    this.mediaTypes = type === 'file' ? texts('contentMediaType') : [];
    this.required = new Set(type === 'object' ? parts.flatMap((part) => part.required ?? []) : []);
    this.tupleLength = Math.max(0, ...parts.map((part) => part.prefixItems?.length ?? 0));
    this.hasUniqueItems = type === 'array' && parts.some((part) => part.uniqueItems === true);
  }

  /** Whether a value has this type, and keeps the literals, range and steps. Its fields, items and patterns are not read. */
  keepsOwnLimits(value: unknown): boolean {
    if (typeOfValue(value) !== this.type || (this.literals && !isListed(value, this.literals))) return false;
    if (typeof value === 'number' && !this.steps.every((step) => isMultiple(value, step))) return false;
    const hasRange = this.type === 'number' || this.range.min > 0 || this.range.max < Infinity;
    return !hasRange || isInRange(sizeOf(value), this.range);
  }

  /** The fields that the schema mentions. */
  get names(): ReadonlySet<string> {
    this.#names ??= new Set([
      ...this.parts.flatMap((part) => Object.keys(part.properties ?? {})),
      ...this.required,
      ...(this.#onlyKeys() ?? []),
    ]);
    return this.#names;
  }

  /** The reader of the schema that each field's name must fit, from `propertyNames`. */
  get keys(): SchemaReader {
    this.#keys ??= this.reader.readerOfAll([ANY_STRING, ...this.parts.map((p) => p.propertyNames).filter(isObject)]);
    return this.#keys;
  }

  field(name: string): SchemaReader {
    if (!this.names.has(name)) return this.otherFields;
    const field = this.#fields.get(name) ?? this.#findField(name);
    this.#fields.set(name, field);
    return field;
  }

  /** The fields that are not among `names`. */
  get otherFields(): SchemaReader {
    this.#otherFields ??= this.reader.readerOfAll(this.#onlyKeys() ? [false] : this.parts.map(otherFieldsSchema));
    return this.#otherFields;
  }

  item(index: number): SchemaReader {
    const position = Math.min(index, this.tupleLength);
    this.#items[position] ??= this.reader.readerOfAll(
      this.parts.map((part) => part.prefixItems?.[position] ?? part.items),
    );
    return this.#items[position];
  }

  /** The fields that have only one value, such as `kind: 'card'`, with that value. They need not be required. */
  get tags(): ReadonlyMap<string, unknown> {
    this.#tags ??= new Map(
      [...this.names].flatMap((name): [string, unknown][] => {
        const [only, another] = valueSetsOf(this.field(name));
        return only?.literals?.length === 1 && !another ? [[name, only.literals[0]]] : [];
      }),
    );
    return this.#tags;
  }

  #findField(name: string): SchemaReader {
    if (this.#onlyKeys()?.includes(name) === false) return this.reader.readerOfAll([false]);
    const own = ({ properties = {} }: JsonSchema) => (Object.hasOwn(properties, name) ? properties[name] : undefined);
    return this.reader.readerOfAll(this.parts.map((part) => own(part) ?? otherFieldsSchema(part)));
  }

  /** The only names that a field may have, if the schema lists them, as a record with an enum for its keys does. */
  #onlyKeys(): string[] | undefined {
    const sets = valueSetsOf(this.keys);
    const areListed = sets.every(({ literals }) => literals);
    return areListed ? sets.flatMap(({ literals = [] }) => literals.map(String)) : undefined;
  }
}

/** Beside `patternProperties`, which is not read, it is unknown which fields are "other". So they may be anything. */
function otherFieldsSchema({ additionalProperties, patternProperties }: JsonSchema): JsonSchema | boolean | undefined {
  return patternProperties ? undefined : additionalProperties;
}

export function typeOfValue(value: unknown): ValueType {
  return value instanceof Blob ? 'file' : typeOfLiteral(value);
}

function isListed(value: unknown, literals: unknown[]): boolean {
  return typeof value === 'object' ? literals.some((each) => toJson(each) === toJson(value)) : literals.includes(value);
}
