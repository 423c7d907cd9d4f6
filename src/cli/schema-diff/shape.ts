/*
 * A JSON Schema as the set of values that it allows. `SchemaReader` tells what a value may be, and errs towards yes.
 * A comparison must be exact, so this takes the same branches and keeps every limit.
 *
 *   { anyOf: [{ type: 'integer', minimum: 1 }, { enum: ['all', null] }] }
 *
 * is one `Place` with three shapes: a number from 1 in steps of 1, the string "all", and null.
 */

import { isObject, toJson } from '../../schema/json.js';
import type { JsonSchema } from '../../schema/reader/json-schema.js';
import {
  type Branch,
  branchesOf,
  targetOf,
  typeOfLiteral,
  typesOf,
  type ValueType,
} from '../../schema/reader/schema-branches.js';
import { numbersAt, rangeOf, type SizeRange } from './range.js';

const JSON_TYPES: ValueType[] = ['string', 'number', 'boolean', 'null', 'array', 'object'];
const ANY_STRING: JsonSchema = { type: 'string' };
/** These only lead to other parts of the branch. */
const STRUCTURAL = new Set(['$ref', '$defs', 'definitions', 'allOf', 'anyOf', 'oneOf']);
const NOT_UNDERSTOOD = /^(?:not|if|contains|patternProperties|dependent\w+|unevaluated\w+|\$dynamicRef)$/;

type Subschema = JsonSchema | boolean | undefined;

/** The places of one JSON Schema. Equal places are one object, so a walk through a recursive schema can end. */
export class Places {
  readonly schema: JsonSchema;
  /** Whether fields that an object doesn't name are let through, whatever the schema says of them. */
  readonly ignoresOtherFields: boolean;
  readonly #ids = new Map<JsonSchema, number>();
  readonly #byKey = new Map<string, Place>();
  readonly #understood = new Map<JsonSchema, boolean>();

  constructor(schema: JsonSchema, ignoresOtherFields = false) {
    this.schema = schema;
    this.ignoresOtherFields = ignoresOtherFields;
  }

  get root(): Place {
    return this.placeOf([this.schema]);
  }

  /** The place of a value that must fit all of these. */
  placeOf(subschemas: Subschema[]): Place {
    const schemas = subschemas.filter((each) => typeof each === 'object');
    const isNever = subschemas.includes(false);
    const key = isNever ? 'never' : schemas.map((schema) => this.#idOf(schema)).join();
    const place = this.#byKey.get(key) ?? new Place(this, isNever ? [] : branchesOf(schemas, this.schema));
    this.#byKey.set(key, place);
    return place;
  }

  /** Whether `Shape` has every limit that this part sets. */
  understands(part: JsonSchema): boolean {
    const isUnderstood = this.#understood.get(part) ?? this.#examine(part);
    this.#understood.set(part, isUnderstood);
    return isUnderstood;
  }

  #examine(part: JsonSchema): boolean {
    if (part.$ref !== undefined && !targetOf(part, this.schema)) return false;
    if (Object.keys(part).some((keyword) => NOT_UNDERSTOOD.test(keyword))) return false;
    // `oneOf` is read as `anyOf`, which is the same only if no value fits two members.
    const members = part.oneOf?.map((member) => this.placeOf([member]).shapes) ?? [];
    return members.every((shapes, index) => {
      const earlier = members.slice(0, index).flat();
      return shapes.every((shape) => earlier.every((other) => shape.isApartFrom(other)));
    });
  }

  #idOf(schema: JsonSchema): number {
    const id = this.#ids.get(schema) ?? this.#ids.size;
    this.#ids.set(schema, id);
    return id;
  }
}

/** The whole value, a field, or an item. A value fits if it has one of the shapes. */
export class Place {
  readonly shapes: Shape[];
  /** Whether the schema says nothing here. That is `z.unknown()`, but also a type that JSON Schema can't describe. */
  readonly isAny: boolean;

  constructor(places: Places, allBranches: Branch[]) {
    const branches = allBranches.filter((branch) => !branch.some(({ not }) => toJson(not) === '{}'));
    this.shapes = branches
      .flatMap((branch) => (typesOf(branch) ?? JSON_TYPES).map((type) => new Shape(places, type, branch)))
      .filter(({ literals }) => literals?.length !== 0);
    const saysNothing = (part: JsonSchema) => Object.keys(part).every((keyword) => STRUCTURAL.has(keyword));
    this.isAny = branches.some((branch) => branch.every(saysNothing)) && !this.shapes.some((each) => each.isOpaque);
  }
}

/** The values of one type that one branch of a schema allows. */
export class Shape {
  readonly type: ValueType;
  /** The only values that fit, if there are few enough to list. */
  readonly literals: unknown[] | undefined;
  readonly range: SizeRange;
  /** What a number must be a multiple of. An integer has 1. */
  readonly steps: number[];
  /** Whether an integer is read as a bigint, and so may have more digits than a number holds. */
  readonly isBigint: boolean;
  readonly patterns: string[];
  readonly formats: string[];
  readonly mediaTypes: string[];
  readonly required: ReadonlySet<string>;
  readonly tupleLength: number;
  readonly hasUniqueItems: boolean;
  readonly #places: Places;
  readonly #parts: Branch;
  readonly #fields = new Map<string, Place>();
  #opaque: JsonSchema[] | undefined;
  #tags: string[] | undefined;

