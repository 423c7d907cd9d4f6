/*
 * Each library's JSON Schema is a document of its own, with its own `$defs`. Here they move into one `components.schemas`.
 */

import { isSchema } from '../schema/check-schemas.js';
import { freeName, toJson } from '../schema/json.js';
import type { JsonSchema, Side } from '../schema/reader/json-schema.js';
import { targetOf } from '../schema/reader/schema-branches.js';
import { mapChildren } from '../schema/reader/schema-tree.js';
import { discriminatorOf } from './discriminator.js';
import { publishedSchemaOf } from './published-schema.js';

/** A converted schema, and where it is used. */
export interface SchemaSource {
  root: JsonSchema;
  side: Side;
  /** The name for a recursive schema that has none. */
  fallbackName: string;
}

// What zod, valibot and arktype call a recursive schema that the user did not name.
const MADE_UP_NAME = /^(?:__schema\d+|\d*|type\d*)$/;

export class SchemaComponents {
  readonly schemas = new Map<string, unknown>();
  /** By the name that a schema asked for and its fingerprint. */
  readonly #names = new Map<string, string>();
  /** The Standard Schemas that the options name, each with the fingerprints of its output and its input. */
  readonly #given = new Map<string, { root: JsonSchema; prints: string[] }>();

  constructor(given: object = {}) {
    for (const [name, schema] of Object.entries(given)) {
      if (!isSchema(schema)) {
        this.schemas.set(name, schema);
        continue;
      }
      const output = publishedSchemaOf(schema, 'output');
      const prints = [output, publishedSchemaOf(schema, 'input')].map((root) => fingerprint(bodyOf(root), root));
      this.#given.set(name, { root: output, prints });
    }
  }

  /** Adds the Standard Schemas of the options that no route has used. */
  addUnused(): void {
    for (const [name, { root }] of this.#given) {
      if (!this.schemas.has(name)) this.#refer(bodyOf(root), name, { root, side: 'output', fallbackName: name });
    }
  }

  /** A schema, or a piece of one, as the document writes it. */
  embed(schema: JsonSchema, source: SchemaSource): JsonSchema {
    const isRecursiveRoot = schema === source.root && refersToRoot(schema);
    const name = this.#nameOf(schema, source);
    return name || isRecursiveRoot ? this.#refer(schema, name, source) : this.#rewrite(schema, source);
  }

  #nameOf(schema: JsonSchema, { root }: SchemaSource): string {
    // Every string is like every other, so only a schema with some structure is known by its looks.
    const mayBeGiven = this.#given.size > 0 && (schema.properties ?? schema.enum ?? schema.anyOf ?? schema.oneOf);
    const print = mayBeGiven ? fingerprint(schema, root) : '';
    const [given] = (print && [...this.#given].find(([, { prints }]) => prints.includes(print))) || [];
    return given ?? (typeof schema.id === 'string' ? schema.id : '');
  }

  #rewrite(schema: JsonSchema, source: SchemaSource): JsonSchema {
    const copy = mapChildren(withoutWrapping(schema), (child) => this.embed(child, source));
    const target = targetOf(schema, source.root);
    if (target) {
      const name = this.#nameOf(target.schema, source) || target.key.replace(MADE_UP_NAME, '');
      return { ...copy, ...this.#refer(target.schema, name, source) };
    }
    // A reference that leads nowhere says nothing, and would make the document invalid.
    if (/^#(?!\/components\/)/.test(`${copy.$ref}`)) delete copy.$ref;
    const discriminator = copy.discriminator ?? discriminatorOf(schema, copy, source.root);
    return discriminator ? { ...copy, discriminator } : copy;
  }

  #refer(schema: JsonSchema, wanted: string, source: SchemaSource): JsonSchema {
    const print = fingerprint(schema, source.root);
    const key = `${wanted} ${print}`;
    let name = this.#names.get(key);
    if (name === undefined) {
      const stem = (wanted || source.fallbackName).replace(/[^\w.-]+/g, '_');
      const isTaken = (candidate: string) =>
        this.schemas.has(candidate) || this.#given.get(candidate)?.prints.includes(print) === false;
      name = freeName(source.side === 'input' && isTaken(stem) ? `${stem}Input` : stem, isTaken);
      // The name is held before the schema is written, as the schema may refer to itself.
      this.#names.set(key, name);
      this.schemas.set(name, {});
      this.schemas.set(name, this.#rewrite(schema, source));
    }
    return { $ref: `#/components/schemas/${name}` };
  }
}

/** A library may put the whole of a named schema behind a reference. */
function bodyOf(root: JsonSchema): JsonSchema {
  return targetOf(root, root)?.schema ?? root;
}

function refersToRoot(schema: JsonSchema): boolean {
  let found = schema.$ref === '#';
  mapChildren(schema, (child) => {
    found ||= refersToRoot(child);
    return child;
  });
  return found;
}

/** A schema without what makes it a document of its own. */
function withoutWrapping({ $schema, $id, id, $defs, definitions, ...rest }: JsonSchema): JsonSchema {
  return rest;
}

/** Two schemas have the same fingerprint if they say the same, and so does all that they refer to. */
function fingerprint(schema: JsonSchema, root: JsonSchema): string {
  const reached = [schema];
  const normalize = (node: JsonSchema): JsonSchema => {
    const copy = mapChildren(withoutWrapping(node), normalize);
    const target = targetOf(node, root)?.schema;
    if (!target) return copy;
    if (!reached.includes(target)) reached.push(target);
    return { ...copy, $ref: `${reached.indexOf(target)}` };
  };
  let print = '';
  for (const node of reached) print += toJson(normalize(node));
  return print;
}
