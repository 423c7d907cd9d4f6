/*
 * What does a schema allow here? The validator reads text by the answer, the client writes text by it, and OpenAPI and
 * the inspector describe it. `value-sets.ts` adds the limits, for the validator's count of issues and the deploy check.
 *
 *   const query = readerOf(z.object({ tags: z.array(z.int()).optional() }));
 *   query.requires('tags');                        // false
 *   query.field('tags').item(0).takes('number');   // true
 */

import { type JsonSchema, jsonSchemaOf, type Side } from './json-schema.js';
import {
  ANY_VALUE,
  type Branch,
  branchesOf,
  common,
  itemSchemas,
  literalsOf,
  namedSchemas,
  typesOf,
  unnamedSchemas,
  type ValueType,
} from './schema-branches.js';

const documents = new WeakMap<JsonSchema, SchemaDocument>();

/** The reader of a Standard Schema. One that is absent, or has no JSON Schema, allows anything. */
export function readerOf(schema: object | undefined, side: Side = 'input'): SchemaReader {
  return readerOfJson(jsonSchemaOf(schema, side) ?? ANY_VALUE);
}

/** The reader of a whole JSON Schema, or of one `part` of it. */
export function readerOfJson(root: JsonSchema, part = root): SchemaReader {
  const document = documents.get(root) ?? new SchemaDocument(root);
  documents.set(root, document);
  return document.readerOf(part);
}

/** The readers of one JSON Schema. Equal positions share one, so requests can't make a recursive schema's grow without end. */
class SchemaDocument {
  readonly root: JsonSchema;
  readonly #partIds = new Map<JsonSchema, number>();
  readonly #readers = new Map<string, SchemaReader>();
  readonly #byPart = new Map<JsonSchema, SchemaReader>();

  constructor(root: JsonSchema) {
    this.root = root;
  }

  readerOf(part: JsonSchema): SchemaReader {
    const reader = this.#byPart.get(part) ?? this.readerFor(branchesOf([part], this.root));
    this.#byPart.set(part, reader);
    return reader;
  }

  readerFor(branches: readonly Branch[]): SchemaReader {
    const byKey = new Map(branches.map((branch) => [`[${branch.map((part) => this.#idOf(part)).sort()}]`, branch]));
    const key = [...byKey.keys()].sort().join('');
    const reader = this.#readers.get(key) ?? new SchemaReader(this, [...byKey.values()]);
    this.#readers.set(key, reader);
    return reader;
  }

  #idOf(part: JsonSchema): number {
    const id = this.#partIds.get(part) ?? this.#partIds.size;
    this.#partIds.set(part, id);
    return id;
  }
}

/** On the wire a bigint is an integer like any other, but a handler gets another type. */
export type ReadType = ValueType | 'bigint';

function readTypesOf(branch: Branch): ReadType[] {
  const isBigint = branch.some((part) => part['~bigint']);
  return (typesOf(branch) ?? []).map((type) => (isBigint && type === 'number' ? 'bigint' : type));
}

/** A field that tells the members of a union apart, such as `kind: 'card'`, with the strings that one member allows. */
export type Tag = [name: string, words: ReadonlySet<unknown>];

/** One position in a schema, such as the whole, a field, or an item. What a request asks of it is worked out once. */
export class SchemaReader {
  /** The ways in which a value can fit here. */
  readonly branches: readonly Branch[];
  /** The types that the schema names here. */
  readonly types: ReadonlySet<ReadType>;
  /** Whether any value may fit, or the schema says nothing of this position. */
  readonly isUnknown: boolean;
  /** The fields that the schema names. */
  readonly names: ReadonlySet<string>;
  /** Whether it also has a use for fields that it doesn't name. */
  readonly takesOtherFields: boolean;
  /** How many items of a list have a schema of their own. */
  readonly tupleLength: number;
  readonly #document: SchemaDocument;
  /** `types` again, since a request asks this of every field, and a property is quicker to read than a set. */
  readonly #takes: Record<ReadType, boolean>;
  readonly #parts: readonly JsonSchema[];
  /** The only strings that fit, if the schema lists them. */
  readonly #words: ReadonlySet<unknown> | undefined;
  readonly #objects: readonly Branch[];
  readonly #required: ReadonlySet<string>;
  readonly #fields = new Map<string, SchemaReader>();
  readonly #items: SchemaReader[] = [];
  #otherFields: SchemaReader | undefined;
  #members: SchemaReader[] | undefined;
  #tags: Tag[] | undefined;