  constructor(places: Places, type: ValueType, parts: Branch) {
    const isInteger = parts.some((part) => [part.type].flat().includes('integer') && !part.type?.includes('number'));
    const texts = (keyword: string) => parts.map((part) => part[keyword]).filter((text) => typeof text === 'string');
    this.#places = places;
    this.#parts = parts;
    this.type = type;
    this.literals = literalsOfType(type, parts);
    this.steps = type === 'number' ? [...(isInteger ? [1] : []), ...numbersAt(parts, 'multipleOf')] : [];
    this.range = rangeOf(type, parts, this.steps.some(Number.isInteger));
    this.isBigint = type === 'number' && texts('format').includes('int64');
    this.patterns = type === 'string' ? texts('pattern') : [];
    this.formats = type === 'string' ? texts('format') : [];
    this.mediaTypes = type === 'file' ? texts('contentMediaType') : [];
    this.required = new Set(type === 'object' ? parts.flatMap((part) => part.required ?? []) : []);
    this.tupleLength = Math.max(0, ...parts.map((part) => part.prefixItems?.length ?? 0));
    this.hasUniqueItems = type === 'array' && parts.some((part) => part.uniqueItems === true);
  }

  /** The parts that have a keyword which is not understood here. */
  get opaque(): JsonSchema[] {
    this.#opaque ??= this.#parts.filter((part) => !this.#places.understands(part));
    return this.#opaque;
  }

  get isOpaque(): boolean {
    return this.opaque.length > 0;
  }

  /** The fields that the schema mentions. */
  get names(): string[] {
    const named = this.#parts.flatMap((part) => Object.keys(part.properties ?? {}));
    return [...new Set([...named, ...this.required, ...(this.#onlyKeys ?? [])])];
  }

  /** Whether clients choose the names of the fields, as with `z.record`. Most objects only put up with other fields. */
  get isRecord(): boolean {
    const describesOthers = this.#parts.some(({ additionalProperties: others }) => isObject(others));
    return describesOthers && (this.names.length === 0 || !this.otherFields.isAny);
  }

  /** What the name of a field must be. */
  get keys(): Place {
    const limits = this.#places.ignoresOtherFields ? [] : this.#parts.map((part) => part.propertyNames);
    return this.#places.placeOf([ANY_STRING, ...limits.filter(isObject)]);
  }

  field(name: string): Place {
    const field = this.#fields.get(name) ?? this.#findField(name);
    this.#fields.set(name, field);
    return field;
  }

  #findField(name: string): Place {
    if (this.#onlyKeys?.includes(name) === false) return this.#places.placeOf([false]);
    const own = ({ properties = {} }: JsonSchema) => (Object.hasOwn(properties, name) ? properties[name] : undefined);
    return this.#places.placeOf(this.#parts.map((part) => own(part) ?? this.#othersOf(part)));
  }

  /** The fields that are not among `names`. */
  get otherFields(): Place {
    return this.#places.placeOf(this.#onlyKeys ? [false] : this.#parts.map((part) => this.#othersOf(part)));
  }

  item(index: number): Place {
    return this.#places.placeOf(this.#parts.map((part) => part.prefixItems?.[index] ?? part.items));
  }

  /** The required fields that have only one value, such as `kind="card"`. */
  get tags(): string[] {
    this.#tags ??= [...this.required].flatMap((name) => {
      const [only, another] = this.field(name).shapes;
      return only?.literals?.length === 1 && !another ? [`${name}=${toJson(only.literals[0])}`] : [];
    });
    return this.#tags;
  }

  /** Whether no value can have both shapes, as their types, their literals or a field such as `kind` show. */
  isApartFrom(other: Shape): boolean {
    if (this.type !== other.type) return true;
    if (this.type !== 'object') return haveNoCommonLiteral([this], [other]);
    const shared = [...this.required].filter((name) => other.required.has(name));
    return shared.some((name) => haveNoCommonLiteral(this.field(name).shapes, other.field(name).shapes));
  }

  get #onlyKeys(): string[] | undefined {
    const { shapes } = this.keys;
    const isListed = shapes.every(({ literals }) => literals);
    return isListed ? shapes.flatMap(({ literals = [] }) => literals.map(String)) : undefined;
  }

  #othersOf({ additionalProperties, patternProperties }: JsonSchema): Subschema {
    // Which fields are "other" depends on `patternProperties`, and that makes the shape opaque.
    const isIgnored = patternProperties || (additionalProperties === false && this.#places.ignoresOtherFields);
    return isIgnored ? undefined : additionalProperties;
  }
}

export function typeOfValue(value: unknown): ValueType {
  return value instanceof Blob ? 'file' : typeOfLiteral(value);
}

function literalsOfType(type: ValueType, parts: Branch): unknown[] | undefined {
  const lists = parts.flatMap((part) => [part.enum, 'const' in part ? [part.const] : undefined]);
  if (type === 'boolean') lists.push([true, false]);
  if (type === 'null') lists.push([null]);
  const [first, ...others] = lists.filter((list) => list !== undefined);
  const sets = others.map((list) => new Set(list.map((value) => toJson(value))));
  return first?.filter((value) => typeOfValue(value) === type && sets.every((set) => set.has(toJson(value))));
}

function haveNoCommonLiteral(shapes: Shape[], others: Shape[]): boolean {
  const isListed = ({ type, literals }: Shape) => literals && type !== 'object' && type !== 'array';
  if (!shapes.every(isListed) || !others.every(isListed)) return false;
  const values = new Set(shapes.flatMap(({ literals }) => literals));
  return !others.some(({ literals }) => literals?.some((value) => values.has(value)));
}
