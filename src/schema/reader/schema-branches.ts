/*
 * Takes the references, unions and intersections out of a JSON Schema, so that its reader needs to know of none.
 */

import { isObject } from '../json.js';
import type { JsonSchema } from './json-schema.js';

/**
 * One way to fit a schema: the value must fit all of these parts, each by its own keywords alone.
 * `{ allOf: [A, { anyOf: [B, C] }] }` has two branches, one with A and B, and one with A and C. The schemas that lead to
 * those are parts too, since they may hold a `default` or a `description`.
 */
export type Branch = readonly JsonSchema[];

/** What a value can be. An integer is a `number`, and a string of the format `binary` is a `file`. */
export type ValueType = 'string' | 'number' | 'boolean' | 'null' | 'array' | 'object' | 'file';

/** The branches for a value that must fit all of `schemas`. `root` is the whole document, which references point into. */
export function branchesOf(schemas: readonly JsonSchema[], root: JsonSchema, outer: Branch = []): Branch[] {
  let branches: Branch[] = [[]];
  const mustFitOneOf = (choices: Branch[]) => {
    branches = branches.flatMap((branch) => choices.map((choice) => [...new Set([...branch, ...choice])]));
  };
  for (const schema of schemas) {
    // A circle of references describes no value.
    if (outer.includes(schema)) return [];
    const expand = (inner: readonly JsonSchema[]) => branchesOf(inner, root, [...outer, schema]);
    const target = targetOf(schema, root);
    mustFitOneOf([[schema]]);
    if (target) mustFitOneOf(expand([target.schema]));
    if (schema.allOf) mustFitOneOf(expand(schema.allOf));
    for (const members of [schema.anyOf, schema.oneOf]) {
      if (members) mustFitOneOf(members.flatMap((member) => expand([member])));
    }
  }
  return branches;
}

/** What a schema's `$ref` points to, with the key that it has there. */
export function targetOf({ $ref }: { $ref?: unknown }, root: object): { schema: JsonSchema; key: string } | undefined {
  if (typeof $ref !== 'string' || !/^#(?:\/|$)/.test($ref)) return undefined;
  let schema: unknown = root;
  let key = '';
  for (const step of $ref.split('/').slice(1)) {
    const holder = Object(schema);
    key = step.replaceAll('~1', '/').replaceAll('~0', '~');
    // Libraries differ in whether they escape a name as a URL's fragment should be.
    if (!Object.hasOwn(holder, key)) key = Object.keys(holder).find((name) => encodeURIComponent(name) === key) ?? '';
    schema = holder[key];
  }
  return isObject(schema) ? { schema, key } : undefined;
}

/** The types that a branch allows, or `undefined` if it allows any. */
export function typesOf(branch: Branch): ValueType[] | undefined {
  const isFile = branch.some((part) => part.format === 'binary');
  return common(branch.map(ownTypes))?.map((type) => (isFile && type === 'string' ? 'file' : type));
}

function ownTypes(part: JsonSchema): ValueType[] | undefined {
  if (!part.type) return ownLiterals(part)?.map(typeOfLiteral);
  return (Array.isArray(part.type) ? part.type : [part.type]).map((type) => (type === 'integer' ? 'number' : type));
}

export function typeOfLiteral(value: unknown): ValueType {
  if (value === null) return 'null';
  const type = typeof value;
  if (type === 'string' || type === 'number' || type === 'boolean') return type;
  return Array.isArray(value) ? 'array' : 'object';
}

/** The only values that a branch allows, if it lists them. */
export function literalsOf(branch: Branch): unknown[] | undefined {
  return common(branch.map(ownLiterals));
}

function ownLiterals(part: JsonSchema): unknown[] | undefined {
  return part.const === undefined ? part.enum : [part.const];
}

/** What is in all the lists. `undefined` stands for a list of everything. */
export function common<Item>(lists: (Item[] | undefined)[]): Item[] | undefined {
  const [first, ...others] = lists.filter((list) => list !== undefined);
  return first?.filter((item) => others.every((other) => other.includes(item)));
}

/** The schemas that a branch has for a field by name. */
export function namedSchemas(branch: Branch, name: string): JsonSchema[] {
  const own = branch.map(({ properties = {} }) => Object.hasOwn(properties, name) && properties[name]);
  return asSchemas(own);
}

/** The schemas that a branch has for the fields that it doesn't name. A field must fit one of them. */
export function unnamedSchemas(branch: Branch): JsonSchema[] {
  return asSchemas(
    branch.flatMap((part) => [part.additionalProperties, ...Object.values(part.patternProperties ?? {})]),
  );
}

/** The schemas that a branch has for an item of a list. */
export function itemSchemas(branch: Branch, index: number): JsonSchema[] {
  return asSchemas(branch.map((part) => part.prefixItems?.[index] ?? part.items));
}

/** JSON Schema's `true`. There is one, so that readers of it are shared. */
export const ANY_VALUE: JsonSchema = {};

function asSchemas(values: (JsonSchema | boolean | undefined)[]): JsonSchema[] {
  return values.map((value) => (value === true ? ANY_VALUE : value)).filter(isObject);
}