  constructor(document: SchemaDocument, branches: readonly Branch[]) {
    const parts = branches.flat();
    const strings = branches.filter((branch) => typesOf(branch)?.includes('string'));
    this.#document = document;
    this.#parts = parts;
    this.branches = branches;
    this.types = new Set(branches.flatMap(readTypesOf));
    const has = (type: ReadType) => this.types.has(type);
    this.#takes = {
      string: has('string'),
      number: has('number'),
      bigint: has('bigint'),
      boolean: has('boolean'),
      null: has('null'),
      array: has('array'),
      object: has('object'),
      file: has('file'),
    };
    this.isUnknown = branches.length === 0 || branches.some((branch) => !typesOf(branch));
    this.names = new Set(parts.flatMap((part) => Object.keys(part.properties ?? {})));
    this.takesOtherFields = this.names.size === 0 || unnamedSchemas(parts).length > 0;
    this.#words = !this.isUnknown && strings.every(literalsOf) ? new Set(strings.flatMap(literalsOf)) : undefined;
    this.#objects = branches.filter(
      (branch) => typesOf(branch)?.includes('object') ?? branch.some((part) => part.properties),
    );
    this.#required = new Set(common(this.#objects.map((branch) => branch.flatMap((part) => part.required ?? []))));
    this.tupleLength = Math.max(0, ...parts.map((part) => part.prefixItems?.length ?? 0));
  }

  /** Whether the schema names this type here. See also `isUnknown`. */
  takes(type: ReadType): boolean {
    return this.#takes[type];
  }

  /** Whether this text may fit as a string. */
  takesText(text: string): boolean {
    return this.#words?.has(text) ?? true;
  }

  /** The first value that the schema has here for a keyword, such as `default`. */
  keyword<Name extends string>(name: Name): JsonSchema[Name] | undefined {
    return this.#parts.find((part) => part[name] !== undefined)?.[name];
  }

  /** Whether an object here must have this field. In a union, every member must require it. */
  requires(name: string): boolean {
    return this.#required.has(name);
  }

  field(name: string): SchemaReader {
    const known = this.#fields.get(name);
    if (known) return known;
    if (!this.names.has(name)) return this.otherFields;
    const field = this.#descend((branch) => this.#fieldBranches(branch, namedSchemas(branch, name)));
    this.#fields.set(name, field);
    return field;
  }

  /** The fields that the schema doesn't name. Requests choose those names, so they share one reader. */
  get otherFields(): SchemaReader {
    this.#otherFields ??= this.#descend((branch) => this.#fieldBranches(branch, []));
    return this.#otherFields;
  }

  item(index: number): SchemaReader {
    const position = Math.min(index, this.tupleLength);
    this.#items[position] ??= this.#descend((branch) => {
      const isList = typesOf(branch)?.includes('array') ?? true;
      return isList ? branchesOf(itemSchemas(branch, position), this.#document.root) : [];
    });
    return this.#items[position];
  }

  /** The whole JSON Schema, which references point into. */
  get root(): JsonSchema {
    return this.#document.root;
  }

  /** The reader of a value that must fit all of these parts of the same JSON Schema. Nothing fits `false`. */
  readerOfAll(schemas: readonly (JsonSchema | boolean | undefined)[]): SchemaReader {
    const parts = schemas.filter((schema) => typeof schema === 'object');
    return this.#document.readerFor(schemas.includes(false) ? [] : branchesOf(parts, this.root));
  }

  /** A reader for each branch. */
  get members(): readonly SchemaReader[] {
    this.#members ??= this.branches.map((branch) => this.#document.readerFor([branch]));
    return this.#members;
  }

  /** The fields that take only certain strings. */
  get tags(): readonly Tag[] {
    this.#tags ??= [...this.names].flatMap((name): Tag[] => {
      const field = this.field(name);
      return field.#words && field.types.size === 1 && field.takes('string') ? [[name, field.#words]] : [];
    });
    return this.#tags;
  }

  /** Whether there are several objects to choose from. */
  get isUnionOfObjects(): boolean {
    return this.#objects.length > 1;
  }

  /** Leaves out the members of a union that a field such as `kind=card` rules out. `textOf` gives a field's text. */
  narrow(textOf: (name: string) => unknown): SchemaReader {
    if (!this.isUnionOfObjects) return this;
    const fits = ([name, words]: Tag) => !textOf(name) || words.has(textOf(name));
    const left = this.members.filter((member) => member.tags.every(fits));
    const hasObject = left.some((member) => member.#objects.length > 0);
    return hasObject ? this.#document.readerFor(left.flatMap((member) => member.branches)) : this;
  }

  #descend(into: (branch: Branch) => Branch[]): SchemaReader {
    return this.#document.readerFor(this.branches.flatMap(into));
  }

  #fieldBranches(branch: Branch, named: JsonSchema[]): Branch[] {
    const { root } = this.#document;
    if (named.length > 0) return branchesOf(named, root);
    // What takes anything does so at any depth.
    const others = typesOf(branch) ? unnamedSchemas(branch) : [ANY_VALUE];
    return others.flatMap((schema) => branchesOf([schema], root));
  }
}
